"""A massive scalar far from the hole, well below the error of its series."""

import bonnet as package
import h5py
import numpy as np
import pytest
from numpy.testing import assert_allclose

THETA = np.array([0, 0.9, np.pi / 2])


def psi_at(bonnet, path, r, theta):
    """At Boyer and Lindquist's r, in units of the mass."""
    mass = bonnet.observe(path)["mass"]
    s = (r - 1) * mass
    return bonnet.evaluate(path, 1 - 2 / (s + np.sqrt(s * s - 4)), theta)["psi"]


def log_free_field(mu, radii):
    """ln ψ on Schwarzschild with M = 1, by Euler's method inwards from beyond the radii."""
    r, step = np.linspace(1.2 * radii.max(), radii.min(), 50000, retstep=True)
    slopes = [-mu]
    for at in r[:-1]:
        slope = slopes[-1]
        pull = (mu**2 * at * at - 2 * (at - 1) * slope) / (at * (at - 2))
        slopes.append(slope + step * (pull - slope**2))
    return np.interp(radii, r[::-1], step * np.cumsum(slopes)[::-1])


@pytest.mark.parametrize(("mu_m", "alpha_m2"), [(0.02, 0.8), (0.2, 1.044), (2, 8.7)])
def test_scalarized_hair_falls_as_a_free_field_does(bonnet, mu_m, alpha_m2):
    """Down to a ψ below 1e-40."""
    path = bonnet.solve(f"--coupling gaussian --mu-m {mu_m} --alpha-m2 {alpha_m2} --spin 0")
    r = 6 + np.geomspace(100, 6, 30) / mu_m
    free = log_free_field(mu_m, r)
    psi = psi_at(bonnet, path, r, 1)
    assert_allclose(psi / psi[-1], np.exp(free - free[-1]), rtol=0.05)
    assert 0 < psi[0] < 1e-40


@pytest.mark.parametrize("mu_m", [0.05, 1])
def test_curvature_drives_a_tail_that_falls_as_its_own(bonnet, mu_m):
    path = bonnet.solve(f"--coupling exp(2*psi) --mu-m {mu_m} --alpha-m2 0.03 --spin 0.7")
    r = np.geomspace(200 / mu_m, 1e8, 9)[:, None]
    expected = 48 * 0.03 * 2 / (mu_m**2 * r**6) + 0 * THETA
    assert_allclose(psi_at(bonnet, path, r, THETA), expected, rtol=2e-3)
    assert bonnet.evaluate(path, [1, 1], [0, 1])["psi"].tolist() == [0, 0]


@pytest.mark.parametrize(
    "flags", ["--mu-m 0.3 --alpha-m2 0.05 --spin 0.95", "--mu-m 0.1 --alpha-m2 0.2 --spin 0.3"]
)
def test_it_agrees_with_a_far_better_series(bonnet, flags):
    path, better = (bonnet.solve(f"{flags} --tol {tol}") for tol in (1e-6, 1e-10))
    psi, truth = (
        psi_at(bonnet, p, np.geomspace(3, 500, 80)[:, None], THETA) for p in (path, better)
    )
    with h5py.File(path) as file:
        assert_allclose(psi, truth, rtol=0, atol=file["accuracy"].attrs["field_error"])
    assert_allclose(psi, truth, rtol=0.05)


def test_the_library_gives_what_the_program_does(bonnet):
    x = 1 - np.geomspace(1e-9, 1, 40)
    path = bonnet.solve("--mu-alpha 0.1 --ricci-coupling psi**2 --alpha-m2 0.1 --spin 0.4")
    solved = package.solve(mu_alpha=0.1, ricci_coupling="psi**2", alpha_m2=0.1, spin=0.4)
    for hole in (solved, package.open(path)):
        assert_allclose(hole.fields(x, 1).psi, bonnet.evaluate(path, x, 1)["psi"], rtol=1e-3)
        assert hole.observables()["mu_alpha"] == pytest.approx(0.1, rel=1e-12)
