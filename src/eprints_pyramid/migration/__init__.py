"""Moving a whole archive in from EPrints 2 or 3."""
