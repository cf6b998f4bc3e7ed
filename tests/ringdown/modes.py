"""Modes from bonnet-ringdown, and what is known of them, for the tests and the benchmark."""

import json
from typing import NamedTuple

import numpy as np
from programs import reference, run

from paper.known.published import CHUNG_YUNES

# The paper draws only 2,2,0, so the last row is not in its list. It has the same source.
PUBLISHED_SHIFTS = {(row["spin"], row["mode"]): complex(row["shift"]) for row in CHUNG_YUNES} | {
    (0.7, "axial,2,1,0"): 0.2787 - 0.0520j
}


class Mode(NamedTuple):
    omega: complex
    error: float
    row: dict


class MissedError(Exception):
    """Exit 4."""


def answer(hole, *arguments):
    process = run("ringdown", hole, "--json", *arguments)
    if process.returncode == 4:
        raise MissedError(process.stderr.strip())
    assert process.returncode == 0, process.stderr
    return json.loads(process.stdout)


def listed(found):
    return [Mode(complex(r["real"], r["imaginary"]), r["error"], r) for r in found["modes"]]


def mode(hole, label, tol=1e-6):
    (found,) = listed(answer(hole, "--mode", label, "--tol", tol))
    return found


def label_of(row, family=None):
    return f"{family or row['family']},{row['l']:.0f},{row['m']:.0f},{row['n']:.0f}"


def labels_that_mix(degree, m):
    """Every overtone of three labels with one m and one parity."""
    stems = (f"polar,{degree},{m}", f"scalar,{degree},{m}", f"axial,{degree + 1},{m}")
    return [f"{stem},{n}" for stem in stems for n in range(4)]


def omega_of(row):
    return complex(row["real"], row["imaginary"])


def kerr_modes():
    """The qnm package's Mω, by spin and label."""
    return {
        (row["spin"], label_of(row, family)): omega_of(row)
        for row in reference("kerr_modes")
        for family in (("polar", "axial") if row["s"] else ("scalar",))
    }


def leading_shift(bonnet, spin, label, strengths=(0.006, 0.012, 0.018)):
    """ω₁, by a polynomial in ζ through holes of the linear coupling."""
    found = [
        mode(bonnet.solve(f"--alpha-m2 {alpha} --spin {spin} --tol 1e-11"), label, 1e-9)
        for alpha in strengths
    ]
    kerr = complex(found[0].row["kerr_real"], found[0].row["kerr_imaginary"])
    zeta = 2 * np.array(strengths) ** 2
    slopes = (np.array([each.omega for each in found]) - kerr) / zeta
    return complex(np.polyfit(zeta / zeta[0], slopes, len(zeta) - 1)[-1])
