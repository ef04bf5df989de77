"""Unpacks, converts and reads files."""
