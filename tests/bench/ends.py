"""Whether each end that the solver states holds, for seeded families and whatever the target.

A family is asked for holes far beyond its end, near it and just inside it. No answer may contradict
another: the bars overlap, no regular hole lies beyond a bar, and no hole beyond a refusal.
"""

import random
import re
import shlex
import subprocess
from concurrent.futures import ThreadPoolExecutor
from tempfile import TemporaryDirectory
from typing import NamedTuple

import h5py
from programs import run

FAMILIES = 60
SECONDS = 30  # a slower answer counts as none
STATED_END = re.compile(r"family ends at[^=]*= (\S+) \+- ([-+.e\d]+)")


class Answer(NamedTuple):
    target: float  # like `end`, signed so that it grows along the family
    code: int | None
    end: float | None = None
    error: float | None = None
    regularity: float | None = None
    backwards: bool = False  # the end is an onset, from which the family heads for weaker coupling


def ask(flags, sign, target):
    with TemporaryDirectory() as folder:
        arguments = [*shlex.split(flags), sign * target, "--tol", 1e-5, "-o", f"{folder}/hole.h5"]
        try:
            process = run("solve-nonlinear", *arguments, timeout=SECONDS)
        except subprocess.TimeoutExpired:
            return Answer(target, None)
        if process.returncode == 0:
            with h5py.File(arguments[-1]) as file:
                return Answer(target, 0, regularity=file["accuracy"].attrs["regularity"])
    # Where both sides of an onset are followed, the family's end is the farther.
    ends = [(sign * float(end), float(error)) for end, error in STATED_END.findall(process.stderr)]
    end, error = max(ends, default=(None, None))
    return Answer(target, process.returncode, end, error, None, "weaker" in process.stderr)


def answers(flags, sign, far):
    found = [ask(flags, sign, far)]
    if found[0].backwards:
        sign = -sign
        found = [ask(flags, sign, -1 / far)]
    end, error = found[0].end, found[0].error
    if end is not None:
        shifts = (error + 0.3 * abs(end), 1.1 * error, -1.1 * error, -error - 0.02 * abs(end))
        found += [ask(flags, sign, end + shift) for shift in shifts]
    return found


def contradictions(found):
    found = [answer for answer in found if not answer.backwards]
    ends = [answer for answer in found if answer.end is not None]
    for one in ends:
        for other in found:
            if other.end is not None and one.end - other.end > one.error + other.error:
                yield f"two bars do not overlap: {one} and {other}"
            if other.code == 0 and other.target > one.end + one.error and other.regularity > 0:
                yield f"a regular hole lies beyond the bar: {one} and {other}"
            if other.code == 0 and other.target < one.end - one.error and other.regularity < 0:
                yield f"a hole short of the bar is past the bound: {one} and {other}"
            if other.code == 0 and one.code == 3 and other.target > one.target:
                yield f"a hole lies beyond one that was denied: {one} and {other}"


def family(draw):
    """Its flags, the sign of its strength, and a strength far beyond any end."""
    spin = draw.choice((0, draw.uniform(0, 0.7), draw.uniform(0, 0.99), draw.uniform(0.3, 0.99)))
    sign, kind = draw.choice((1, -1)), draw.randrange(6)
    coupling = (
        "linear",
        f"exponential --gamma {draw.uniform(0.3, 4):.3f}",
        f"gaussian --beta {draw.uniform(0.5, 4):.3f}",
        f"gaussian --beta {draw.choice((3, 12))}",
        f"'psi + {draw.uniform(-2, 2):.3f}*psi**2 + {draw.uniform(-2, 2):.3f}*psi**3'",
        f"'psi**2/2 + {draw.uniform(-2, 0.5):.3f}*psi**4'",
    )[kind]
    if kind in (2, 3, 5) and spin < 0.6:
        sign = 1
    return f"--coupling {coupling} --spin {spin:.4f} --alpha-m2", sign, 30


def check(case):
    found = answers(*case)
    faults = list(contradictions(found))
    for fault in faults:
        print(f"FAILED {case[0]} {case[1]:+}: {fault}", flush=True)
    return found, faults


def report(_folder, seed=2026):
    draw = random.Random(seed)
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(check, [family(draw) for _ in range(FAMILIES)]))
    stated = sum(found[0].end is not None for found, _ in results)
    asked = sum(len(found) for found, _ in results)
    failures = sum(bool(faults) for _, faults in results)
    print(f"{FAMILIES} families, {stated} with an end, {asked} targets, {failures} contradicted")
    return failures == 0
