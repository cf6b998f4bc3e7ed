"""Seeded modes of holes with a mass, a potential or a Ricci coupling: how many are found, whether
their errors hold, and whether the search for growth comes to a verdict."""

import random
import shlex
from collections import Counter

from programs import Programs, run

from bench.optional_terms import draw_theory, strength_along
from tests.ringdown import modes

CASES = 40
MOST_SHARE = 0.8  # of the way along a family
OVERTONE_SHARE, SEARCHED_SHARE = 0.25, 0.25
FINER_TOLERANCES = (1e-8, 1e-7)
LEAST_RATE = 0.95  # of the polar and axial fundamental modes
# Why a hole has no such mode to find.
ABSENT = ("too heavy", "not hyperbolic", "branch cut")


def solves(flags, path):
    return run("solve-nonlinear", *shlex.split(flags), "-o", path).returncode == 0


def draw_hole(bonnet, draw):
    """Its flags, or None if the solver does not reach it."""
    theory, family = draw_theory(draw), bonnet.folder / "family.h5"
    if not solves(f"{theory} --family", family):
        return None
    flags = f"{theory} --alpha-m2 {strength_along(family, draw.uniform(0.1, MOST_SHARE)):.6g}"
    return flags if solves(flags, family) else None


def draw_label(draw):
    family = draw.choice(("polar", "polar", "axial", "scalar"))
    degree = draw.randint(0 if family == "scalar" else 2, 4)
    order = draw.choice((degree, draw.randint(-degree, degree)))
    return f"{family},{degree},{order},{int(draw.random() < OVERTONE_SHARE)}"


def true_over_stated(bonnet, flags, label, found):
    """Against a finer hole and mesh, or None if they give nothing better."""
    finer = bonnet.folder / "finer.h5"
    if not solves(f"{flags} --tol 1e-10", finer):
        return None
    for tol in (tol for tol in FINER_TOLERANCES if tol < found.error / 2):
        try:
            return abs(modes.mode(finer, label, tol).omega - found.omega) / found.error
        except modes.MissedError:
            continue
    return None


def outcome(flags, work, *arguments):
    try:
        return work(*arguments), "found"
    except modes.MissedError as error:
        print(f"  exit 4, {flags}: {error}", flush=True)
        return None, "absent" if any(reason in str(error) for reason in ABSENT) else "missed"


def report(folder, seeds=range(CASES)):
    bonnet, counts, ratios = Programs(folder), Counter(), []
    for seed in seeds:
        draw = random.Random(seed)
        if not (flags := draw_hole(bonnet, draw)):
            continue
        hole, label = bonnet.solve(flags), draw_label(draw)
        found, verdict = outcome(flags, modes.mode, hole, label)
        kind = "scalar" if label.startswith("scalar") else "gravitational"
        counts[f"{kind}, n = {label[-1]}", verdict] += 1
        if found and (ratio := true_over_stated(bonnet, flags, label, found)) is not None:
            ratios.append(ratio)
            print(f"{flags} {label}: {ratio:.2f} of its error off", flush=True)
        if draw.random() < SEARCHED_SHARE:
            counts["growing", outcome(flags, modes.answer, hole, "--growing")[1]] += 1
    for (kind, verdict), count in sorted(counts.items()):
        print(f"{kind}: {count} {verdict}")
    print(f"{len(ratios)} true errors are at most {max(ratios):.2f} of the stated ones")
    found, missed = (counts["gravitational, n = 0", verdict] for verdict in ("found", "missed"))
    return max(ratios) <= 1 and found >= LEAST_RATE * (found + missed)
