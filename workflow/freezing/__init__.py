"""Packing a study into a citable archive, and checking one."""
