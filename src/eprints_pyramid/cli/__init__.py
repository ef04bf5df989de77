"""The command line. Each command reads its arguments and calls code in other packages."""
