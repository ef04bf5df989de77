"""Reads the output of reference managers, databases and look-up services as CSL items."""
