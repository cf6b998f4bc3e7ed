# The settings of the paper. Put your own in another file and pass it with --configfile:
# docs/studies.md describes the keys, and config.schema.yaml checks them.

# "uniform" switches to the original paper's scheme: 61x31 nodes, order 16, tolerance 1e-5.
scheme: spectral

studies:
  paper:
    coupling: [linear, exponential]
    alpha: {from: 0, to: 0.5, step: 0.05}
    kerr_spin: [0, 0.3, 0.6]
