"""Reads spreadsheets whose columns are the archive's fields, to create or edit records."""
