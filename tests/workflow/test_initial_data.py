"""A grid of initial data is made from the path that the manual gives."""

import re

import h5py

from tests.workflow.driver import ROOT, jobs, snakemake


def test_a_grid_is_made_from_its_path(tmp_path):
    target = re.search(r"results/\S+\.outcome", (ROOT / "docs" / "initial-data.md").read_text())[0]
    assert jobs(snakemake(tmp_path, target, "--cores", 1))["initial_data"] == 1
    with h5py.File((tmp_path / target).with_suffix(".h5")) as file:
        assert (file.attrs["slicing"], file["psi"].shape) == (b"ingoing", (32, 32, 32))
    assert (tmp_path / target).with_suffix(".xdmf").exists()
