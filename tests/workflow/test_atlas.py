"""Making, rerunning, freezing and recomputing an atlas."""

import json
import re
import runpy
import shutil
import warnings

import bonnet as package
import h5py
import numpy as np
import pytest
from numpy.testing import assert_allclose
from programs import assert_refused, run, succeed

from tests.atlas import direct
from tests.fixtures.test_format_1 import entries
from tests.workflow.driver import archive, call, jobs, must, snakemake
from workflow.config.load import load
from workflow.errors import InputError
from workflow.freezing.compare import Comparison
from workflow.freezing.compare_atlases import compare_atlases

pytestmark = pytest.mark.xdist_group("atlas")

FORMULA = "psi + sin(psi)^2/4"
ATLASES = {
    "mine": {"coupling": FORMULA, "alpha_m2": 0.04, "spin": 0.3, "tol": 1e-5},
    "static": {"alpha_m2": 1, "spin": 0, "tol": 1e-6},
    "ringing": {"alpha_m2": 0.03, "spin": 0, "tol": 1e-4, "ringdown": "polar,2,2,0"},
    "heavy": {"mu_m": 0.5, "ricci_coupling": "-psi**2", "alpha_m2": 0.1, "spin": 0, "tol": 1e-6},
    "one_theory": {"mu_alpha": 0.3, "alpha_m2": 0.05, "spin": 0, "tol": 1e-5},
    "onset": {
        "coupling": "gaussian",
        "alpha_m2": 0.8,
        "spin": {"from": 0.1, "to": 0.1},
        "tol": 1e-5,
    },
    "tiny": {"alpha_m2": 1e-12, "spin": 0},
    "strict": {"alpha_m2": 1, "spin": 0, "tol": 1e-6, "largest_order": 3},
}


def make(folder, *targets):
    config = {"atlases": ATLASES, "freeze": {"study": "ringing"}}
    (folder / "mine.yaml").write_text(json.dumps(config))
    paths = [name if name == "freeze" else f"results/{name}/atlas.h5" for name in targets]
    return snakemake(folder, *paths, "--configfile", "mine.yaml")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("atlas")
    must(make(folder, "mine", "static", "heavy", "one_theory", "onset", "tiny", "freeze"))
    return folder


@pytest.mark.filterwarnings("ignore:The onset is known")
@pytest.mark.parametrize("name", ["mine", "static", "heavy", "one_theory", "onset"])
def test_its_errors_hold_and_meet_the_tolerance(folder, name):
    atlas, settings = package.Atlas(folder / f"results/{name}/atlas.h5"), ATLASES[name]
    points = direct.places(atlas, 6, seed=2)
    theory = {key: settings[key] for key in settings.keys() - {"alpha_m2", "spin", "tol"}}
    with warnings.catch_warnings(action="ignore", category=package.Note):
        found = direct.misses(package, atlas, points, **theory)
    assert max(ratio for rows in found.values() for _, ratio, _ in rows) <= 1
    assert direct.largest_miss(found, "metric_derivatives", "quadrupole") < settings["tol"]


def test_it_keeps_its_mass_and_takes_no_hole_of_another(folder):
    path = folder / "results/heavy/atlas.h5"
    assert "ricci_coupling='-psi**2', mu_m=0.5" in repr(package.Atlas(path))
    succeed("export", path, "--to", "c", "-o", folder / "heavy.h")
    assert "; mu_m = 0.5." in (folder / "heavy.h").read_text()
    flags = ["--mu-m=0.6", "--ricci-coupling=-psi**2", "--alpha-m2=0.1", "--spin=0"]
    process = run("atlas", path.with_suffix(".tsv"), *flags, "-o", "other.h5", cwd=folder)
    assert_refused(process, 2, "mu_m is not that of the atlas")


def test_one_too_small_to_differ_from_schwarzschild_is_whole(folder):
    path = folder / "results/tiny/atlas.h5"
    with h5py.File(path) as file:
        assert file["metric/coefficients"].size == file["metric/runs"].size == 0
    atlas = package.Atlas(path)
    # At leading order Q = 2 alpha/M.
    assert atlas.observables(5e-13, 0)["scalar_charge"] == pytest.approx(1e-12, rel=1e-6, abs=0)
    g_tt = atlas.hole(1e-12, 0).metric(6, 1, "mass", "boyer-lindquist")[0, 0]
    assert abs(g_tt + 2 / 3) <= atlas.metric_errors["metric"] < 1e-9
    assert path.with_suffix(".pdf").exists()
    succeed("export", path, "--to", "python", "-o", folder / "tiny.py")
    exported = runpy.run_path(str(folder / "tiny.py"))["observables"]([5e-13, 5e-13], [0, 0.1])
    assert_allclose(exported["scalar_charge"], [1e-12, np.nan], rtol=1e-6)


def test_it_stops_at_nine_tenths_of_the_known_static_bound(folder):
    assert package.Atlas(folder / "results/static/atlas.h5").edge(0) == pytest.approx(0.207, 1e-3)


def test_it_has_an_overview_and_every_entry_of_the_stored_file(folder):
    words = must(call("pdftotext", folder / "results/ringing/atlas.pdf", "-")).stdout
    assert re.search(r"modes: miss at \d+ checks", words)
    assert "polar,2,2,0: damping time, % from Kerr" in words
    stored = {entry for entry in entries(direct.STORED) if "axial" not in str(entry)}
    assert stored <= entries(folder / "results/ringing/atlas.h5")


def test_a_damaged_atlas_is_made_again_from_the_holes_that_it_has(folder):
    path = folder / "results/mine/atlas.h5"
    content, holes = path.read_bytes(), list(folder.rglob("solution.h5"))
    dates = [hole.stat().st_mtime_ns for hole in holes]
    path.write_bytes(content[:-1] + b"?")
    assert jobs(make(folder, "mine", "static")) == {"atlas": 1}
    assert path.read_bytes() == content
    assert [hole.stat().st_mtime_ns for hole in holes] == dates


def test_one_that_misses_its_tolerance_says_where(folder):
    process = make(folder, "strict")
    assert process.returncode == 1
    cause = r"message: .*misses its tolerance: .+ is off by \S+ at alpha_m2 = 0\."
    assert re.search(cause, process.stderr)
    assert "message: None" not in process.stderr
    assert not (folder / "results/strict/atlas.h5").exists()


def test_it_is_frozen_and_recomputed(folder):
    (frozen,) = (folder / "results/frozen").iterdir()
    assert re.search(r"\d{3} numbers compared, 0 beyond", must(archive("recompute", frozen)).stdout)


@pytest.mark.parametrize(
    ("name", "differs"),
    [
        ("observables/coefficients", "temperature was"),
        ("modes/polar_2_2_0/coefficients", "polar,2,2,0 was"),
        ("metric/coefficients", "g_00(3, 0.40) was"),
        ("domain/top/coefficients", "scalar_charge was"),
    ],
)
def test_a_recomputation_sees_a_change(tmp_path, name, differs):
    changed = shutil.copy(direct.STORED, tmp_path / "changed.h5")
    with h5py.File(changed, "r+") as file:
        file[name][...] = file[name][...] * 1.001 + 0.001 * ("top" in name)
    comparison = Comparison()
    compare_atlases(comparison, "atlas", direct.STORED, changed)
    assert any(differs in line for line in comparison.differences)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("{alpha_m2: 0.1}", "'spin' is a required"),
        ("{alpha_m2: 0.1, spin: 1}", "spin: give spin from 0 to 0.999"),
        ("{alpha_m2: 0.1, spin: {from: 0.5, to: 0.4}}", "spin: a range of spin needs both ends"),
        ("{alpha_m2: 0.1, spin: {from: 0.5}}", "'to' is a required"),
        ("{alpha_m2: 0, spin: 0, coupling: linear}", "alpha_m2: give alpha_m2 above 0"),
        ("{alpha_m2: 1, spin: 0, largest_order: 49}", "largest_order: largest_order must lie"),
        ("{alpha_m2: [0.1, 0.2], spin: 0}", "expected a single value"),
        ("{alpha_m2: 0.1, spin: 0, gamma: 2}", "gamma needs 'coupling: exponential'"),
        ("{alpha_m2: 0.1, spin: 0, ringdown: 'polar,1,1,0'}", "begin at l = 2"),
    ],
)
def test_a_wrong_config_is_refused_with_its_line(tmp_path, settings, cause):
    (tmp_path / "mine.yaml").write_text(f"atlases:\n  mine: {settings}")
    with pytest.raises(InputError, match=rf"yaml:2: atlases\.mine.*{re.escape(cause)}"):
        load([tmp_path / "mine.yaml"])


@pytest.mark.parametrize(
    ("theory", "cause"),
    [
        ("--coupling=psi^4", "F'(0) = 0"),
        ("--coupling=gaussian --mode=scalar,0,0,0", "the scalar's"),
    ],
)
def test_what_no_atlas_can_hold_is_refused_before_any_solve(tmp_path, theory, cause):
    (tmp_path / "list").touch()
    flags = [*theory.split(), "--alpha-m2", 1, "--spin", 0.5, "-o", tmp_path / "atlas.h5"]
    process = run("atlas", tmp_path / "list", *flags)
    assert_refused(process, 2, cause)
    assert process.stdout == ""


def test_a_spin_too_small_to_have_a_sense_is_refused_before_any_solve(tmp_path):
    (tmp_path / "list").touch()
    flags = ["--alpha-m2", 0.1, "--spin", 5e-324, "-o", tmp_path / "atlas.h5"]
    assert_refused(run("atlas", tmp_path / "list", *flags), 2, "too small to have a sense")


@pytest.mark.parametrize(
    "flags", ["--coupling lineer", "--gamma 2", "--coupling 2*psi --beta 1", "--coupling psi+"]
)
def test_a_couplings_flags_are_refused_in_the_solvers_words(tmp_path, flags):
    (tmp_path / "list").touch()
    rest = [*flags.split(), "--alpha-m2", 0.1, "--spin", 0, "-o", tmp_path / "out.h5"]
    solver, atlas = run("solve-nonlinear", *rest), run("atlas", tmp_path / "list", *rest)
    assert solver.returncode == atlas.returncode == 2
    assert atlas.stderr == solver.stderr.replace("solve-nonlinear", "atlas")


def test_a_family_of_another_theory_with_the_same_coupling_is_refused(bonnet, tmp_path):
    family = bonnet.solve("--theory einstein-maxwell-scalar --family --spin 0")
    (tmp_path / "list").write_text(f"family spin=0\tok\t{family}\n")
    flags = ["--coupling", "exponential", "--alpha-m2", 0.1, "--spin", 0, "-o", tmp_path / "a.h5"]
    assert_refused(run("atlas", tmp_path / "list", *flags), 2, "is of einstein-maxwell-scalar")
