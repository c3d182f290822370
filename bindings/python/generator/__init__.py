"""Derives the cffi extension, and the typed Python around it, from the public headers."""
