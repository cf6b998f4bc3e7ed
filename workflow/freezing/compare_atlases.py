"""Do two atlases agree? Their nodes may differ, so they are read at the same points."""

import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import h5py
import numpy as np

from workflow.atlases import reader
from workflow.freezing.compare import Comparison

if TYPE_CHECKING:
    from bonnet import Atlas

# Of the largest spin, and of the edge. They take in the sides and the corners.
SPIN_SHARES = (-1, -0.7, -0.3, 0, 0.45, 0.9, 1)
ALPHA_SHARES = (0, 0.2, 0.6, 0.85, 1)
# The metric's points: ρ/ρ_H, and θ.
RADII, ANGLES = (1, 1.3, 3, 30), (0.4, np.pi / 2)


def _entries(atlas: "Atlas", alpha_m2: float, spin: float) -> Iterator[tuple[str, Any, float]]:
    """Each number of one hole, with its error."""
    errors = atlas.errors
    for name, value in atlas.observables(alpha_m2, spin).items():
        yield name, float(value), errors[name]
    for mode, error in atlas.ringdown_errors.items():
        kind: Any = mode.split(",")[0]
        l, m, n = map(int, mode.split(",")[1:])
        yield mode, complex(atlas.ringdown(alpha_m2, spin, l, m, n, kind)), error
    hole, error = atlas.hole(alpha_m2, spin), atlas.metric_errors["metric"]
    for rho, theta in itertools.product(RADII, ANGLES):
        g = hole.metric(rho, theta).tolist()
        for mu, nu in ((0, 0), (1, 1), (0, 3), (3, 3)):
            yield f"g_{mu}{nu}({rho}, {theta:.2f})", g[mu][nu], error * max(1, abs(g[mu][nu]))


def _numbers(atlas: "Atlas", alpha_m2: float, spin: float) -> dict[str, complex]:
    return {
        name + suffix: number
        for name, value, error in _entries(atlas, alpha_m2, spin)
        for suffix, number in (("", value), ("_error", error))
    }


def _domain(path: Path) -> tuple[float, float]:
    """The largest spin, and the relative error of the edge."""
    with h5py.File(path, locking=False) as file:
        return float(file["domain"].attrs["spin"]), float(file["domain/bound"].attrs["error"])


def compare_atlases(comparison: Comparison, name: str, old: Path, new: Path) -> None:
    atlases = reader.opened(old), reader.opened(new)
    (most_spin, old_error), (_, new_error) = _domain(old), _domain(new)
    for spin in dict.fromkeys(most_spin * share for share in SPIN_SHARES):
        was, now = (float(atlas.edge(spin)) for atlas in atlases)
        comparison.numbers(
            f"{name} (spin={spin:.4g})",
            {"edge": was, "edge_error": old_error * was},
            {"edge": now, "edge_error": new_error * now},
        )
        for alpha_m2 in (min(was, now) * share for share in ALPHA_SHARES):
            where = f"{name} (alpha_m2={alpha_m2:.4g} spin={spin:.4g})"
            comparison.numbers(where, *(_numbers(atlas, alpha_m2, spin) for atlas in atlases))
