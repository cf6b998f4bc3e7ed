"""Stated errors against true ones, for the observables that --tol does not cover, and orbits."""

from collections import defaultdict

import numpy as np
from programs import Programs, run

from bench.error_bars import HOLES
from tests.observables.kerr_orbits import DERIVED

SPECTRAL = [f"--grid {grid}" for grid in ("6x2", "7x4", "8x3", "10x4", "12x9", "15x3", "19x6")]
SPECTRAL += [f"--tol 1e-{digits}" for digits in range(2, 9)]
UNIFORM = [
    f"--scheme uniform --order {order} --grid {grid}"
    for order in (2, 4, 8, 16)
    for grid in (f"{order + 3}x{order // 2 + 2}", "21x11", "45x15")
]
RADII = (3, 4.5, 6.5, 10, 50, 1e4, 1e9)
WEAK = [(spin, alpha) for spin in (0, 0.3, 0.6, 0.9) for alpha in (0.01, 0.05, 0.2, -0.5)]


def numbers(bonnet, path, *flags):
    """Each value and its error, by its group and name."""
    found = {}
    for units in ("horizon", "mass"):
        hole = bonnet.observe(path, "--units", units, *flags)
        for name in DERIVED:
            group = "quadrupole" if name == "quadrupole" else "others"
            if hole[name] is not None:
                found[group, f"{name} ({units})"] = hole[name], hole["errors"][name]
    for sense in ("prograde", "retrograde"):
        for row in bonnet.orbits(path, RADII, "--sense", sense, *flags):
            for name in row.dtype.names[1:6]:
                if not np.isnan(row[name]):
                    label = f"{name} ({sense}, {row['radius']})"
                    found["orbits", label] = row[name], row[f"{name}_error"]
    return found


def made(bonnet, program, *arguments):
    """The file, or None if the grid was too coarse to give one."""
    path = bonnet.folder / f"{program}.h5"
    process = run(program, *arguments, "-o", path)
    assert process.returncode in (0, 4), process.stderr
    return None if process.returncode else path


def cases(bonnet):
    """The kind of file, how it was made, its numbers, and the true ones."""
    for hole in HOLES:
        truth = numbers(bonnet, bonnet.solve(f"{hole} --tol 3e-10"))
        for kind, grids in (("spectral", SPECTRAL), ("uniform", UNIFORM)):
            for index, grid in enumerate(grids):
                if path := made(bonnet, "solve-nonlinear", *hole.split(), *grid.split()):
                    yield kind, f"{hole} {grid}", numbers(bonnet, path), truth
                    basis = ("monomial", "chebyshev")[index % 2]
                    if fit := made(bonnet, "fit", path, "--basis", basis, "--tol", 1e-3):
                        yield "fit", f"{hole} {grid} {basis}", numbers(bonnet, fit), truth
    for spin, alpha in WEAK:
        weak = bonnet.solve(f"--kerr-spin {spin}", "perturbative")
        truth = numbers(bonnet, bonnet.solve(f"--kerr-spin {spin} --alpha {alpha} --tol 3e-10"))
        yield "perturbative", f"{spin} {alpha}", numbers(bonnet, weak, "--alpha", alpha), truth


def report(folder):
    ratios, files, sound = defaultdict(list), defaultdict(int), True
    for kind, case, found, truth in cases(Programs(folder)):
        files[kind] += 1
        for key in found.keys() & truth.keys():
            (value, stated), (exact, truth_error) = found[key], truth[key]
            true = abs(value - exact)
            # Smaller differences could be the reference's own.
            if true > 3 * truth_error:
                ratios[kind, key[0]].append(stated / true)
            if true > stated + truth_error:
                sound = False
                print(f"UNDERSTATED {kind} {case}: {key[1]} {stated / true:.2f}")
    for (kind, group), each in sorted(ratios.items()):
        print(
            f"{kind}, {group}: {files[kind]} files, {len(each)} numbers; stated/true is at least"
            f" {min(each):.2f}, median {np.median(each):.1f},"
            f" within 100 for {np.mean(np.array(each) <= 100):.0%}"
        )
    return sound
