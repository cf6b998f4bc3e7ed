"""A domain of existence: its families, the table of their onsets and ends, and its figure."""
