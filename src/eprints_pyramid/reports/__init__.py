"""Counts and checks of what an archive holds. They change no stored content."""
