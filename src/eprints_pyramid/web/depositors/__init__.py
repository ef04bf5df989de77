"""The pages for depositing and changing a record. Editors use them too."""
