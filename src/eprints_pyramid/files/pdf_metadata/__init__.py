"""Proposes a paper's title, authors and DOI from its PDF, for the depositor to confirm."""
