"""What the data added to the prior, and whether an edge of the prior sets the limit."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from .._arrays import Reals
from ._holes import Holes

# Samples press against an edge if this share lies within so many standard deviations of it. A flat
# density has 7% there, and a normal one has 0.5% if its mean is 2.3 deviations away.
PRESSING_SHARE, PRESSING_WIDTH = 0.005, 0.25
# The samples above this quantile of √α are those that set a limit. They are fewer, and so noisier.
TAIL, TAIL_SHARE = 0.9, 0.01
# An end in mass or spin sets it only if they are nearer to it than the rest, by so many deviations.
LEAST_DRIFT = 0.5
# Of equal counts, for the information. Their noise adds about 0.005 bits.
BINS = 20


def information(shares: Reals) -> float:
    """In bits: the divergence of √α over its ceiling from that ratio's flat prior."""
    widths = np.diff(np.quantile(shares, np.linspace(0, 1, BINS + 1)))
    return float(-np.mean(np.log2(BINS * widths)))


def _presses(values: Reals, edge: float, share: float = PRESSING_SHARE) -> bool:
    return bool(np.mean(abs(values - edge) <= PRESSING_WIDTH * values.std()) > share)


def _ceiling(holes: Holes, samples: Mapping[str, Reals]) -> tuple[str, str]:
    """What sets it for most samples, and what would raise it."""
    mass, spin = samples["redshifted_mass_msun"], samples["spin"]
    edge = float(np.median(holes.atlas.edge(spin)))
    if np.median(holes.ceiling(mass, spin)) >= holes.largest:
        return f"sqrt_alpha_max_km, {holes.largest:g}", " Raise that."
    if edge < holes.atlas.cap:
        return f"the edge of existence, where the atlas ends at α/M² = {edge:.3g}", ""
    return f"the edge of the atlas, at α/M² = {edge:.3g}", " A larger atlas would move it."


def why_uninformative(holes: Holes, samples: Mapping[str, Reals], shares: Reals) -> str | None:
    if _presses(shares, 1):
        edge, remedy = _ceiling(holes, samples)
        return (
            f"The data are not informative: the posterior reaches {edge}. That and the hole's mass"
            f" set the limit on √α, so do not quote it as a measurement.{remedy}"
        )
    root = samples["sqrt_alpha_km"]
    for name, values, end in _ends(holes, samples):
        tail = values[root >= np.quantile(root, TAIL)]
        drift = abs(values.mean() - end) - abs(tail.mean() - end)
        if drift > LEAST_DRIFT * values.std() and _presses(tail, end, TAIL_SHARE):
            return (
                f"The data are not informative: the largest √α reach {name}, {end:g}, which so sets"
                " the limit. Widen that range."
            )
    return None


def _ends(holes: Holes, samples: Mapping[str, Reals]) -> Iterator[tuple[str, Reals, float]]:
    """Each end of the priors on mass and spin, with its samples. A Fit's spin of 0 is no choice."""
    for name, mass in zip(("m_min", "m_max"), holes.masses, strict=True):
        yield f"the fit's {name}", samples["redshifted_mass_msun"], mass
    for name, spin, asked in zip(("min", "max"), holes.spins, holes.spins_asked, strict=True):
        if spin != 0 or asked != 0:
            atlas = spin in holes.atlas.spins
            whose = "the edge of the atlas's spins" if atlas else f"the fit's chi_{name}"
            yield whose, samples["spin"], spin


def truncations(holes: Holes, samples: Mapping[str, Reals]) -> Iterator[str]:
    for name, values, end in _ends(holes, samples):
        if _presses(values, end):
            yield f"The posterior reaches {name}, {end:g}, so it depends on that."


def cuts(holes: Holes) -> dict[str, dict[str, Any]]:
    """The priors on the source's mass and on the spin: as the Fit has them, and as used."""
    mass, spin = holes.grid()
    weight, source = holes.weight(mass, spin), 1 / (1 + holes.redshift)
    masses = holes.masses[0] * source, holes.masses[1] * source
    return {
        "mass_msun": _cut(masses, masses, weight.sum(axis=1)),
        "spin": _cut(holes.spins_asked, holes.spins, weight.sum(axis=0)),
    }


def _cut(asked: tuple[float, float], ends: tuple[float, float], cells: Reals) -> dict[str, Any]:
    edges, (held,) = np.linspace(*ends, len(cells) + 1), np.nonzero(cells)
    low, high = float(edges[held[0]]), float(edges[held[-1] + 1])
    total = np.concatenate([[0], np.cumsum(cells)])
    return {
        "asked": asked,
        "used": (low, high),
        "share_kept": (high - low) / (asked[1] - asked[0]),
        "median_asked": sum(asked) / 2,
        "median_used": float(np.interp(total[-1] / 2, total, edges)),
    }
