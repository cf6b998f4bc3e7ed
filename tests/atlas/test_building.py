"""Making an atlas in Python."""

import pickle

import bonnet as package
import numpy as np
import pytest

from tests.atlas import direct

pytestmark = pytest.mark.filterwarnings("ignore::bonnet.Note")

STATIC = {"alpha_m2": 0.1, "spin": 0, "tol": 1e-4}


def assert_errors_hold(atlas, points, **theory):
    found = direct.misses(package, atlas, points, **theory)
    assert max(ratio for rows in found.values() for _, ratio, _ in rows) <= 1
    return found


def test_a_range_through_zero_spin_holds_its_errors_and_no_other_spin(tmp_path):
    reports = []
    atlas = package.Atlas.build(
        alpha_m2=0.04, spin=(-0.15, 0.3), tol=1e-5, workers=2, progress=lambda *n: reports.append(n)
    )
    assert (atlas.cap, atlas.spins) == (0.04, (-0.15, 0.3))
    assert atlas.covers(0.01, [-0.16, -0.15, 0.3, 0.31]).tolist() == [False, True, True, False]
    found = assert_errors_hold(atlas, [*direct.places(atlas, 2, seed=3), (0.03, 0), (0.03, -0.01)])
    assert direct.largest_miss(found, "metric_derivatives") < 1e-5
    assert sorted(reports) == reports
    assert {done for done, _ in reports} == set(range(reports[-1][1] + 1))
    atlas.save(tmp_path / "atlas.h5")
    assert pickle.dumps(package.Atlas(tmp_path / "atlas.h5")) == pickle.dumps(atlas)


def test_workers_change_no_byte_and_progress_is_shown_by_default(capsys):
    alone = package.Atlas.build(**STATIC, progress=False)
    assert capsys.readouterr().err == ""
    assert pickle.dumps(package.Atlas.build(**STATIC, workers=3)) == pickle.dumps(alone)
    assert "solves wanted so far" in capsys.readouterr().err


def test_the_errors_hold_across_an_onset_where_kerrs_entropy_feels_the_coupling():
    coupling = direct.ONSET_COUPLING
    atlas = package.Atlas.build(coupling=coupling, alpha_m2=1.2, spin=0, tol=1e-6, progress=False)
    onset = atlas.onset(0)
    assert onset == pytest.approx(0.72561, abs=1e-5)
    shares = [0.3, 1 - 1e-7, 1 + 1e-8, 1 + 1e-6, 1 + 1e-3, 1.4]
    found = assert_errors_hold(atlas, [(onset * share, 0) for share in shares], coupling=coupling)
    assert direct.largest_miss(found, "metric_derivatives") < 1e-6
    below = atlas.observables(0.5, 0)
    assert abs(below["scalar_charge"]) < 1e-14
    # Gauss and Bonnet's theorem makes Wald's term 8π α F(0).
    assert below["entropy"] == pytest.approx(4 * np.pi + 8 * np.pi * 0.5, abs=1e-6)


def test_with_modes_it_ends_before_the_holes_stop_being_hyperbolic():
    keys = {"coupling": "gaussian", "alpha_m2": 7, "spin": 0, "tol": 1e-2, "progress": False}
    whole = package.Atlas.build(**keys)
    assert whole.edge(0) == 7
    # The ISCO jumps inwards on the way, and is left out.
    assert {"isco_prograde_x", "light_ring_prograde_x"} & set(whole.errors) == {
        "light_ring_prograde_x"
    }
    with pytest.warns(package.Note) as notes:
        atlas = package.Atlas.build(**keys, ringdown="axial,2,2,0")
    assert any("not hyperbolic" in str(note.message) for note in notes)
    assert 4.5 < atlas.edge(0) < 5.35


@pytest.mark.parametrize(
    ("keys", "error", "cause"),
    [
        ({"coupling": "psi**2/2", "alpha_m2": 1}, ValueError, "leaves Kerr backwards"),
        ({"coupling": "-psi**2/2"}, package.SolverError, "family spin=0"),
        ({"largest_order": 3, "tol": 1e-9}, package.SolverError, "avoids that has alpha_m2 = 0.0"),
        ({"spin": (0.5, 0.4)}, ValueError, "the lower first"),
        ({"spin": (0, 0.1, 0.2)}, ValueError, "two ends"),
        ({"nodes": 1}, ValueError, "nodes"),
        ({"workers": 0}, ValueError, "workers"),
        ({"ringdown": ["polar,1,1,0"]}, ValueError, "begin at l = 2"),
        ({"progress": lambda done, _: 1 / (done - 2)}, ZeroDivisionError, "zero"),
    ],
)
def test_a_failure_names_its_cause(keys, error, cause):
    with pytest.raises(error, match=cause):
        package.Atlas.build(**STATIC | {"progress": False} | keys)
