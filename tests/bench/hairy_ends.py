"""The ends of rotating scalarized families: their bars, and whether a second grid agrees."""

import random
import shlex
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import h5py
import numpy as np
from programs import run

END_SHARE = 2e-3  # the largest bar
SHORT_SHARE, SHORT_TOLERANCE = 0.01, 1e-6  # holes are promised this near an end, and this good
SECOND_GRID_GROWTH = 1.3
# The regularity goes to 0 as one of these powers of the distance.
POWERS = (0.5, 1, 3)
SPINS = [round(0.05 * k, 2) for k in range(1, 20)]
RANDOM_FAMILIES = 24


class Family(NamedTuple):
    onset: float
    end: float
    error: float
    reason: str


class Hole(NamedTuple):
    regularity: float
    grid: str


def solve(flags, *more):
    """What the file holds that the checks need, or None if the solver refused."""
    with TemporaryDirectory() as folder:
        path = Path(folder) / "out.h5"
        if run("solve-nonlinear", *shlex.split(flags), *more, "-o", path).returncode != 0:
            return None
        with h5py.File(path) as file:
            if "limits" in file:
                onset, end = (file["limits"][name].attrs for name in ("onset", "end"))
                reason = end["reason"].decode()
                return Family(onset["alpha_m2"], end["alpha_m2"], end["error"], reason)
            sizes = SECOND_GRID_GROWTH * np.array(file["fields/psi"].shape)
            return Hole(file["accuracy"].attrs["regularity"], "{:.0f}x{:.0f}".format(*sizes))


def family(flags, sign):
    return solve(flags, "--family", "--sign", sign, "--points", 1)


def regularities(flags, grid, targets):
    holes = [solve(flags, "--alpha-m2", target, "--grid", grid) for target in targets]
    return np.array([hole.regularity if hole else np.nan for hole in holes])


def zeros_ahead(targets, values):
    """Where a parabola through the three values meets 0, for each power that makes them a line."""
    for power in POWERS:
        roots = np.abs(values) ** (1 / power)
        if abs(roots[0] - 2 * roots[1] + roots[2]) < 0.2 * abs(roots[2] - roots[0]):
            yield np.polynomial.Polynomial.fit(roots, targets, 2)(0)


def second_grid_agrees(flags, found, grid):
    bar = np.copysign(found.error, found.end - found.onset)
    if found.reason == "not-elliptic":
        # Past such an end a hole's regularity is its ellipticity, measured on its own grid.
        targets = found.end + bar * np.array([10, 20, 30])
        values = regularities(flags, grid, targets)
        zero = np.polyfit(values, targets, 2)[-1] if np.all(values < 0) else np.nan
        return abs(zero - found.end) < found.error
    if found.reason == "turning-point":
        targets = found.end - bar * np.array([10, 25, 50, 80])
        values = regularities(flags, grid, targets)
        if not np.all(values > 0):
            return False
        cubic = np.polynomial.Polynomial.fit(values, targets, 3)
        turn = min(cubic.deriv().roots(), key=lambda root: abs(root - values[0]))
        return abs(cubic(turn) - found.end) < found.error
    targets = found.end - bar * np.array([1.05, 2.05, 3.05])
    inside = regularities(flags, grid, targets)
    (outside,) = regularities(flags, grid, [found.end + 1.05 * bar])
    if not np.all(inside > 0) or outside > 0:
        return False
    if outside < 0:
        return True
    return any(abs(zero - found.end) < found.error for zero in zeros_ahead(targets, inside))


def faults(flags, sign):
    found = family(flags, sign)
    if found is None or found.reason == "unknown":
        yield f"no end was found: {found}"
        return
    if not found.error <= END_SHARE * abs(found.end):
        yield f"the bar is too wide: {found}"
    short = min(SHORT_SHARE * abs(found.end), abs(found.end - found.onset) / 2)
    target = found.end - np.copysign(short, found.end - found.onset)
    hole = solve(flags, "--alpha-m2", target, "--tol", SHORT_TOLERANCE)
    if not (hole and hole.regularity > 0):
        yield f"no regular hole at {target:.6g}, just short of {found}"
    elif not second_grid_agrees(flags, found, hole.grid):
        yield f"the grid {hole.grid} does not bear out {found}"


def random_family(draw):
    coupling = draw.choice(
        (
            f"gaussian --beta {draw.uniform(2, 15):.2f}",
            f"'psi**2/(2 + {draw.uniform(3, 12):.2f}*psi**2)'",
            f"'log(cosh(psi)) - {draw.uniform(0.5, 2):.2f}*psi**4/(1 + 9*psi**4)'",
            f"'psi**2/2' --ricci-coupling '-{draw.uniform(2, 8):.2f}*psi**2/2'",
        )
    )
    spin = draw.uniform(0.05, 0.95)
    return f"--coupling {coupling} --spin {spin:.4f}", draw.choice((1, -1)) if spin > 0.53 else 1


def families(seed):
    for beta in (3, 12):
        for spin in SPINS:
            for sign in (1, -1) if spin > 0.5 else (1,):
                yield f"--coupling gaussian --beta {beta} --spin {spin}", sign
    draw = random.Random(seed)
    for _ in range(RANDOM_FAMILIES):
        yield random_family(draw)


def check(case):
    found = list(faults(*case))
    for fault in found:
        print(f"FAILED {case[0]} --sign {case[1]}: {fault}", flush=True)
    return not found


def all_hold(seed=2026):
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(check, families(seed)))
    print(f"{len(results)} ends of scalarized families, {results.count(False)} failures")
    return all(results)
