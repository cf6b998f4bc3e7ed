"""Seeded holes with a mass, a potential or a Ricci coupling: whether they are reached at the
default tolerance, and their stated errors against those that a much finer grid shows."""

import math
import random
import resource
import shlex

import h5py
import numpy as np
from programs import Programs, run

CASES = 60
SOURCED = ("linear", "exponential", "exponential --gamma 1.4142135623730951", "'psi + psi**2'")
SCALARIZING = ("gaussian", "gaussian --beta 6", "'psi**2/2'", "'psi**2/2 + psi**3/3'")
POTENTIALS = ("psi**2 + 10*psi**4", "psi**2 + psi**3", "2*(1 - cos(3*psi))/9", "sinh(psi)**2")
RICCI = ("-psi**2/4", "-psi**2", "-5*psi**2/2", "-10*psi**2", "psi**2", "cos(psi) - 1 + psi**3")
NEAR_END = 0.97  # of the way along a family
X, THETA = np.meshgrid(1 - np.geomspace(1e-4, 1, 40), np.linspace(0, np.pi / 2, 5))


def draw_theory(draw):
    flags = f"--coupling {draw.choice(draw.choice((SOURCED, SCALARIZING)))}"
    terms = draw.choice(("mass", "mass", "ricci", "mass and ricci"))
    if "mass" in terms:
        flags += f" --mu-m {math.exp(draw.uniform(math.log(0.01), math.log(5))):.3g}"
        if draw.random() < 0.3:
            flags += f" --scalar-potential '{draw.choice(POTENTIALS)}'"
    if "ricci" in terms:
        flags += f" --ricci-coupling '{draw.choice(RICCI)}'"
    spin = draw.choice((0, 0.95, *(draw.uniform(0, 0.95) for _ in range(4))))
    return f"{flags} --spin {spin:.3g}"


def solve(flags, path):
    """The processor's seconds, or None after saying why it failed."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    process = run("solve-nonlinear", *shlex.split(flags), "-o", path)
    if process.returncode != 0:
        print(f"FAILED {flags}: {process.stderr.strip()}", flush=True)
        return None
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def strength_along(family, share):
    """Among the first holes, up to the regularity bound or the first fold."""
    with h5py.File(family) as file:
        strength, regularity = file["observables/alpha_m2"][:], file["accuracy/regularity"][:]
    steps = np.sign(np.diff(strength))
    count = 1 + np.argmin([*((steps == steps[:1]) & (regularity[1:] > 0)), False])
    return strength[0] + share * (strength[count - 1] - strength[0])


def stated_over_true(bonnet, hole, finer):
    """Of the fields, and of each observable whose change is beyond the finer hole's own error."""
    found, truth = bonnet.observe(hole), bonnet.observe(finer)
    changes = {name: abs(found[name] - truth[name]) for name in found["errors"] if found[name]}
    ratios = {
        name: found["errors"][name] / change
        for name, change in changes.items()
        if change > 3 * truth["errors"][name]
    }
    psi, true_psi = (bonnet.evaluate(path, X, THETA)["psi"] for path in (hole, finer))
    with h5py.File(hole) as file:
        stated = file["accuracy"].attrs["field_error"]
    return ratios | {"psi": stated / np.max(abs(psi - true_psi) / np.maximum(1, abs(psi)))}


def try_case(bonnet, seed):
    """The seconds and the ratios, or None."""
    draw = random.Random(seed)
    theory, (family, hole, finer) = draw_theory(draw), (bonnet.folder / n for n in "abc")
    if solve(f"{theory} --family", family) is None:
        return None
    flags = f"{theory} --alpha-m2 {strength_along(family, draw.uniform(0.02, NEAR_END)):.8g}"
    if (seconds := solve(flags, hole)) is None:
        return None
    with h5py.File(hole) as file:
        nx, ntheta = file["fields/psi"].shape
    grid = f"{3 * nx // 2}x{ntheta + 4 * (ntheta > 1)}"
    if solve(f"{flags} --grid {grid} --start {hole}", finer) is None:
        return None
    ratios = stated_over_true(bonnet, hole, finer)
    worst = min(ratios, key=ratios.get)
    verdict = "UNDERSTATED" if ratios[worst] < 1 else "ok"
    print(f"{verdict} {flags}: {nx}x{ntheta}, {seconds:.2f} s, {worst} {ratios[worst]:.1f}")
    return seconds, list(ratios.values())


def report(folder, seeds=range(CASES)):
    bonnet = Programs(folder)
    solved = [found for seed in seeds if (found := try_case(bonnet, seed))]
    seconds, ratios = [s for s, _ in solved], np.concatenate([r for _, r in solved])
    print(
        f"{len(solved)} of {len(seeds)} solved, in a median {np.median(seconds):.2f} s and at most"
        f" {max(seconds):.1f} s; stated/true is at least {ratios.min():.2f},"
        f" median {np.median(ratios):.1f}, over {ratios.size} numbers"
    )
    return len(solved) == len(seeds) and ratios.min() > 1
