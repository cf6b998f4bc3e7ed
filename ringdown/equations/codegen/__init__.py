"""From each covariant theory to the C of ringdown/equations/linearised.h."""
