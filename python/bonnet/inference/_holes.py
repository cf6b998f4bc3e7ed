"""The prior on the hole: flat in mass, spin and √α, wherever the atlas has such a hole.

A point is (share, spin, ln mass). The mass is the redshifted one, as in a Fit. `share` is √α over
its *ceiling*, the most that the prior allows at that mass and spin, so that its own prior is flat.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import Reals
from .._atlas import Atlas
from .._units import SOLAR_MASS_KM, SOLAR_MASS_SECONDS
from ._fit import Tone

DIMENSIONS = 3
# Nodes along mass and along spin, for integrals over the prior. Its limits then hold to 1e-4.
NODES = 200
# For each draw from the prior.
CANDIDATES = 20


@dataclass(frozen=True)
class Holes:
    atlas: Atlas
    masses: tuple[float, float]
    spins: tuple[float, float]
    spins_asked: tuple[float, float]
    redshift: float
    largest: float  # √α in km
    fixed: float | None

    def free(self) -> "Holes":
        """With √α free up to the atlas's edge."""
        return replace(self, largest=math.inf, fixed=None)

    def length(self, mass: Reals) -> Reals:
        """The source's mass in km."""
        return mass * (SOLAR_MASS_KM / (1 + self.redshift))

    def ceiling(self, mass: Reals, spin: Reals) -> Reals:
        return np.minimum(self.length(mass) * np.sqrt(self.atlas.edge(spin)), self.largest)

    def weight(self, mass: Reals, spin: Reals) -> Reals:
        """The prior's density in mass and spin, up to a factor."""
        ceiling = np.nan_to_num(self.ceiling(mass, spin), nan=-1)
        return np.asarray(ceiling.clip(0) if self.fixed is None else self.fixed <= ceiling, float)

    def box(self) -> Reals:
        """The least and the most of each coordinate, as two rows."""
        return np.array([(0, 1), self.spins, np.log(self.masses)]).T

    def grid(self) -> tuple[Reals, Reals]:
        """Masses down a column and spins along a row, at the middles of equal cells."""
        middles = (np.arange(NODES) + 0.5) / NODES
        mass, spin = (np.interp(middles, (0, 1), ends) for ends in (self.masses, self.spins))
        return mass[:, None], spin[None, :]

    def draw(self, rng: np.random.Generator, count: int) -> Reals:
        mass, spin = (rng.uniform(*ends, CANDIDATES * count) for ends in (self.masses, self.spins))
        weight = self.weight(mass, spin)
        kept = rng.choice(len(mass), count, p=weight / weight.sum())
        return np.column_stack([rng.random(count), spin[kept], np.log(mass[kept])])

    def log_prior(self, points: Reals) -> Reals:
        low, high = self.box()
        inside = np.all((low <= points) & (points <= high), axis=1)
        mass, density = np.exp(points[inside, 2]), np.zeros(len(points))
        density[inside] = mass * self.weight(mass, points[inside, 1])
        with np.errstate(divide="ignore"):
            return np.log(density)

    def parameters(self, points: Reals) -> dict[str, Reals]:
        share, spin, mass = points[:, 0], points[:, 1], np.exp(points[:, 2])
        free = self.fixed is None
        root = share * self.ceiling(mass, spin) if free else np.full(len(points), self.fixed)
        return {
            "sqrt_alpha_km": root,
            "mass_msun": mass / (1 + self.redshift),
            "spin": spin,
            "alpha_m2": (root / self.length(mass)) ** 2,
            "redshifted_mass_msun": mass,
        }

    def frequencies(self, points: Reals, tones: Sequence[Tone]) -> NDArray[np.complex128]:
        """Each tone's complex ω at the detector, in radians a second, as [point, tone]."""
        found = self.parameters(points)
        place = found["alpha_m2"], found["spin"]
        omega = np.column_stack([self.atlas.ringdown(*place, *t.lmn, t.family) for t in tones])
        omega.real *= [tone.sign for tone in tones]
        return np.asarray(omega / (SOLAR_MASS_SECONDS * found["redshifted_mass_msun"][:, None]))


def allowed(
    atlas: Atlas, settings: Mapping[str, Any], redshift: float, largest: float, fixed: float | None
) -> Holes:
    """Those that both the Fit's settings and the atlas allow."""
    for name, value in (("redshift", redshift), ("sqrt_alpha_km", fixed or 0)):
        if not 0 <= value < math.inf:
            raise ValueError(f"{name} must be finite and not negative, not {value}")
    if not largest > 0:
        raise ValueError(f"sqrt_alpha_max_km must be positive, not {largest}")
    masses = float(settings["m_min"]), float(settings["m_max"])
    asked = float(settings["chi_min"]), float(settings["chi_max"])
    spins = max(asked[0], atlas.spins[0]), min(asked[1], atlas.spins[1])
    if not spins[0] < spins[1]:
        raise ValueError(f"the fit's spins, {asked}, are outside the atlas's, {atlas.spins}")
    holes = Holes(atlas, masses, spins, asked, redshift, largest, fixed)
    if not holes.weight(*holes.grid()).any():
        most = np.nanmax(holes.ceiling(*holes.grid()))
        raise ValueError(f"sqrt_alpha_km is at most {most:.3g} for the fit's masses in this atlas")
    return holes
