"""Backups, restoring and repairing from them, and export as BagIt bags."""
