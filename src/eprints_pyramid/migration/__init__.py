"""Migrates a whole archive from EPrints 2 or 3."""
