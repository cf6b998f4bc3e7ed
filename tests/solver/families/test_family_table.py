"""Which branch --family follows, which of its holes it keeps, and where it says that it ends."""

import shlex

import h5py
import numpy as np
import pytest
from programs import assert_refused, run

STATIC_ONSET = 0.7256128


def family(bonnet, flags):
    """Its observables and its limits."""
    with h5py.File(bonnet.solve(f"--family {flags}")) as file:
        holes = {name: column[:] for name, column in file["observables"].items()}
        return holes, {name: dict(group.attrs) for name, group in file["limits"].items()}


@pytest.mark.parametrize(
    ("flags", "points"),
    [
        ("--spin 0 --points 60", 60),
        ("--coupling gaussian --spin 0.9", 16),
        ("--coupling gaussian --spin 0.9 --sign -1 --points 12", 12),
        ("--coupling gaussian --spin 0 --nodes 2 --points 20", 20),
    ],
)
def test_holes_are_spread_from_the_onset_to_the_end(bonnet, flags, points):
    holes, limits = family(bonnet, flags)
    onset, end = limits.get("onset", {"alpha_m2": 0})["alpha_m2"], limits["end"]["alpha_m2"]
    way = (holes["alpha_m2"] - onset) / (end - onset)
    assert len(way) >= points
    assert np.all(np.diff(way) > 0)
    assert 0 <= way[0] < 0.02
    assert np.diff([*way, 1]).max() < 3 / points


def test_the_limits_do_not_depend_on_the_points(bonnet):
    flags = "--coupling gaussian --spin 0.7 --points"
    (one, few), (_, many) = (family(bonnet, f"{flags} {points}") for points in (1, 5))
    assert few == many
    assert len(one["mass"]) == 1


def test_negating_alpha_mirrors_the_linear_family(bonnet):
    (plus, _), (minus, limits) = (family(bonnet, f"--spin 0 --sign {sign}") for sign in (1, -1))
    assert limits.keys() == {"end"}
    assert limits["end"]["alpha_m2"] == pytest.approx(-0.2300, abs=5e-5)
    assert minus["psi_pole"] == pytest.approx(-plus["psi_pole"], abs=1e-5)


@pytest.mark.parametrize(
    ("flags", "onset", "slope"),
    [
        ("--coupling psi**2/2", STATIC_ONSET, lambda psi: psi),
        ("--coupling exp(psi)-psi --psi-pole 0.1", STATIC_ONSET, np.expm1),
        ("--coupling gaussian --nodes 1", 4.8759993, lambda psi: psi * np.exp(-3 * psi**2)),
        ("--coupling psi**4", 0, lambda psi: 4 * psi**3),
    ],
)
def test_a_backward_branch_ends_at_the_known_bound(bonnet, flags, onset, slope):
    """192 α² F′² = r⁴ on the horizon."""
    holes, limits = family(bonnet, f"{flags} --spin 0")
    end = limits["end"]
    assert limits.get("onset", {"alpha_m2": 0})["alpha_m2"] == pytest.approx(onset, rel=1e-6)
    assert end["reason"] == b"singular"
    assert np.all(np.diff(holes["alpha_m2"]) < 0)
    assert end["alpha_m2"] == pytest.approx(holes["alpha_m2"][-1], rel=2e-3)
    bound = 192 * (4 * np.pi * holes["alpha"] * slope(holes["psi_pole"]) / holes["area"]) ** 2
    assert 0.99 < bound[-1] < 1


def test_a_family_goes_on_past_the_fold_that_is_its_end(bonnet):
    holes, limits = family(bonnet, "--coupling exponential --gamma 5 --spin 0 --points 40")
    assert limits["end"]["reason"] == b"turning-point"
    assert holes["alpha_m2"].max() == pytest.approx(limits["end"]["alpha_m2"], rel=2e-3)
    assert holes["alpha_m2"][-1] < 0.9 * limits["end"]["alpha_m2"]
    assert np.all(np.diff(holes["psi_pole"]) > 0)


@pytest.mark.parametrize("beta", [100, 1000])
def test_a_branch_from_infinite_strength_folds_once_and_never_falls_onto_kerr(bonnet, beta):
    holes, limits = family(bonnet, f"--coupling 1-exp(-{beta}*psi**4) --spin 0 --points 20")
    assert limits.keys() == {"end"}
    assert limits["end"]["reason"] == b"unknown"
    assert limits["end"]["alpha_m2"] > holes["alpha_m2"].max()
    assert np.all(np.diff(holes["psi_pole"]) > 0)
    assert np.count_nonzero(np.diff(np.sign(np.diff(holes["alpha_m2"])))) == 1


def test_a_deformed_hole_gives_its_branch_both_ways(bonnet):
    flags = "--coupling 1-exp(-25*psi**4) --spin 0"
    faint, _ = family(bonnet, flags)
    holes, _ = family(bonnet, f"{flags} --psi-pole 0.6 --tol 1e-3")
    assert faint["psi_pole"].max() < holes["psi_pole"][0] < 0.55 < 0.7 < holes["psi_pole"][-1]


def test_a_family_in_spin_keeps_its_nodes_and_its_strength(bonnet):
    flags = "--coupling gaussian --nodes 1 --alpha-m2 4.7 --spin 0.1 --points 3"
    holes, limits = family(bonnet, flags)
    assert limits.keys() == {"end"}
    assert holes["alpha_m2"] == pytest.approx(4.7)
    assert np.all(holes["psi_pole"] < 0)
    assert holes["spin"][0] == pytest.approx(0.1)
    assert holes["spin"][-1] < limits["end"]["spin"]


def test_a_sign_with_no_hair_is_no_family(tmp_path):
    flags = shlex.split("--family --coupling gaussian --spin 0.4 --sign -1")
    assert_refused(run("solve-nonlinear", *flags, "-o", tmp_path / "family.h5"), 3, "no onset")
