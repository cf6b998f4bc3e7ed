"""A hole of each kind of theory, with its action at M = 1."""

from functools import cache

import bonnet
import numpy as np
from initial_data.relativity import Theory

GAUSSIAN = "(1 - exp(-3*psi**2))/6"
HOLES = {
    "linear": ({"coupling": "linear", "alpha_m2": 0.09, "spin": 0.7}, Theory(0.09)),
    "static": ({"coupling": "exponential", "alpha_m2": 0.07, "spin": 0}, Theory(0.07, "exp(psi)")),
    "fast": ({"coupling": "linear", "alpha_m2": -0.05, "spin": -0.9}, Theory(-0.05)),
    "massive": (
        {"coupling": "linear", "alpha_m2": 0.1, "spin": 0.5, "mu_m": 0.8}
        | {"scalar_potential": "psi**2 + 3*psi**4"},
        Theory(0.1, mu=0.8, potential="psi**2 + 3*psi**4"),
    ),
    "ricci": (
        {"coupling": "psi**2/2", "ricci_coupling": "-5*psi**2/2", "alpha_m2": 0.85, "spin": 0.4},
        Theory(0.85, "psi**2/2", ricci="-5*psi**2/2"),
    ),
    "scalarized": ({"coupling": "gaussian", "alpha_m2": 0.73, "spin": 0.2}, Theory(0.73, GAUSSIAN)),
}
SLICINGS = ["puncture", "puncture-les", "ingoing"]
MEMBERS = [
    "gamma",
    "K",
    "lapse",
    "shift",
    "psi",
    "pi",
    "chi",
    "conformal_gamma",
    "trace_K",
    "conformal_A",
]


@cache
def solved(name):
    settings, theory = HOLES[name]
    return bonnet.solve(**settings), theory


def distance(one, other):
    """The largest difference of any number, over its size if that is above 1."""
    pairs = [(getattr(one, member), getattr(other, member)) for member in MEMBERS]
    return np.max([np.max(abs(a - b) / np.maximum(1, abs(b))) for a, b in pairs])
