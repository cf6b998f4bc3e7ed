"""An exported atlas gives the numbers of its file, with nothing of Bonnet."""

import runpy
import subprocess

import astropy.units as u
import bonnet as package
import numpy as np
import pytest
from numpy.testing import assert_allclose
from programs import assert_refused, run, succeed

from tests.atlas.direct import ONSET_PLACES, STORED, STORED_ONSET

# The last inside is past two edges, by no more than a solver's error.
INSIDE = [(0, 0), (0.1, -0.85), (0.033, 0.6), (0.07, -0.2), (0.1 + 1e-10, 0.8500000000000286)]
OUTSIDE = [(0.10000001, 0.1), (-0.01, 0.1), (0.05, 0.8500001), (np.nan, 0), (0.05, 7)]
ALPHAS, SPINS = np.transpose(INSIDE + OUTSIDE)
CLIENT = r"""
#include "atlas.h"
#include <stdio.h>

int main(void) {
    double alpha, spin, values[BONNET_ATLAS_COUNT], omega[2];
    while (scanf("%lf %lf", &alpha, &spin) == 2) {
        printf("%d", bonnet_atlas_observables(alpha, spin, values));
        printf(" %d", bonnet_atlas_ringdown(alpha, spin, 3, 3, 0, "polar", omega));
        bonnet_atlas_ringdown(alpha, spin, 2, -2, 0, "axial", omega);
        printf(" %.17g %.17g %.17g", omega[0], omega[1], values[BONNET_ATLAS_temperature]);
        for (int k = 0; k < BONNET_ATLAS_COUNT; k++)
            printf(" %.17g", values[k]);
        printf("\n");
    }
    return 0;
}
"""


def test_python(atlas, tmp_path):
    succeed("export", STORED, "--to", "python", "-o", tmp_path / "atlas.py")
    exported = runpy.run_path(str(tmp_path / "atlas.py"))
    assert "import bonnet" not in (tmp_path / "atlas.py").read_text()
    assert (exported["errors"], exported["ringdown_errors"]) == (
        atlas.errors,
        atlas.ringdown_errors,
    )
    for place in ((ALPHAS[:, None], SPINS), (0.02, -0.5), (-1, SPINS), (0, [2, 3]), ([], [])):
        assert_allclose(exported["edge"](place[1]), atlas.edge(place[1]), 1e-14, strict=True)
        assert np.array_equal(exported["covers"](*place), atlas.covers(*place))
        found = exported["observables"](*place)
        for name, values in atlas.observables(*place).items():
            assert_allclose(found[name], values, rtol=1e-12, atol=1e-14, strict=True)
        for mode in ((2, 2, 0, "polar"), (2, -2, 0, "axial")):
            assert_allclose(
                exported["ringdown"](*place, *mode), atlas.ringdown(*place, *mode), 1e-13
            )
    with pytest.raises(ValueError, match="no mode polar,3,3,0"):
        exported["ringdown"](0, 0, 3, 3)


def test_python_heeds_masks_and_units(atlas, tmp_path):
    succeed("export", STORED, "--to", "python", "-o", tmp_path / "atlas.py")
    exported = runpy.run_path(str(tmp_path / "atlas.py"))
    masked = np.ma.array([0.05, 0], mask=[0, 1])
    for place in ((masked, 0.05), (5 * u.percent, masked)):
        assert exported["covers"](*place).tolist() == [True, False]
        assert_allclose(exported["ringdown"](*place), [atlas.ringdown(0.05, 0.05), np.nan], 1e-13)
        assert all(np.isnan(values[1]) for values in exported["observables"](*place).values())
    with pytest.raises(u.UnitConversionError):
        exported["observables"](0.05 * u.km**2, 0.5)


def from_c(path, folder, places, compiler="cc -std=c99"):
    succeed("export", path, "--to", "c", "-o", folder / "atlas.h")
    (folder / "client.c").write_text(CLIENT)
    build = f"{compiler} -Wall -Wextra -pedantic -Werror client.c -lm"
    subprocess.run(build.split(), cwd=folder, check=True)
    points = "".join(f"{alpha} {spin}\n" for alpha, spin in places)
    printed = subprocess.check_output([folder / "a.out"], input=points, text=True)
    return np.loadtxt(printed.splitlines()).T


@pytest.mark.filterwarnings("ignore::bonnet.Note")
def test_a_range_with_an_onset(tmp_path):
    atlas, place = package.Atlas(STORED_ONSET), np.transpose(ONSET_PLACES)
    succeed("export", STORED_ONSET, "--to", "python", "-o", tmp_path / "atlas.py")
    exported = runpy.run_path(str(tmp_path / "atlas.py"))
    expected = list(atlas.observables(*place).values())
    assert_allclose(list(exported["observables"](*place).values()), expected, 1e-12, 1e-14)
    assert_allclose(from_c(STORED_ONSET, tmp_path, ONSET_PLACES)[5:], expected, 1e-12, 1e-14)
    assert_allclose(exported["ringdown"](*place), atlas.ringdown(*place), 1e-13)
    assert_allclose(exported["onset"](place[1]), atlas.onset(place[1]), 1e-14)
    assert (exported["cap"], exported["spins"]) == (0.9, (-0.1, 0.2))
    with pytest.raises(ValueError, match="no mode polar,2,-2,0"):
        exported["ringdown"](0, 0, 2, -2)


@pytest.mark.parametrize("compiler", ["cc -std=c99", "c++ -x c++"])
def test_c(atlas, tmp_path, compiler):
    printed = from_c(STORED, tmp_path, INSIDE + OUTSIDE, compiler)
    status, lacking, real, imaginary, temperature, *values = printed
    assert status.tolist() == [0] * len(INSIDE) + [-1] * len(OUTSIDE)
    assert set(lacking) == {-2}
    assert_allclose(real + 1j * imaginary, atlas.ringdown(ALPHAS, SPINS, 2, -2, 0, "axial"), 1e-13)
    expected = atlas.observables(ALPHAS, SPINS)
    assert_allclose(temperature, expected["temperature"], 1e-13)
    assert_allclose(values, list(expected.values()), rtol=1e-12, atol=1e-14)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [("--to julia", "python or c"), ("--to c --units horizon", "only --units mass")],
)
def test_what_an_atlas_cannot_become_is_refused(tmp_path, flags, cause):
    assert_refused(run("export", STORED, *flags.split(), "-o", tmp_path / "out"), 2, cause)
    assert not (tmp_path / "out").exists()


def test_only_an_atlas_goes_to_jax(bonnet, tmp_path):
    hole = bonnet.solve("--alpha 0 --spin 0")
    assert_refused(run("export", hole, "--to", "jax", "-o", tmp_path / "out"), 2, "only an atlas")
