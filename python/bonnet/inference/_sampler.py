"""Tempering takes a cloud from the prior to the posterior, and Markov chains then sample that.

The cloud finds the peaks of a loud signal. The chains' proposal is fixed, so they are exact
whatever the cloud is like, and the usual diagnostics apply.
"""

from dataclasses import dataclass
from typing import NamedTuple

import arviz
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

from .._arrays import Reals
from ._posterior import Posterior
from ._proposal import Proposal

CLOUD = 1500
# The share of the cloud that is still effective after a step in temperature.
SURVIVAL = 0.4
# At each temperature the cloud is swept until so few points have not jumped, or so many times.
UNMOVED, MOST_SWEEPS = 0.15, 12
CHAINS = 32
# A chain keeps one sample of a sweep: so many jumps, which are evaluated together, and a step.
JUMPS = 6
# The chains are checked at these multiples of the effective samples that they need.
LENGTHS = (2, 3, 4.5, 7, 10, 15, 22)
# If fewer of their samples are effective, they start again from a larger cloud.
LEAST_EFFICIENCY, ATTEMPTS = 0.15, 4
MOST_R_HAT = 1.01
# Columns of a state, which go on with the rest of `Posterior.evaluate`, and then the point.
PRIOR, LIKELIHOOD = 0, 1


class Chains(NamedTuple):
    points: Reals  # [chain and draw, coordinate]
    values: Reals  # of `Posterior.evaluate`
    diagnostics: dict[str, float]


@dataclass
class _Walk:
    """A state is a row: the log prior, the values of `Posterior.evaluate`, and the point."""

    posterior: Posterior
    rng: np.random.Generator
    width: int  # of a state before its point
    heat: float = 0.0  # the power of the likelihood
    evaluations: int = 0

    def states(self, points: Reals) -> Reals:
        states = np.hstack([np.zeros((len(points), self.width)), points])
        states[:, PRIOR] = self.posterior.log_prior(points)
        if (inside := np.isfinite(states[:, PRIOR])).any():
            states[inside, 1 : self.width] = self.posterior.evaluate(points[inside], self.rng)
        self.evaluations += int(inside.sum())
        return states

    def _level(self, states: Reals) -> Reals:
        return states[:, PRIOR] + self.heat * states[:, LIKELIHOOD]

    def _accepts(self, gain: Reals) -> NDArray[np.bool_]:
        return np.asarray(gain > -self.rng.exponential(size=len(gain)))

    def sweep(self, states: Reals, proposal: Proposal, jumps: int) -> Reals:
        """Move the states by Metropolis and Hastings. Gives how often each jumped."""
        count, jumped = len(states), np.zeros(len(states))
        tried = np.vstack([states, self.states(proposal.draw(self.rng, jumps * count))])
        weights = self._level(tried) - proposal.log_density(tried[:, self.width :])
        held = np.arange(count)
        for offered in np.arange(count, len(tried)).reshape(jumps, count):
            taken = self._accepts(weights[offered] - weights[held])
            held, jumped = np.where(taken, offered, held), jumped + taken
        states[:] = tried[held]
        near = self.states(proposal.step(self.rng, states[:, self.width :]))
        taken = self._accepts(self._level(near) - self._level(states))
        states[taken] = near[taken]
        return jumped

    def mix(self, cloud: Reals, proposal: Proposal) -> None:
        jumped = np.zeros(len(cloud))
        for _ in range(MOST_SWEEPS):
            jumped += self.sweep(cloud, proposal, 1)
            if np.mean(jumped == 0) < UNMOVED:
                break

    def cool(self, cloud: Reals) -> Reals:
        """The cloud at the next temperature."""
        logs = cloud[:, LIKELIHOOD] - cloud[:, LIKELIHOOD].max()

        def excess(step: float) -> float:
            weights = np.exp(step * logs)
            return float(weights.mean() ** 2 / np.mean(weights**2) - SURVIVAL)

        left = 1 - self.heat
        step = left if excess(left) >= 0 else brentq(excess, 0, left, xtol=1e-300, rtol=1e-3)
        self.heat = 1.0 if step == left else self.heat + step
        total = np.cumsum(np.exp(step * logs))
        marks = (np.arange(CLOUD) + self.rng.random()) / CLOUD
        cloud = cloud[np.searchsorted(total / total[-1], marks)]
        self.mix(cloud, Proposal(cloud[:, self.width :], self.rng))
        return cloud


def _mixing(draws: Reals) -> dict[str, float]:
    """The worst over the coordinates, of draws[chain, draw, coordinate]."""
    each = np.moveaxis(draws, 2, 0)
    return {
        "r_hat": max(float(arviz.rhat(one)) for one in each),
        "effective_samples": min(
            float(arviz.ess(one, method=method)) for one in each for method in ("bulk", "tail")
        ),
    }


def _run(walk: _Walk, cloud: Reals, wanted: int, last: bool) -> Chains:
    """With the proposal that the cloud teaches. Unless it is the last, a slow run ends early."""
    proposal = Proposal(cloud[:, walk.width :], walk.rng)
    states, jumped = walk.rng.choice(cloud, CHAINS, replace=False), 0.0
    kept: list[Reals] = []
    for length in LENGTHS:
        while len(kept) * CHAINS < length * wanted:
            jumped += walk.sweep(states, proposal, JUMPS).mean() / JUMPS
            kept.append(states.copy())
        draws = np.stack(kept, axis=1)
        found = _mixing(draws[..., walk.width :])
        converged = found["effective_samples"] >= wanted and found["r_hat"] <= MOST_R_HAT
        slow = found["effective_samples"] < LEAST_EFFICIENCY * len(kept) * CHAINS
        if converged or (slow and not last):
            break
    found |= {"converged": converged, "chains": CHAINS, "acceptance": float(jumped / len(kept))}
    flat = draws.reshape(-1, draws.shape[2])
    return Chains(flat[:, walk.width :], flat[:, 1 : walk.width], found)


def _enlarged(walk: _Walk, cloud: Reals) -> Reals:
    """Twice the points, which teach a finer proposal."""
    proposal, cloud = Proposal(cloud[:, walk.width :], walk.rng), np.vstack([cloud, cloud])
    walk.mix(cloud, proposal)
    return cloud


def sample(posterior: Posterior, rng: np.random.Generator, wanted: int) -> Chains:
    """`wanted` is the number of effective samples."""
    walk = _Walk(posterior, rng, width=3 + len(posterior.tones))
    cloud, temperatures = walk.states(posterior.draw(rng, CLOUD)), 0
    while walk.heat < 1:
        cloud, temperatures = walk.cool(cloud), temperatures + 1
    for attempt in range(1, ATTEMPTS + 1):
        chains = _run(walk, cloud, wanted, last := attempt == ATTEMPTS)
        if last or chains.diagnostics["converged"]:
            break
        cloud = _enlarged(walk, cloud)
    chains.diagnostics.update(temperatures=temperatures, evaluations=walk.evaluations)
    return chains
