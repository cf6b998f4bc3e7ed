"""The ends of rotating scalarized families, and the holes near and past them."""

import re

import h5py
import pytest
from bench import ends, hairy_ends
from programs import assert_refused, run

GAUSSIAN = "--coupling gaussian"


def attempt(flags, folder):
    return run("solve-nonlinear", *f"{GAUSSIAN} {flags}".split(), "-o", folder / "hole.h5")


def stated_end(process):
    end, error = re.search(r"family ends at[^=]*= (\S+) \+- ([-+.e\d]+)", process.stderr).groups()
    return float(end), float(error)


def regularity(folder):
    with h5py.File(folder / "hole.h5") as file:
        return file["accuracy"].attrs["regularity"]


@pytest.mark.parametrize(
    ("flags", "sign"),
    [
        ("--coupling gaussian --spin 0.2", 1),
        ("--coupling gaussian --beta 12 --spin 0.25", 1),
        ("--coupling gaussian --beta 12 --spin 0.6", 1),
        ("--coupling gaussian --spin 0.9", -1),
        ("--coupling 'psi**2/(2 + 8*psi**2)' --spin 0.27", 1),
    ],
)
def test_an_end_is_sharp_and_holds_on_a_second_grid(flags, sign):
    assert not list(hairy_ends.faults(flags, sign))


def test_the_second_grid_would_notice_a_wrong_end():
    flags = f"{GAUSSIAN} --spin 0.2"
    found = hairy_ends.family(flags, 1)
    assert found.reason == "not-elliptic"
    moved = found._replace(end=found.end + 3 * found.error)
    assert not hairy_ends.second_grid_agrees(flags, moved, "48x10")


def test_slow_holes_lose_ellipticity_where_static_ones_lose_hyperbolicity(bonnet):
    """Ringdown finds the waves' speeds from equations that are derived apart."""
    end = hairy_ends.family(f"{GAUSSIAN} --spin 0.005", 1).end
    before, after = (
        run(
            "ringdown",
            bonnet.solve(f"{GAUSSIAN} --alpha-m2 {share * end} --spin 0"),
            *("--mode", "axial,2,2,0", "--tol", 1e-3),
        )
        for share in (0.99, 1.01)
    )
    assert before.returncode == 0
    assert_refused(after, 4, "not hyperbolic")


def test_two_waves_that_stop_together_are_noticed():
    """The determinant then keeps its sign, and shows nothing until α/M² is near 180."""
    found = hairy_ends.family(f"{GAUSSIAN} --beta 12 --spin 0.05", 1)
    assert found.reason == "not-elliptic"
    assert 130 < found.end < 140


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--alpha-m2 3 --spin 0.48", "regular"),
        ("--alpha-m2 8 --spin 0.2 --tol 1e-5", "ellipticity"),
        ("--alpha-m2 5.5 --spin 0.2", "ellipticity"),
        ("--alpha-m2 5 --spin 0.3 --tol 1e-5", "ellipticity"),
    ],
)
def test_a_hole_beyond_the_end_is_denied_with_a_sharp_end(tmp_path, flags, cause):
    process = attempt(flags, tmp_path)
    assert_refused(process, 3, cause)
    end, error = stated_end(process)
    assert error < 2e-3 * end


def test_a_smooth_hole_past_a_loss_of_ellipticity_is_marked(bonnet, tmp_path):
    inside = attempt("--alpha-m2 4.15 --spin 0.2", tmp_path)
    assert "elliptic" not in inside.stderr
    assert regularity(tmp_path) > 0
    past = attempt("--alpha-m2 4.2 --spin 0.2", tmp_path)
    assert past.returncode == 0
    assert "past its family's end at alpha/M^2 = 4.17" in past.stderr
    assert regularity(tmp_path) < 0
    assert sum("unphysical" in note for note in bonnet.observe(tmp_path / "hole.h5")["notes"]) == 1


def test_a_family_is_followed_across_holes_that_are_not_smooth(tmp_path):
    assert_refused(attempt("--alpha-m2 1.45 --spin 0.49", tmp_path), 4, "not elliptic", "--tol")
    rough = attempt("--alpha-m2 1.45 --spin 0.49 --tol 1e-5", tmp_path)
    assert rough.returncode == 0
    assert "its family goes on" in rough.stderr
    assert regularity(tmp_path) > 0
    smooth = attempt("--alpha-m2 2.3 --spin 0.49", tmp_path)
    assert smooth.returncode == 0
    assert "elliptic" not in smooth.stderr


def test_a_familys_table_stops_at_its_loss_of_ellipticity(bonnet):
    with h5py.File(bonnet.solve(f"{GAUSSIAN} --spin 0.2 --family")) as file:
        strengths, end = file["observables/alpha_m2"][:], file["limits/end"].attrs["alpha_m2"]
    assert 0.99 * end < strengths.max() < end


def test_hair_that_is_trapped_at_the_poles():
    """The onset goes as (χ − 1/2)⁻², since the cap's depth and its area both go as χ − 1/2."""
    spins = (0.51, 0.52, 0.53)
    found = [hairy_ends.family(f"{GAUSSIAN} --spin {spin}", -1) for spin in spins]
    near, middle, far = (
        one.onset * (spin - 0.5) ** 2 for one, spin in zip(found, spins, strict=True)
    )
    assert near == pytest.approx(2 * middle - far, rel=2e-3)
    assert all(one.error < 2e-3 * abs(one.end) and one.reason != "unknown" for one in found)


def test_a_resonance_is_not_taken_for_the_regularity_bound():
    """At α/M² = −0.9045 one drives the regularity to 0, long after ellipticity was lost."""
    found = ends.ask("--coupling exponential --gamma 2.5 --spin 0.3 --alpha-m2", -1, 30)
    assert found.code == 3
    assert found.end < 0.7


def test_a_hole_and_its_family_name_the_same_end():
    flags = "--coupling psi**2/(2+7.92*psi**2) --spin 0.2731"
    found = hairy_ends.family(flags, 1)
    assert found.reason == "singular"
    assert hairy_ends.solve(flags, "--alpha-m2", 0.8 * found.end).regularity > 0
