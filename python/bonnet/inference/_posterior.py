"""The ringdown package's Gaussian likelihood in the time domain, with an atlas as the spectrum."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy import linalg

from .._arrays import Reals
from ._amplitudes import Amplitudes
from ._fit import Detector, Tone
from ._holes import DIMENSIONS, Holes

# The prior's sinusoids span few dimensions, so their values at a few times give all the others.
# Those times are chosen on so many sinusoids, to this relative error.
TRAINING, INTERPOLATION_ERROR = 500, 1e-11
# Added to a diagonal, relatively. One detector cannot tell two polarizations apart, and under a
# very wide prior rounding would then leave the matrix indefinite.
JITTER = 1e-13


def _interpolation(times: Reals, omega: Any) -> tuple[Reals, Reals]:
    """A few of the times, and the matrix from a sinusoid's values there to those at all."""
    waves = np.exp(-1j * np.outer(omega, times))
    triangle, order = linalg.qr(np.vstack([waves.real, waves.imag]), mode="r", pivoting=True)
    rank = np.count_nonzero(abs(triangle.diagonal()) > INTERPOLATION_ERROR * abs(triangle[0, 0]))
    matrix = linalg.solve_triangular(triangle[:rank, :rank], triangle[:rank])
    return times[order[:rank]], matrix.T[np.argsort(order)]


def _training(holes: Holes, tones: Sequence[Tone]) -> Any:
    """Frequencies from all over the prior, and most densely near its sides."""
    low, high = holes.box()
    points = low + (high - low) * np.random.default_rng(0).beta(0.5, 0.5, (TRAINING, DIMENSIONS))
    return holes.free().frequencies(points, tones).ravel()


def _whitened(detector: Detector, values: Reals) -> Reals:
    return np.asarray(linalg.solve_triangular(detector.cholesky, values, lower=True))


class Posterior:
    """A point is one of `Holes`, followed by one of `Amplitudes`."""

    def __init__(
        self,
        detectors: Sequence[Detector],
        tones: Sequence[Tone],
        holes: Holes,
        settings: Mapping[str, Any],
    ) -> None:
        self.detectors, self.tones, self.holes = detectors, tones, holes
        times = np.mean([one.times - one.times[0] for one in detectors], axis=0)
        self._times, matrix = _interpolation(times, _training(holes, tones))
        self._starts = np.array([np.mean(one.times - times) for one in detectors])
        bases, triangles = zip(
            *(np.linalg.qr(_whitened(d, matrix)) for d in detectors), strict=True
        )
        data = np.array([_whitened(one, one.strain) for one in detectors])
        self._whiteners = np.transpose(triangles, (0, 2, 1))
        self._data = np.einsum("dtk,dt->dk", bases, data).ravel()
        self.power, self.size = float(np.sum(data**2)), data.size
        middle = holes.frequencies(holes.draw(np.random.default_rng(0), 1), tones)[0, 0]
        unit = np.linalg.norm(np.exp(-1j * middle * self._times) @ self._whiteners)
        self.amplitudes = Amplitudes(settings, tones, float(np.linalg.norm(self._data) / unit))

    def draw(self, rng: np.random.Generator, count: int) -> Reals:
        return np.hstack([self.holes.draw(rng, count), self.amplitudes.draw(rng, count)])

    def log_prior(self, points: Reals) -> Reals:
        hole, rest = np.hsplit(points, [DIMENSIONS])
        return self.holes.log_prior(hole) + self.amplitudes.log_prior(rest)

    def _design(self, hole: Reals, rest: Reals) -> Reals:
        """The whitened signal of each quadrature, as [point, quadrature, detector and sample]."""
        omega = self.holes.frequencies(hole, self.tones)
        waves = np.exp(-1j * omega[..., None] * self._times)
        responses = self.amplitudes.responses(rest, self.detectors)
        shape = (*responses.shape[1:], 2, len(self.detectors), len(self._times))
        design = np.empty(shape)
        parts = np.array([waves.real, waves.imag]).reshape(-1, len(self._times))
        for k, (start, whitener) in enumerate(zip(self._starts, self._whiteners, strict=True)):
            real, imaginary = (parts @ whitener).reshape(2, *omega.shape, 1, -1)
            factor = (responses[k] * np.exp(-1j * omega * start)[..., None])[..., None]
            signal = factor * (real + 1j * imaginary)
            design[..., 0, k, :], design[..., 1, k, :] = signal.real, -signal.imag
        return design.reshape(len(hole), -1, len(self._data))

    def evaluate(self, points: Reals, rng: np.random.Generator) -> Reals:
        """Columns: the log likelihood over that of noise alone, with the quadratures integrated
        out. Then, for one draw of those, the same with them fixed, and each tone's amplitude.
        """
        hole, rest = np.hsplit(points, [DIMENSIONS])
        design = self._design(hole, rest)
        gram, overlap = design @ design.transpose(0, 2, 1), design @ self._data
        precision = gram + np.eye(gram.shape[1]) * (1 + JITTER * gram)
        factor = np.linalg.cholesky(precision)
        scatter = np.einsum("pij,pj->pi", factor, rng.standard_normal(overlap.shape))
        solved = np.linalg.solve(precision, np.stack([overlap, overlap + scatter], axis=2))
        mean, drawn = solved[..., 0], solved[..., 1]
        volume = np.log(np.einsum("pii->pi", factor)).sum(axis=1)
        fitted = np.sum(drawn * (overlap - np.einsum("pij,pj->pi", gram, drawn) / 2), axis=1)
        units = drawn.reshape(len(points), len(self.tones), -1, 2) @ np.array([1, 1j])
        sizes, extra = self.amplitudes.sizes(rest, units)
        return np.column_stack([np.sum(overlap * mean, axis=1) / 2 - volume + extra, fitted, sizes])
