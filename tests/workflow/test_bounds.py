"""A bound's config and strain files. tests/inference runs the bounds themselves."""

import json
import re

import h5py
import numpy as np
import pytest

from tests.workflow.driver import ROOT, call, must, snakemake
from workflow.bounds import plan, strain
from workflow.config.load import load
from workflow.errors import InputError

START, RATE, SECONDS = 1126259446, 2048, 16
TIMES = START + np.arange(SECONDS * RATE) / RATE
NOISE = 1e-21 * np.random.default_rng(0).standard_normal(len(TIMES))
BOUND = {
    "atlas": str(ROOT / "tests/fixtures/atlas/atlas.h5"),
    "strain": {"H1": "H1.hdf5"},
    **{"t0": START + 8.4, "ra": 1.95, "dec": -1.27, "psi": 0.82},
    **{"m_min": 40, "m_max": 120, "a_scale_max": 1e-20},
}
ATLASES = {"Linear": {"alpha_m2": 0.1, "spin": 0.8, "ringdown": ["polar,2,2,0"]}}


def write_gwosc(path, values=NOISE, detector="H1"):
    with h5py.File(path, "w") as file:
        file["strain/Strain"], file["meta/Detector"] = values, detector
        file["meta/GPSstart"], file["meta/Duration"] = START, SECONDS


def with_gap(filling):
    return np.where(abs(TIMES - START - 3.5) < 0.5, filling, NOISE)


def configured(folder, **changed):
    config = {"atlases": ATLASES, "bounds": {"mine": BOUND | changed}}
    (folder / "mine.yaml").write_text(json.dumps(config))
    return folder / "mine.yaml"


def segment(path, **changed):
    config = {"bounds": {"mine": BOUND | {"strain": {"H1": str(path)}} | changed}}
    return strain.segments(plan.named(config, "mine"))["H1"]


@pytest.mark.parametrize(
    ("values", "changed", "cause"),
    [
        (NOISE, {"strain": {"H1": "gone.hdf5"}}, "gone.hdf5: there is no such file"),
        (with_gap(np.nan), {}, "a gap, between 1126259449.000 and 1126259450.000"),
        (NOISE, {"t0": START + 100}, "outside the data, which run from 1126259446.000 to"),
    ],
    ids=["missing", "gap", "outside"],
)
def test_bad_strain_is_exit_2_before_the_atlas_is_built(tmp_path, values, changed, cause):
    write_gwosc(tmp_path / "H1.hdf5", values)
    config = configured(tmp_path, atlas="linear", **changed)
    done = snakemake(tmp_path, "results/mine/bound.csv", "--configfile", config)
    assert done.returncode == 2
    assert re.search(f"bonnet: bounds.mine.strain.H1: .*{cause}", done.stderr)
    assert not (tmp_path / "results/Linear").exists()


@pytest.mark.parametrize(
    ("written", "changed", "cause"),
    [
        ({"values": with_gap(0)}, {}, "a gap, between 1126259449.000"),
        ({"detector": "L1"}, {}, "the strain of L1"),
        ({}, {"t0": START + 15.95}, "needs 3.2 s on each side"),
        ({}, {"sample_rate": 1500}, "no multiple of sample_rate"),
        ({}, {"strain": {"H1": BOUND["atlas"]}}, "lacks strain/Strain"),
        ({}, {"strain": {"H1": str(ROOT / "README.md")}}, "neither HDF5 nor two columns"),
    ],
)
def test_other_faults_of_a_file(tmp_path, written, changed, cause):
    write_gwosc(tmp_path / "H1.hdf5", **written)
    with pytest.raises(InputError, match=cause):
        segment(tmp_path / "H1.hdf5", **changed)


def test_every_form_of_file_gives_the_same_segment(tmp_path):
    """A gap outside the segment does no harm, whether as NaN or as missing rows."""
    values = with_gap(np.nan)
    write_gwosc(tmp_path / "H1.hdf5", values)
    np.savetxt(tmp_path / "H1.csv", np.c_[TIMES, values][np.isfinite(values)], delimiter=",")
    found = segment(tmp_path / "H1.hdf5", segment=8)
    (tmp_path / "copy.h5").write_bytes(strain.as_hdf5({"H1": found}))
    for one in (found, segment(tmp_path / "H1.csv", segment=8), segment(tmp_path / "copy.h5")):
        inside = abs(TIMES - BOUND["t0"] + 0.5 / RATE) < 4
        assert np.array_equal(one.values, NOISE[inside])
        assert np.array_equal(one.time(np.arange(len(one.values))), TIMES[inside])
    with pytest.raises(InputError, match="a gap"):
        segment(tmp_path / "H1.csv")


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ({"atlas": "liner"}, "atlas: unknown atlas 'liner'"),
        ({"atlas": "linear", "ringdown": "axial,2,2,0"}, "add axial,2,2,0 to the ringdown of"),
        ({"m_max": 30}, "m_max: it must be more than m_min"),
        ({"duration": 1}, "a segment of 64 s"),
        ({"f_min": 2000}, "half of sample_rate"),
        ({"strain": {"Hanford": "a.hdf5"}}, "unknown key 'Hanford'"),
        ({"dec": -72}, "dec: "),
    ],
)
def test_faults_of_the_config(tmp_path, changed, cause):
    with pytest.raises(InputError, match=cause):
        load([configured(tmp_path, **changed)])


def test_a_bound_and_its_atlas_freeze_as_the_bound(tmp_path):
    assert load([configured(tmp_path, atlas="linear")])["freeze"]["study"] == "mine"


def test_the_checkout_does_not_hide_an_installed_ringdown(tmp_path):
    (tmp_path / "ringdown").mkdir()
    (tmp_path / "ringdown/__init__.py").write_text("print('installed')")
    code = f"import sys; sys.path.append({str(tmp_path)!r}); import ringdown"
    assert must(call(ROOT / ".venv/bin/python", "-c", code, cwd=ROOT)).stdout == "installed\n"
