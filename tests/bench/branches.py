"""Whether every way to ask for a hole gives the same one, on seeded branches of many theories.

Each branch is tabulated. One of its holes is then asked for by its field at the pole, and by its
strength. Its nodes are counted afresh, and a static one is integrated outwards from its horizon.
"""

import random
import shlex
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import h5py
import numpy as np
from programs import Programs, run

from tests.solver.continuation import static_shooting

BRANCHES, POINTS = 120, 6
SECONDS = 30  # a slower answer counts as none
SAME = 1e-3  # tables are good to 1e-5, and other branches are much further away
SHOT = 1e-4


class Branch(NamedTuple):
    formula: str
    terms: str
    spin: float
    nodes: int
    sign: int
    sourced: bool

    @property
    def flags(self):
        return f"--coupling '{self.formula}' {self.terms} --spin {self.spin} --nodes {self.nodes}"


def branch(draw):
    kind, beta = draw.randrange(6), round(draw.uniform(0.5, 15), 2)
    formula = (
        f"exp({draw.uniform(0.5, 6):.2f}*psi)",
        f"psi + {draw.uniform(-2, 2):.2f}*psi**3",
        f"(1 - exp(-{beta}*psi**2))/{2 * beta}",
        f"(1 - exp(-{beta}*psi**2))/{2 * beta} + {draw.uniform(-0.3, 0.3):.2f}*psi**3",
        f"psi**2/2 + {draw.uniform(-2, 0.5):.2f}*psi**4",
        f"1 - exp(-{10 ** draw.uniform(1, 3.5):.0f}*psi**4)",
    )[kind]
    terms = draw.choice(("", "", "", "--mu-m 0.15", "--mu-alpha 0.1", "--ricci-coupling=-psi**2"))
    spin = round(draw.choice((0, 0, draw.uniform(0, 0.4), draw.uniform(0, 0.85))), 3)
    sourced = kind < 2
    nodes = 0 if sourced else draw.choice((0, 0, 1, 2))
    sign = draw.choice((1, -1)) if sourced or spin > 0.65 else 1
    return Branch(formula, terms, spin, nodes, sign, sourced)


def count_nodes(bonnet, path):
    """The most along any ray, on points that have nothing to do with the solver's grid."""
    psi = bonnet.evaluate(path, np.linspace(0, 0.995, 200)[:, None], np.linspace(0, 1.57, 9))["psi"]
    rays = (np.sign(ray[abs(ray) > 1e-3 * abs(psi).max()]) for ray in psi.T)
    return max(np.count_nonzero(np.diff(ray)) for ray in rays)


def shooting_miss(formula, found):
    """How far M, Q and ψ at infinity are from those of an integration from the horizon."""
    radius, pole = np.sqrt(found["area"] / (4 * np.pi)), found["psi_pole"]
    mass, charge, far = static_shooting.outwards(formula, found["alpha"] / radius**2, pole, 2400)
    misses = (mass * radius / found["mass"] - 1, charge * radius / found["scalar_charge"] - 1)
    return max(*map(abs, misses), abs(far / pole))


def solve(flags, path):
    try:
        return run("solve-nonlinear", *shlex.split(flags), "-o", path, timeout=SECONDS)
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(flags, None, "", "too slow")


def is_same(found, alpha_m2, pole):
    return np.allclose([found["alpha_m2"], found["psi_pole"]], [alpha_m2, pole], SAME, 0)


def hole_faults(case, alpha_m2, pole, bonnet):
    path = bonnet.folder / "hole.h5"
    process = solve(f"{case.flags} --psi-pole {pole} --sign {case.sign} --tol 1e-6", path)
    if process.returncode != 0:
        yield process.returncode == 3, f"psi_pole {pole} was not solved: {process.stderr}"
        return
    found = bonnet.observe(path)
    if not is_same(found, alpha_m2, pole):
        yield "share this" not in process.stderr, f"psi_pole {pole} gave {found['alpha_m2']}"
    if not case.sourced and count_nodes(bonnet, path) != case.nodes:
        yield True, f"psi_pole {pole} has {count_nodes(bonnet, path)} nodes"
    if case.spin == 0 and not case.terms and shooting_miss(case.formula, found) > SHOT:
        yield True, f"psi_pole {pole} misses by {shooting_miss(case.formula, found)}"
    process = solve(f"{case.flags} --alpha-m2 {alpha_m2} --tol 1e-6", path)
    same = process.returncode == 0 and is_same(bonnet.observe(path), alpha_m2, pole)
    if process.returncode not in (0, 3):
        yield False, f"alpha_m2 {alpha_m2} was not solved: {process.stderr}"
    elif not same and "--psi-pole" not in process.stderr:
        yield True, f"alpha_m2 {alpha_m2} did not say how to ask for psi_pole {pole}"


def faults(case, index):
    """Each with whether it is a wrong answer, and not only a missing one."""
    with TemporaryDirectory() as folder:
        path = Path(folder) / "family.h5"
        process = solve(f"{case.flags} --family --sign {case.sign} --points {POINTS}", path)
        if process.returncode != 0:
            return [(process.returncode == 3, f"no family: {process.stderr}")]
        with h5py.File(path) as file:
            alpha_m2, pole = (file["observables"][name][index] for name in ("alpha_m2", "psi_pole"))
        return list(hole_faults(case, alpha_m2, pole, Programs(Path(folder))))


def cases(seed, count):
    draw = random.Random(seed)
    return [(branch(draw), draw.randrange(1, POINTS - 1)) for _ in range(count)]


def check(case):
    found = faults(*case)
    for wrong, fault in found:
        print(
            "FAILED" if wrong else "missing", case[0].flags, case[0].sign, fault.strip(), flush=True
        )
    return found


def report(_folder, seed=2026):
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(check, cases(seed, BRANCHES)))
    wrong = sum(any(is_wrong for is_wrong, _ in found) for found in results)
    missing = sum(map(bool, results)) - wrong
    print(f"{BRANCHES} branches, {wrong} with a wrong answer, {missing} with one missing")
    return wrong == 0
