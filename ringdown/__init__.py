"""Quasinormal modes. Only the generator of their equations is Python."""
