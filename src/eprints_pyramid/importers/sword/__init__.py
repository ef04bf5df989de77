"""Reads and applies SWORD deposits: files, with metadata in Atom, METS or EPrints XML."""
