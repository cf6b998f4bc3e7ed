"""Seeded random modes: how many succeed, whether their errors hold, and whether labels are unique.

Holes have any of three couplings, spins up to 0.95 and up to 80% of the regularity bound.
"""

import itertools
import random
from collections import Counter

import numpy as np
from programs import Programs

from bench import sweep
from tests.ringdown import modes

SEED = 7319
MODES = {0: 200, 1: 200, 2: 200, 3: 60}  # by overtone
SECTORS = 12
LEAST_RATE = 0.99  # for n ≤ 2
CHECKED_SHARE = 0.15
MOST_SHARE, STATIC_SHARE = 0.8, 0.1
# The bound on α/M² that the solver names at these spins. A table keeps the seeded holes the same.
SPINS = (0, 0.2, 0.4, 0.55, 0.7, 0.8, 0.86, 0.91, 0.95)
BOUNDS = dict(
    zip(
        sweep.COUPLINGS,
        [
            (0.2300, 0.2282, 0.2204, 0.2079, 0.1858, 0.1628, 0.1444, 0.1250, 0.1055),
            (0.1441, 0.1439, 0.1419, 0.1371, 0.1269, 0.1150, 0.1047, 0.0933, 0.0811),
            (0.0864, 0.0866, 0.0860, 0.0838, 0.0784, 0.0717, 0.0657, 0.0590, 0.0517),
        ],
        strict=True,
    )
)


def random_hole(draw):
    coupling = draw.choice(list(BOUNDS))
    spin = 0 if draw.random() < STATIC_SHARE else draw.uniform(0, SPINS[-1])
    strength = draw.uniform(0, MOST_SHARE) * np.interp(spin, SPINS, BOUNDS[coupling])
    return f"--coupling {coupling} --alpha-m2 {strength:.6f} --spin {spin:.5f}"


def random_label(draw, overtone):
    family = draw.choice(("polar", "axial", "scalar"))
    degree = draw.randint(0 if family == "scalar" else 2, 4)
    return f"{family},{degree},{draw.randint(-degree, degree)},{overtone}"


def attempt(bonnet, flags, label, tol=1e-6):
    try:
        return modes.mode(bonnet.solve(flags), label, tol)
    except modes.MissedError as error:
        print(f"  exit 4 at tol {tol:g}, {flags}: {error}", flush=True)
        return None


def misses_over_errors(bonnet, flags, label, found):
    """A rough run against this one, and this one against another from a hole on another grid."""
    others = attempt(bonnet, flags, label, 1e-4), attempt(bonnet, f"{flags} --tol 1e-10", label)
    ratios = [abs(found.omega - o.omega) / max(found.error, o.error) for o in others if o]
    if max(ratios, default=0) > 1:
        print(f"FAILED {flags} {label}: {max(ratios):.1f} errors off", flush=True)
    return ratios


def rates(bonnet, draw):
    successes, ratios = Counter(), []
    for overtone, count in MODES.items():
        for _ in range(count):
            flags, label = random_hole(draw), random_label(draw, overtone)
            checked, found = draw.random() < CHECKED_SHARE, attempt(bonnet, flags, label)
            successes[overtone] += found is not None
            if found and checked:
                ratios += misses_over_errors(bonnet, flags, label, found)
        print(f"n = {overtone}: {successes[overtone]} of {count} meet 1e-6", flush=True)
    print(f"{len(ratios)} repeats differ by at most {max(ratios):.2f} of the error", flush=True)
    rate = sum(successes[n] for n in range(3)) / sum(MODES[n] for n in range(3))
    return rate >= LEAST_RATE and max(ratios) <= 1


def uniqueness(bonnet, draw):
    """All overtones of three labels that share an m and a parity, and so can mix."""
    count, least = 0, np.inf
    for _ in range(SECTORS):
        flags, degree = random_hole(draw), draw.randint(2, 3)
        labels = modes.labels_that_mix(degree, draw.randint(-degree, degree))
        found = [each for label in labels if (each := attempt(bonnet, flags, label, 1e-4))]
        count += len(found)
        for a, b in itertools.combinations(found, 2):
            least = min(least, abs(a.omega - b.omega))
            if abs(a.omega - b.omega) <= a.error + b.error:
                print(f"FAILED {flags}: {modes.label_of(a.row)} is {modes.label_of(b.row)}")
                return False
    print(f"{count} modes of {SECTORS} holes, of which the closest two are {least:.1e} apart")
    return True


def report(folder):
    bonnet = Programs(folder)
    results = [check(bonnet, random.Random(SEED)) for check in (rates, uniqueness)]
    return all(results)
