"""Synchronises accounts with a list of members."""
