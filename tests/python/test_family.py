"""Families, and the onset and the end that they and a refusal give."""

import copy
import math
import pickle
import re
import shutil

import bonnet
import h5py
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from programs import ROOT

from tests.python.test_processes import python

STATIC_ONSET, STATIC_LINEAR_END = 0.7256128, 0.230015

pytestmark = pytest.mark.filterwarnings("ignore::bonnet.Note")


@pytest.fixture(scope="module")
def linear():
    return bonnet.family(coupling="linear", spin=0, points=25)


def test_its_holes_obey_their_identity_up_to_the_known_end(linear):
    holes = linear.observables
    assert len(linear) == len(holes["mass"]) == len(linear.errors["entropy"]) >= 25
    assert_allclose(holes["mass"], 1)
    identity = 16 * math.pi * holes["alpha_m2"] * holes["temperature"]
    assert_allclose(holes["scalar_charge"], identity, atol=1e-5)
    assert (linear.onset, linear.end.reason) == (None, "singular")
    assert abs(linear.end.alpha_m2 - STATIC_LINEAR_END) < linear.end.error + 1e-6 < 1e-4
    assert linear.regularity[0] == 1
    assert np.all(np.diff(linear.regularity) < 0)
    assert "end at alpha_m2=0.2300" in repr(linear)
    with pytest.raises(ValueError, match="read-only"):
        holes["entropy"][0] = 0


def test_it_is_the_programs_and_survives_saving_and_pickling(linear, programs, tmp_path):
    linear.save(tmp_path / "family.h5")
    files = tmp_path / "family.h5", programs.solve("--family --spin 0 --points 25")
    for other in (*map(bonnet.open, files), pickle.loads(pickle.dumps(linear)), copy.copy(linear)):
        assert other.end.alpha_m2 == pytest.approx(linear.end.alpha_m2, abs=1e-9)
        assert other.observables.keys() == linear.errors.keys()
        assert_allclose(other.observables["entropy"], linear.observables["entropy"], rtol=1e-8)
    assert_array_equal(bonnet.open(files[0]).errors["area"], linear.errors["area"])


def test_a_charged_theory_names_its_strength():
    end = bonnet.family(theory="einstein-maxwell", spin=0.6, tol=1e-3).end
    assert (end.strength, end.reason) == ("charge_m", "extremal")
    assert abs(end.charge_m - 0.8) <= end.error
    assert not hasattr(end, "alpha_m2")


def test_spin_induces_hair_only_above_a_half():
    family = bonnet.family(coupling="gaussian", spin=0.9, sign=-1, points=1, tol=1e-3)
    assert family.end.alpha_m2 < family.onset.alpha_m2 < 0
    with pytest.raises(bonnet.NoSolution) as refusal:
        bonnet.family(coupling="gaussian", spin=0.3, sign=-1)
    assert refusal.value.onset is refusal.value.end is None


def test_where_the_solver_stopped_is_not_given_as_an_end(programs, tmp_path):
    path = shutil.copy(programs.solve("--family --spin 0 --points 25"), tmp_path)
    with h5py.File(path, "r+") as file:
        file["limits/end"].attrs["reason"] = "unknown"
    assert bonnet.open(path).end is None
    assert "its end is unknown" in repr(bonnet.open(path))


def refusal_of(**settings):
    with pytest.raises(bonnet.NoSolution) as refusal:
        bonnet.solve(**settings)
    again = pickle.loads(pickle.dumps(refusal.value))
    assert str(again) == str(refusal.value)
    assert (again.onset, again.end) == (refusal.value.onset, refusal.value.end)
    return again


def test_a_refusal_has_its_own_limits_and_not_an_earlier_ones():
    short = refusal_of(coupling="gaussian", alpha_m2=0.5, spin=0)
    assert abs(short.onset.alpha_m2 - STATIC_ONSET) < short.onset.error + 1e-7 < 1e-4
    beyond = refusal_of(coupling="linear", alpha_m2=0.3, spin=0)
    assert (beyond.onset, beyond.end.reason) == (None, "singular")
    assert abs(beyond.end.alpha_m2 - STATIC_LINEAR_END) < beyond.end.error + 1e-6 < 1e-4
    assert bonnet.NoSolution("one of release 1.1").end is None


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"spin": 0, "sign": 2}, "sign"),
        ({"spin": 0, "points": 0}, "points"),
        ({"spin": 0, "point": 3}, "did you mean points"),
        ({"spin": 0, "grid": "20x1"}, "grid"),
        ({}, "spin"),
    ],
)
def test_bad_input_names_its_cause(settings, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        bonnet.family(**settings)
    assert "--" not in str(refusal.value)


def test_a_damaged_family_is_refused_as_one(linear, tmp_path):
    linear.save(path := tmp_path / "family.h5")
    with pytest.raises(ValueError, match="only for a perturbative file"):
        bonnet.open(path, alpha=0.1)
    with h5py.File(path, "r+") as file:
        del file["errors/area"]
        file["errors/area"] = [0.0]
    with pytest.raises(ValueError, match=r"errors/area.*shape"):
        bonnet.open(path)


def test_the_example_finds_the_nodeless_branch_alone_favoured_and_stable(tmp_path):
    printed = python(ROOT / "examples/branches.py", tmp_path / "branches.png")
    onsets = [float(text) for text in re.findall(r"onset at alpha_m2=([\d.]+)", printed)]
    assert onsets == pytest.approx([STATIC_ONSET, 4.8759993, 12.7338875], rel=1e-5)
    for nodes, branch in enumerate(printed.split("<bonnet.Family")[1:]):
        signs, verdicts = zip(*re.findall(r"entropy ([+-])\S+, ([a-z ]+):", branch), strict=True)
        assert signs == ("-" if nodes else "+",) * 4
        # The last lies where the equations may not be hyperbolic.
        expected = "growing mode" if nodes else "none found"
        assert verdicts[:3] == (expected,) * 3
        assert verdicts[3] in (expected, "no answer")
    assert (tmp_path / "branches.png").read_bytes().startswith(b"\x89PNG")


def test_the_manuals_python_runs(tmp_path):
    block = (ROOT / "docs/domains.md").read_text().split("```python\n")[1].split("```")[0]
    printed = python("-c", block, cwd=tmp_path)
    assert re.match(r"4\.87599\d* 4\.43\d* \S+ singular\n\S+ \[Mode\(", printed)
