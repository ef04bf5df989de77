"""The queue of background jobs, which is stored in the database."""
