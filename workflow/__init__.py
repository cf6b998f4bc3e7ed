"""The Python behind the Snakemake rules."""
