"""The indexes, and the searches and record lists that use them."""
