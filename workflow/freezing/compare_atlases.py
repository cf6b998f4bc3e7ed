"""Do two atlases agree? Their nodes may differ, so they are read at the same points."""

import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from workflow import reader
from workflow.freezing.compare import Comparison

# Of the spins from their middle, and of the edge. They take in the sides and the corners.
SPIN_SHARES = (-1, -0.7, -0.3, 0, 0.45, 0.9, 1)
ALPHA_SHARES = (0, 0.2, 0.6, 0.85, 1)
# The metric's points: ρ/ρ_H, and θ.
RADII, ANGLES = (1, 1.3, 3, 30), (0.4, np.pi / 2)


def _entries(atlas: Any, alpha_m2: float, spin: float) -> Iterator[tuple[str, Any, float]]:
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


def _edge_error(path: Path) -> float:
    """It is relative."""
    with h5py.File(path, locking=False) as file:
        return float(file["domain"].get("onset", file["domain"])["bound"].attrs["error"])


def compare_atlases(comparison: Comparison, name: str, old: Path, new: Path) -> None:
    was, now = reader.atlas(old), reader.atlas(new)
    old_error, new_error = _edge_error(old), _edge_error(new)
    for spin in dict.fromkeys(np.interp(SPIN_SHARES, (-1, 1), was.spins).tolist()):
        edge, new_edge = float(was.edge(spin)), float(now.edge(spin))
        bars = old_error * edge + new_error * new_edge
        comparison.number(f"{name} (spin={spin:.4g}): edge", edge, new_edge, bars)
        for alpha_m2 in (min(edge, new_edge) * share for share in ALPHA_SHARES):
            where = f"{name} (alpha_m2={alpha_m2:.4g} spin={spin:.4g})"
            found = {key: rest for key, *rest in _entries(now, alpha_m2, spin)}
            for key, value, error in _entries(was, alpha_m2, spin):
                other, its_error = found.get(key, (np.nan, 0))
                comparison.number(f"{where}: {key}", value, other, error + its_error)
