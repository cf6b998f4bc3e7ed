"""Holes on other branches than Kerr's own: by the field at the pole, and with nodes."""

import re
import shlex

import h5py
import numpy as np
import pytest
from bench import branches
from numpy.polynomial import legendre
from programs import assert_refused, run

GAUSSIAN = "(1 - exp(-3*psi**2))/6"
FOLDING = "--coupling exponential --gamma 5 --spin 0"


@pytest.fixture
def attempt(tmp_path):
    return lambda flags: run("solve-nonlinear", *shlex.split(flags), "-o", tmp_path / "hole.h5")


def observe(bonnet, flags):
    return bonnet.observe(bonnet.solve(flags))


@pytest.mark.parametrize(
    ("formula", "pole", "nodes", "deformed"),
    [
        ("psi", -0.4, 0, False),
        ("exp(5*psi)", 0.33, 0, False),  # past a fold
        ("exp(psi) - psi", 0.2, 0, False),
        ("exp(psi) - psi", -0.2, 0, False),
        (GAUSSIAN, 1e-5, 0, False),
        (GAUSSIAN, 0.003, 4, False),
        ("psi**3", -0.1, 0, False),
        ("-psi**6", 0.05, 0, False),
        ("psi**4", 0.001, 0, False),
        ("psi**4", -0.005, 1, False),
        ("1 - exp(-25*psi**4)", 0.6, 0, True),  # beyond a gap in the branch
        (f"1e-3*psi + {GAUSSIAN}", -0.3, 0, True),  # F′(0) has cut this side off its onset
        (f"1e-3*psi + {GAUSSIAN}", 0.03, 1, True),
    ],
)
def test_static_holes_agree_with_shooting(bonnet, formula, pole, nodes, deformed):
    path = bonnet.solve(f"--coupling='{formula}' --psi-pole {pole} --nodes {nodes} --spin 0")
    found = bonnet.observe(path)
    assert found["psi_pole"] == pytest.approx(pole, rel=1e-8)
    assert branches.shooting_miss(formula, found) < branches.SHOT
    assert branches.count_nodes(bonnet, path) == nodes
    assert any("deforming" in note for note in found["notes"]) == deformed


@pytest.mark.parametrize(
    ("flags", "alpha_m2", "sign"),
    [
        ("--spin 0.95", 0.05, ""),  # ψ is negative at the pole
        ("--coupling exponential --kerr-spin 0.5", -0.1, ""),
        ("--coupling gaussian --spin 0.9", -1.2, "--sign -1"),
        ("--coupling gaussian --spin 0.1 --nodes 1", 4.7, ""),
        ("--coupling gaussian --beta 8.59 --spin 0.786 --nodes 2", -18.45, "--sign -1"),
        ("--mu-alpha 0.3 --coupling=-psi --spin 0", 0.1, ""),
        ("--mu-m 0.1 --coupling gaussian --spin 0 --nodes 1", 5.1, ""),
        ("--coupling psi**2/2 --ricci-coupling=-5*psi**2/2 --spin 0.4", 0.85, ""),
    ],
)
def test_the_pole_gives_back_the_hole_of_a_strength(bonnet, flags, alpha_m2, sign):
    given = observe(bonnet, f"{flags} --alpha-m2 {alpha_m2}")
    found = observe(bonnet, f"{flags} {sign} --psi-pole {given['psi_pole']!r}")
    for name in ("alpha_m2", "mass", "scalar_charge", "entropy"):
        assert found[name] == pytest.approx(given[name], rel=1e-6), name
    if "--nodes 1" in flags:
        assert given["psi_pole"] < 0 <= given["scalar_charge"]


def test_a_charged_hole_with_a_node(bonnet):
    flags = "--theory einstein-maxwell-scalar --coupling exp(10*psi**2) --spin 0 --nodes 1"
    path = bonnet.solve(f"{flags} --psi-pole -0.05")
    assert branches.count_nodes(bonnet, path) == 1
    found = observe(bonnet, f"{flags} --potential {bonnet.observe(path)['potential']!r}")
    assert found["psi_pole"] == pytest.approx(-0.05, rel=1e-5)


def test_no_way_to_ask_contradicts_another_over_seeded_branches():
    quick = [case for case in branches.cases(7, 20) if case[0].spin == 0]
    results = [branches.check(case) for case in quick]
    assert not [fault for found in results for wrong, fault in found if wrong]
    assert results.count([]) >= len(results) - 1 > 5


def kerr_onsets(spin, nr=36, ntheta=10):
    """The α/M² at which □ψ + α𝒢ψ = 0 has a solution, in Boyer and Lindquist's coordinates."""
    horizon, z = 1 + np.sqrt(1 - spin**2), np.cos(np.pi * np.arange(nr + 1) / nr)
    weight = np.r_[2, np.ones(nr - 1), 2] * (-1) ** np.arange(nr + 1)
    by_u = 2 * np.outer(weight, 1 / weight) / (z[:, None] - z + np.eye(nr + 1))
    by_u -= np.diag(by_u.sum(1))
    u = (z[:-1, None] + 1) / 2
    r = horizon / u
    first, second = -u / r * by_u[:-1, :-1], (u / r) ** 2 * (by_u @ by_u)[:-1, :-1]
    radial = (r * r - 2 * r + spin**2) * (second - 2 * first / r) + (2 * r - 2) * first
    cos, degree = legendre.leggauss(2 * ntheta)[0][ntheta:], 2 * np.arange(ntheta)
    harmonics = legendre.legvander(cos, degree[-1])[:, degree]
    angular = harmonics * degree * (degree + 1) @ np.linalg.inv(harmonics)
    wave = np.kron(np.eye(nr), angular) - np.kron(radial, np.eye(ntheta))
    source = 48 * ((r + 1j * spin * cos) ** -6).real * (r * r + (spin * cos) ** 2)
    rates = np.linalg.eigvals(np.linalg.solve(wave, np.diag(source.ravel()))).real
    return 1 / rates[np.argsort(-abs(rates))][:30]


@pytest.mark.parametrize(
    ("spin", "nodes", "sign", "place", "everywhere"),
    [
        (0, 1, 1, 2, True),  # a mode with l = 2 and no node comes before it
        (0, 2, 1, 5, True),
        (0.3, 1, 1, 2, True),
        (0.5, 1, 1, 1, False),
        (0.9, 1, -1, 1, True),
    ],
)
def test_excited_onsets(bonnet, spin, nodes, sign, place, everywhere):
    flags = f"--coupling gaussian --psi-pole 1e-6 --spin {spin} --nodes {nodes} --sign {sign}"
    path, onsets = bonnet.solve(flags), kerr_onsets(spin)
    found = bonnet.observe(path)
    assert found["alpha_m2"] == pytest.approx(onsets[sign * onsets > 0][place], rel=1e-5)
    assert branches.count_nodes(bonnet, path) == nodes
    assert any("depends on the angle" in note for note in found["notes"]) != everywhere


def test_the_note_on_a_second_hole_says_how_to_get_it(bonnet):
    first = observe(bonnet, f"{FOLDING} --alpha-m2 0.0095")
    pole = re.search(r"psi_pole near (\S+): give --psi-pole", first["notes"][0])[1]
    second = observe(bonnet, f"{FOLDING} --psi-pole {pole}")
    assert second["alpha_m2"] == pytest.approx(0.0095, rel=1e-4)
    assert second["scalar_charge"] > 1.2 * first["scalar_charge"]


@pytest.mark.parametrize(
    ("flags", "code", "hint"),
    [
        ("--coupling gaussian --alpha-m2 4.7 --spin 0", 0, "--nodes"),
        ("--coupling exp(psi)-psi --alpha-m2 0.7 --spin 0", 0, "--psi-pole"),
        (f"--coupling '1e-3*psi + {GAUSSIAN}' --alpha-m2 0.79 --spin 0", 0, "--psi-pole"),
        ("--psi-pole 0.001 --spin 0.9", 0, "--sign"),
        ("--coupling psi**4 --alpha-m2 20 --spin 0", 3, "--psi-pole"),
        ("--coupling gaussian --alpha-m2 0.5 --spin 0", 3, "--bald"),
        ("--coupling gaussian --alpha-m2 5 --spin 0 --nodes 1", 3, "towards weaker"),
        ("--coupling gaussian --psi-pole 0.2 --spin 0.7", 3, "--sign"),
        ("--psi-pole 0.1 --spin 0 --sign -1", 3, "the other sign"),
        ("--psi-pole 0.7 --spin 0", 3, "alpha/M^2 = 0.2300"),
        ("--coupling exponential --gamma 0 --psi-pole 0.1 --spin 0", 3, "nothing"),
    ],
)
def test_notes_and_refusals_point_to_other_branches(attempt, flags, code, hint):
    process = attempt(flags)
    assert process.returncode == code
    assert hint in process.stderr


def test_short_of_an_excited_onset_there_is_more_than_kerr(attempt):
    process = attempt("--coupling gaussian --beta 1000 --alpha-m2 4 --spin 0 --nodes 1")
    assert_refused(process, 3, "4.87599")
    assert "only Kerr" not in process.stderr


@pytest.mark.parametrize(("nodes", "start"), [(0, 1), (1, 0)])
def test_a_start_never_changes_the_nodes(bonnet, nodes, start):
    flags = "--coupling gaussian --beta 1000 --alpha-m2 8 --spin 0 --nodes"
    path = bonnet.solve(f"{flags} {nodes} --start {bonnet.solve(f'{flags} {start}')}")
    assert branches.count_nodes(bonnet, path) == nodes


def test_the_file_tells_how_the_hole_was_asked_for(bonnet):
    flags = "--coupling gaussian --psi-pole 0.02 --nodes 1 --sign 1 --spin 0"
    with h5py.File(bonnet.solve(flags)) as file:
        request = dict(file["request"].attrs)
    given = {"psi_pole": 0.02, "nodes": 1, "sign": 1, "spin": 0}
    assert request == given | {"tol": 1e-8, "fixed_grid": 0}
