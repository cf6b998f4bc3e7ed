"""Frequencies against what is known of them. `make bench BENCH=ringdown` has the full sweeps."""

import random

import numpy as np
import pytest
from programs import reference

from tests.ringdown import modes

KERR = modes.kerr_modes()
# From the same package, with its NearbyRootFinder.
OVERTONES = {
    (0.7, "axial,2,-2,3"): 0.15741585768 - 0.75887238138j,
    (0.85, "scalar,0,0,2"): 0.05200492169 - 0.58645903491j,
    (0.99, "polar,2,0,2"): 0.35926640565 - 0.37755819001j,
}
HAIRY = "--coupling linear --alpha-m2 0.1 --spin 0.7"


@pytest.mark.parametrize(
    ("spin", "label"),
    [
        (0, "scalar,0,0,1"),
        (0.5, "axial,3,-1,1"),
        (0.9, "polar,2,-2,1"),
        (0.9, "axial,2,-2,1"),
        (0.9, "scalar,1,1,0"),
        (0.98, "polar,4,4,1"),
        (0.98, "polar,4,0,1"),
    ],
)
def test_kerr_matches_the_qnm_package(bonnet, spin, label):
    tol = 1e-8 if spin <= 0.9 else 1e-6
    found = modes.mode(bonnet.solve(f"--alpha-m2 0 --spin {spin}"), label, tol)
    assert abs(found.omega - KERR[spin, label]) < found.error + 1e-10 < tol + 1e-10
    kerr = modes.kerr_of(found)
    assert kerr == pytest.approx(KERR[spin, label], abs=1e-9)


@pytest.mark.parametrize(("spin", "label"), OVERTONES)
def test_kerrs_most_damped_modes_match_the_qnm_package(bonnet, spin, label):
    """Rounding limits these. The scalar one has been behind the branch cut at a lower spin."""
    found = modes.mode(bonnet.solve(f"--alpha-m2 0 --spin {spin}"), label)
    assert abs(found.omega - OVERTONES[spin, label]) < found.error <= 1e-6
    kerr = modes.kerr_of(found)
    assert kerr == pytest.approx(OVERTONES[spin, label], abs=1e-9)


def test_a_file_of_general_relativity_has_all_three_families(bonnet):
    found = modes.listed(modes.answer(bonnet.solve("--spin 0.5", "gr")))
    assert [modes.label_of(each.row) for each in found] == [
        "polar,2,2,0",
        "axial,2,2,0",
        "scalar,2,2,0",
    ]
    for each in found:
        assert abs(each.omega - KERR[0.5, modes.label_of(each.row)]) < each.error < 1e-6


@pytest.mark.parametrize(
    "row",
    reference("ringdown") + reference("model_modes"),
    ids=lambda row: f"{row['flags']} {modes.label_of(row)}",
)
def test_reference(bonnet, row):
    found = modes.mode(bonnet.solve(row["flags"]), modes.label_of(row))
    assert abs(found.omega - modes.omega_of(row)) < max(1e-6, 2 * row["error"])
    assert found.error <= 1e-6


def test_a_negative_spin_mirrors_m_and_the_linear_coupling_is_even(bonnet):
    (row,) = (r for r in reference("ringdown") if r["flags"] == HAIRY and r["m"] == -2)
    found = modes.mode(bonnet.solve("--alpha-m2 -0.1 --spin -0.7"), "polar,2,2,0")
    assert abs(found.omega - modes.omega_of(row)) < 1e-6


def test_labels_hold_where_polar_and_scalar_repel(bonnet):
    """They start 0.09 apart and move further than that, each along its own smooth curve."""
    holes = [bonnet.solve(f"--alpha-m2 {alpha} --spin 0.7") for alpha in (0.05, 0.1, 0.15)]
    for family, heading in (("polar", -1), ("scalar", 1)):
        found = [modes.mode(hole, f"{family},3,3,0", 1e-4) for hole in holes]
        kerr = modes.kerr_of(found[0])
        steps = np.diff([kerr, *(each.omega for each in found)])
        assert np.all(heading * steps.real > 0)
        assert np.abs(steps).max() < 0.03


@pytest.mark.parametrize("accuracy", ["--tol 1e-3", "--grid 10x4"])
def test_the_error_covers_a_rough_hole(bonnet, accuracy):
    (row,) = (r for r in reference("ringdown") if r["flags"] == HAIRY and r["m"] == 1)
    found = modes.mode(bonnet.solve(f"{HAIRY} {accuracy}"), modes.label_of(row), 1e-3)
    assert abs(found.omega - modes.omega_of(row)) < found.error + row["error"]


def test_the_error_covers_the_resolution(bonnet):
    hole = bonnet.solve("--alpha-m2 0.2 --spin 0 --tol 1e-11")
    for label in ("polar,2,0,0", "axial,3,1,1", "scalar,1,0,0"):
        truth = modes.mode(hole, label, 1e-8)
        for tol in (1e-4, 1e-6):
            found = modes.mode(hole, label, tol)
            assert abs(found.omega - truth.omega) < found.error <= tol


@pytest.mark.parametrize("row", reference("growing"), ids=lambda row: row["flags"])
def test_growing_modes_are_found(bonnet, row):
    (found,) = modes.growing(bonnet.solve(row["flags"]))
    assert abs(found.omega - modes.omega_of(row)) < 1e-6
    assert (found.row["family"], found.row["m"], found.row["n"]) == ("scalar", row["m"], None)


@pytest.mark.parametrize("flags", ["--alpha-m2 0 --spin 0.7", "--alpha-m2 0.02 --spin 0.7"])
def test_a_stable_hole_has_only_a_growing_change_of_gauge(bonnet, flags):
    found = modes.answer(bonnet.solve(flags), "--growing")
    assert found["modes"] == []
    assert found["searched"]["spurious"] > 0


def test_a_formula_gives_the_modes_of_the_coupling_that_it_spells(bonnet):
    rows = [row for row in reference("ringdown") if "gaussian" in row["flags"]]
    hole = bonnet.solve("--coupling (1-exp(-3*psi^2))/6 --alpha-m2 0.8 --spin 0.3")
    found = modes.mode(hole, modes.label_of(rows[-1]))
    assert abs(found.omega - modes.omega_of(rows[-1])) < 2 * rows[-1]["error"]


@pytest.mark.parametrize(
    ("coupling", "alpha_m2", "spin"), [("psi", 0.1, 0.3), ("(1-exp(-3*psi^2))/6", 0.8, 0)]
)
def test_only_the_product_of_alpha_and_the_coupling_counts(bonnet, coupling, alpha_m2, spin):
    holes = [
        bonnet.solve(f"--coupling {size}*{coupling} --alpha-m2 {alpha_m2 / size} --spin {spin}")
        for size in (1, 1e-6, 1e6)
    ]
    usual, *scaled = (modes.mode(hole, "scalar,2,2,0", 1e-4).omega for hole in holes)
    assert scaled == pytest.approx([usual] * 2, abs=1e-6)


def test_an_overtone_that_magnifies_the_holes_error_still_meets_the_tolerance(bonnet):
    """The default hole's own error would move it by 1e-3."""
    found = modes.mode(bonnet.solve("--alpha-m2 0.1 --spin 0"), "axial,2,2,3")
    better = modes.mode(bonnet.solve("--alpha-m2 0.1 --spin 0 --tol 1e-12"), "axial,2,2,3")
    assert abs(found.omega - better.omega) < found.error + better.error < 2e-6


def test_a_label_is_not_the_eigenvalue_nearest_to_kerrs(bonnet):
    """Scalarization lifts the scalar mode so far that the polar one is left closer to its start."""
    hole, start = bonnet.solve("--coupling gaussian --alpha-m2 2 --spin 0"), KERR[0, "scalar,2,0,0"]
    polar, scalar = (modes.mode(hole, f"{f},2,0,0", 1e-4).omega for f in ("polar", "scalar"))
    assert abs(polar - start) < abs(scalar - start)
    assert polar.real < start.real < scalar.real


@pytest.mark.parametrize("arguments", [("--mode", "axial,2,0,0"), ("--growing",)])
def test_no_number_is_given_once_hyperbolicity_is_lost(bonnet, arguments):
    """The complex path would still converge there."""
    assert modes.answer(bonnet.solve("--coupling gaussian --alpha-m2 5 --spin 0"), *arguments)
    with pytest.raises(modes.MissedError, match="not hyperbolic"):
        modes.answer(bonnet.solve("--coupling gaussian --alpha-m2 5.5 --spin 0"), *arguments)


def test_a_narrow_loss_of_hyperbolicity_is_seen_beside_a_wider_dip(bonnet):
    """The solver's own symbol turns negative near x = 0.93 at α/M² = 137.4."""
    flags = "--coupling gaussian --beta 12 --spin 0 --alpha-m2"
    assert modes.mode(bonnet.solve(f"{flags} 136"), "axial,2,0,0")
    with pytest.raises(modes.MissedError, match="not hyperbolic"):
        modes.mode(bonnet.solve(f"{flags} 139"), "axial,2,0,0")


def test_growing_modes_that_turn_with_the_hole_are_found_once(bonnet):
    """Kerr far past the onset of hair is unstable for l = 0 and l = 1."""
    hole = bonnet.solve("--coupling gaussian --bald --alpha-m2 3 --spin 0.3")
    found = modes.growing(hole)
    assert sorted(each.row["m"] for each in found) == [0, 0, 1]
    (turning,) = (each.omega for each in found if each.row["m"] == 1)
    omega_h = 0.3 / (2 + 2 * np.sqrt(1 - 0.3**2))
    assert 0.1 * omega_h < turning.real < omega_h


def test_a_radial_instability_is_listed_once(bonnet):
    """Between its onset and its end, the quadratic coupling's static hole has one growing mode."""
    draw = random.Random(7)
    strengths = sorted([0.7, *(round(draw.uniform(0.66, 0.722), 4) for _ in range(11))])
    rates = {}
    for alpha_m2 in strengths:
        hole = bonnet.solve(f"--coupling psi**2/2 --alpha-m2 {alpha_m2} --spin 0")
        (found,) = modes.growing(hole)
        assert abs(found.omega.real) < found.error
        rates[alpha_m2] = found.omega.imag
    assert rates[0.7] == pytest.approx(0.0098096, abs=1e-6)
    assert np.all(np.diff(list(rates.values())) < 0)


def test_a_singularity_close_behind_the_horizon_does_not_spoil_a_mode(bonnet):
    """This hole is about to lose hyperbolicity."""
    hole = bonnet.solve("--coupling psi**2/2 --alpha-m2 0.6271 --spin 0")
    (found,) = modes.growing(hole)
    assert found.omega == pytest.approx(0.0551815j, abs=1e-6)
