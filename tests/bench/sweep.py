"""Seeded random black holes inside the domain of existence, each from its flags alone."""

import math
import random
import re
import time
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from programs import run

POINTS = 300
SPINS = (0, 0.3, 0.6, 0.8, 0.9, 0.97, 0.999)
COUPLINGS = ("linear", "exponential", "exponential --gamma 1.4142135623730951")
# Hairy gaussian holes fill a band above the onset, which narrows with the spin.
BANDS = ((0.0, 1), (0.3, 1), (0.6, 1), (0.9, 1), (0.9, -1))


@cache
def named_limit(flags, folder):
    """The α/M² in the message with which the solver refuses these flags."""
    process = run("solve-nonlinear", *flags.split(), "-o", folder / "none.h5")
    assert process.returncode == 3, f"{flags}: {process.stderr or process.stdout}"
    return float(re.search(r"alpha/M\^2 = ([-+.e\d]+)", process.stderr)[1])


def family_end(coupling, spin, folder):
    return named_limit(f"--coupling {coupling} --alpha-m2 1 --spin {spin}", folder)


def fraction(draw):
    """Of the way to the end. One point in five is at the very 1% that is promised."""
    return 0.99 if draw.random() < 0.2 else draw.uniform(0, 0.99)


def hairy_point(draw, folder):
    spin, sign = draw.choice(BANDS)
    theory = f"--coupling gaussian --spin {spin}"
    onset = named_limit(f"{theory} --alpha-m2 {sign * 0.01}", folder)
    end = 3 if spin <= 0.3 else 0.99 * named_limit(f"{theory} --alpha-m2 {sign * 50}", folder)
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
    if share == 0.99:
        spin = draw.choice(SPINS)
    around = (max(s for s in SPINS if s <= spin), min(s for s in SPINS if s >= spin))
    strength = share * min(family_end(coupling, s, folder) for s in around)
    sign, turn = draw.choice((1, 1, 1, -1)), draw.choice((1, 1, 1, -1))
    return f"--coupling {coupling} --alpha-m2 {sign * strength} --spin {turn * spin}"


def report(folder):
    draw = random.Random(2020)
    points = [point(draw, folder) for _ in range(POINTS)]

    def solve(numbered):
        number, flags = numbered
        start = time.perf_counter()
        process = run("solve-nonlinear", *flags.split(), "-o", folder / f"{number}.h5")
        if process.returncode != 0:
            print(f"FAILED {flags}: {process.stderr.strip()}", flush=True)
        return time.perf_counter() - start, process.returncode != 0, flags

    with ThreadPoolExecutor(2) as pool:
        results = sorted(pool.map(solve, enumerate(points)))
    failures = sum(failed for _, failed, _ in results)
    print(f"{POINTS} holes at --tol 1e-8, {failures} failures")
    print(
        f"median {results[POINTS // 2][0]:.2f} s, slowest {results[-1][0]:.1f} s: {results[-1][2]}"
    )
    return failures == 0
