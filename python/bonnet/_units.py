"""From Bonnet's numbers to an observer's, and between conventions for the coupling."""

import math
from typing import Any, Literal, NamedTuple, TypeAlias

from numpy.typing import ArrayLike

from ._arrays import Reals, broadcast

# GM/c³ and GM/c², from the IAU's nominal GM of the Sun.
SOLAR_MASS_SECONDS = 4.925490947641267e-6
SOLAR_MASS_KM = SOLAR_MASS_SECONDS * 299792.458

Convention: TypeAlias = Literal[
    "bonnet", "kanti", "fernandes", "doneva", "linear-half", "linear-16pi"
]
# Their constant over α, for each row of the table in docs/physics.md.
_CONSTANTS = {
    "bonnet": 1.0,
    "kanti": 8.0,
    "fernandes": 8.0,
    "doneva": 4.0,
    "linear-half": math.sqrt(2),
    "linear-16pi": 1 / math.sqrt(8 * math.pi),
}


class Spectrum(NamedTuple):
    """One mode as a detector sees it. The changes are from Kerr of the same mass and spin."""

    hertz: Reals
    seconds: Reals
    """In which its amplitude falls by e"""
    frequency_change: Reals
    """f/f_Kerr − 1, which pyRing and pSEOBNR call domega"""
    damping_time_change: Reals
    """τ/τ_Kerr − 1, which they call dtau"""


Spectrum.__module__ = "bonnet"


def spectrum_of(omega: Any, kerr: Any, detector_mass_msun: Reals) -> Spectrum:
    """Both frequencies are Mω."""
    time = SOLAR_MASS_SECONDS * detector_mass_msun
    return Spectrum(
        omega.real / (2 * math.pi * time),
        -time / omega.imag,
        omega.real / kerr.real - 1,
        kerr.imag / omega.imag - 1,
    )


def convert_sqrt_alpha(
    sqrt_alpha: ArrayLike, source: Convention = "bonnet", target: Convention = "bonnet"
) -> Reals:
    """The root of the coupling constant, a length in any unit, from one convention to another.

    For "doneva" that root is λ. Each convention belongs to a coupling, as the manual's table says.
    """
    for keyword, name in (("source", source), ("target", target)):
        if name not in _CONSTANTS:
            raise ValueError(f"{keyword} is {name!r}, and must be one of {', '.join(_CONSTANTS)}")
    (root,) = broadcast(sqrt_alpha=sqrt_alpha, allow_masked=True)
    return root * math.sqrt(_CONSTANTS[target] / _CONSTANTS[source])
