"""Deposit by SWORD v2, at the same URLs as EPrints 3."""
