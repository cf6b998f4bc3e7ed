"""--psi-infinity: the same hole at other values of the scalar, and where it ends."""

import math
import re

import numpy as np
import pytest
from programs import assert_refused, run

from tests.sensitivities.reading import NUMBERS, carried, table

RICCI = "--ricci-coupling=-2*psi**2+psi**3"


def derivative(values, step):
    """At the middle one of five."""
    return np.dot([1, -8, 0, 8, -1], values) / (12 * step)


@pytest.mark.parametrize(
    ("flags", "middle"),
    [
        ("--coupling sin(2*psi) --alpha 0.3 --kerr-spin -0.85", 0.1),
        ("--coupling gaussian --alpha-m2 1 --spin 0.3", 0.1),
        ("--coupling gaussian --bald --alpha-m2 0.3 --spin 0.5", 0),
        (f"{RICCI} --alpha-m2 0.1 --spin 0.6", 0),
        (f"{RICCI} --alpha-m2 0.1 --spin 0.6", -0.3),
        (f"{RICCI} --coupling gaussian --bald --alpha-m2 0.3 --spin 0", 0.2),
        ("--theory einstein-maxwell-scalar --coupling 1+psi+psi**2 --charge-m 0.6 --spin 0.4", 0.2),
    ],
)
def test_the_first_law_and_the_slope_by_differences(bonnet, flags, middle):
    """The mass comes from the entropy alone, and the sensitivity from the charge."""
    step = 0.004
    rows = carried(bonnet.solve(f"{flags} --tol 1e-9"), middle + step * np.arange(-2, 3))
    assert derivative(np.log(rows["mass"]), step) == pytest.approx(rows[2]["sensitivity"], abs=1e-7)
    slope = derivative(rows["sensitivity"], step)
    assert slope == pytest.approx(rows[2]["sensitivity_slope"], abs=3e-7)
    assert abs(slope) > 0.01


def test_a_ricci_coupling_alone_leaves_kerr_insensitive(bonnet):
    rows = carried(bonnet.solve(f"{RICCI} --alpha 0 --spin 0.7"), [0, 0.4])
    for name, exact in zip(NUMBERS, (1, 0, 0), strict=True):
        assert rows[name] == pytest.approx([exact] * 2, abs=1e-8)


@pytest.mark.parametrize("place", [-0.7, 0.15])
def test_it_is_the_hole_of_the_shifted_coupling(bonnet, place):
    start = bonnet.solve("--coupling exp(psi) --alpha-m2 0.08 --spin 0.6")
    (row,) = carried(start, [place])
    area = row["mass"] ** 2
    flags = f"--coupling exp(psi+{place}) --alpha-m2 {0.08 / area} --spin {0.6 / area}"
    before, after = (bonnet.observe(one, "--units", "mass") for one in (start, bonnet.solve(flags)))
    assert after["entropy"] * area == pytest.approx(before["entropy"], rel=2e-8)
    assert -after["scalar_charge"] / 2 == pytest.approx(row["sensitivity"], abs=1e-8)


def test_a_constant_in_the_coupling_changes_nothing(bonnet):
    (plain,), (raised,) = (
        carried(bonnet.solve(f"--coupling {text} --alpha-m2 0.1 --spin 0.3"), [0.5])
        for text in ("psi", "1e6+psi")
    )
    assert raised["mass"] == pytest.approx(plain["mass"], abs=1e-9)


@pytest.mark.parametrize(
    "flags",
    [
        "--coupling exponential --gamma 2 --psi-pole 0.44",
        "--coupling gaussian --psi-pole 0.03 --nodes 1",
    ],
)
def test_holes_past_a_fold_or_with_a_node_obey_the_first_law(bonnet, flags):
    step = 1e-5
    rows = carried(bonnet.solve(f"{flags} --spin 0 --tol 1e-10"), step * np.arange(-2, 3))
    assert derivative(np.log(rows["mass"]), step) == pytest.approx(rows[2]["sensitivity"], abs=1e-5)
    slope = derivative(rows["sensitivity"], step)
    assert slope == pytest.approx(rows[2]["sensitivity_slope"], rel=1e-4)
    assert slope > 0


def kaluza_klein(rapidity, charge, momentum):
    """The mass, the entropy and Q of the boosted Kerr hole with this electric charge and J."""
    boost, speed = math.cosh(rapidity), math.tanh(rapidity)
    m = charge / (speed * boost**2)
    entropy = (
        2 * math.pi * m * boost * (m + math.sqrt(max(0, m**2 - (momentum / (m * boost)) ** 2)))
    )
    return m * boost**2 * (1 - speed**2 / 2), entropy, -math.sqrt(1.5) * m * (speed * boost) ** 2


def kaluza_klein_with(index, value, *conserved):
    """Both the mass and the entropy fall as the rapidity grows."""
    low, high = 1e-9, 5
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (
            (middle, high) if kaluza_klein(middle, *conserved)[index] > value else (low, middle)
        )
    return kaluza_klein(low, *conserved)


def test_a_charged_hole_keeps_its_charge_as_kaluza_and_kleins_does(bonnet):
    flags = (
        "--theory einstein-maxwell-scalar --coupling exp(-sqrt(6)*psi) --charge-m 0.5 --spin 0.6"
    )
    _, entropy, _ = kaluza_klein_with(0, 1, 0.5, 0.6)
    for row in carried(bonnet.solve(flags), [-1, 0, 0.3, 1.5]):
        charge = 0.5 * math.exp(math.sqrt(1.5) * row["psi_infinity"])
        mass, _, scalar = kaluza_klein_with(1, entropy, charge, 0.6)
        assert row["mass"] == pytest.approx(mass, abs=row["mass_error"] + 1e-14)
        assert row["sensitivity"] == pytest.approx(
            -scalar / (2 * mass), abs=row["sensitivity_error"]
        )


def end_of(path, place, reason):
    process = run("sensitivities", path, "--psi-infinity", place)
    assert_refused(process, 3, reason)
    return map(float, re.search(r"existing at (\S+) \+- (\S+),", process.stderr).groups())


@pytest.mark.parametrize(
    ("gamma", "alpha", "reason"),
    [(0, 0.2, "regular"), (0, 0.229, "regular"), (0, 0.2299, "regular"), (2, 0.03, "turns back")],
)
def test_it_ends_where_its_family_does(bonnet, tmp_path, gamma, alpha, reason):
    """With F' = exp(gamma psi), carrying a hole only scales alpha."""
    flags = ["--coupling", "exponential", "--gamma", gamma] if gamma else []
    path = bonnet.make("solve-nonlinear", *flags, "--alpha-m2", alpha, "--spin", 0)
    place, error = end_of(path, 1, reason)
    assert error < 2e-3
    (row,) = carried(path, [place - 5 * error])
    mass = row["mass"] * math.exp(5 * error * row["sensitivity"])
    beyond = run("solve-nonlinear", *flags, "--alpha-m2", 1, "--spin", 0, "-o", tmp_path / "h.h5")
    last, doubt = map(float, re.search(r"M\^2 = (\S+) \+- (\S+) ", beyond.stderr).groups())
    allowed = doubt + last * error * (gamma - 2 * row["sensitivity"])
    assert alpha * math.exp(gamma * place) / mass**2 == pytest.approx(last, abs=allowed)


@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        ("--coupling log(1+psi) --alpha-m2 0.01 --spin 0", "formula ends"),
        ("--ricci-coupling=-psi**2 --alpha 0 --spin 0.3", "1 + W"),
        ("--theory einstein-maxwell-scalar --coupling 1+psi --charge-m 0 --spin 0", "positive"),
    ],
)
def test_it_ends_where_its_theory_does(bonnet, flags, reason):
    place, error = end_of(bonnet.solve(flags), -2, reason)
    assert place == pytest.approx(-1, abs=error)


def test_the_rows_that_exist_are_kept_in_their_order(bonnet):
    """Past its onset a bald hole is unstable, and folds on both sides."""
    path = bonnet.solve("--coupling gaussian --bald --alpha-m2 0.9 --spin 0")
    process = run("sensitivities", path, "--psi-infinity", "0.02,1,0,-0.5,0.5,-0.02")
    assert_refused(
        process, 3, "-0.5: it stops existing at -0.0350", " 0.5: it stops existing at 0.0350"
    )
    rows = table(process.stdout)
    assert rows.dtype.names == ("psi_infinity", *NUMBERS, *(f"{name}_error" for name in NUMBERS))
    assert list(rows["psi_infinity"]) == [0.02, 0, -0.02]
    assert (rows["mass"][1], rows["mass_error"][1]) == (1, 0)
    assert rows["sensitivity"][0] == pytest.approx(-rows["sensitivity"][2], abs=1e-12)


def test_an_end_is_found_however_near_it_is(bonnet):
    path = bonnet.solve("--coupling gaussian --bald --alpha-m2 100 --spin 0")
    place, _ = end_of(path, 0.05, "stops existing")
    assert 0 < place < 1e-3


def test_nearing_extremality_is_a_failure_and_no_end(bonnet):
    flags = "--theory einstein-maxwell-scalar --coupling exp(-sqrt(6)*psi) --charge-m 0.5 --spin 0"
    assert_refused(run("sensitivities", bonnet.solve(flags), "--psi-infinity", 9), 4, "extremal")
