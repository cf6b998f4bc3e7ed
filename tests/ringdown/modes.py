"""Modes from bonnet-ringdown, and what is known of them, for the tests and the benchmark."""

import json
from typing import NamedTuple

import numpy as np
from programs import reference, run

# How far Chung and Yunes's ω₁ of a polar or axial mode may be from ours, up to each spin. Their
# background is a series in the spin. At their last one, 0.849, their own errors reach 0.06.
SHIFT_TOLERANCES = {0.4: 2e-4, 0.6: 1e-3, 0.7: 5e-3, 0.8: 1.3e-2}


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


def growing(hole):
    return listed(answer(hole, "--growing"))


def kerr_of(found):
    return complex(found.row["kerr_real"], found.row["kerr_imaginary"])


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


class Shift(NamedTuple):
    spin: float
    label: str
    published: complex
    tolerance: float


def published_shifts():
    """Chung and Yunes's polar and axial modes."""
    return [
        Shift(
            row["spin"],
            label_of(row | {"n": 0}),
            complex(row["re"], row["im"]),
            min(tol for spin, tol in SHIFT_TOLERANCES.items() if row["spin"] <= spin),
        )
        for row in reference("chung_yunes")
        if row["family"] != "scalar" and row["spin"] <= max(SHIFT_TOLERANCES)
    ]


def leading_shift(bonnet, spin, label, strengths=(0.006, 0.012, 0.018)):
    """ω₁, by a polynomial in ζ through holes of the linear coupling."""
    found = [
        mode(bonnet.solve(f"--alpha-m2 {alpha} --spin {spin} --tol 1e-11"), label, 1e-9)
        for alpha in strengths
    ]
    kerr = kerr_of(found[0])
    zeta = 2 * np.array(strengths) ** 2
    slopes = (np.array([each.omega for each in found]) - kerr) / zeta
    return complex(np.polyfit(zeta / zeta[0], slopes, len(zeta) - 1)[-1])
