# The least config that still reaches every figure and table of the paper.
studies:
  paper:
    alpha: [0, 0.25, 0.5]
    kerr_spin: [0, 0.6]
