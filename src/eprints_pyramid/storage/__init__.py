"""The database, plain SQL tables, the write lock and the file volumes."""
