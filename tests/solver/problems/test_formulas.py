"""Holes whose coupling is a formula."""

import re
import shlex
import shutil

import h5py
import numpy as np
import pytest
from programs import assert_refused, run, succeed

from tests.solver.continuation import static_shooting

QUARTIC = "psi**2/2 - psi**4"
STATIC_ONSET = 0.7256128  # of αF″(0)/M²


def flags(formula, alpha_m2, spin=0):
    return f"--coupling '{formula}' --alpha-m2 {alpha_m2} --spin {spin}"


def observe(bonnet, *hole):
    return bonnet.observe(bonnet.solve(flags(*hole)))


def attempt(folder, *hole):
    return run("solve-nonlinear", *shlex.split(flags(*hole)), "-o", folder / "hole.h5")


@pytest.mark.parametrize(
    ("name", "formula", "alpha_m2"),
    [
        ("linear", "psi", 0.15),
        ("exponential", "exp(psi)", 0.1),
        ("gaussian", "(1 - exp(-3*psi^2))/6", 1),
    ],
)
def test_a_named_coupling_can_be_typed(bonnet, name, formula, alpha_m2):
    named, typed = (bonnet.solve(flags(text, alpha_m2, 0.3)) for text in (name, formula))
    with h5py.File(typed) as file:
        assert file["theory"].attrs["coupling"] == b"formula"
    one, other = bonnet.observe(named), bonnet.observe(typed)
    for key, error in one["errors"].items():
        if one[key] is not None:
            assert abs(one[key] - other[key]) <= error, key


@pytest.mark.parametrize(
    ("name", "formula", "alpha_m2"),
    [
        ("exponential --gamma 7", "exp(7*psi)", 1),
        ("gaussian --beta 12", "(1 - exp(-12*psi**2))/24", 0.5),
        ("gaussian --beta 0", "psi**2/2", 0.8),
    ],
)
def test_a_name_and_its_formula_are_refused_alike(tmp_path, name, formula, alpha_m2):
    words = f"--coupling {name} --alpha-m2 {alpha_m2} --spin 0".split()
    named = run("solve-nonlinear", *words, "-o", tmp_path / "hole.h5")
    assert_refused(named, 3)
    assert named.stderr == attempt(tmp_path, formula, alpha_m2).stderr


@pytest.mark.parametrize(("formula", "alpha_m2"), [("sinh(psi)", 0.15), (QUARTIC, 0.9)])
@pytest.mark.parametrize("size", [1e-9, -1e12])
def test_only_alpha_times_f_matters_and_a_constant_only_to_the_entropy(
    bonnet, formula, alpha_m2, size
):
    plain = observe(bonnet, formula, alpha_m2, 0.3)
    scaled = observe(bonnet, f"{size}*(5 + {formula})", alpha_m2 / size, 0.3)
    scaled["entropy"] -= 5 * 8 * np.pi * plain["alpha"]
    for key in ("mass", "scalar_charge", "temperature", "entropy"):
        assert scaled[key] == pytest.approx(plain[key], rel=1e-8), key


@pytest.mark.parametrize(
    ("formula", "alpha_m2", "sign"),
    [
        ("sin(psi + pi/2)", -0.7, 1),  # F′(0) is rounding, and F″(0) < 0
        ("exp(psi) - psi", 0.7, 1),
        ("exp(psi) - psi", 0.75, -1),
        (f"{QUARTIC} + psi**3/10", 0.9, -1),
        ("psi**2/2 + psi**5 - 3*psi**4*exp(4*psi)", 1.2, 1),
        ("(1 - exp(-3*(psi**2 + 8*psi**4)))/6", 1.5, 1),  # weaker coupling first, then a fold
        (
            "psi**2/2 - 9*psi**4 + 600*psi**6*exp(-20*psi**2)",
            0.68,
            1,
        ),  # stronger first, then a fold
        ("(1 - exp(-3e4*psi**2))/6e4", 2, 1),
        (f"-1e-8*psi + {QUARTIC}", 0.9, -1),  # a sharp resonance where the onset was
    ],
)
def test_static_holes_agree_with_shooting(bonnet, formula, alpha_m2, sign):
    path = bonnet.solve(flags(formula, alpha_m2))
    found, psi = bonnet.observe(path), bonnet.evaluate(path, np.linspace(0, 0.99, 9), 1)["psi"]
    assert min(sign * psi) > 1e-5
    radius = np.sqrt(found["area"] / (4 * np.pi))
    shot = static_shooting.outwards(formula, found["alpha"] / radius**2, psi[0])
    expected = [found["mass"] / radius, found["scalar_charge"] / radius, 0]
    assert shot == pytest.approx(expected, rel=1e-5, abs=1e-5 * abs(psi[0]))


def test_the_hair_is_linear_across_a_transcritical_onset(bonnet):
    below, above = (observe(bonnet, "exp(psi) - psi", STATIC_ONSET + d) for d in (-1e-4, 1e-4))
    assert below["scalar_charge"] / above["scalar_charge"] == pytest.approx(-1, abs=5e-3)
    assert "not even" in above["notes"][-1]


def test_a_second_hole_beyond_a_distant_fold_is_noted(bonnet):
    formula = "(1 - exp(-3*(psi**2 + 8*psi**4)))/6"
    assert "Two solutions" in observe(bonnet, formula, 0.7)["notes"][0]
    assert observe(bonnet, formula, 1.5)["notes"] == []


def test_both_sides_are_followed_before_a_hole_is_denied(tmp_path):
    assert_refused(attempt(tmp_path, "exp(psi) - psi", 2), 3, "Q < 0", "turns back", "Q > 0")


@pytest.mark.parametrize("alpha_m2", [0, -0.1])
def test_the_onset_follows_the_second_derivative(tmp_path, alpha_m2):
    process = attempt(tmp_path, "cos(2*psi) + 9*psi**4", alpha_m2)
    assert_refused(process, 3, "only Kerr")
    onset = float(re.search(r"alpha/M\^2 = (\S+)", process.stderr)[1])
    assert onset == pytest.approx(-STATIC_ONSET / 4, rel=1e-6)


def test_a_family_starts_where_alpha_has_the_sign_of_the_second_derivative(bonnet):
    with h5py.File(bonnet.solve("--coupling '-psi**2' --family --spin 0")) as file:
        assert file["observables/alpha_m2"][0] == pytest.approx(-STATIC_ONSET / 2, rel=1e-3)
        assert file["accuracy/regularity"][-1] < 0.12


def test_no_branch_leaves_kerr_without_a_second_derivative(tmp_path):
    assert_refused(attempt(tmp_path, "psi**4", 1), 3, "no branch leaves Kerr")


@pytest.mark.parametrize(
    ("formula", "code", "edge"), [("log(1 + psi)", 3, "-1,"), ("(1 + 10*psi)**1.5", 4, "-0.1,")]
)
def test_the_edge_of_the_domain_is_named(tmp_path, formula, code, edge):
    assert_refused(attempt(tmp_path, formula, -1), code, f"leaves its domain at psi = {edge}")


def test_a_mistake_is_bad_input(tmp_path):
    assert_refused(attempt(tmp_path, "2psi", 0.1), 2, "--coupling", "character 2", "2*psi")


@pytest.mark.parametrize(
    ("formula", "start"),
    [
        (f"{QUARTIC} + psi**3/10", f"{QUARTIC} - psi**3/10"),
        (f"1e-4*psi + {QUARTIC}", "1e-4*psi"),
        (QUARTIC, QUARTIC),
    ],
)
def test_a_start_never_changes_the_hole(bonnet, formula, start):
    guess = bonnet.solve(flags(start, 0.89))
    found = bonnet.observe(bonnet.solve(f"{flags(formula, 0.9)} --start {guess}"))
    expected = observe(bonnet, formula, 0.9)["scalar_charge"]
    assert found["scalar_charge"] == pytest.approx(expected, rel=1e-7)
    assert any("start" in note for note in found["notes"]) == (formula != start)


def test_the_formula_travels_with_the_files(bonnet, tmp_path):
    path = bonnet.solve(flags(QUARTIC, 0.9))
    assert bonnet.solve(flags("\u03c8^2 / 2\u2212\u03c8^4", 0.9)).read_bytes() == path.read_bytes()
    fit = bonnet.make("fit", path)
    assert bonnet.observe(fit)["entropy"] == pytest.approx(bonnet.observe(path)["entropy"], 1e-4)
    succeed("export", fit, "--to", "mathematica", "-o", tmp_path / "metric.wl")
    assert f"formula, {QUARTIC}." in (tmp_path / "metric.wl").read_text()


def test_a_damaged_formula_is_refused(bonnet, tmp_path):
    path = shutil.copy(bonnet.solve(flags(QUARTIC, 0.9)), tmp_path)
    with h5py.File(path, "r+") as file:
        file["theory"].attrs["coupling_formula"] = "psi *) Run[1] (*"
    assert_refused(run("observables", path), 2, "theory/coupling_formula", "character 6")
