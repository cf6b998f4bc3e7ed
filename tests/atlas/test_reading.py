"""The stored atlas of the linear coupling, from Python."""

import pickle
import re
import shutil

import bonnet as package
import h5py
import numpy as np
import pytest
from programs import ROOT, assert_refused, reference, run

from paper.known.closed_forms import kerr_observables
from tests.atlas import direct
from tests.atlas.direct import STORED
from tests.python.test_processes import python
from tests.ringdown import modes

MOST_ALPHA, MOST_SPIN = 0.1, 0.85
OUTSIDE = [(-1e-12, 0), (0.10000001, 0), (0.05, -0.8500001), (np.nan, 0), (0, np.inf)]


def test_its_errors_hold_against_direct_solves(atlas):
    points = direct.places(atlas, 2, seed=1)[-4:]
    found = direct.misses(package, atlas, points)
    assert {"temperature", "quadrupole", "metric_derivatives", "axial,2,2,0"} < set(found)
    assert max(ratio for rows in found.values() for _, ratio, _ in rows) <= 1
    assert direct.largest_miss(found) < 1e-5


@pytest.mark.filterwarnings("ignore::bonnet.Note")
def test_a_stored_range_holds_its_errors_across_the_onset():
    atlas = package.Atlas(direct.STORED_ONSET)
    onset = atlas.onset(0.13)
    points = [(0.4, -0.07), (onset * (1 - 1e-6), 0.13), (onset * (1 + 1e-6), 0.13), (0.83, -0.07)]
    found = direct.misses(package, atlas, points, coupling=direct.ONSET_COUPLING)
    assert {"entropy", "polar,2,2,0", "orbit radial_frequency"} < set(found)
    assert max(ratio for rows in found.values() for _, ratio, _ in rows) <= 1
    with pytest.raises(ValueError, match="no mode polar,2,-2,0"):
        atlas.ringdown(0.8, 0.1, m=-2)


@pytest.mark.parametrize("spin", [0, 0.33, 0.8])
def test_no_coupling_is_kerr(atlas, spin):
    kerr, found = kerr_observables(spin), atlas.observables(0, spin)
    for name, power in (("isco_prograde_radius", 1), ("light_ring_prograde_frequency", -1)):
        assert abs(found[name] - kerr[name] / kerr["mass"] ** power) < atlas.errors[name]
    assert abs(found["quadrupole"] + spin**2) < atlas.errors["quadrupole"]


def test_its_modes_are_the_reference_values_in_both_senses(atlas):
    hole = "--coupling linear --alpha-m2 0.1 --spin 0.7"
    rows = [r for r in reference("ringdown") if r["flags"] == hole and r["family"] != "scalar"]
    rows = [r for r in rows if (r["l"], abs(r["m"]), r["n"]) == (2, 2, 0)]
    assert len(rows) == 3
    for row in rows:
        for sign in (1, -1):
            found = atlas.ringdown(0.1, sign * 0.7, m=sign * int(row["m"]), family=row["family"])
            assert abs(found - modes.omega_of(row)) < 1e-5


def test_a_hole_has_the_units_of_any_other(atlas):
    fitted, solved = atlas.hole(0.08, -0.4), package.solve(alpha_m2=0.08, spin=-0.4)
    values, errors = solved.observables(), solved.errors()
    for name, value in fitted.observables().items():
        assert abs(value - values[name]) <= fitted.errors()[name] + errors[name] + 1e-11, name
    point = (6, 1, "mass", "boyer-lindquist")
    assert fitted.metric(*point) == pytest.approx(solved.metric(*point), rel=1e-5)
    assert fitted.metric(1e14, 1, "mass")[0, 3] == pytest.approx(0.8e-14 * np.sin(1) ** 2, 1e-4, 0)


@pytest.mark.parametrize("place", OUTSIDE)
def test_it_never_extrapolates(atlas, place):
    assert not atlas.covers(*place)
    assert np.isnan([*atlas.observables(*place).values(), atlas.ringdown(*place)]).all()
    with pytest.raises(ValueError, match="outside the atlas"):
        atlas.hole(*place)


@pytest.mark.parametrize("tol", [1e-8, 1e-3])
def test_a_hole_solved_on_an_edge_is_inside(atlas, tol):
    beyond = 0
    for spin in (-MOST_SPIN, 0, 0.3, MOST_SPIN):
        for alpha_m2 in (0, 0.04, atlas.edge(spin)):
            hole = package.solve(alpha_m2=alpha_m2, spin=spin, tol=tol)
            solved, errors = hole.observables("mass"), hole.errors("mass")
            place = solved["alpha_m2"], solved["spin"]
            beyond += place[0] > MOST_ALPHA or abs(place[1]) > MOST_SPIN
            for found in (atlas.observables(*place), atlas.hole(*place).observables("mass")):
                assert abs(found["area"] - solved["area"]) <= atlas.errors["area"] + errors["area"]
            assert atlas.ringdown(*place) == pytest.approx(atlas.ringdown(alpha_m2, spin), abs=1e-7)
    assert beyond


def test_arrays_broadcast(atlas):
    alpha_m2, spin = np.array([[0.0], [0.1], [0.2]]), [-0.85, 0.3]
    assert atlas.covers(alpha_m2, spin).tolist() == [[True, True], [True, True], [False, False]]
    temperatures = atlas.observables(alpha_m2, spin)["temperature"]
    assert temperatures[1, 1] == atlas.observables(0.1, 0.3)["temperature"]
    assert atlas.ringdown(alpha_m2, spin)[1, 0] == atlas.ringdown(0.1, -0.85)
    assert atlas.observables([], [])["area"].shape == (0,)


def test_a_mode_that_it_lacks_is_named(atlas):
    with pytest.raises(ValueError, match="has no mode scalar,2,2,0"):
        atlas.ringdown(0.05, 0.5, family="scalar")


def test_it_pickles_after_its_file_is_gone(tmp_path):
    hole = package.Atlas(shutil.copy(STORED, tmp_path / "a.h5")).hole(0.05, 0.5)
    (tmp_path / "a.h5").unlink()
    assert (pickle.loads(pickle.dumps(hole)).metric(3, 1) == hole.metric(3, 1)).all()


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("metric/runs", lambda runs: runs + 1e9),
        ("metric/runs", lambda runs: runs[:0]),
        ("metric/coefficients", lambda values: values[:0]),
        ("observables/coefficients", lambda values: values[:0]),
        ("domain/top/coefficients", lambda values: values[:0]),
        ("metric/coefficients", lambda values: values[:-1]),
        ("observables/coefficients", lambda values: values[..., 1:]),
        ("modes/axial_2_2_0/coefficients", lambda values: values * np.nan),
    ],
)
def test_a_changed_file_is_refused(tmp_path, name, change):
    with h5py.File(shutil.copy(STORED, tmp_path / "a.h5"), "r+") as file:
        file[name] = change(file.pop(name)[:])
    with pytest.raises(ValueError, match=name.split("/")[0]):
        package.Atlas(tmp_path / "a.h5")


def test_an_atlas_and_a_hole_are_not_taken_for_each_other():
    with pytest.raises(ValueError, match="'nonlinear', not an atlas"):
        package.Atlas(ROOT / "tests/fixtures/format-1/nonlinear.h5")
    assert_refused(run("observables", STORED), 2, "kind 'atlas'")


def test_the_example_recovers_a_hole():
    printed = python(ROOT / "examples/recover.py", STORED)
    solved, recovered = np.array(re.findall(r"= (\S+), spin = (\S+)", printed), dtype=float)
    assert recovered == pytest.approx(solved, abs=1e-4)
