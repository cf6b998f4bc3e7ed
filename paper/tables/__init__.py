"""One script for each table. `make` takes its entry of paper/plan.py and returns LaTeX."""
