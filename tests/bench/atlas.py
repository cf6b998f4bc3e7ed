"""Atlases of the whole plane: the time to build and to read them, and their true errors."""

import json
import timeit

import numpy as np

from bench import speed
from tests.atlas import direct

MODES = ["polar,2,2,0", "axial,2,2,0"]
PLANE, RINGING = {"alpha_m2": 0.2, "spin": 0.99}, {"alpha_m2": 0.1, "spin": 0.85, "ringdown": MODES}
ATLASES = {
    f"{coupling}-{name}": settings | {"coupling": coupling}
    for name, settings in (("plane", PLANE), ("modes", RINGING))
    for coupling in ("linear", "exponential")
}
OVERTONES = [*MODES, "polar,2,2,1", "axial,2,2,1", "polar,3,3,0", "polar,4,4,0"]
ATLASES["linear-overtones"] = {
    "coupling": "linear",
    "alpha_m2": 0.2,
    "spin": {"from": 0, "to": 0.9},
    "ringdown": OVERTONES,
    "ringdown_tol": 1e-4,
}
ATLASES["gaussian-modes"] = {
    "coupling": "gaussian",
    "alpha_m2": 1,
    "spin": {"from": 0.6, "to": 0.8},
    "tol": 1e-4,
    "ringdown": MODES[:1],
    "ringdown_tol": 1e-3,
}
POINTS, POINTS_WITH_MODES = 100, 24
HOLES_IN_ARRAY = 100_000


def build(folder, name):
    (folder / "atlases.yaml").write_text(json.dumps({"atlases": ATLASES}))
    return speed.snakemake(folder, f"results/{name}/atlas.h5", "--configfile", "atlases.yaml")


def reading(atlas, baseline):
    draw = np.random.default_rng(16)
    spin = draw.uniform(-PLANE["spin"], PLANE["spin"], HOLES_IN_ARRAY)
    alpha_m2 = atlas.edge(spin) * draw.uniform(size=HOLES_IN_ARRAY)
    seconds = min(timeit.repeat(lambda: atlas.observables(alpha_m2, spin), number=1, repeat=3))
    seconds /= HOLES_IN_ARRAY
    speed.show("All observables of one hole", seconds, seconds / baseline, 3e-5)
    seconds = min(timeit.repeat(lambda: atlas.hole(0.1, 0.7).metric(2, 1), number=1, repeat=200))
    speed.show("A hole's metric, ready", seconds, seconds / baseline, 3e-3)


def true_errors(atlas, settings):
    count = POINTS_WITH_MODES if atlas.modes else POINTS
    points = direct.places(atlas, count, seed=2026)
    theory = {"coupling": settings["coupling"]}
    found = direct.misses(speed.package(), atlas, points, (1e-10, 1e-9, 1e-8), **theory)
    apart = ["quadrupole", "metric", "metric_derivatives", *atlas.modes]
    orbits = {name for name in found if name.startswith("orbit ")}
    groups = {"other observables": set(found) - set(apart) - orbits, "orbits": orbits}
    groups |= {name: [name] for name in apart}
    print(f"  At {len(points)} points: the largest miss, and the largest over the stated error")
    for group, names in groups.items():
        rows = [(*row, name) for name in names for row in found[name]]
        (miss, _, (alpha_m2, spin), name), ratio = max(rows), max(row[1] for row in rows)
        print(f"  {group:20}{miss:9.1e}{ratio:6.2f}  {name} at {alpha_m2:.4f}, {spin:.4f}")
    beyond = [(name, *row) for name, rows in found.items() for row in rows if row[1] > 1]
    for name, _, ratio, place in beyond:
        print(f"FAILED {name} at {place}: {ratio:.2f} errors off")
    return not beyond


def report(folder):
    baseline, _ = speed.in_process()
    sound = True
    for name, settings in ATLASES.items():
        seconds, megabytes = build(folder, name)
        path = folder / "results" / name / "atlas.h5"
        atlas = speed.package().Atlas(path)
        solves = len(path.with_suffix(".tsv").read_text().splitlines())
        print(f"{name}: {solves} solves in {seconds:.0f} s, {path.stat().st_size / 1e6:.2f} MB")
        if not atlas.modes:
            speed.show("Building it on 2 cores", seconds, seconds / baseline, 600, megabytes)
            reading(atlas, baseline)
        sound &= true_errors(atlas, settings)
    return sound
