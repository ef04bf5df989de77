"""What a program deposits: files, with metadata in Atom, METS or EPrints XML."""
