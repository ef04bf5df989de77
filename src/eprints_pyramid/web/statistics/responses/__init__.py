"""Builds the parts of replies."""
