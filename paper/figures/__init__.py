"""One script for each figure. `make` takes its entry of paper/plan.py and returns a PDF."""
