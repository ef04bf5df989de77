"""Export formats, one module for each.

The bibliographic formats name no fields themselves. ``schema.crosswalk`` maps fields to CSL
variables, ``csl_item`` converts a record to a CSL item, and ``work`` adds its files and the other
facts that several formats need.
"""
