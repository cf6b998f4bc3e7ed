"""The priors of the ringdown package on a tone's amplitude and polarization.

A tone has two or four *quadratures*, which multiply its cosine and sine. Each prior makes them
normal with one scale, so they integrate out. What is left to sample is the scale of each tone, as a
logit, and the inclination if the polarization follows from one.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from ringdown.utils.swsh import calc_YpYc, construct_sYlm
from scipy.special import expit, log_expit

from .._arrays import Reals
from ._fit import Detector, Tone

# The harmonics are interpolated between so many inclinations, to 1e-6 or so.
INCLINATIONS = 4001


def _cosines(settings: Mapping[str, Any]) -> tuple[float, float] | None:
    """The range of cos ι, if the model has an inclination."""
    fixed, low, high = (settings[name] for name in ("cosi", "cosi_min", "cosi_max"))
    if fixed is None and low is None and high is None:
        return None
    if fixed is not None:
        low = high = fixed
    low, high = -1 if low is None else low, 1 if high is None else high
    if not -1 <= low <= high <= 1:
        raise ValueError("the fit's cosi, or its range, must lie between -1 and 1")
    if settings["single_polarization"]:
        raise ValueError("the fit has both an inclination and single_polarization")
    return low, high


class Amplitudes:
    """`typical` is the scale of a signal as loud as the data, where flat priors begin to look."""

    def __init__(self, settings: Mapping[str, Any], tones: Sequence[Tone], typical: float) -> None:
        self.flat = settings["flat_amplitude_prior"] and not settings["marginalized"]
        self._tones, self._cosines = len(tones), _cosines(settings)
        self._scale = typical if self.flat else float(settings["a_scale_max"])
        self._scales = len(tones) if self.flat or settings["marginalized"] else 0
        self._inclined = self._cosines is not None and self._cosines[0] < self._cosines[1]
        self._single = settings["single_polarization"]
        self.dimensions = self._scales + self._inclined
        if self._cosines:
            self._angles = np.linspace(0, np.pi, INCLINATIONS)
            l, m = np.array([(tone.index.l, tone.index.m) for tone in tones]).T
            harmonics = calc_YpYc(np.cos(self._angles)[:, None], construct_sYlm(-2, l, m))
            self._harmonics = np.array(harmonics[:2], dtype=float).transpose(0, 2, 1)

    def draw(self, rng: np.random.Generator, count: int) -> Reals:
        return rng.logistic(size=(count, self.dimensions))

    def log_prior(self, points: Reals) -> Reals:
        return np.asarray(np.sum(log_expit(points) + log_expit(-points), axis=1))

    def scales(self, points: Reals) -> Reals:
        if not self._scales:
            return np.full((len(points), self._tones), self._scale)
        return np.asarray(self._scale * (np.exp if self.flat else expit)(points[:, : self._scales]))

    def _cosine(self, points: Reals) -> Reals:
        low, high = self._cosines or (0, 0)
        share = expit(points[:, -1]) if self._inclined else np.zeros(len(points))
        return np.asarray(low + (high - low) * share)

    def parameters(self, points: Reals) -> dict[str, Reals]:
        return {"cosi": self._cosine(points)} if self._inclined else {}

    def responses(self, points: Reals, detectors: Sequence[Detector]) -> Any:
        """R[detector, point, tone, pair]. A pair of quadratures gives Re R (x + iy) exp(-iωt)."""
        patterns = np.array([(one.plus, one.cross) for one in detectors])[:, None, None, :]
        if self._cosines:
            angle = np.arccos(self._cosine(points))
            table = [[np.interp(angle, self._angles, row) for row in y] for y in self._harmonics]
            patterns = (patterns * np.transpose(table)) @ np.array([[1], [1j]])
        elif self._single:
            patterns = patterns[..., :1]
        return patterns * self.scales(points)[:, :, None]

    def sizes(self, points: Reals, units: Any) -> tuple[Reals, Reals]:
        """Each tone's amplitude, and the logarithm of what this prior has over `log_prior`.

        `units` is x + iy over the scale, as [point, tone, pair]. A scale that is flat without end
        makes the quadratures' norm flat. The amplitude is the longer half-axis of their ellipse.
        """
        size = norm = np.linalg.norm(units, axis=2)
        if units.shape[2] == 2:
            size = np.abs(units @ np.array([[1, 1], [1j, -1j]])).mean(axis=2)
        extra = np.zeros(len(points))
        if self.flat:
            to_infinity = -2 * log_expit(-points[:, : self._scales])
            extra = np.sum(to_infinity + 3 * np.log(norm / size), axis=1)
        return size * self.scales(points), extra
