"""The linearised equations at one point."""
