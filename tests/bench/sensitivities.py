"""Sensitivities: stated errors against true ones, their cost, and where carried holes end."""

import math
import random
import re
import resource
from collections import defaultdict

import numpy as np
from programs import Programs, run

from bench.derived import made
from tests.sensitivities.reading import NUMBERS, carried
from workflow.freezing.compare import _end

SEED, HOLES, ENDS = 23, 120, 24
GRIDS = {
    "default": [""],
    "loose": [f"--tol 1e-{digits}" for digits in range(2, 8)],
    "given": [f"--grid {grid}" for grid in ("8x3", "10x4", "12x9", "15x5", "19x6")],
    "uniform": [f"--scheme uniform --order {order} --grid 31x13" for order in (2, 4, 8, 16)],
}
STATIC_ONSET = 0.72561


def random_hole(rng):
    spin = rng.choice([0, rng.uniform(0, 0.6), rng.uniform(-0.95, 0.95)])
    weak, slow = 0.2 * rng.random() * (1 - 0.8 * spin**2), min(abs(spin), 0.5)
    rotation = f"--{rng.choice(['spin', 'kerr-spin'])} {spin}"
    near_onset = STATIC_ONSET + 10 ** rng.uniform(-4, -1)
    return rng.choice(
        [
            f"--alpha-m2 {weak} {rotation}",
            f"--coupling exponential --alpha-m2 {rng.choice([-1, 0.6]) * weak} {rotation}",
            f"--coupling sin(2*psi) --alpha {2 * weak} {rotation}",
            f"--coupling gaussian --beta 6 --alpha-m2 {rng.uniform(0.9, 2)} --spin {slow}",
            f"--coupling gaussian --alpha-m2 {near_onset} --spin 0",
            f"--coupling gaussian --bald --alpha-m2 {rng.uniform(-3, 8)} {rotation}",
            f"--ricci-coupling {rng.uniform(-2, 2)}*psi**2 --alpha-m2 {weak / 2} {rotation}",
            f"--theory einstein-maxwell-scalar --charge-m {3 * weak} --spin {slow}",
        ]
    )


def seconds(program, *arguments):
    """The least CPU time of a few runs."""
    times = []
    for _ in range(3):
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        run(program, *arguments)
        times.append(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)
    return min(times)


def error_ratios(rows, truth):
    """Stated over true, where the difference cannot be the reference's own."""
    for row in rows:
        for exact in truth[truth["psi_infinity"] == row["psi_infinity"]]:
            for name in NUMBERS:
                true = abs(row[name] - exact[name]) - exact[f"{name}_error"]
                if true > 2 * exact[f"{name}_error"]:
                    yield f"{name} at {row['psi_infinity']}", row[f"{name}_error"] / true


def errors_and_cost(folder):
    rng, ratios, costs, stated, sound = random.Random(SEED), defaultdict(list), [], [], True
    bonnet = Programs(folder)
    for _ in range(HOLES):
        hole, places = random_hole(rng).split(), [0, round(rng.uniform(-0.2, 0.2), 3)]
        path = folder / "fine.h5"
        if run("solve-nonlinear", *hole, "--tol", "2e-10", "-o", path).returncode:
            continue
        truth = carried(path, places, check=False)
        for kind, grids in GRIDS.items():
            flags = [*hole, *rng.choice(grids).split()]
            if not (path := made(bonnet, "solve-nonlinear", *flags)):
                continue
            rows = carried(path, places, check=False)
            if len(rows) < len(truth):
                print(f"fewer rows: {' '.join(flags)} at {places}")
            for name, ratio in error_ratios(rows, truth):
                ratios[kind].append(ratio)
                if ratio < 1:
                    sound = False
                    print(f"UNDERSTATED {' '.join(flags)}: {name} {ratio:.2f}")
            if kind == "default":
                solve = seconds("solve-nonlinear", *flags, "-o", path)
                costs.append((seconds("sensitivities", path) / solve, " ".join(flags)))
                slope = rows[0]["sensitivity_slope"]
                stated.append(rows[0]["sensitivity_slope_error"] / max(1, abs(slope)))
    for kind, each in ratios.items():
        print(
            f"{kind}: {len(each)} numbers; stated/true is at least {min(each):.2f},"
            f" median {np.median(each):.1f}"
        )
    print(f"slope's stated error: median {np.median(stated):.0e}, largest {max(stated):.0e}")
    middle = np.median([cost for cost, _ in costs])
    print(f"cost in solves, of {len(costs)}: median {middle:.2f}, largest {max(costs)}")
    return sound


def end_by_family(bonnet, path, flags, gamma, near, far):
    """And its error. With F' = exp(gamma psi), carrying a hole only scales alpha."""
    start, (row,) = bonnet.observe(path, "--units", "mass"), carried(path, [near])
    room = []
    for place in (near, far):
        mean = row["sensitivity"] + (place - near) * row["sensitivity_slope"] / 2
        mass = row["mass"] * math.exp((place - near) * mean)
        _, end = _end(bonnet.solve(f"--family {flags} --spin {start['spin'] / mass**2}"))
        room.append(math.log(end["alpha_m2"] / start["alpha"] * mass**2) - gamma * place)
    rate = (room[0] - room[1]) / (far - near)
    return far + room[1] / rate, end["alpha_m2_error"] / end["alpha_m2"] / abs(rate)


def ends(folder):
    rng, bonnet, ratios, shares = random.Random(SEED), Programs(folder), [], []
    for _ in range(ENDS):
        gamma, spin = rng.choice([0, rng.uniform(0.3, 3)]), rng.choice([0, rng.uniform(0, 0.7)])
        flags = f"--coupling exponential --gamma {gamma}" if gamma else ""
        _, end = _end(bonnet.solve(f"--family {flags} --spin {spin}"))
        strength = (1 - 10 ** rng.uniform(-2.5, -0.2)) * end["alpha_m2"]
        hole = f"{flags} --alpha-m2 {strength} --spin {spin}"
        path = bonnet.solve(hole)
        message = run("sensitivities", path, "--psi-infinity", 50).stderr
        if not (found := re.search(r"stops existing at (\S+) \+- (\S+),", message)):
            print(f"undecided: {hole}: {message}", end="")
            continue
        place, stated = map(float, found.groups())
        near = place - max(3 * stated, place / 200)
        true, doubt = end_by_family(bonnet, path, flags, gamma, near, place)
        shares.append(stated / place)
        ratios.append((stated + doubt) / abs(place - true))
        if ratios[-1] < 1:
            print(f"UNDERSTATED {hole}: {found[0]} {true} {doubt}")
    print(
        f"ends: {len(ratios)}; stated/true is at least {min(ratios):.2f}; the stated share has the"
        f" median {np.median(shares):.0e}, and is at most {max(shares):.0e}"
    )
    return min(ratios) >= 1


def report(folder):
    return errors_and_cost(folder) & ends(folder)
