"""Exact relations that the solver does not impose."""

import numpy as np
import pytest


def observe(bonnet, flags, *arguments):
    return bonnet.observe(bonnet.solve(flags), *arguments)


@pytest.mark.parametrize("hole", ["--alpha 0.5 --spin 0.6", "--alpha-m2 -0.06 --spin 0.97"])
def test_linear_charge_is_set_by_the_temperature(bonnet, hole):
    o = observe(bonnet, hole)
    assert o["scalar_charge"] == pytest.approx(16 * np.pi * o["alpha"] * o["temperature"], rel=1e-8)


@pytest.mark.parametrize(("gamma", "alpha"), [(1, 0.5), (-2, 0.15), (0.5, -1)])
def test_exponential_smarr_relation(bonnet, gamma, alpha):
    o = observe(bonnet, f"--coupling exponential --gamma {gamma} --alpha {alpha} --spin 0.7")
    heat, work = o["temperature"] * o["entropy"], o["omega_h"] * o["angular_momentum"]
    assert o["mass"] == pytest.approx(2 * heat + 2 * work - o["scalar_charge"] / gamma, rel=1e-8)


@pytest.mark.parametrize(
    ("coupling", "alpha_m2"),
    [
        ("linear", 0.12),
        ("exponential", 0.1),
        ("gaussian", 0.9),
        ("linear --mu-alpha 0.1 --scalar-potential psi**2+9*psi**4", 0.15),
        ("psi**2/2 --ricci-coupling=-5*psi**2/2", 0.9),
        ("gaussian --mu-alpha 0.3 --ricci-coupling=-psi**2", 1.3),
    ],
)
@pytest.mark.parametrize("direction", [(1, 0), (0, 1)])
def test_first_law(bonnet, coupling, alpha_m2, direction):
    """Between neighbours, each rescaled to α = 1."""

    def state(step):
        flags = (
            f"--alpha-m2 {alpha_m2 * (1 + step * direction[0])} --spin {0.3 + step * direction[1]}"
        )
        o = observe(bonnet, f"--coupling {coupling} {flags} --tol 1e-10")
        powers = {"mass": 1, "entropy": 2, "angular_momentum": 2, "temperature": -1, "omega_h": -1}
        return np.array([o[name] / o["alpha"] ** (power / 2) for name, power in powers.items()])

    above, below = state(3e-4), state(-3e-4)
    (d_mass, d_entropy, d_j), (temperature, omega) = (above - below)[:3], (above + below)[3:] / 2
    heat = temperature * d_entropy
    assert d_mass - heat - omega * d_j == pytest.approx(0, abs=2e-6 * abs(heat))


def test_negative_spin_is_the_mirror_image(bonnet):
    hole, mirror = (observe(bonnet, f"--alpha 0.5 --kerr-spin {s}") for s in (0.6, -0.6))
    odd = ("angular_momentum", "spin", "omega_h", "grade_frequency", "impact_parameter")
    for name in hole["errors"]:
        assert mirror[name] == pytest.approx(
            (-1 if name.endswith(odd) else 1) * hole[name], rel=1e-12
        )


def test_negative_alpha_flips_the_linear_scalar(bonnet):
    hole, flipped = (observe(bonnet, f"--alpha {a} --kerr-spin 0.6") for a in (0.5, -0.5))
    odd = ("alpha", "alpha_m2", "scalar_charge", "psi_pole")
    for name in hole["errors"]:
        assert flipped[name] == pytest.approx((-1 if name in odd else 1) * hole[name], rel=1e-12)


def test_every_mix_of_inputs_names_the_same_hole(bonnet):
    hole = observe(bonnet, "--coupling exponential --alpha 0.5 --kerr-spin 0.6")
    for strength in ("alpha", "alpha_m2"):
        for rotation in ("omega_h", "spin"):
            flags = " ".join(f"--{k.replace('_', '-')} {hole[k]!r}" for k in (strength, rotation))
            other = observe(bonnet, f"--coupling exponential {flags}")
            for name in hole["errors"]:
                assert other[name] == pytest.approx(hole[name], rel=1e-8)
