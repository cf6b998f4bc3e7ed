"""Modes of bald holes, of holes with nodes, and of those on branches that never touch Kerr."""

import numpy as np
import pytest

from tests.ringdown import free_scalar, modes

BALD = "--coupling gaussian --bald"
QUARTIC = "--coupling (1-exp(-1000*psi**4))/40"
ONE_NODE_ONSET = 4.8759993


@pytest.mark.parametrize(("mu_m", "degrees"), [(0, [0, 1]), (0.01, [0, 1]), (0.8, [0])])
def test_a_bald_holes_rates_match_shooting(bonnet, mu_m, degrees):
    found = modes.growing(bonnet.solve(f"{BALD} --mu-m {mu_m} --alpha-m2 3 --spin 0"))
    assert [each.row["l"] for each in found] == degrees
    for each in found:
        truth = free_scalar.frequency(each.omega, each.row["l"], mu_m, 3)
        assert abs(each.omega - truth) < each.error + 1e-8
        assert each.row["family"] == "scalar"


@pytest.mark.parametrize(
    ("flags", "onset"),
    [("--spin 0", 0.7256128), ("--spin 0 --mu-m 0.1", 0.8592758), ("--spin 0.9", -0.8786656)],
)
def test_the_tachyonic_rate_vanishes_at_the_onset(bonnet, flags, onset):
    def search(share):
        return modes.growing(bonnet.solve(f"{BALD} {flags} --alpha-m2 {onset * (1 + share)}"))

    assert search(-1e-3) == []
    (near,), (further,) = search(1e-3), search(2e-3)
    assert further.omega / near.omega == pytest.approx(2, abs=0.01)


def test_the_range_rises_to_hold_the_fastest_mode(bonnet):
    found = modes.answer(bonnet.solve(f"{BALD} --alpha-m2 35 --spin 0"), "--growing")
    fastest, *slower = modes.listed(found)
    assert 1 < abs(fastest.omega) < found["searched"]["most_frequency"]
    assert fastest.omega == pytest.approx(free_scalar.frequency(fastest.omega, 0, 0, 35), abs=1e-8)
    assert len({(each.row["l"], round(each.omega.imag, 5)) for each in slower}) == len(slower)


@pytest.mark.parametrize("alpha_m2", [-10, 0.5, 3])
def test_on_a_bald_hole_only_the_scalar_modes_move(bonnet, alpha_m2):
    hole = bonnet.solve(f"{BALD} --alpha-m2 {alpha_m2} --spin 0")
    polar, scalar = (modes.mode(hole, f"{family},2,2,0") for family in ("polar", "scalar"))
    assert abs(polar.omega - modes.kerr_of(polar)) < polar.error
    truth = modes.kerr_of(scalar)
    for step in range(1, 9):
        truth = free_scalar.frequency(truth, 2, 0, alpha_m2 * step / 8)
    assert abs(scalar.omega - truth) < scalar.error + 1e-8


@pytest.mark.parametrize("label", ["polar,2,2,0", "scalar,2,2,0"])
def test_labels_with_a_node_start_from_the_bald_holes_at_that_onset(bonnet, label):
    bald = modes.mode(bonnet.solve(f"{BALD} --alpha-m2 {ONE_NODE_ONSET} --spin 0"), label)
    holes = [
        bonnet.solve(f"--coupling gaussian --nodes 1 --psi-pole {pole} --spin 0")
        for pole in (0.004, -0.008)
    ]
    near, further = (modes.mode(hole, label).omega - bald.omega for hole in holes)
    assert further / near == pytest.approx(4, abs=0.1)


@pytest.mark.parametrize("pole", [0.02, 0.06])
def test_a_hole_with_a_node_keeps_its_growing_modes_up_to_its_end(bonnet, pole):
    """Near the regularity bound, at 0.065, a coarse mesh's modes violate the gauge condition."""
    found = modes.growing(bonnet.solve(f"--coupling gaussian --nodes 1 --psi-pole {pole} --spin 0"))
    assert [each.row["l"] for each in found] == [0, 1, 2, 0]
    bald = free_scalar.frequency(0.3j, 0, 0, ONE_NODE_ONSET)
    assert found[0].omega == pytest.approx(bald, rel=0.03)


def test_labels_hold_along_a_branch_that_runs_far_back_from_its_onset(bonnet):
    """The smaller the quadratic term, the further off the onset, and the less the hole changes."""
    holes = [bonnet.solve(f"{QUARTIC}+psi**2/{c} --psi-pole 0.2 --spin 0") for c in (20, 2000)]
    for family in ("polar", "scalar"):
        near, far = (modes.mode(hole, f"{family},2,2,0", 1e-4).omega for hole in holes)
        assert abs(far - near) < 0.005


def test_a_branch_that_never_touches_kerr_is_unstable_up_to_its_fold_and_has_no_labels(bonnet):
    holes = [
        bonnet.solve(f"{QUARTIC} --psi-pole {0.15 + 0.005 * k:.3f} --spin 0") for k in range(12)
    ]
    fold = np.argmin([bonnet.observe(hole)["alpha_m2"] for hole in holes])
    assert [len(modes.growing(holes[fold + step])) for step in (-1, 1)] == [1, 0]
    with pytest.raises(modes.MissedError, match="no hole with hair branches off Kerr"):
        modes.mode(holes[-1], "polar,2,2,0")
