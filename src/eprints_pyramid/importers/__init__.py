"""Reads files into plain values. It stores nothing itself.

``file_formats`` opens a file with the reader for its format, which is in a sub-package.
``importer`` hands the records that it reads to ``operations``, in short transactions.
"""
