"""Gyoto traces a thin disk through the plug-in. `make test-gyoto` runs these."""

import os
import re
import subprocess

import numpy as np
import pytest
from programs import BUILD, ROOT

from examples.gyoto.picture import read

pytestmark = pytest.mark.gyoto

SCENE = (ROOT / "examples/gyoto/disk.xml").read_text()
# Gyoto itself places the crossing of the disk to about 1e-4 M.
TOLERANCES = {"Redshift": 2e-5, "Intensity": 1e-4, "EmissionTime": 1e-3}


def gyoto(folder, scene):
    (folder / "scene.xml").write_text(scene)
    command = ["gyoto", "--resolution=32", "--nthreads=2", "scene.xml", "!image.fits"]
    environment = {**os.environ, "LD_LIBRARY_PATH": str(BUILD / "lib")}
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, check=False
    )


def render(folder, scene):
    process = gyoto(folder, scene)
    assert process.returncode == 0, process.stderr[-1000:]
    return {name: np.array(read(folder / "image.fits", name)) for name in TOLERANCES}


def of_file(path):
    return SCENE.replace("hole.h5", str(path))


def of_kerr(spin):
    metric = f'<Metric kind="KerrBL"><Spin>{spin}</Spin></Metric>'
    return re.sub("<Metric.*</Metric>", metric, SCENE, flags=re.DOTALL)


@pytest.mark.parametrize("spin", [0, 0.9, -0.3])
def test_at_zero_coupling_the_image_is_that_of_kerrbl(bonnet, tmp_path, spin):
    ours = render(tmp_path, of_file(bonnet.solve(f"--alpha 0 --spin {spin}")))
    theirs = render(tmp_path, of_kerr(spin))
    disk = theirs["Intensity"] > 0
    assert 150 < disk.sum() < 400
    assert np.array_equal(ours["Intensity"] > 0, disk)
    for name, tolerance in TOLERANCES.items():
        assert ours[name][disk] == pytest.approx(theirs[name][disk], abs=tolerance, rel=0), name


def test_hair_changes_the_image_by_far_more_than_that(bonnet, tmp_path):
    hairy = render(tmp_path, of_file(bonnet.solve("--alpha-m2 0.2 --spin 0.4")))["Intensity"]
    kerr = render(tmp_path, of_kerr(0.4))["Intensity"]
    assert 30 * TOLERANCES["Intensity"] < abs(hairy - kerr)[hairy * kerr > 0].max() < 0.5


def test_a_missing_file_is_named(tmp_path):
    process = gyoto(tmp_path, SCENE)
    assert process.returncode != 0
    assert "hole.h5: No such file" in process.stdout + process.stderr
