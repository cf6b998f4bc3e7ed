"""What bonnet-ringdown prints, writes and refuses."""

import os
import pty
import re
import subprocess

import h5py
import numpy as np
import pytest
from programs import BUILD, ROOT, assert_refused, run, succeed

from tests.ringdown import modes

STATIC = "--alpha-m2 0.1 --spin 0"
SCHWARZSCHILD = "--alpha-m2 0 --spin 0"
FIXTURES = ROOT / "tests" / "fixtures"
SUN_IN_SECONDS = 4.925490947e-6


def test_modes_come_in_the_order_asked(bonnet, tmp_path):
    asked = ["scalar,1,-1,0", " Polar, 2, +2, 0 ", "scalar,1,-1,0"]
    flags = [word for label in asked for word in ("--mode", label)]
    found = modes.answer(bonnet.solve(STATIC), *flags, "-o", tmp_path / "modes.h5")["modes"]
    assert [modes.label_of(row) for row in found] == [asked[0], "polar,2,2,0", asked[0]]
    with h5py.File(tmp_path / "modes.h5") as file:
        assert file.attrs["kind"] == b"ringdown"
        assert file["modes"].attrs["count"] == len(file["modes"]) == 2
        for row in found:
            stored = file["modes"][modes.label_of(row).replace(",", "_")].attrs
            assert all(stored[key] == row[key] for key in ("real", "imaginary", "error"))


def test_text_gives_the_change_from_kerr_and_physical_units(bonnet):
    hole = bonnet.solve(STATIC)
    omega, kerr = modes.mode(hole, "polar,2,0,0").omega, modes.kerr_modes()[0, "polar,2,0,0"]
    heading, line = succeed("ringdown", hole, "--mode", "polar,2,0,0", "--mass", 62).splitlines()
    real, imaginary, _, frequency, damping, hertz, milliseconds = map(float, line.split()[1:8])
    assert "Hz" in heading
    assert complex(real, imaginary) == pytest.approx(omega, abs=1e-6)
    assert frequency == pytest.approx(omega.real / kerr.real - 1, abs=1e-5)
    assert damping == pytest.approx(kerr.imag / omega.imag - 1, abs=1e-5)
    assert hertz == pytest.approx(omega.real / (2 * np.pi * 62 * SUN_IN_SECONDS), rel=1e-5)
    assert milliseconds == pytest.approx(-1e3 * 62 * SUN_IN_SECONDS / omega.imag, rel=1e-5)


def test_a_search_says_what_it_covered(bonnet, tmp_path):
    text = succeed("ringdown", bonnet.solve(STATIC), "--growing", "-o", tmp_path / "none.h5")
    assert re.search(r"\|m\| <= \d.* 0.001 <= \|Momega\| <= 1", text)
    assert "no growing mode" in text
    assert "stable" not in text
    with h5py.File(tmp_path / "none.h5") as file:
        assert file["modes"].attrs["count"] == 0
        assert file["searched"].attrs["most_frequency"] == 1


def stored_function(bonnet, tmp_path, label):
    succeed("ringdown", bonnet.solve(SCHWARZSCHILD), "--mode", label, "-o", tmp_path / "modes.h5")
    with h5py.File(tmp_path / "modes.h5") as file:
        group = file["modes"][label.replace(",", "_")]
        arrays = {name: data[:] for name, data in group["eigenfunction"].items()}
        values = {name: a @ [1, 1j] if a.ndim == 3 else a for name, a in arrays.items()}
        return modes.omega_of(group.attrs), values, group["eigenfunction"].attrs["error"]


def ingoing_dipole(omega, distances):
    """The l = 1 wave on Schwarzschild with M = 2 at r = 4 + d, by Runge–Kutta in ln d."""

    def rate(log_d, state):
        d, (u, slope) = np.exp(log_d), state
        r = d + 4
        drift = (2 * r - 4 - 2j * omega * r**2) * slope - (2j * omega * r + 2) * u
        return np.array([d * slope, -drift / r])

    # ψ = u exp(−iωr*), and u is regular on the horizon.
    at, state = -25.0, np.array([1, (8j * omega + 2) / (4 - 32j * omega)])
    for end in np.log(distances):
        h = (end - at) / 500
        for _ in range(500):
            k1 = rate(at, state)
            k2 = rate(at + h / 2, state + h / 2 * k1)
            k3 = rate(at + h / 2, state + h / 2 * k2)
            state = state + h / 6 * (k1 + 2 * k2 + 2 * k3 + rate(at + h, state + h * k3))
            at += h
        yield state[0] * np.exp(-1j * omega * (np.exp(at) + 4 * at))


def test_a_scalar_eigenfunction_solves_the_wave_equation(bonnet, tmp_path):
    scaled, v, error = stored_function(bonnet, tmp_path, "scalar,1,1,0")
    omega, near = scaled / 2, v["x"] < 0.97
    d = v["x"][near] ** 2 / (1 - v["x"][near])
    exact = np.array(list(ingoing_dipole(omega, d)))
    factor = np.exp(1j * omega * d) * (d + 4) ** (4j * omega - 1) * (d / (d + 4)) ** (-4j * omega)
    expected = np.outer(exact / factor, np.sin(v["theta"]))
    expected *= v["psi"][0, -1] / expected[0, -1]
    assert np.abs(v["psi"][near] - expected).max() < error + 1e-7 < 1e-3


def test_far_away_a_metric_eigenfunction_has_the_quadrupoles_polarisation(bonnet, tmp_path):
    _, v, _ = stored_function(bonnet, tmp_path, "polar,2,2,0")
    cosine = np.cos(v["theta"])
    assert v["cross"][-1] / v["plus"][-1] == pytest.approx(2j * cosine / (1 + cosine**2))


def test_equal_runs_give_equal_bytes(bonnet, tmp_path):
    for name in ("a.h5", "b.h5"):
        succeed("ringdown", bonnet.solve(STATIC), "--mode", "axial,2,2,0", "-o", tmp_path / name)
    assert (tmp_path / "a.h5").read_bytes() == (tmp_path / "b.h5").read_bytes()


def test_a_fit_and_a_uniform_grid_give_the_holes_modes(bonnet):
    hole = bonnet.solve(STATIC)
    expected = modes.mode(hole, "polar,2,2,0")
    for other in (bonnet.make("fit", hole), bonnet.solve(f"{STATIC} --scheme uniform")):
        found = modes.mode(other, "polar,2,2,0")
        assert abs(found.omega - expected.omega) < found.error + expected.error


def test_a_terminal_is_shown_progress(bonnet):
    screen, terminal = pty.openpty()
    hole = bonnet.solve("--alpha-m2 0.1 --spin 0.7")
    command = [BUILD / "bin/bonnet-ringdown", hole, "--growing"]
    with subprocess.Popen(command, stderr=terminal) as process:
        os.close(terminal)
        shown = os.read(screen, 200)
        process.terminate()
    os.close(screen)
    assert b"growing modes: " in shown


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--mode polar,2,2", "family,l,m,n"),
        ("--mode polar,2,2,0,0", "family,l,m,n"),
        ("--mode polar,2.5,2,0", "family,l,m,n"),
        ("--mode polar,99999999999,2,0", "family,l,m,n"),
        ("--mode polor,2,2,0", "polar"),
        ("--mode axial,1,1,0", "l = 2"),
        ("--mode scalar,1,-2,0", "between -l and l"),
        ("--mode polar,2,2,-1", "n = 0"),
        ("--mode polar,11,2,0", "limits"),
        ("--mode polar,2,2,4", "limits"),
        ("--mode polar,2,2,0 --growing", "clash"),
        ("--tol 0", "--tol"),
        ("--tol 1e-5 --tol 1e-6", "twice"),
        ("--mass -3", "solar masses"),
        ("--mass 1e308", "1e308: it must lie from 1e-100 to 1e+100 solar masses"),
        ("--mass 1e-400", "1e-400: it must lie from 1e-100"),
        ("--tol 9.9999999e-13", "9.9999999e-13 does not"),
    ],
)
def test_bad_flags(bonnet, flags, cause):
    assert_refused(run("ringdown", bonnet.solve(STATIC), *flags.split()), 2, cause)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("perturbative", "exact hole"), ("maxwell", "einstein-maxwell"), ("family", "no metric")],
)
def test_files_that_it_cannot_treat(name, cause):
    assert_refused(run("ringdown", FIXTURES / "format-1" / f"{name}.h5"), 2, cause)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (f"{STATIC} --tol 1e-3", "solve the hole more accurately"),
        ("--alpha-m2 0.131 --spin 0.9 --tol 1e-4", "regularity bound"),
    ],
)
def test_a_missed_tolerance_gives_no_number(bonnet, tmp_path, flags, cause):
    process = run("ringdown", bonnet.solve(flags), "--tol", 1e-9, "-o", tmp_path / "modes.h5")
    assert_refused(process, 4, cause)
    assert not process.stdout
    assert not list(tmp_path.iterdir())
