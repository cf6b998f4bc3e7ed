"""Bounds on the coupling, from strain files."""
