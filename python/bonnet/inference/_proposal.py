"""Where a Markov chain tries next, as learned from a cloud of points.

Mass and spin can make up for the coupling, so a loud signal's posterior is a thin and curved ridge.
With polar and axial modes together it also forks. The proposal is a mixture of Student's
distributions, each bent along the first coordinate, which is the coupling. No bend changes volumes.
"""

import numpy as np
from numpy.typing import NDArray

from .._arrays import Reals

# Of the polynomials that bend a component.
DEGREE = 4
POINTS_PER_COMPONENT, FITTING_STEPS = 250, 10
# So that the proposal's tails are heavier than the posterior's.
DEGREES_OF_FREEDOM = 6
# The length of a step, over a component's width.
SHORTEST_STEP, LONGEST_STEP = 0.1, 1.5
# Each component gets this much of the whole cloud's spread, lest it shrink to a few points.
SHARED_SPREAD = 0.02
# Relative. It keeps a matrix regular though points coincide.
REGULAR = 1e-9


def _regression(terms: Reals, values: Reals, weights: Reals) -> Reals:
    """Least squares for each row of `weights`, as [row, term, column of values]."""
    weighted = terms.T * weights[:, None, :]
    normal = weighted @ terms + REGULAR * np.eye(terms.shape[1])
    return np.asarray(np.linalg.solve(normal, weighted @ values))


class Proposal:
    def __init__(self, cloud: Reals, rng: np.random.Generator) -> None:
        self._ends = cloud[:, 0].min(), cloud[:, 0].max()
        self._update(cloud, np.ones((1, len(cloud))), np.diag(REGULAR * cloud.var(axis=0)))
        shared = SHARED_SPREAD * self._roots[0] @ self._roots[0].T
        whitened = self._whitened(cloud)[0]
        seeds = rng.choice(whitened, max(1, len(cloud) // POINTS_PER_COMPONENT), replace=False)
        logs = -np.sum((whitened - seeds[:, None]) ** 2, axis=2) / 2
        for _ in range(FITTING_STEPS):  # of expectation and maximisation
            shares = np.exp(logs - logs.max(axis=0))
            self._update(cloud, shares / shares.sum(axis=0), shared)
            logs = self._log_components(cloud)

    def _terms(self, points: Reals) -> Reals:
        return np.vander(np.interp(points[:, 0], self._ends, (-1, 1)), DEGREE + 1)

    def _update(self, cloud: Reals, shares: Reals, spread: Reals) -> None:
        counts = shares.sum(axis=1)[:, None, None] + 1
        self._weights = counts.ravel() / counts.sum()
        self._bends = _regression(self._terms(cloud), cloud, shares)
        # The first coordinate has only a mean, which is the constant term.
        self._bends[:, :, 0] = 0
        self._bends[:, -1, 0] = (shares @ cloud[:, 0] + cloud[:, 0].mean()) / counts.ravel()
        offsets = cloud - self._terms(cloud) @ self._bends
        scatter = (offsets * shares[..., None]).transpose(0, 2, 1) @ offsets
        self._roots = np.linalg.cholesky((scatter + spread) / counts)
        self._inverses = np.linalg.inv(self._roots)

    def _whitened(self, points: Reals) -> Reals:
        """As [component, point, coordinate]."""
        offsets = points - self._terms(points) @ self._bends
        return np.asarray(offsets @ self._inverses.transpose(0, 2, 1))

    def _placed(self, whitened: Reals, which: NDArray[np.int64]) -> Reals:
        """The inverse of that, for one component at each point."""
        offsets, bends = np.einsum("pij,pj->pi", self._roots[which], whitened), self._bends[which]
        terms = self._terms(offsets + bends[:, -1])
        return np.asarray(offsets + np.einsum("pt,pti->pi", terms, bends))

    def _log_components(self, points: Reals) -> Reals:
        whitened = self._whitened(points)
        heights = np.log(self._weights) - np.log(np.einsum("kii->ki", self._roots)).sum(axis=1)
        falls = np.log1p(np.einsum("kpi,kpi->kp", whitened, whitened) / DEGREES_OF_FREEDOM)
        return np.asarray(heights[:, None] - (DEGREES_OF_FREEDOM + points.shape[1]) / 2 * falls)

    def log_density(self, points: Reals) -> Reals:
        """That of `draw`, up to a constant."""
        logs = self._log_components(points)
        top = logs.max(axis=0)
        return np.asarray(top + np.log(np.exp(logs - top).sum(axis=0)))

    def _components(self, rng: np.random.Generator, count: int) -> NDArray[np.int64]:
        return rng.choice(len(self._weights), count, p=self._weights)

    def draw(self, rng: np.random.Generator, count: int) -> Reals:
        whitened = rng.standard_normal((count, self._roots.shape[1]))
        whitened *= np.sqrt(DEGREES_OF_FREEDOM / rng.chisquare(DEGREES_OF_FREEDOM, (count, 1)))
        return self._placed(whitened, self._components(rng, count))

    def step(self, rng: np.random.Generator, points: Reals) -> Reals:
        """A symmetric step from each point, in the shape of any one component."""
        which = self._components(rng, len(points))
        length = np.exp(rng.uniform(np.log(SHORTEST_STEP), np.log(LONGEST_STEP), (len(points), 1)))
        whitened = self._whitened(points)[which, np.arange(len(points))]
        return self._placed(whitened + length * rng.standard_normal(points.shape), which)
