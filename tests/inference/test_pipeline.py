"""From strain files to a table, and then rerunning, freezing and recomputing it."""

import csv
import json
import shutil
import sys
import zipfile

import numpy as np
import pytest

from tests.inference.simulated import ATLAS, SKY, T0, fit_of, omegas
from tests.workflow.driver import ENVIRONMENT, ROOT, call, jobs, must

pytestmark = pytest.mark.xdist_group("pipeline")

TRUTH, REDSHIFT = {"sqrt_alpha_km": 27, "mass_msun": 62, "spin": 0.67}, 0.09
BOUND = {
    "atlas": "atlas.h5",
    "strain": {"H1": "H1.txt", "L1": "L1.txt"},
    "ringdown": "axial,2,2,0",
    **{"t0": T0, **SKY, "duration": 0.05, "redshift": REDSHIFT},
    **{"m_min": 40, "m_max": 120, "a_scale_max": 1e-20, "effective_samples": 1000},
}


def run(folder, *arguments):
    """The workflow has its own Python, and takes this one for bounds."""
    environment = ENVIRONMENT | {"BONNET_INFERENCE": sys.prefix}
    return call(ROOT / ".venv/bin/python", *arguments, env=environment, cwd=folder)


def make(folder, target="results/mine/bound.csv", **changed):
    (folder / "mine.yaml").write_text(json.dumps({"bounds": {"mine": BOUND | changed}}))
    return run(
        folder,
        ROOT / "tools/run_snakemake.py",
        target,
        "-s",
        ROOT / "Snakefile",
        "--configfile",
        "mine.yaml",
    )


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bound")
    omega = omegas(TRUTH.values(), [(2, 2, 0, "axial")], REDSHIFT)
    fit = fit_of(omega, 9e-21 * np.array([1, 0.3, -0.2, 0.9]), np.random.default_rng(1))
    for name, data in fit.data.items():
        np.savetxt(folder / f"{name}.txt", np.c_[data.time, data.values])
    shutil.copy(ATLAS, folder)
    (folder / "printed").write_text(must(make(folder, "freeze")).stdout)
    return folder


def test_the_table_holds_the_truth_and_agrees_with_the_samples(folder):
    (row,) = csv.DictReader((folder / "results/mine/bound.csv").read_text().splitlines())
    samples = np.genfromtxt(folder / "results/mine/samples.csv", delimiter=",", names=True)
    for name in ("mass_msun", "spin"):
        assert abs(float(row[name]) - TRUTH[name]) < 3 * samples[name].std() < 0.3 * TRUTH[name]
    assert float(row["upper_limit"]) == np.quantile(samples["sqrt_alpha_km"], 0.9)
    assert (row["informative"], row["converged"]) == ("false", "true")
    assert "the edge of the atlas" in row["notes"]
    assert "NOT INFORMATIVE" in (folder / "printed").read_text()
    assert (folder / "results/mine/corner.pdf").read_bytes().startswith(b"%PDF")


def test_it_reruns_only_if_an_input_changes(folder, tmp_path):
    shutil.copytree(folder, copy := tmp_path / "copy")
    assert not jobs(make(copy))
    (copy / "H1.txt").write_text((copy / "L1.txt").read_text())
    assert jobs(make(copy)) == {"bound": 1}


def test_an_archive_recomputes_without_the_users_files(folder):
    (archive,) = (folder / "results/frozen").glob("*.zip")
    names = {
        name.partition("data/results/mine/")[2] for name in zipfile.ZipFile(archive).namelist()
    }
    assert names >= {"bound.csv", "samples.csv", "corner.pdf"}
    done = must(run(ROOT, "-m", "workflow.freezing", "recompute", archive))
    assert "10 numbers compared, 0 beyond" in done.stdout


@pytest.mark.parametrize(
    ("changed", "cause"),
    [({"ringdown": "polar,3,3,0"}, "polar,3,3,0"), ({"atlas": "gone.h5"}, "no such file")],
)
def test_a_bad_atlas_file_is_exit_2(folder, changed, cause):
    done = make(folder, **changed)
    assert done.returncode == 2
    assert cause in done.stderr
