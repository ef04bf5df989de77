"""The URLs of EPrints 1, 2 and 3, each of which redirects to its successor."""
