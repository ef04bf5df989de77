"""Redirects the URLs of EPrints 1, 2 and 3 to the same pages of this archive."""
