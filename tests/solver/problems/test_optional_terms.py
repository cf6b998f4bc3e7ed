"""Holes with a scalar mass, a potential or a coupling to the Ricci scalar."""

import re
import shlex

import h5py
import numpy as np
import pytest
from bench import optional_terms
from programs import assert_refused, reference, run


def observe(bonnet, flags, *arguments):
    return bonnet.observe(bonnet.solve(flags), *arguments)


def named_limit(process):
    assert_refused(process, 3)
    return float(re.search(r"M\^2 = (\S+)", process.stderr)[1])


@pytest.fixture
def attempt(tmp_path):
    return lambda flags: run("solve-nonlinear", *shlex.split(flags), "-o", tmp_path / "hole.h5")


@pytest.mark.parametrize("row", reference("models"), ids=lambda row: row["flags"])
def test_the_reference_is_matched(bonnet, row):
    found = observe(bonnet, row["flags"])
    for name in row.keys() - {"flags", "error"}:
        assert found[name] == pytest.approx(row[name], rel=max(1e-7, 2 * row["error"])), name


def test_every_way_to_give_the_mass_names_the_same_hole(bonnet):
    hole = observe(bonnet, "--mu-m 0.5 --alpha-m2 -0.15 --spin 0")
    assert hole["mu_m"] == pytest.approx(0.5, abs=1e-10)
    assert hole["mu_alpha"] == pytest.approx(0.5 * 0.15**0.5, abs=1e-10)
    for strength in ("alpha", "alpha_m2"):
        for mass in ("mu", "mu_m", "mu_alpha"):
            flags = " ".join(f"--{k.replace('_', '-')} {hole[k]!r}" for k in (strength, mass))
            other = observe(bonnet, f"{flags} --spin 0")
            for name in hole["errors"]:
                assert other[name] == pytest.approx(hole[name], rel=1e-7), name


@pytest.mark.parametrize("nothing", ["--mu-m 0", "--mu-alpha 0.0", "--ricci-coupling 0.0"])
def test_a_term_of_zero_changes_nothing(bonnet, nothing):
    flags = "--alpha-m2 0.1 --spin 0.5"
    assert observe(bonnet, f"{nothing} {flags}") == observe(bonnet, flags)


def test_the_massless_hole_returns(bonnet):
    """Inside the Compton length ψ is Q(1/ρ − μ), so it changes at first order in μ."""
    flags = "--alpha-m2 0.1 --spin 0.5"
    massless = observe(bonnet, flags, "--units", "mass")
    for mu_m in (0.01, 0.003):
        found = observe(bonnet, f"--mu-m {mu_m} {flags}", "--units", "mass")
        change = massless["psi_pole"] - found["psi_pole"]
        assert change == pytest.approx(mu_m * massless["scalar_charge"], rel=15 * mu_m)
        assert found["scalar_charge"] == 0
        assert found["temperature"] == pytest.approx(massless["temperature"], rel=0.1 * mu_m)


def test_a_very_light_field_is_not_taken_for_a_massless_one(bonnet, attempt):
    flags = "--alpha-m2 0.1 --spin 0"
    massless = observe(bonnet, f"{flags} --tol 1e-11", "--units", "mass")
    for mu_m, tol in ((1e-6, 1e-8), (1e-7, 1e-5), (1e-10, 1e-8)):
        found = observe(bonnet, f"--mu-m {mu_m} {flags} --tol {tol}", "--units", "mass")
        change = massless["psi_pole"] - found["psi_pole"]
        slack = found["errors"]["psi_pole"] + 0.03 * mu_m
        assert change == pytest.approx(mu_m * massless["scalar_charge"], abs=slack)
    assert_refused(attempt(f"--mu-m 1e-7 {flags}"), 4, "Compton length")


@pytest.mark.parametrize("mass", ["", "--mu-m 0.1", "--mu-alpha 0.3"])
def test_a_start_of_another_mass_changes_nothing(bonnet, mass):
    flags = f"{mass} --alpha-m2 0.1 --spin 0.5"
    hole = observe(bonnet, flags)
    for start in ("", "--mu-m 2 --ricci-coupling psi**2"):
        path = bonnet.solve(f"{start} --alpha-m2 0.09 --spin 0.5")
        found = observe(bonnet, f"{flags} --start {path}")
        for name in ("mass", "entropy", "scalar_charge", "psi_pole"):
            assert found[name] == pytest.approx(hole[name], rel=1e-8, abs=1e-8)


@pytest.mark.parametrize("seed", [1, 2, 3, 4, 8, 10, 17, 20])
def test_stated_errors_hold(bonnet, seed):
    _, ratios = optional_terms.try_case(bonnet, seed)
    assert 1 < np.min(ratios) < 100


@pytest.mark.parametrize(("beta", "side"), [(1.1, -1), (1.2, 1)])
def test_a_ricci_coupling_turns_the_branch_round(attempt, beta, side):
    flags = f"--coupling psi**2/2 --ricci-coupling=-{beta}*psi**2/2 --spin 0"
    assert attempt(f"{flags} --alpha-m2 {0.725613 + side * 2e-5}").returncode == 0


@pytest.mark.parametrize("cubic", [-5, 0.3])
@pytest.mark.parametrize("side", [-1, 1])
def test_an_uneven_potential_has_little_hair_on_both_sides_of_its_onset(bonnet, cubic, side):
    """A field with the sign of that term is the heavier one, and needs the stronger coupling."""
    flags = f"--coupling gaussian --mu-m 0.1 --scalar-potential psi**2{cubic:+}*psi**3 --spin 0"
    found = observe(bonnet, f"{flags} --alpha-m2 {0.8592758 + side * 2e-5}")
    assert 0 < found["psi_pole"] * side * cubic < 2e-3
    assert "The action is not even" in found["notes"][-1]


def test_a_start_past_a_fold_still_gives_the_first_hole(bonnet):
    flags = "--coupling gaussian --mu-m 0.2 --spin 0"
    beyond = bonnet.solve(f"{flags} --alpha-m2 1.041")
    first = observe(bonnet, f"{flags} --alpha-m2 1.0402")["psi_pole"]
    found = observe(bonnet, f"{flags} --alpha-m2 1.0402 --start {beyond}")["psi_pole"]
    assert found == pytest.approx(first, abs=1e-7)
    assert first < bonnet.observe(beyond)["psi_pole"] / 3


def horizon_discriminant(hole, mu_squared, xi):
    """On a static horizon, with F = ψ, U = ψ² and W = ξψ², Einstein's equations give the sectional
    curvatures. The scalar's is then a quadratic for p = ∇ʳ∇_r ψ, whose roots must be real."""
    psi, sphere, g = hole["psi_pole"], 4 * np.pi / hole["area"], 8 * hole["alpha"]
    planck, slope, potential = 1 + xi * psi**2, 2 * xi * psi, mu_squared * psi**2
    p = np.polynomial.Polynomial([0, 1])
    mixed = ((slope + g * sphere) * p + potential / 2) / (2 * planck) - sphere / 2
    radial = (2 * (slope + g * mixed) * p + potential / 2) / planck - 2 * mixed
    curvature = g * (radial * sphere + 2 * mixed**2) + slope * (radial + 4 * mixed + sphere)
    c, b, a = (2 * p + curvature - mu_squared * psi).coef
    return b * b - 4 * a * c


@pytest.mark.parametrize(("mu_m", "xi"), [(0.5, 0), (3, 0), (0, -0.5), (0.2, 0.3)])
def test_a_static_family_ends_where_its_horizon_has_no_regular_scalar(bonnet, attempt, mu_m, xi):
    flags = f"--mu-m {mu_m} --ricci-coupling={f'{xi}*psi**2' if xi else 0} --spin 0"
    end = named_limit(attempt(f"{flags} --alpha-m2 9"))
    near = end * np.array([0.999, 0.9995, 0.9998])
    holes = [observe(bonnet, f"{flags} --alpha-m2 {a} --tol 1e-6", "--units", "mass") for a in near]
    discriminants = [horizon_discriminant(hole, mu_m**2, xi) for hole in holes]
    assert np.polyfit(np.sqrt(discriminants), near, 2)[-1] == pytest.approx(end, rel=1e-4)


@pytest.mark.parametrize(("mu_m", "onset"), [(0.1, 0.8592758), (0.2, 1.0405854)])
def test_a_mass_moves_the_onset(attempt, mu_m, onset):
    process = attempt(f"--coupling gaussian --mu-m {mu_m} --alpha-m2 0 --spin 0")
    assert named_limit(process) == pytest.approx(onset, abs=1e-6)


@pytest.mark.parametrize(
    ("flags", "digits"),
    [("--coupling gaussian --alpha-m2 0 --spin 0.3", 1e-6), ("--alpha-m2 9 --spin 0", 1e-4)],
)
def test_a_limit_at_fixed_mu_alpha_is_the_limit_at_its_own_mu_m(attempt, flags, digits):
    found = named_limit(attempt(f"--mu-alpha 0.8 {flags}"))
    assert named_limit(attempt(f"--mu-m {0.8 / found**0.5} {flags}")) == pytest.approx(
        found, rel=digits
    )


def test_a_family_keeps_mu_alpha(bonnet):
    with h5py.File(bonnet.solve("--mu-alpha 0.3 --family --spin 0")) as file:
        strength, mass = (file["observables"][name][:] for name in ("alpha_m2", "mu_m"))
    assert strength[0] < 1e-3 < 0.27 < strength[-1]
    assert mass * strength**0.5 == pytest.approx(0.3, rel=1e-12)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--mu-m 1 --mu-alpha 1", "clash"),
        ("--mu-m -1", "a mass cannot be negative"),
        ("--scalar-potential psi**2", "needs a mass other than 0: give --mu-m or --mu-alpha"),
        ("--mu-m 0 --scalar-potential psi**2", "needs a mass"),
        ("--mu-m 1 --scalar-potential 3*psi**2", "must be 2, not 6; it must have a minimum there"),
        ("--mu-m 1 --scalar-potential psi**4", "rescale it"),
        ("--mu-m 1 --scalar-potential 1+psi**2", "subtract that constant"),
        ("--mu-m 1 --scalar-potential psi+psi**2", "shift psi"),
        ("--ricci-coupling exp(psi**2)", "must be 0, not 1; rescale the action"),
        ("--ricci-coupling psi", "must be 0, not 1; shift psi"),
        ("--theory einstein-maxwell --mu-m 1", "does not go with einstein-maxwell"),
    ],
)
def test_bad_flags(attempt, flags, cause):
    strength = "--charge-m" if "--theory" in flags else "--alpha-m2"
    assert_refused(attempt(f"{flags} {strength} 0.1 --spin 0"), 2, cause)
