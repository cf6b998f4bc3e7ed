"""What a mode is said to look like: its shares of polar, axial and scalar, and its main l."""

import json

import h5py
import numpy as np
import pytest
from programs import run, succeed

from tests.ringdown import modes

SHARES = ["polar_share", "axial_share", "scalar_share"]


def spheroidal_weights(degree, m, oblateness, most=30):
    """How Teukolsky's harmonic of spin weight −2 divides among the spherical ones, by their l."""
    s, degrees = -2, np.arange(max(2, abs(m)), most)
    upper = degrees[1:]
    beside = np.sqrt((upper**2 - m**2) * (upper**2 - s**2) / (4 * upper**2 - 1)) / upper
    cosine = np.diag(-m * s / (degrees * (degrees + 1))) + np.diag(beside, 1) + np.diag(beside, -1)
    operator = np.diag(degrees * (degrees + 1)) + 2 * s * oblateness * cosine
    weights = np.abs(np.linalg.eig(operator - oblateness**2 * cosine @ cosine)[1]) ** 2
    return degrees, weights[:, np.argmax(weights[degree - degrees[0]])]


@pytest.mark.parametrize(("family", "other"), [("polar", "axial"), ("axial", "polar")])
@pytest.mark.parametrize("indices", ["2,2,0", "3,-1,1"])
def test_kerr_mixes_multipoles_as_its_spheroidal_harmonics_do(bonnet, family, other, indices):
    found = modes.mode(bonnet.solve("--alpha-m2 0 --spin 0.9"), f"{family},{indices}")
    row = found.row
    degrees, weights = spheroidal_weights(row["l"], row["m"], 0.9 * found.omega)
    mixed = weights[(degrees - row["l"]) % 2 == 1].sum()
    assert mixed > 0.01
    assert row[f"{other}_share"] == pytest.approx(mixed, abs=1e-5)
    assert row[f"{family}_share"] == pytest.approx(1 - mixed, abs=1e-5)
    assert (row["main_family"], row["main_l"], row["note"]) == (family, row["l"], None)


def test_waves_that_mix_evenly_carry_equal_energy(bonnet):
    """Polar and scalar waves of large l share one light ring, so the coupling mixes them by a
    rotation. The shares of the two modes mirror each other only if the fluxes are weighed right."""
    hole = bonnet.solve("--alpha-m2 0.05 --spin 0")
    polar, scalar = (modes.mode(hole, f"{f},10,0,0", 1e-4).row for f in ("polar", "scalar"))
    assert polar["scalar_share"] > 0.2
    assert polar["scalar_share"] == pytest.approx(scalar["polar_share"], abs=0.02)


def test_a_label_that_has_swapped_gets_a_note_everywhere(bonnet, tmp_path):
    hole, path = bonnet.solve("--coupling gaussian --alpha-m2 1.5 --spin 0.05"), tmp_path / "m.h5"
    process = run("ringdown", hole, "--mode", "scalar,2,2,0", "--tol", 1e-4, "--json", "-o", path)
    (row,) = json.loads(process.stdout)["modes"]
    assert (row["family"], row["l"], row["main_family"], row["main_l"]) == ("scalar", 2, "axial", 3)
    assert process.stderr == f"note: {row['note']}\n"
    assert "axial" in row["note"]
    with h5py.File(path) as file:
        stored = file["modes/scalar_2_2_0"].attrs
        assert [stored[key] for key in (*SHARES, "main_l")] == [row[k] for k in (*SHARES, "main_l")]
        assert (stored["main_family"].decode(), stored["note"].decode()) == ("axial", row["note"])
    # Without spin the two cannot mix, and the axial mode is nearly where this one is.
    static = modes.mode(bonnet.solve("--coupling gaussian --alpha-m2 1.5 --spin 0"), "axial,3,2,0")
    assert abs(static.omega - modes.omega_of(row)) < 0.02
    assert static.row["axial_share"] == 1


def test_the_text_ends_with_the_shares_and_the_main_l(bonnet):
    hole = bonnet.solve("--alpha-m2 0.1 --spin 0")
    row = modes.mode(hole, "polar,3,0,0").row
    words = succeed("ringdown", hole, "--mode", "polar,3,0,0").split()
    assert list(map(float, words[-4:])) == pytest.approx([*(row[k] for k in SHARES), 3], abs=5e-4)
