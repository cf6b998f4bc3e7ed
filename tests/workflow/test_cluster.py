"""A study through a real Slurm: `make test-cluster` starts one."""

import re

import pytest

from tests.workflow.driver import ROOT, call, digests, must, rows, snakemake

CONFIG = "studies: {mine: {coupling: [linear, exponential], alpha_m2: [0.05, 0.5], spin: [0, 0.6]}}"


@pytest.mark.cluster
def test_slurm_gives_the_same_bytes_as_a_local_run(tmp_path):
    slurm = ("--profile", ROOT / "config/slurm", "--group-components", "points=4")
    for place, options in (("local", ("--cores", "2")), ("slurm", slurm)):
        folder = tmp_path / place
        folder.mkdir()
        (folder / "mine.yaml").write_text(CONFIG, encoding="utf-16")
        target = "results/mine/observables.csv"
        process = must(snakemake(folder, target, "--configfile", "mine.yaml", *options))
    assert [row["status"] for row in rows(folder, "mine")].count("ok") == 4
    assert digests(folder, "*.h5", "*.csv") == digests(tmp_path / "local", "*.h5", "*.csv")

    batch_jobs = re.findall(r"submitted with SLURM jobid (\d+)", process.stderr)
    assert len(batch_jobs) == 2  # for 8 solves and 8 measurements
    for job in batch_jobs:
        record = must(call("scontrol", "show", "job", job)).stdout
        for expected in ("JobState=COMPLETED", "MinMemoryNode=1000M", "TimeLimit=00:08:00"):
            assert expected in record
