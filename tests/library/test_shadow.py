"""The example's outlines, against Bardeen's curve and against the light rings."""

import io
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from programs import BUILD, assert_refused, reference


def shadow(*arguments):
    command = [BUILD / "bin" / "shadow", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def outline(*arguments):
    process = shadow(*arguments)
    assert (process.returncode, process.stderr) == (0, "")
    return np.genfromtxt(io.StringIO(process.stdout), delimiter=",", names=True)


def bardeen(spin, inclination, angles):
    """The edge's distance at each angle, from the spherical photon orbits of radius r."""
    sine, cosine = np.sin(inclination), np.cos(inclination)

    def screen(r):
        xi = (r**2 * (3 - r) - spin**2 * (r + 1)) / (spin * (r - 1))
        eta = r**3 * (4 * spin**2 - r * (r - 3) ** 2) / (spin * (r - 1)) ** 2
        return -xi / sine, np.sqrt(eta + xi**2 + (spin * cosine) ** 2)

    rings = 2 + 2 * np.cos(2 / 3 * np.arccos([-spin, spin]))
    left, right = np.outer(rings, np.ones_like(angles))
    for _ in range(60):
        middle = (left + right) / 2
        x, distance = screen(middle)
        short = x < distance * np.cos(angles)
        left, right = np.where(short, middle, left), np.where(short, right, middle)
    return distance


@pytest.mark.parametrize(
    ("spin", "degrees"), [(0.6, 90), (0.6, 17), (-0.9, 120), (0.6, 0), (0.99, 90)]
)
def test_kerrs_outline_is_bardeens(bonnet, spin, degrees):
    path = bonnet.solve(f"--kerr-spin {spin}", "gr")
    table = outline(path, "--inclination", degrees, "--points", 12)
    angles = np.radians(table["angle"])
    edge = bardeen(spin, max(np.radians(degrees), 1e-7), angles) * np.exp(1j * angles)
    assert len(edge) == 12
    assert np.abs(table["x"] + 1j * table["y"] - edge).max() < 1e-5
    assert np.abs(table["kerr_x"] + 1j * table["kerr_y"] - edge).max() < 1e-6


@pytest.mark.parametrize("row", reference("wide_domain")[:3], ids=lambda row: row["flags"])
def test_the_sides_are_the_light_rings_impact_parameters(bonnet, row):
    table = outline(bonnet.solve(row["flags"]), "--points", 4)
    for side, sense in [(0, "retrograde"), (2, "prograde")]:
        expected = -1 / (row["mass"] * row[f"light_ring_{sense}_frequency"])
        assert table["x"][side] == pytest.approx(expected, abs=1e-5)
    assert np.abs(table["x"] - table["kerr_x"]).max() > 1e-4


def test_every_kind_of_file_casts_the_same_shadow(bonnet):
    hole = bonnet.solve("--coupling linear --alpha 0.1 --kerr-spin 0.6")
    weak = bonnet.solve("--kerr-spin 0.6", "perturbative")
    view = ("--points", 5, "--inclination", 60)
    expected = outline(hole, *view)
    assert np.abs(expected["x"] - expected["kerr_x"]).max() > 1e-4
    for file in ([bonnet.make("fit", hole)], [weak, "--alpha", 0.1]):
        table = outline(*file, *view)
        np.testing.assert_allclose(table.tolist(), expected.tolist(), rtol=0, atol=2e-5)


def test_the_picture_has_both_outlines_to_scale(bonnet, tmp_path):
    outline(bonnet.solve("--kerr-spin 0", "gr"), "--points", 8, "--svg", tmp_path / "shadow.svg")
    polygons = ElementTree.parse(tmp_path / "shadow.svg").findall("{*}polygon")
    pixels = np.array([p.get("points").replace(",", " ").split() for p in polygons], dtype=float)
    radii = np.hypot(pixels[:, 0::2] - 260, pixels[:, 1::2] - 220) / 25
    np.testing.assert_allclose(radii, np.full((2, 8), np.sqrt(27)), atol=1e-3)


def test_bad_arguments_are_refused(bonnet, tmp_path):
    path = shutil.copy(bonnet.solve("--kerr-spin 0", "gr"), tmp_path)
    for option, value in [("--inclination", 181), ("--points", 4.5), ("--alpha", "nan")]:
        assert_refused(shadow(path, option, value), 2, option)
    assert_refused(shadow(path, "--colour"), 2, "unknown")
    assert_refused(shadow(), 2, "input file")
    assert_refused(shadow(path, "--svg", path), 2, "overwrite")
    assert_refused(shadow(path, "--points", 4, "--svg", tmp_path / "no" / "a.svg"), 1, "picture")
