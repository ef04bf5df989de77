"""Turns HTTP requests into calls of operations. The archive's rules are not in this package."""
