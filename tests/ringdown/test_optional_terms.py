"""Modes with a scalar mass or a Ricci coupling. `make bench BENCH=terms-modes` has the scan."""

import itertools

import numpy as np
import pytest

from tests.ringdown import free_scalar, modes


def static(bonnet, mu_m):
    return bonnet.solve(f"--mu-m {mu_m} --alpha-m2 0.15 --spin 0")


@pytest.mark.parametrize("label", ["polar,2,2,0", "axial,2,2,0", "polar,2,2,1", "scalar,2,2,0"])
def test_a_light_scalar_tends_to_the_massless_one(bonnet, label):
    masses = [0.005, 0.01, 0.02]
    found = [modes.mode(static(bonnet, mu_m), label) for mu_m in masses]
    massless = modes.mode(static(bonnet, 0), label)
    limit = np.polyfit(masses, [each.omega for each in found], 2)[-1]
    assert abs(limit - massless.omega) < 3e-6 < abs(found[-1].omega - massless.omega)
    assert found[0].row["scalar_share"] == pytest.approx(massless.row["scalar_share"], abs=0.02)


def test_the_shift_of_a_spinning_hole_is_continuous_in_the_mass(bonnet):
    holes = [bonnet.solve(f"--mu-m {mu_m} --alpha-m2 0.1 --spin 0.7") for mu_m in (0, 0.01)]
    massless, light = (modes.mode(hole, "polar,2,2,0") for hole in holes)
    assert abs(light.omega - massless.omega) < 0.02 * abs(massless.omega - modes.kerr_of(light))


@pytest.mark.parametrize(("mu_m", "degree"), [(0.1, 0), (0.3, 1), (0.6, 2)])
def test_a_massive_scalar_on_schwarzschild_matches_shooting(bonnet, mu_m, degree):
    hole = bonnet.solve(f"--mu-m {mu_m} --alpha-m2 0 --spin 0")
    found = modes.mode(hole, f"scalar,{degree},0,0")
    truth = free_scalar.frequency(found.omega, degree, mu_m)
    assert abs(found.omega - truth) < found.error + 1e-8
    assert modes.kerr_of(found) == pytest.approx(truth, abs=1e-8)


@pytest.mark.parametrize("label", ["scalar,1,1,0", "scalar,2,-1,1", "axial,2,2,0"])
def test_on_kerr_the_mesh_and_the_continued_fraction_agree(bonnet, label):
    found = modes.mode(bonnet.solve("--mu-m 0.3 --alpha-m2 0 --spin 0.8"), label)
    assert abs(found.omega - modes.kerr_of(found)) < found.error


def test_the_scalar_escapes_only_if_the_frequency_is_above_its_mass(bonnet):
    """At 0.371 Kerr's frequency is above the mass, and this hole's below it."""
    masses = (0.35, 0.36, 0.371, 0.38, 0.39)
    found = [modes.mode(static(bonnet, mu_m), "polar,2,2,0", 1e-5) for mu_m in masses]
    assert [each.omega.real > mu_m for each, mu_m in zip(found, masses, strict=True)] == [
        *[True] * 2,
        *[False] * 3,
    ]
    steps = abs(np.diff([each.omega for each in found]))
    assert steps[1] > 3 * max(steps[0], *steps[2:])


def test_a_heavy_scalar_leaves_kerrs_modes_and_has_none_of_its_own(bonnet):
    """It follows 𝒢 as αF′𝒢/μ², so the shift tends to go as 1/μ²."""
    found = [modes.mode(static(bonnet, mu_m), "polar,2,2,0") for mu_m in (3, 5)]
    shifts = [abs(each.omega - modes.kerr_of(each)) for each in found]
    assert np.log(shifts[0] / shifts[1]) / np.log(5 / 3) == pytest.approx(2, abs=0.2)
    assert found[1].row["polar_share"] > 0.99
    with pytest.raises(modes.MissedError, match="too heavy"):
        modes.mode(static(bonnet, 3), "scalar,2,2,0")


def test_two_labels_never_give_one_mode(bonnet):
    hole = bonnet.solve("--mu-m 0.2 --ricci-coupling psi**2 --alpha-m2 0.15 --spin 0")
    labels = [label for label in modes.labels_that_mix(2, 2) if int(label[-1]) <= 1]
    found = [modes.mode(hole, label, 1e-4) for label in labels]
    assert min(abs(a.omega - b.omega) for a, b in itertools.combinations(found, 2)) > 1e-2


@pytest.mark.parametrize(
    "terms",
    [
        "--alpha-m2 0.15 --mu-m 0.03",
        "--alpha-m2 0.15 --mu-m 0.3 --scalar-potential psi**2+5*psi**4",
        "--alpha-m2 0.15 --ricci-coupling psi**2",
        "--coupling psi**2/2 --psi-pole 0.2 --mu-alpha 0.3",
        "--coupling gaussian --psi-pole 0.01 --mu-m 3",
    ],
)
def test_the_error_holds(bonnet, terms):
    """The last two have a singularity close behind the horizon."""
    flags = f"{terms} --spin 0"
    truth = modes.mode(bonnet.solve(f"{flags} --tol 1e-11"), "polar,2,2,0", 1e-8)
    for tol in (1e-4, 1e-6):
        found = modes.mode(bonnet.solve(flags), "polar,2,2,0", tol)
        assert abs(found.omega - truth.omega) < found.error <= tol


@pytest.mark.parametrize(
    ("terms", "alpha_m2", "unstable"),
    [
        ("--ricci-coupling=-psi**2/4", 0.71, True),
        ("--ricci-coupling=-5*psi**2/2", 0.8, False),
        ("--mu-m 0.1", 0.84, True),
        ("--mu-m 0.1 --scalar-potential psi**2+100*psi**4", 0.88, False),
    ],
)
def test_a_branch_is_unstable_if_it_leaves_kerr_backwards(bonnet, terms, alpha_m2, unstable):
    hole = bonnet.solve(f"--coupling psi**2/2 {terms} --alpha-m2 {alpha_m2} --spin 0")
    assert [each.row["l"] for each in modes.growing(hole)] == [0] * unstable
