"""`make bench`: speed, memory, robustness and the honesty of the error bars."""
