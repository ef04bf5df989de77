"""What all file readers share: encodings, tables, and names as people write them."""
