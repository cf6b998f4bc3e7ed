"""Rotating black holes in scalar-Gauss-Bonnet gravity, each with its own error bars.

>>> hole = bonnet.solve(coupling="exponential", alpha_m2=0.1, spin=0.7)
>>> hole.observables(units="mass")["temperature"]
"""

from ._atlas import Atlas, AtlasHole
from ._errors import NoSolution, Note, SolverError
from ._family import Family, family
from ._hole import Hole, open, solve
from ._initial_data import InitialData
from ._limit import Limit
from ._mode import Mode
from ._native import VERSION as __version__
from ._units import Spectrum, convert_sqrt_alpha

__all__ = [
    "Atlas",
    "AtlasHole",
    "Family",
    "Hole",
    "InitialData",
    "Limit",
    "Mode",
    "NoSolution",
    "Note",
    "SolverError",
    "Spectrum",
    "__version__",
    "convert_sqrt_alpha",
    "family",
    "open",
    "solve",
]
