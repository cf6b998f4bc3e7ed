"""No argument loses its mask or its unit on the way to C."""

import astropy.units as u
import bonnet
import numpy as np
import pytest
from astropy.table import Column, MaskedColumn, QTable, Table
from astropy.utils.masked import Masked
from programs import ROOT

from tests.atlas.direct import STORED

# Each makes a pair of one value, whose second entry is missing.
PAIRS = {
    "numpy": lambda value: np.ma.array([value, value], mask=[0, 1]),
    "column": lambda value: MaskedColumn([value, value], mask=[0, 1]),
    "blank cell": lambda value: Table.read(f"a,b\n{value},1\n,2", format="ascii.csv")["a"],
    "astropy": lambda value: Masked(np.array([value, value]), mask=[0, 1]),
    "quantity": lambda value: QTable([MaskedColumn([value] * 2, mask=[0, 1], unit="")])["col0"],
    "list": lambda value: [value, np.ma.masked],
    "nested": lambda value: [(np.ma.array([value, value], mask=[0, 1]),)],
    "objects": lambda value: np.array([value, np.ma.masked], dtype=object),
}
MISSING = {
    "constant": lambda value: np.ma.masked,
    "numpy": lambda value: np.ma.array(value, mask=True),
    "astropy": lambda value: Masked(value, mask=True),
}
# Each argument that takes an array, then each that takes one number: a good value, and a call.
ARRAYS = {
    "rho": (4.0, lambda hole, atlas, value: hole.metric(value, 1)),
    "theta": (1.0, lambda hole, atlas, value: hole.metric_derivatives(4, value)),
    "x": (0.5, lambda hole, atlas, value: atlas.hole(0.05, 0.5).fields(value, 1)),
    "radius": (9.0, lambda hole, atlas, value: hole.orbit(value)),
}
SCALARS = {
    **ARRAYS,
    "alpha_m2": (0.1, lambda hole, atlas, value: bonnet.solve(alpha_m2=value, spin=0)),
    "spin": (0.5, lambda hole, atlas, value: atlas.hole(0.05, value)),
    "tol": (1e-4, lambda hole, atlas, value: hole.ringdown(tol=value)),
    "alpha": (0.1, lambda hole, atlas, value: bonnet.open(WEAK, alpha=value)),
}
OTHERS = {
    "l": (2, lambda hole, atlas, value: hole.ringdown(l=value)),
    "m": (2, lambda hole, atlas, value: atlas.ringdown(0.05, 0.5, m=value)),
    "grid": (12, lambda hole, atlas, value: bonnet.solve(alpha=0.1, spin=0, grid=(value, 1))),
    "coupling": ("psi", lambda hole, atlas, value: bonnet.solve(alpha=0.1, spin=0, coupling=value)),
}
WEAK = ROOT / "tests/fixtures/format-1/perturbative.h5"


@pytest.fixture(scope="module")
def atlas():
    return bonnet.Atlas(STORED)


@pytest.mark.parametrize("pair", PAIRS.values(), ids=PAIRS)
def test_an_atlas_has_no_hole_for_a_missing_value(atlas, pair):
    for place in ((pair(0.05), 0.7), (0.05, pair(0.7))):
        assert atlas.covers(*place).ravel().tolist() == [True, False]
        for name, values in atlas.observables(*place).items():
            expected = atlas.observables(0.05, 0.7)[name], np.nan
            assert np.array_equal(values.ravel(), expected, equal_nan=True)
        assert np.isnan(atlas.ringdown(*place)).ravel().tolist() == [False, True]
    assert np.isnan(atlas.edge(pair(0.7))).ravel().tolist() == [False, True]


@pytest.mark.parametrize("pair", PAIRS.values(), ids=PAIRS)
def test_a_hole_refuses_a_missing_point(hole, atlas, pair):
    for name, (value, call) in ARRAYS.items():
        with pytest.raises(ValueError, match=f"^{name} is masked"):
            call(hole, atlas, pair(value))


@pytest.mark.parametrize("missing", MISSING.values(), ids=MISSING)
def test_one_missing_value_is_refused_or_nan(hole, atlas, missing):
    for name, (value, call) in (SCALARS | OTHERS).items():
        with pytest.raises(ValueError, match=f"^{name} is masked"):
            call(hole, atlas, missing(value))
    assert np.isnan(atlas.observables(missing(0.05), 0.7)["area"])


def test_a_mask_that_hides_nothing_changes_nothing(hole):
    assert np.array_equal(hole.metric(MaskedColumn([3, 4]), Masked(1.0)), hole.metric([3, 4], 1))
    assert "alpha_m2=0.1," in repr(bonnet.solve(alpha_m2=np.ma.array(0.1), spin=0))


@pytest.mark.parametrize(
    "theta",
    [
        [30, 90] * u.deg,
        [30 * u.deg, np.pi / 2 * u.rad],
        [[2, 6] * u.hourangle],
        Column([1800, 5400], unit="arcmin"),
        MaskedColumn([30, 90], unit="deg"),
        Masked([30, 90] * u.deg),
        np.ma.masked_invalid([30, 90] * u.deg),
        [np.pi / 6, np.pi / 2] * u.one,
    ],
)
def test_an_angle_with_a_unit_is_converted(hole, theta):
    radians = [np.pi / 6, np.pi / 2]
    for call, first in ((hole.metric, 4), (hole.metric_derivatives, 4), (hole.fields, 0.5)):
        assert np.ravel(call(first, theta)) == pytest.approx(np.ravel(call(first, radians)))


@pytest.mark.parametrize("name", SCALARS)
def test_any_other_unit_is_refused(hole, atlas, name):
    value, call = SCALARS[name]
    for unit in (u.km, u.solMass, u.s if name == "theta" else u.rad):
        with pytest.raises(ValueError, match=f"^{name} has the unit '{unit}'"):
            call(hole, atlas, value * unit)


def test_an_atlas_refuses_units_and_takes_a_ratio_for_its_value(atlas):
    for call in (atlas.covers, atlas.observables, atlas.ringdown):
        with pytest.raises(ValueError, match="alpha_m2 has the unit 'km2'"):
            call(Column([0.05], unit="km2"), 0.7)
    ratio = 50 * u.m / u.km
    assert atlas.ringdown(ratio, 70 * u.percent) == pytest.approx(atlas.ringdown(0.05, 0.7))
    assert "alpha_m2=0.05," in repr(bonnet.solve(alpha_m2=ratio, spin=0))


def test_what_is_no_real_number_or_no_int_is_refused(hole):
    for value in (4j, [4, 4j], np.timedelta64(4, "s"), Table([PAIRS["column"](4.0)])):
        with pytest.raises(TypeError, match="rho must be real"):
            hole.metric(value, 1)
    with pytest.raises(ValueError, match="l cannot be 4294967298"):
        hole.ringdown(l=2**32 + 2)
