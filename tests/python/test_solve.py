"""Solving, opening and saving, against the programs."""

import csv
import io
import json
import warnings

import bonnet
import h5py
import numpy as np
import pytest
from programs import ROOT, succeed

FLAGS = "--coupling exponential --alpha-m2 0.1 --spin 0.7"
FIXTURES = ROOT / "tests/fixtures/format-1"


@pytest.mark.parametrize("units", ["horizon", "mass"])
def test_the_numbers_are_the_programs(programs, hole, units):
    expected = programs.observe(programs.solve(FLAGS), "--units", units)
    assert hole.errors(units) == expected.pop("errors")
    assert hole.checks == expected.pop("checks")
    assert hole.notes == expected.pop("notes") == []
    assert hole.regularity == expected.pop("regularity")
    assert hole.observables(units) == expected


def test_a_saved_hole_is_an_ordinary_artifact(programs, hole, tmp_path):
    path = tmp_path / "my hole ψ.h5"
    hole.save(path)

    def entries(name):
        found = []
        with h5py.File(name) as file:
            file.visititems(lambda place, item: found.append((place, sorted(item.attrs))))
        return found

    assert entries(path) == entries(programs.solve(FLAGS))
    succeed("fit", path, "-o", tmp_path / "fit.h5")
    succeed("solve-nonlinear", *FLAGS.split(), "--start", path, "-o", tmp_path / "again.h5")
    (row,) = csv.DictReader(
        io.StringIO(succeed("orbits", path, "--radius", "7", "--sense", "retrograde"))
    )
    with pytest.warns(bonnet.Note, match="unstable"):
        orbit = hole.orbit(7, sense="retrograde")
    assert list(orbit) == list(row)
    assert list(orbit.values()) == pytest.approx(
        [float(cell or "nan") for cell in row.values()], nan_ok=True, rel=0, abs=0
    )


def test_a_mode_is_the_programs(programs, hole):
    mode = hole.ringdown(l=2, m=2, n=0, family="axial", tol=1e-5)
    flags = "--mode", "axial,2,2,0", "--tol", "1e-5", "--json"
    (expected,) = json.loads(succeed("ringdown", programs.solve(FLAGS), *flags))["modes"]
    assert mode.frequency == pytest.approx(
        complex(expected["real"], expected["imaginary"]), abs=1e-10
    )
    assert 0 < mode.error < 1e-5
    for name in ("polar_share", "axial_share", "scalar_share", "main_family", "main_l", "note"):
        assert getattr(mode, name) == pytest.approx(expected[name], abs=1e-8)
    assert mode.kerr == pytest.approx(0.532600 - 0.080793j, abs=1e-6)
    for bad, cause in [({"m": 3}, "m"), ({"family": "odd"}, "polar"), ({"tol": 0}, "tol")]:
        with pytest.raises(ValueError, match=cause):
            hole.ringdown(**bad)


def test_growing_lists_the_modes_of_an_unstable_hole_and_none_of_a_stable_one():
    unstable = bonnet.solve(coupling="gaussian", beta=0.1, alpha_m2=0.715, spin=0)
    (mode,) = unstable.growing()
    assert mode.frequency == pytest.approx(0.0039347j, abs=1e-6)
    assert 0 < mode.error <= 1e-6
    assert (mode.family, mode.l, mode.m, mode.n) == ("scalar", 0, 0, None)
    assert bonnet.solve(coupling="gaussian", alpha_m2=1, spin=0).growing() == []
    with pytest.raises(ValueError, match="tol"):
        unstable.growing(tol=0)


def test_a_mode_that_looks_unlike_its_label_warns():
    hole = bonnet.solve(coupling="gaussian", alpha_m2=1.5, spin=0.05, tol=1e-6)
    with pytest.warns(bonnet.Note, match="axial") as caught:
        mode = hole.ringdown(family="scalar", tol=1e-3)
    assert (caught[0].filename, str(caught[0].message)) == (__file__, mode.note)
    assert (mode.family, mode.l, mode.main_family, mode.main_l) == ("scalar", 2, "axial", 3)


@pytest.mark.parametrize(
    "kind", ["gr", "nonlinear", "uniform", "maxwell", "fit", "chebyshev", "perturbative"]
)
def test_every_released_kind_opens_and_saves_as_it_was(programs, tmp_path, kind):
    path, alpha = tmp_path / "moved.h5", 0.1 if kind == "perturbative" else None
    content = (FIXTURES / f"{kind}.h5").read_bytes()
    path.write_bytes(content)
    hole = bonnet.open(path, alpha=alpha)
    expected = programs.observe(path, *(["--alpha", alpha] if alpha else []))
    assert hole.observables()["temperature"] == expected["temperature"]
    path.unlink()
    hole.save(path)
    assert path.read_bytes() == content


def test_a_start_is_a_hole_or_a_file_and_changes_nothing(hole):
    cold = bonnet.solve(alpha_m2=0.11, spin=0.7)
    for start in (hole, FIXTURES / "perturbative.h5"):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", bonnet.Note)
            warm = bonnet.solve(alpha_m2=0.11, spin=0.7, start=start)
        assert warm.observables()["entropy"] == pytest.approx(
            cold.observables()["entropy"], rel=2e-8
        )


def test_a_formula_stays_with_the_hole(tmp_path):
    hole = bonnet.solve(coupling="ψ^2/2 − ψ^4", alpha_m2=0.9, spin=0)
    hole.save(tmp_path / "hole.h5")
    assert repr(bonnet.open(tmp_path / "hole.h5")) == repr(hole)
    assert "coupling='psi**2/2-psi**4'" in repr(hole).replace(" ", "")
    with pytest.raises(ValueError, match=r"^coupling.*2\*psi"):
        bonnet.solve(coupling="2psi", alpha_m2=0.1, spin=0)


def test_keywords_take_what_a_notebook_has():
    plain = bonnet.solve(alpha=0.5, spin=0, grid="12x1")
    typed = bonnet.solve(alpha=np.float32(0.5), spin=np.array(0), grid=(12, np.int64(1)), tol=None)
    assert plain.observables() == typed.observables()
    charged = bonnet.solve(theory="einstein-maxwell", charge_m=0.5, spin=0)
    assert charged.observables("mass")["electric_charge"] == pytest.approx(0.5)
    assert "einstein-maxwell" in repr(charged)


@pytest.mark.parametrize(
    ("settings", "kind", "cause"),
    [
        ({"alpha": 0.1}, ValueError, "kerr_spin, omega_h or spin"),
        ({"alpha": 0.1, "alpha_m2": 0.1, "spin": 0}, ValueError, "alpha and alpha_m2 clash"),
        ({"alpham2": 0.1, "spin": 0}, ValueError, "did you mean alpha_m2"),
        ({"alpha": np.nan, "spin": 0}, ValueError, "finite"),
        ({"alpha": 0.1, "spin": 0, "coupling": "linear\0x"}, ValueError, "null"),
        ({"alpha": 0.1, "spin": 0, "order": 8}, ValueError, "order is only for scheme uniform"),
        ({"alpha": [0.1, 0.2], "spin": 0}, TypeError, "alpha must be one number"),
        ({"alpha": True, "spin": 0}, TypeError, "alpha must be one number"),
        ({"alpha_m2": 0.3, "spin": 0}, bonnet.NoSolution, "0.2300"),
        ({"alpha": 0.1, "spin": 0, "tol": 1e-16}, bonnet.SolverError, "missed tol"),
    ],
)
def test_errors_are_exceptions_that_name_keywords(capfd, settings, kind, cause):
    with pytest.raises(kind, match=cause) as caught:
        bonnet.solve(**settings)
    assert "--" not in str(caught.value)
    assert capfd.readouterr() == ("", "")


def test_bad_files(hole, tmp_path):
    with pytest.raises(ValueError, match="it needs alpha"):
        bonnet.open(FIXTURES / "perturbative.h5")
    with pytest.raises(ValueError, match="No such file"):
        bonnet.open(tmp_path / "none.h5")
    with pytest.raises(ValueError, match="perturbative"):
        bonnet.open(FIXTURES / "perturbative.h5", alpha=0.1).ringdown()
    with pytest.raises(OSError, match="cannot write"):
        hole.save(tmp_path / "none" / "hole.h5")


def test_a_note_is_a_warning_at_the_callers_line_and_stays_with_the_hole(tmp_path):
    with pytest.warns(bonnet.Note, match="may be unphysical") as caught:
        hole = bonnet.solve(alpha_m2=0.131, spin=0.9, tol=1e-5)
    assert caught[0].filename == __file__
    assert hole.regularity < 0
    assert repr(hole) == "<bonnet.Hole: coupling='linear', alpha_m2=0.131, spin=0.9; see its notes>"
    hole.save(tmp_path / "hole.h5")
    with pytest.warns(bonnet.Note, match="may be unphysical"):
        assert bonnet.open(tmp_path / "hole.h5").notes == hole.notes


def test_a_hole_with_nodes_says_so():
    hole = bonnet.solve(coupling="gaussian", psi_pole=-0.03, nodes=1, spin=0)
    assert hole.observables()["psi_pole"] == pytest.approx(-0.03)
    assert "spin=0, nodes=1" in repr(hole)
    assert "nodes" not in repr(bonnet.solve(alpha_m2=0.05, spin=0.95))
