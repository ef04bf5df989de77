"""Reads the XML and JSON exports of EPrints 2 and 3."""
