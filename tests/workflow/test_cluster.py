"""A study through a real Slurm: `make test-cluster` starts one."""

import re

import pytest

from tests.workflow.driver import ROOT, call, digests, must, rows, snakemake

CONFIG = "studies: {mine: {coupling: [linear, exponential], alpha_m2: [0.05, 0.5], spin: [0, 0.6]}}"
LARGE = "studies: {mine: {alpha: {from: 0.005, to: 0.3, step: 0.005}, spin: 0, grid: 40x1}}"


def run_both(tmp_path, config, target="results/mine/observables.csv"):
    """The records of Slurm's jobs, once they are seen to have made what a local run does."""
    slurm = ("--profile", ROOT / "config/slurm", "--group-components", "points=4")
    for place, options in (("local", ("--cores", "2")), ("slurm", slurm)):
        folder = tmp_path / place
        folder.mkdir()
        (folder / "mine.yaml").write_text(config, encoding="utf-16")
        process = must(snakemake(folder, target, "--configfile", "mine.yaml", *options))
    assert digests(folder, "*.h5", "*.csv") == digests(tmp_path / "local", "*.h5", "*.csv")
    submitted = re.findall(r"submitted with SLURM jobid (\d+)", process.stderr)
    return [must(call("scontrol", "show", "job", job)).stdout for job in submitted]


@pytest.mark.cluster
def test_slurm_gives_the_same_bytes_as_a_local_run(tmp_path):
    records = run_both(tmp_path, CONFIG)
    assert [row["status"] for row in rows(tmp_path / "slurm", "mine")].count("ok") == 4
    assert len(records) == 2  # for 8 solves and 8 measurements
    for record in records:
        for expected in ("JobState=COMPLETED", "MinMemoryNode=1000M", "TimeLimit=00:08:00"):
            assert expected in record


@pytest.mark.cluster
def test_a_large_study_is_dealt_into_jobs_of_one_core(tmp_path):
    records = run_both(tmp_path, LARGE)
    assert [row["status"] for row in rows(tmp_path / "slurm", "mine")] == ["ok"] * 60
    assert len(records) == 2
    for record in records:
        for expected in ("JobState=COMPLETED", "NumCPUs=1 ", "MinMemoryNode=1002M"):
            assert expected in record


@pytest.mark.cluster
def test_an_atlas_is_one_job(tmp_path):
    config = "atlases: {mine: {alpha_m2: 0.05, spin: 0.3, tol: 1e-4}}"
    (record,) = run_both(tmp_path, config, "results/mine/atlas.h5")
    for expected in ("JobState=COMPLETED", "MinMemoryNode=2000M", "TimeLimit=00:30:00"):
        assert expected in record


@pytest.mark.cluster
def test_modes_run_in_the_jobs_of_their_holes(tmp_path):
    run_both(tmp_path, "studies: {mine: {alpha_m2: [0.05, 0.1], spin: 0, ringdown: polar220}}")
    assert all(row["polar_2_2_0_real"] for row in rows(tmp_path / "slurm", "mine"))


@pytest.mark.cluster
def test_a_domains_families_are_spread_over_jobs(tmp_path):
    config = "domains: {mine: {coupling: psi^2/2, spin: [0, 0.1]}}"
    records = run_both(tmp_path, config, "results/mine/domain.csv")
    assert len(records) > 1
    assert all("JobState=COMPLETED" in record for record in records)
