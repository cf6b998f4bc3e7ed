"""The colours that figures use and captions name."""

# By rising spin. The first three are the original's.
SPIN_COLOURS = ("black", "blue", "red", "green", "orange", "purple")
STATIC_COLOUR = "cyan"
