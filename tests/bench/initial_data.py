"""Initial data: stated errors and depths against true ones, and the cost of a point."""

import contextlib
import random
import re
import subprocess
import sys
import warnings

import numpy as np
from programs import BUILD, Programs

sys.path.insert(0, str(BUILD / "python"))

import bonnet
from initial_data.holes import distance
from initial_data.relativity import place

SEED, HOLES = 25, 160
ANGLES = np.linspace(0, np.pi / 2, 21)
COSTED = [
    "--alpha-m2 0.1 --spin 0",
    "--alpha-m2 0.1 --spin 0.7",
    "--alpha-m2 0.1 --spin 0.7 --tol 1e-4",
    "--alpha-m2 0.1 --spin 0.7 --scheme uniform --tol 1e-4",
    "--alpha-m2 0.1 --spin 0.7 --mu-m 0.1",
    "--alpha-m2 0.039 --spin 0.99",
    "--coupling gaussian --alpha-m2=-1.5 --spin 0.9",
]


def random_hole(rng):
    spin = rng.choice(
        [0, rng.uniform(-0.95, 0.95), rng.uniform(-0.95, 0.95), rng.uniform(0.95, 0.99)]
    )
    weak = 0.2 * rng.random() * (1 - 0.65 * spin**2)
    slow = rng.uniform(0, 0.3)
    return {"spin": spin} | rng.choice(
        [
            {"alpha_m2": weak},
            {"alpha_m2": 10 ** rng.uniform(-12, -2)},
            {"coupling": "exponential", "alpha_m2": rng.choice([-1, 0.6]) * weak},
            {"alpha_m2": weak, "mu_m": 10 ** rng.uniform(-2, 0.3)},
            {"alpha_m2": weak / 2, "ricci_coupling": f"{rng.uniform(-2, 2)}*psi**2"},
            {"coupling": "gaussian", "alpha_m2": rng.uniform(0.73, 1.5), "spin": slow},
        ]
    )


def apart(holes, slicing, radius):
    points = place(holes[0].initial_data(1, 1, 3, slicing), slicing, radius, ANGLES)
    return distance(*(hole.initial_data(*points, slicing) for hole in holes))


def compare(holes):
    """The difference of two solves of one hole, over what the first states."""
    puncture, ingoing = (holes[0].initial_data(1, 1, 3, name) for name in ("puncture", "ingoing"))
    depth = min(ingoing.depth, holes[1].initial_data(1, 1, 3, "ingoing").depth)
    outside = ingoing.horizon * np.array([[1], [1.3], [5]])
    return [
        apart(holes, "ingoing", outside) / (ingoing.error + holes[0].errors("mass")["spin"]),
        apart(holes, "ingoing", ingoing.horizon - depth + 1e-9) / ingoing.depth_error,
        puncture.error,
        ingoing.error,
    ]


def scan():
    rng, rows = random.Random(SEED), []
    for settings in (random_hole(rng) for _ in range(HOLES)):
        with contextlib.suppress(bonnet.NoSolution, bonnet.SolverError):
            holes = [bonnet.solve(**settings, tol=tol) for tol in (1e-8, 3e-10)]
            rows.append(compare(holes))
            if not max(rows[-1][:2]) < 1:
                print("understated:", settings, rows[-1])
    names = ["true/stated outside", "true/stated at the depth", "puncture error", "ingoing error"]
    print(f"{len(rows)} holes")
    for name, column in zip(names, np.transpose(rows), strict=True):
        print(f"{name}: median {np.median(column):.2g}, largest {column.max():.2g}")
    return np.max(rows, axis=0)[:2].max() < 1


def depths():
    for spin in (0, 0.5, 0.7, 0.9, 0.95, 0.97, 0.99):
        try:
            bonnet.solve(alpha_m2=1, spin=spin)
        except bonnet.NoSolution as refusal:
            holes = [
                bonnet.solve(alpha_m2=share * refusal.end.alpha_m2, spin=spin)
                for share in (0.25, 0.5, 0.75)
            ]
            print(
                f"spin {spin}: depths",
                *(hole.initial_data(1, 1, 3, "ingoing").depth for hole in holes),
            )


def instructions(folder, hole, what):
    counter = ["valgrind", "--tool=callgrind", "--toggle-collect=at_points"]
    command = [
        *counter,
        f"--callgrind-out-file={folder}/out",
        BUILD / "tests/bench/point_loop",
        hole,
        what,
    ]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    return int(re.search(r"Collected : (\d+)", log)[1]) // 1000


def costs(folder):
    sound, programs = True, Programs(folder)
    for flags in COSTED:
        metric, data = (
            instructions(folder, programs.solve(flags), what) for what in ("metric", "ingoing")
        )
        print(f"{flags}: {data} instructions, {data / metric:.2f} of the metric's")
        sound &= data < 2 * metric
    return sound


def report(folder):
    warnings.simplefilter("ignore", bonnet.Note)
    depths()
    return scan() & costs(folder)
