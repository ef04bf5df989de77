"""Reads and checks what a request sends."""
