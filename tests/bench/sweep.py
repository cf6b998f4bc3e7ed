"""Seeded random black holes inside the domain of existence, each from its flags alone.

The random holes are placed by the ends that the solver names, so they alone would not notice an end
that came too early. Those ends are therefore checked first, against what is known without them.
"""

import math
import random
import re
import time
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import NamedTuple

import h5py
from programs import reference, run

from bench import hairy_ends

POINTS = 300
SPINS = (0, 0.3, 0.6, 0.8, 0.9, 0.97, 0.999)
COUPLINGS = ("linear", "exponential", "exponential --gamma 1.4142135623730951")
# Hairy gaussian holes fill a band above the onset, which narrows with the spin.
BANDS = ((0.0, 1), (0.3, 1), (0.6, 1), (0.9, 1), (0.9, -1))

NEAR_END = 0.99  # holes are promised up to this fraction of a family's end

# In α/M², by shooting in the areal radius with the tests' static_shooting.py, whose limit of small
# γ is the linear coupling.
STATIC_ENDS = dict(zip(COUPLINGS, (0.230014, 0.144067, 0.0864214), strict=True))
# The least eigenvalue of ((1 − u)ψ′)′ + 3(α/M²)u²ψ = 0, the scalar on Schwarzschild with u = 2M/r.
STATIC_ONSET = 0.725613
END_TOLERANCE = 1e-4  # relative; the solver's messages give five digits
# The regularity falls as a square root before a static end, and more gently before a rotating one.
# The margin is for slow rotation, where the two are alike.
REGULARITY_MARGIN = 1.05
JUST_BEYOND = 1.4


class Limits(NamedTuple):
    physical: float
    computed: float  # further, if smooth solutions go on past the regularity bound


@cache
def named_limits(flags, folder):
    """The α/M² in the message with which the solver refuses these flags."""
    process = run("solve-nonlinear", *flags.split(), "-o", folder / "none.h5")
    assert process.returncode == 3, f"{flags}: {process.stderr or process.stdout}"
    named = r"alpha/M\^2 = ([-+.e\d]+)"
    first = re.search(named, process.stderr)
    last = re.search(f"{named} is as far as the computation went", process.stderr) or first
    return Limits(float(first[1]), float(last[1]))


def limits_of(theory, far, folder):
    """For a target as far as `far`, the solver does not go on past the regularity bound."""
    limits = named_limits(f"{theory} --alpha-m2 {far}", folder)
    if limits.computed == limits.physical:
        return limits
    return named_limits(f"{theory} --alpha-m2 {JUST_BEYOND * limits.physical}", folder)


def family_end(coupling, spin, folder):
    return limits_of(f"--coupling {coupling} --spin {spin}", 1, folder)


def solve(flags, path):
    process = run("solve-nonlinear", *flags.split(), "-o", path)
    if process.returncode != 0:
        print(f"FAILED {flags}: {process.stderr.strip()}", flush=True)
    return process.returncode == 0


def known_holes(folder):
    """Each has been found by a separate implementation."""
    flags = [row["flags"] for name in ("paper_grid", "wide_domain") for row in reference(name)]
    return [solve(line, folder / "known.h5") for line in flags]


def agrees(what, found, known):
    close = math.isclose(found, known, rel_tol=END_TOLERANCE)
    if not close:
        print(f"FAILED {what}: the solver says {found:.7g}, and it is {known}", flush=True)
    return close


def static_limits(folder):
    for coupling, end in STATIC_ENDS.items():
        yield agrees(f"the static end of {coupling}", family_end(coupling, 0, folder).physical, end)
    onset = named_limits("--coupling gaussian --spin 0 --alpha-m2 0.01", folder).physical
    yield agrees("the static onset of hair", onset, STATIC_ONSET)


def regularity_near(end, coupling, spin, folder):
    path = folder / "near.h5"
    if not solve(f"--coupling {coupling} --alpha-m2 {NEAR_END * end} --spin {spin}", path):
        return math.nan
    with h5py.File(path) as file:
        return float(file["accuracy"].attrs["regularity"])


def rotating_ends(folder):
    """None is known otherwise. But near a true one, the horizon is about to lose regularity."""
    for coupling, static_end in STATIC_ENDS.items():
        most = REGULARITY_MARGIN * regularity_near(static_end, coupling, 0, folder)
        for spin in SPINS[1:]:
            end = family_end(coupling, spin, folder).physical
            found = regularity_near(end, coupling, spin, folder)
            if not found <= most:
                print(f"FAILED {coupling}, spin {spin}: regularity {found:.2f} near the end, {end}")
            yield found <= most


def fixed_points(folder):
    results = [*known_holes(folder), *static_limits(folder), *rotating_ends(folder)]
    print(f"{len(results)} known holes and ends, {results.count(False)} failures", flush=True)
    return all(results)


def fraction(draw):
    """Of the way to the end. One point in five is at the very 1% that is promised."""
    return NEAR_END if draw.random() < 0.2 else draw.uniform(0, NEAR_END)


def hairy_point(draw, folder):
    spin, sign = draw.choice(BANDS)
    theory = f"--coupling gaussian --spin {spin}"
    onset = named_limits(f"{theory} --alpha-m2 {sign * 0.01}", folder).physical
    end = 3 if spin <= 0.3 else NEAR_END * limits_of(theory, sign * 50, folder).computed
    return f"{theory} --alpha-m2 {onset + draw.uniform(0.01, 1) * (end - onset)}"


def papers_inputs(draw):
    """Away from the peak of Ω_H, near which fixed Ω_H allows almost no coupling."""
    spin = draw.choice((draw.uniform(-0.72, 0.72), draw.uniform(0.85, 0.995)))
    coupling = draw.choice(COUPLINGS[:2])
    return f"--coupling {coupling} --alpha {draw.uniform(-0.6, 0.6)} --kerr-spin {spin}"


def point(draw, folder):
    kind = draw.random()
    if kind < 0.1:
        return hairy_point(draw, folder)
    if kind < 0.25:
        return papers_inputs(draw)
    coupling, share = draw.choice(COUPLINGS), fraction(draw)
    # The second form crowds towards 0.999.
    spin = draw.choice((draw.uniform(0, 0.999), 1 - math.exp(draw.uniform(math.log(1e-3), 0))))
    if share == NEAR_END:
        spin = draw.choice(SPINS)
    around = (max(s for s in SPINS if s <= spin), min(s for s in SPINS if s >= spin))
    strength = share * min(family_end(coupling, s, folder).computed for s in around)
    sign, turn = draw.choice((1, 1, 1, -1)), draw.choice((1, 1, 1, -1))
    return f"--coupling {coupling} --alpha-m2 {sign * strength} --spin {turn * spin}"


def random_holes(folder):
    draw = random.Random(2020)
    points = [point(draw, folder) for _ in range(POINTS)]

    def timed(numbered):
        number, flags = numbered
        start = time.perf_counter()
        failed = not solve(flags, folder / f"{number}.h5")
        return time.perf_counter() - start, failed, flags

    with ThreadPoolExecutor(2) as pool:
        results = sorted(pool.map(timed, enumerate(points)))
    failures = sum(failed for _, failed, _ in results)
    print(f"{POINTS} holes at --tol 1e-8, {failures} failures")
    print(
        f"median {results[POINTS // 2][0]:.2f} s, slowest {results[-1][0]:.1f} s: {results[-1][2]}"
    )
    return failures == 0


def report(folder):
    return all([fixed_points(folder), random_holes(folder), hairy_ends.all_hold()])
