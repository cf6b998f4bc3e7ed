"""The article: its plan, one script for each figure or table, and the LaTeX source."""
