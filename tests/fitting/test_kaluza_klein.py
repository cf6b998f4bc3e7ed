"""A theory with three matter fields and two charges, through every stage after the solver.

The closed form is a Kerr hole of mass m and rotation a, boosted to the speed v along a fifth
dimension and reduced to four.
"""

import re

import mpmath as mp
import numpy as np
import pytest
from numpy.lib.recfunctions import structured_to_unstructured
from numpy.testing import assert_allclose

from tests.fitting.exported import RUN, export, mathics_rows

NAMES = ("f", "m", "l", "omega", "electric", "magnetic", "psi")
THEORY = "--theory einstein-maxwell-scalar --coupling exp(-sqrt(6)*psi)"


class Hole:
    """At rho_H = 1, for Kerr's a/m and the speed."""

    def __init__(self, kerr_spin, v):
        self.m = 2 / np.sqrt(1 - kerr_spin**2)
        self.a, self.v, self.gamma = kerr_spin * self.m, v, 1 / np.sqrt(1 - v * v)
        boosted = self.m * self.gamma**2
        self.mass = boosted * (1 - v * v / 2)
        self.numbers = {
            "mass": self.mass,
            "angular_momentum": self.m * self.a * self.gamma,
            "electric_charge": boosted * v,
            "scalar_charge": -np.sqrt(1.5) * boosted * v * v,
            "entropy": 2 * np.pi * self.m * self.gamma * (self.m + 2),
            "potential": v / 2,
        }
        spin = self.numbers["angular_momentum"] / self.mass**2
        self.flags = f"{THEORY} --charge-m {boosted * v / self.mass:.17g} --spin {spin:.17g}"

    def spacetime(self, rho, theta):
        """g_tt, g_t_phi, g_phi_phi, g_theta_theta, A_t and psi."""
        r, sine2, a = rho + self.m + 1 / rho, mp.sin(theta) ** 2, self.a
        sigma = r * r + a * a * (1 - sine2)
        z = 2 * self.m * r / sigma
        b = mp.sqrt(1 + z * (self.v * self.gamma) ** 2)
        return (
            (z - 1) / b,
            -a * z * sine2 * self.gamma / b,
            (b * (r * r + a * a) + a * a * sine2 * z / b) * sine2,
            b * sigma,
            self.v * self.gamma**2 * z / (2 * b * b),
            -mp.sqrt(1.5) * mp.log(b),
        )

    def fields(self, x, theta):
        rho, sine2 = 1 / (1 - x), np.sin(theta) ** 2
        tt, tp, pp, hh, potential, psi = map(float, self.spacetime(rho, theta))
        f, drag, magnetic = tp * tp / pp - tt, -tp / pp, -self.a * potential / self.gamma
        electric = potential + magnetic * sine2 * drag
        return f, f * hh / rho**2, f * pp / (rho**2 * sine2), drag * rho, electric, magnetic, psi

    def orbit(self, rho):
        """The circular one towards growing phi, at M = 1."""
        tt, tp, pp = self.spacetime(rho, mp.pi / 2)[:3]
        d_tt, d_tp, d_pp = (
            mp.diff(lambda at, k=k: self.spacetime(at, mp.pi / 2)[k], rho) for k in range(3)
        )
        omega = (mp.sqrt(d_tp**2 - d_tt * d_pp) - d_tp) / d_pp
        rate = 1 / mp.sqrt(-tt - omega * (2 * tp + omega * pp))
        return {
            "radius": float(mp.sqrt(pp) / self.mass),
            "frequency": float(omega * self.mass),
            "energy": float(-rate * (tt + omega * tp)),
            "angular_momentum": float(rate * (tp + omega * pp) / self.mass),
        }


HOLES = {"mild": Hole(0.6, 0.45), "strong": Hole(-0.8, 0.8), "static": Hole(0, -0.7)}
X, THETA = np.array([0.01, 0.3, 0.7, 0.999]), np.array([1.1, 0.2, 2.5, 0.9])


def files(bonnet, hole):
    path = bonnet.solve(hole.flags)
    return path, bonnet.make("fit", path, "--basis", "chebyshev")


@pytest.mark.parametrize("hole", HOLES.values(), ids=HOLES)
def test_the_solution_and_its_fit_give_both_charges_the_fields_and_the_orbits(bonnet, hole):
    for path in files(bonnet, hole):
        found = bonnet.observe(path)
        for name, exact in hole.numbers.items():
            assert abs(found[name] - exact) <= found["errors"][name] + 1e-8 * abs(exact), name
            assert found["errors"][name] < 1e-6 * max(1, abs(exact))
        fields = bonnet.evaluate(path, X, THETA)
        assert fields.dtype.names[2:] == NAMES
        exact = list(map(hole.fields, X, THETA))
        assert_allclose(structured_to_unstructured(fields)[:, 2:], exact, atol=1e-7)
        exact = hole.orbit(12 * hole.mass)
        sense = "prograde" if hole.a >= 0 else "retrograde"
        (orbit,) = bonnet.orbits(path, [exact["radius"]], "--sense", sense)
        assert {name: orbit[name] for name in exact} == pytest.approx(exact, rel=1e-7)


def test_far_away_each_field_falls_off_with_its_own_charge(bonnet):
    hole, y = HOLES["mild"], 2.0**-40
    for path in files(bonnet, hole):
        fields = bonnet.evaluate(path, 1 - y, 1)
        for field, charge in (("electric", "electric_charge"), ("psi", "scalar_charge")):
            assert fields[field] / y == pytest.approx(hole.numbers[charge], rel=1e-7)


@pytest.mark.parametrize("language", ["python", "c", "julia"])
def test_an_export_has_every_field_the_metric_and_both_charges(bonnet, tmp_path, language):
    hole = HOLES["strong"]
    path = export(files(bonnet, hole)[1], language, tmp_path)
    rho = 1 / (1 - X)
    fields, g, _ = RUN[language](path, X, rho, THETA)
    assert_allclose(fields, list(map(hole.fields, X, THETA)), atol=1e-7)
    exact = np.array(list(map(hole.spacetime, rho, THETA)), dtype=float)[:, :4]
    assert_allclose(g[:, [0, 0, 3, 2], [0, 3, 3, 2]], exact, rtol=1e-6)
    stated = dict(re.findall(r"(\w+_charge) += (\S+) \+-", path.read_text()))
    assert stated.keys() == {"electric_charge", "scalar_charge"}
    for name, text in stated.items():
        assert float(text) == pytest.approx(hole.numbers[name], rel=1e-7)


def test_mathematica_has_every_field(bonnet, tmp_path):
    hole = HOLES["static"]
    path = export(files(bonnet, hole)[1], "mathematica", tmp_path)
    assert_allclose(mathics_rows(path, ["fields[0.3, 1]"]), [hole.fields(0.3, 1)], atol=1e-7)
