"""Stated errors against true ones, on deliberately coarse grids."""

import numpy as np
from programs import Programs, run

from tests.observables.kerr_orbits import DERIVED

HOLES = (
    "--coupling linear --alpha 0.5 --kerr-spin 0",
    "--coupling linear --alpha 0.05 --kerr-spin 0.3",
    "--coupling exponential --alpha 0.5 --kerr-spin 0.6",
    "--coupling exponential --alpha-m2 0.13 --spin 0.3",
    "--coupling exponential --alpha-m2 -0.2 --spin -0.5",
    "--coupling linear --alpha-m2 0.22 --spin 0",
    "--coupling linear --alpha-m2 0.15 --spin 0.75",
    "--coupling linear --alpha 0.5 --kerr-spin 0.9",
    "--coupling linear --alpha-m2 0.02 --spin 0.99",
    "--coupling gaussian --alpha-m2 1 --spin 0.3",
    "--theory einstein-maxwell --charge-m 0.5 --spin 0.6",
)
SPECTRAL = [f"--grid {nx}x{nt}" for nx in (5, 6, 7, 8, 10, 12, 15, 19) for nt in (2, 3, 4, 6, 9)]
SPECTRAL += [f"--tol 1e-{digits}" for digits in range(2, 9)]
UNIFORM = [
    f"--scheme uniform --order {order} --grid {grid}"
    for order in (2, 4, 6, 8, 12, 16)
    for grid in (f"{order + 3}x{order // 2 + 2}", "21x11", "31x10", "45x15")
]


def ratios(bonnet, hole, grid):
    """Stated over true error for each observable in both units, or None if it was refused."""
    path = bonnet.folder / "coarse.h5"
    process = run("solve-nonlinear", *hole.split(), *grid.split(), "-o", path)
    if process.returncode == 4:
        return None
    assert process.returncode == 0, process.stderr
    found = {}
    for units in ("horizon", "mass"):
        truth = bonnet.observe(bonnet.solve(f"{hole} --tol 3e-10"), "--units", units)
        coarse = bonnet.observe(path, "--units", units)
        for name, stated in coarse["errors"].items():
            if name in DERIVED:
                continue
            true = abs(coarse[name] - truth[name])
            # Smaller differences could be the reference's own.
            if true > 3 * truth["errors"][name]:
                found[f"{name} ({units})"] = stated / true
    return found


def report(folder):
    bonnet, sound = Programs(folder), True
    for scheme, grids in (("spectral", SPECTRAL), ("uniform", UNIFORM)):
        found = {(hole, grid): ratios(bonnet, hole, grid) for hole in HOLES for grid in grids}
        solved = {case: each for case, each in found.items() if each}
        for (hole, grid), each in solved.items():
            if min(each.values()) < 1:
                sound = False
                print(
                    f"UNDERSTATED {hole} {grid}: {min(each, key=each.get)} {min(each.values()):.2f}"
                )
        everything = np.array([ratio for each in solved.values() for ratio in each.values()])
        print(
            f"{scheme}: {len(solved)} solutions, {list(found.values()).count(None)} refused as too"
            f" coarse, {everything.size} numbers; stated/true is at least {everything.min():.2f},"
            f" median {np.median(everything):.1f}, within 100 for {np.mean(everything <= 100):.0%}"
        )
    return sound
