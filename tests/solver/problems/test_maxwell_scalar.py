"""Einstein–Maxwell–scalar theory: Kaluza and Klein's holes, the first law, and scalarization."""

import random
import re
import shlex

import h5py
import numpy as np
import pytest
from programs import assert_refused, run

from tests.solver.closed_forms import kaluza_klein
from tests.solver.continuation.static_shooting import runge_kutta

KALUZA_KLEIN = "exp(-sqrt(6)*psi)"


def flags(coupling, charge_m, spin):
    theory = f"--theory einstein-maxwell-scalar --coupling '{coupling}'"
    return f"{theory} --charge-m {charge_m} --spin {spin}"


def observe(bonnet, *hole, tol=1e-8):
    return bonnet.observe(bonnet.solve(f"{flags(*hole)} --tol {tol}"), "--units", "mass")


def attempt(folder, *hole):
    return run("solve-nonlinear", *shlex.split(flags(*hole)), "-o", folder / "hole.h5")


def extremal_spin(charge_m):
    v = 2 * charge_m / (1 + np.sqrt(1 + 2 * charge_m**2))
    return (1 - v**2) ** 1.5 / (1 - v**2 / 2) ** 2


def seeded_holes():
    draw = random.Random(21)
    for _ in range(12):
        charge_m = draw.uniform(-1.2, 1.2)
        yield min(0.9, draw.uniform(0, 0.99) * extremal_spin(charge_m)), charge_m


@pytest.mark.parametrize(
    ("spin", "charge_m"), [(0, 1.2), (0.6, 0.5), (-0.9, 0.4), (0.44, 1.2), *seeded_holes()]
)
def test_kaluza_klein(bonnet, spin, charge_m):
    found = observe(bonnet, KALUZA_KLEIN, charge_m, spin)
    for name, exact in kaluza_klein(spin, charge_m).items():
        assert found[name] == pytest.approx(exact, rel=1e-8, abs=1e-8), name
        assert abs(found[name] - exact) <= found["errors"][name] + 1e-15, name


@pytest.mark.parametrize("spin", [0.3, 0.6, 0.9])
def test_kaluza_kleins_family_ends_at_extremality(tmp_path, spin):
    process = attempt(tmp_path, KALUZA_KLEIN, 1.9, spin)
    assert_refused(process, 3, "extremal")
    end, error = map(float, re.search(r"charge/M = (\S+) \+- (\S+)", process.stderr).groups())
    assert extremal_spin(end - error) > spin > extremal_spin(end + error)
    assert error < 3e-3 * end


@pytest.mark.parametrize("coupling", [KALUZA_KLEIN, "1 + psi + 3*psi**2", "exp(10*psi**2)"])
def test_the_first_law(bonnet, coupling):
    """At M = 1 it is T dS + Ω dJ + Φ dQ = 0."""
    step = 5e-4
    middle, above, below = (
        observe(bonnet, coupling, 0.7 + k * step, 0.4 + 2 * k * step, tol=1e-10) for k in (0, 1, -1)
    )
    terms = [
        middle[intensive] * (above[extensive] - below[extensive])
        for intensive, extensive in (
            ("temperature", "entropy"),
            ("omega_h", "angular_momentum"),
            ("potential", "electric_charge"),
        )
    ]
    assert abs(middle["scalar_charge"]) > 0.05
    assert abs(sum(terms)) < 1e-5 * abs(terms[0])


def shoot(a, charge, psi_h):
    """A static hole of F = exp(aψ²) with r_H = 1, in u = 1/r: its M, and ψ and Q at infinity."""

    def rate(t, state):
        """By t = ln(1 − u), which crowds the steps towards the horizon."""
        u, (m, psi, flux) = 1 - np.exp(t), state  # flux = N dψ/du
        slope, source = flux / (1 - 2 * m * u), charge**2 * np.exp(-a * psi**2)
        by_u = [
            -flux * slope / 4 - source / 2,
            slope,
            u * slope**2 * flux / 2 - 2 * a * psi * source,
        ]
        return (u - 1) * np.array(by_u)

    start, source = 1e-7, charge**2 * np.exp(-a * psi_h**2)
    flux = 2 * a * psi_h * source * start
    first = np.array([(1 + source * start) / 2, psi_h - flux / (1 - source), flux])
    return runge_kutta(rate, first, np.log(start), 0, 3000)


@pytest.mark.parametrize(("a", "charge_m"), [(10, 0.8), (10, 1.1), (2, -0.95), (300, 0.2)])
def test_static_scalarized_holes_agree_with_shooting(bonnet, a, charge_m):
    path = bonnet.solve(flags(f"exp({a}*psi**2)", charge_m, 0))
    found, psi = bonnet.observe(path), bonnet.evaluate(path, np.linspace(0, 0.99, 9), 1)["psi"]
    assert psi.min() > 1e-5
    radius = np.sqrt(found["area"] / (4 * np.pi))
    expected = [found["mass"] / radius, 0, found["scalar_charge"] / radius]
    assert shoot(a, found["electric_charge"] / radius, psi[0]) == pytest.approx(expected, abs=1e-6)


def test_an_end_at_which_the_area_shrinks_has_a_bar_that_holds(bonnet, tmp_path):
    """There the charge nears its limit only as ρ_H/M, and not as the square."""
    process = attempt(tmp_path, "exp(psi**2)", 3, 0)
    assert_refused(process, 3, "extremal")
    end, error = map(float, re.search(r"charge/M = (\S+) \+- (\S+)", process.stderr).groups())
    holes = [observe(bonnet, "exp(psi**2)", q, 0, tol=1e-6) for q in (1.29, 1.30, 1.31, 1.32)]
    size = [np.sqrt(hole["area"]) for hole in holes]
    limit = np.polyfit(size, [hole["electric_charge"] for hole in holes], 3)[-1]
    assert abs(end - limit) < error < 0.01


@pytest.mark.parametrize("a", [0.4, 1, 10, 1000])
def test_short_of_the_threshold_there_is_no_hair(tmp_path, a):
    """Reissner–Nordström's zero mode appears there, and has no node just before."""
    process = attempt(tmp_path, f"exp({a}*psi**2)", 0.01, 0)
    assert_refused(process, 3, "only the hole without hair")
    threshold = float(re.search(r"charge/M = (\S+)", process.stderr)[1])
    for factor, sign in ((0.5, 1), (1 - 2e-6, 1), (1 + 2e-6, -1)):
        q = factor * threshold
        assert sign * shoot(a, q / (1 + np.sqrt(1 - q**2)), 1e-7)[1] > 0


@pytest.mark.parametrize("coupling", ["1 + psi**4", "exp(-psi**2)", "1 + 0*psi", "exp(psi**2/100)"])
def test_kerr_newman_is_never_passed_off_as_hairy(tmp_path, coupling):
    assert attempt(tmp_path, coupling, 0.5, 0.3).returncode in (3, 4)
    assert not list(tmp_path.iterdir())


def test_hair_that_is_confined_to_the_poles_is_not_lost(bonnet, tmp_path):
    """Spin changes the sign of F_ab F^ab there. The branch leads back to weaker charge, and its
    hair has so little charge that a step could fall onto Kerr–Newman unnoticed."""
    path = bonnet.solve(f"{flags('exp(-100*psi**2)', 0.77, 0.6)} --tol 1e-5")
    pole, equator = bonnet.evaluate(path, 0, [0, np.pi / 2])["psi"]
    assert pole > 0.01 > 10 * equator
    assert attempt(tmp_path, "exp(-100*psi**2)", 0.7, 0.6).returncode == 4


@pytest.mark.parametrize(("coupling", "remedy"), [("linear", "add 1"), ("2 + psi", "by 2")])
def test_f_must_be_one_at_infinity(tmp_path, coupling, remedy):
    assert_refused(attempt(tmp_path, coupling, 0.5, 0), 2, "--coupling", remedy)


def test_a_family_has_both_charges(bonnet):
    family = f"--theory einstein-maxwell-scalar --coupling '{KALUZA_KLEIN}' --family --spin 0.6"
    with h5py.File(bonnet.solve(family)) as file:
        electric, scalar = (file[f"observables/{q}_charge"][:] for q in ("electric", "scalar"))
    assert len(electric) > 10
    assert scalar == pytest.approx(kaluza_klein(0.6, electric)["scalar_charge"], abs=1e-5)


def test_only_files_that_release_1_1_would_misread_lack_its_entries(bonnet):
    richer = bonnet.solve(f"{flags(KALUZA_KLEIN, 0.5, 0.6)} --tol 1e-08")
    maxwell = bonnet.solve("--theory einstein-maxwell --charge-m 0.5 --spin 0.6")
    for path, flag in ((richer, None), (maxwell, 0), (bonnet.solve("--alpha 0.1 --spin 0"), 1)):
        with h5py.File(path) as file:
            assert file["theory"].attrs.get("gauss_bonnet") == flag
