"""Gyoto traces a thin disk and a thick torus through the plug-in. `make test-gyoto` runs these."""

import os
import subprocess

import bonnet as package
import numpy as np
import pytest
from astropy.io import fits
from programs import BUILD, ROOT

from examples.gyoto.picture import read

pytestmark = pytest.mark.gyoto

SCENE = (ROOT / "examples/gyoto/disk.xml").read_text()
TORUS = (ROOT / "examples/gyoto/torus.xml").read_text()
ENVIRONMENT = {**os.environ, "LD_LIBRARY_PATH": str(BUILD / "lib")}
# Gyoto itself places the crossing of the disk to about 1e-4 M.
TOLERANCES = {"Redshift": 2e-5, "Intensity": 1e-4, "EmissionTime": 1e-3}


def gyoto(folder, scene, pixels=32):
    (folder / "scene.xml").write_text(scene)
    command = ["gyoto", f"--resolution={pixels}", "--nthreads=2", "scene.xml", "!image.fits"]
    return subprocess.run(
        command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, check=False
    )


def render(folder, scene):
    process = gyoto(folder, scene)
    assert process.returncode == 0, process.stderr[-1000:]
    return {name: np.array(read(folder / "image.fits", name)) for name in TOLERANCES}


def of_file(path, scene=SCENE):
    return scene.replace("hole.h5", str(path))


def of_kerr(spin, scene=SCENE):
    scene = scene.replace('kind="Bonnet" plugin="bonnet"', 'kind="KerrBL"')
    return scene.replace("<File>hole.h5</File>", f"<Spin>{spin}</Spin>")


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    """For a file or KerrBL's spin: r_ms and r_mb, then l and W at each (r, theta, l)."""
    folder = tmp_path_factory.mktemp("probe")
    flags = subprocess.check_output(["pkg-config", "--cflags-only-I", "gyoto"], text=True).split()
    source = ROOT / "tests/examples/gyoto/probe.cc"
    subprocess.run(["c++", "-w", *flags, source, "-lgyoto", "-o", folder / "probe"], check=True)

    def call(hole, points):
        metric = "bonnet Bonnet File" if isinstance(hole, os.PathLike) else "stdplug KerrBL Spin"
        command = [folder / "probe", *metric.split(), *map(str, [hole, *np.ravel(points)])]
        printed = subprocess.check_output(command, env=ENVIRONMENT, text=True)
        radii, *rows = (np.array(line.split(), dtype=float) for line in printed.splitlines())
        return radii, np.array(rows)

    return call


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


@pytest.mark.parametrize("spin", [0, 0.5, 0.9, 0.99, -0.7])
def test_at_zero_coupling_the_orbits_and_the_potential_are_kerrbls(bonnet, ask, spin):
    rng = np.random.default_rng(1)
    points = rng.uniform([4, 0.05, 2], [30, 3.1, 4.5], (20, 3)).tolist()
    points += [(2.1, 1.5, 3), (1000, 1, 3), (5000, np.pi / 2, 3)]
    radii, rows = ask(bonnet.solve(f"--alpha 0 --spin {spin} --tol 1e-10"), points)
    kerr_radii, kerr_rows = ask(spin, points)
    assert rows == pytest.approx(kerr_rows, rel=1e-7, abs=1e-8)
    assert radii[1] == pytest.approx(kerr_radii[1], abs=1e-8)
    # For a negative spin, KerrBL's ISCO alone is that of the other sense.
    r = radii[0]
    assert r**2 - 6 * r + 8 * spin * r**0.5 - 3 * spin**2 == pytest.approx(0, abs=1e-6)
    assert spin < 0 or r == pytest.approx(kerr_radii[0], abs=1e-7)


@pytest.mark.parametrize("spin", [0.4, -0.4])
def test_with_hair_they_are_those_of_bonnets_own_orbits(bonnet, ask, spin):
    path = bonnet.solve(f"--alpha-m2 0.2 --spin {spin}")
    hole, sense = package.open(path), "prograde" if spin > 0 else "retrograde"
    radii, ((_, on_axis),) = ask(path, [10, 0, 3])
    assert 100 < on_axis < np.inf
    r = np.array([*radii, 10, 100])
    rings = hole.metric(r, np.pi / 2, "mass", "boyer-lindquist")[:, 3, 3] ** 0.5
    with pytest.warns(package.Note, match="unstable"):
        orbit = hole.orbit(rings, sense)
    assert rings[0] == pytest.approx(hole.observables("mass")[f"isco_{sense}_radius"], abs=1e-7)
    assert orbit["energy"][1] == pytest.approx(1, abs=1e-9)
    ratios = orbit["angular_momentum"] / orbit["energy"]
    _, rows = ask(path, np.transpose([r, np.full(4, np.pi / 2), ratios]))
    assert rows == pytest.approx(np.transpose([ratios, -np.log(orbit["energy"])]), abs=1e-8)


def render_torus(folder, scene):
    process = gyoto(folder, scene, pixels=16)
    assert process.returncode == 0, process.stderr[-1000:]
    return np.array(fits.getdata(folder / "image.fits")[0])


@pytest.mark.parametrize("spin", [0, 0.8])
def test_at_zero_coupling_the_torus_is_kerrbls(bonnet, tmp_path, spin):
    ours = render_torus(tmp_path, of_file(bonnet.solve(f"--alpha 0 --spin {spin}"), TORUS))
    theirs = render_torus(tmp_path, of_kerr(spin, TORUS))
    assert np.sum(theirs > 1e-3 * theirs.max()) > 10
    assert abs(ours - theirs).max() < 1e-6 * theirs.max()


def test_hair_changes_the_torus_by_far_more_than_that(bonnet, tmp_path):
    hairy = render_torus(tmp_path, of_file(bonnet.solve("--alpha-m2 0.2 --spin 0.4"), TORUS))
    kerr = render_torus(tmp_path, of_kerr(0.4, TORUS))
    assert 0.03 < abs(hairy - kerr).max() / kerr.max() < 1


def test_a_missing_file_is_named(tmp_path):
    process = gyoto(tmp_path, SCENE)
    assert process.returncode != 0
    assert "hole.h5: No such file" in process.stdout + process.stderr
