"""The states of a record, the transitions between them, and the validation for each."""
