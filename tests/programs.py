"""Running Bonnet's programs from a test."""

import csv
import io
import json
import os
import shlex
import subprocess
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
BUILD = (ROOT / os.environ.get("BONNET_BUILD", "build")).resolve()


PROGRAMS = [
    "solve-gr",
    "solve-perturbative",
    "solve-nonlinear",
    "fit",
    "export",
    "observables",
    "eval",
    "orbits",
    "ringdown",
    "sensitivities",
    "initial-data",
    "atlas",
    "describe",
]


TEXT_COLUMNS = ("flags", "sense", "family", "part")


def reference(name):
    """The rows of a table in tests/reference, with numbers as floats."""
    with (ROOT / "tests" / "reference" / f"{name}.csv").open() as stream:
        return [
            {key: text if key in TEXT_COLUMNS else float(text) for key, text in row.items()}
            for row in csv.DictReader(stream)
        ]


def run(program, *arguments, stdin=None, **options):
    """Run bonnet-PROGRAM and return the finished process, whatever its exit code."""
    command = [BUILD / "bin" / f"bonnet-{program}", *map(str, arguments)]
    return subprocess.run(
        command, input=stdin, capture_output=True, text=True, check=False, **options
    )


def succeed(program, *arguments, **options):
    """Run bonnet-PROGRAM, which must succeed, and return what it printed."""
    process = run(program, *arguments, **options)
    assert process.returncode == 0, process.stderr
    return process.stdout


def assert_refused(process, code, *causes):
    """The program gave this exit code and one line that names the causes."""
    assert process.returncode == code, process.stderr
    assert len(process.stderr.splitlines()) == 1, process.stderr
    for cause in causes:
        assert cause in process.stderr


class Programs:
    """Makes each file once. Tests must copy a file before they change it."""

    def __init__(self, folder):
        self.folder = folder
        self.made = {}

    def make(self, program, *arguments):
        key = (program, *map(str, arguments))
        if key not in self.made:
            path = self.folder / f"{program}-{len(self.made)}.h5"
            succeed(program, *arguments, "-o", path)
            self.made[key] = path
        return self.made[key]

    def solve(self, flags, kind="nonlinear"):
        return self.make(f"solve-{kind}", *shlex.split(flags))

    def observe(self, path, *arguments):
        return json.loads(succeed("observables", path, "--json", *arguments))

    def orbits(self, path, radii, *arguments):
        """The table of bonnet-orbits, as a structured array with NaN for an empty cell."""
        table = succeed("orbits", path, "--radius", ",".join(map(str, radii)), *arguments)
        return np.genfromtxt(io.StringIO(table), delimiter=",", names=True, ndmin=1)

    def evaluate(self, path, x, theta, *arguments):
        """The fields at the points (x, theta), as a structured array."""
        points = np.broadcast(x, theta)
        rows = "".join(f"{float(a)!r},{float(b)!r}\n" for a, b in points)
        table = succeed("eval", path, *arguments, stdin=rows)
        values = np.genfromtxt(io.StringIO(table), delimiter=",", names=True)
        return values.reshape(points.shape)
