"""Sensitivities against a separate implementation, published series and closed forms."""

import csv
import math
from fractions import Fraction

import numpy as np
import pytest
from programs import ROOT, reference

from tests.sensitivities.reading import sensitivities

NAMES = ("sensitivity", "sensitivity_slope")
ONSET = 0.7256115


def assert_agree(found, exact):
    for name in NAMES:
        assert abs(found[name] - exact[name]) <= found["errors"][name] + exact["errors"][name]


@pytest.mark.parametrize("row", reference("sensitivities"), ids=lambda row: row["flags"])
def test_the_reference(bonnet, row):
    found = sensitivities(bonnet.solve(row["flags"]))
    for name in NAMES:
        assert found[name] == pytest.approx(row[name], abs=2 * row["error"])
        assert 0 < found["errors"][name] < 1e-7


@pytest.mark.parametrize("strength", [-1, 0.001, 0.3, 1])
def test_julies_series_for_a_bald_hole(bonnet, strength):
    with (ROOT / "tests/reference/julie.csv").open() as stream:
        terms = [
            float(Fraction(row["coefficient"])) * strength ** int(row["n"]) / 2
            for row in csv.DictReader(stream)
        ]
    path = bonnet.solve(f"--bald --coupling gaussian --alpha-m2 {strength / 4} --spin 0")
    found = sensitivities(path)
    assert found["sensitivity"] == 0
    allowed = abs(terms[-1]) + found["errors"]["sensitivity_slope"]
    assert found["sensitivity_slope"] == pytest.approx(sum(terms), abs=allowed)


@pytest.mark.parametrize("spin", [0, 0.5, -0.9, 0.99])
def test_weak_coupling_follows_the_charge_on_kerr(bonnet, spin):
    """To first order the charge is proportional to F'(psi) at infinity."""
    root, alpha = math.sqrt(1 - spin**2), 1e-7
    charge = 4 * alpha * root / (1 + root)
    found = sensitivities(bonnet.solve(f"--coupling psi+3*psi**2 --alpha-m2 {alpha} --spin {spin}"))
    assert found["sensitivity"] == pytest.approx(-charge / 2, rel=1e-5)
    assert found["sensitivity_slope"] == pytest.approx(-3 * charge, rel=1e-5)


def test_the_slope_has_a_pole_at_the_onset(bonnet):
    """On a pitchfork its residue on the hairy side is half that on the bald one."""

    def slope(flags, offset):
        path = bonnet.solve(f"--coupling gaussian {flags} --alpha-m2 {ONSET + offset} --spin 0")
        return sensitivities(path)["sensitivity_slope"]

    stable = slope("--bald", -1e-3)
    assert stable < -400
    assert slope("--bald", 1e-3) == pytest.approx(-stable, rel=0.01)
    assert slope("", 1e-3) == pytest.approx(stable / 2, rel=0.01)


def test_at_the_pole_itself_there_is_no_slope(bonnet):
    def found_at(alpha):
        return sensitivities(
            bonnet.solve(f"--bald --coupling gaussian --alpha-m2 {alpha} --spin 0")
        )

    places = [ONSET - 1e-3, ONSET + 1e-3]
    inverse = [1 / found_at(alpha)["sensitivity_slope"] for alpha in places]
    for _ in range(6):
        places.append(places[-1] - inverse[-1] * np.diff(places)[-1] / np.diff(inverse)[-1])
        if (found := found_at(places[-1]))["sensitivity_slope"] is None:
            break
        inverse.append(1 / found["sensitivity_slope"])
    assert (found["sensitivity"], found["sensitivity_slope"]) == (0, None)
    assert "pole" in found["notes"][0]


@pytest.mark.parametrize(
    "hole",
    [
        "--coupling exponential --alpha 0.5 --kerr-spin 0.6",
        "--coupling gaussian --alpha-m2 0.7517 --spin 0",
        "--coupling gaussian --bald --alpha-m2 -3 --omega-h 0.06",
        "--theory einstein-maxwell-scalar --charge-m 0.4 --spin 0.3",
    ],
)
@pytest.mark.parametrize(
    "grid", ["--tol 1e-3", "--grid 12x6", "--scheme uniform --order 8 --grid 31x13"]
)
def test_error_bars_hold_on_rough_grids(bonnet, hole, grid):
    found = sensitivities(bonnet.solve(f"{hole} {grid}"))
    assert_agree(found, sensitivities(bonnet.solve(f"{hole} --tol 1e-9")))
    assert found["errors"]["sensitivity_slope"] < 1e-3 * max(1, abs(found["sensitivity_slope"]))


@pytest.mark.parametrize("name", ["nonlinear", "uniform", "fit"])
def test_files_of_the_first_release(bonnet, name):
    path = ROOT / "tests/fixtures/format-1" / f"{name}.h5"
    found, hole = sensitivities(path), bonnet.observe(path, "--units", "mass")
    allowed = found["errors"]["sensitivity"] + hole["errors"]["scalar_charge"] / 2
    assert found["sensitivity"] == pytest.approx(-hole["scalar_charge"] / 2, abs=allowed)
    assert 0 < found["errors"]["sensitivity_slope"] < 1e-3 * abs(found["sensitivity_slope"])
