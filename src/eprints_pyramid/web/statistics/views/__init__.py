"""The views: each reads a request, calls an operation, and picks the reply."""
