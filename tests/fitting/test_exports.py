"""The exported files against bonnet-eval, the line element and finite differences."""

import hashlib
import re
import runpy
import shutil

import astropy.units as u
import h5py
import numpy as np
import pytest
from astropy.table import MaskedColumn
from astropy.utils.masked import Masked
from numpy.lib.recfunctions import structured_to_unstructured
from numpy.testing import assert_allclose

from tests.fitting.exported import RUN, SUFFIX, export, julia, mathics_rows, run_c, run_python

EXAMPLE = "--coupling exponential --alpha 0.5 --kerr-spin 0.6"
FITS = {
    "example": (EXAMPLE, "monomial", "horizon"),
    "fast": ("--coupling linear --alpha-m2 0.02 --spin 0.99 --tol 1e-7", "chebyshev", "mass"),
    "schwarzschild": ("--alpha 0 --kerr-spin 0", "monomial", "mass"),
    "charged": ("--theory einstein-maxwell --charge-m 0.3 --spin -0.4", "chebyshev", "horizon"),
    "massive": ("--mu-m 0.1 --alpha-m2 0.1 --spin 0.7", "chebyshev", "mass"),
    # Mathics takes a millisecond for each coefficient, so it gets coarse solutions with few.
    "small": ("--alpha 0.3 --spin 0.4 --grid 10x3", "monomial", "horizon"),
    "small-chebyshev": ("--alpha 0.3 --spin -0.4 --grid 10x3", "chebyshev", "mass"),
}
CASES = [(language, name) for language in ("python", "c", "julia") for name in list(FITS)[:5]]
CASES += [("mathematica", name) for name in list(FITS)[5:]]


def fit_of(bonnet, name):
    flags, basis, _ = FITS[name]
    return bonnet.make("fit", bonnet.solve(flags), "--basis", basis)


def evaluate(bonnet, fit, x, theta):
    return structured_to_unstructured(bonnet.evaluate(fit, x, theta))[..., 2:]


def line_element(bonnet, fit, rho_h, rho, theta):
    """The metric from bonnet-eval's fields, outside the horizon."""
    f, m, el, omega = evaluate(bonnet, fit, 1 - rho_h / rho, theta).T[:4]
    g, ring = np.zeros((len(rho), 4, 4)), el / f * (rho * np.sin(theta)) ** 2
    g[:, 0, 0] = -f + ring * (omega / rho) ** 2
    g[:, 1, 1], g[:, 2, 2], g[:, 3, 3] = m / f, m / f * rho**2, ring
    g[:, 0, 3] = g[:, 3, 0] = -ring * omega / rho
    return g


def difference(function, step):
    near, far = function(step) - function(-step), function(2 * step) - function(-2 * step)
    return (8 * near - far) / (12 * step)


@pytest.mark.parametrize(("language", "name"), CASES)
def test_fields_metric_and_derivatives(bonnet, tmp_path, language, name):
    fit, units = fit_of(bonnet, name), FITS[name][2]
    hole = bonnet.observe(fit, "--units", units)
    rho_h = 1 / bonnet.observe(fit)["mass"] if units == "mass" else 1
    inner = 1 if language == "mathematica" else 40
    random = np.random.default_rng(3)
    x = np.array([0, 1, *random.uniform(0.05, 0.99, inner)])
    theta = np.array([1.1, 0.4, 2.2, *random.uniform(0.01, 3.13, inner - 1)])
    rho = np.array([rho_h, np.inf, *(rho_h / (1 - x[2:]))])
    path = export(fit, language, tmp_path, "--units", units)
    fields, g, dg = RUN[language](path, x, rho, theta)
    assert_allclose(fields, evaluate(bonnet, fit, x, theta), rtol=0, atol=1e-11)

    # The horizon turns rigidly, and the vector that turns with it is null.
    turning = np.array([1, 0, 0, hole["omega_h"]])
    assert_allclose(g[0] @ turning, 0, atol=1e3 * hole["errors"]["omega_h"] + 1e-12)
    assert g[0, 1, 1] > 0
    assert np.isfinite(dg[0]).all()
    assert_allclose([g[1, 0, 0], g[1, 1, 1], g[1, 0, 3]], [-1, 1, 0], atol=1e-14)

    rho, theta, g, dg = rho[2:], theta[2:], g[2:], dg[2:]
    assert_allclose(g, line_element(bonnet, fit, rho_h, rho, theta), rtol=1e-10, atol=1e-11)
    by_log_rho = difference(
        lambda h: line_element(bonnet, fit, rho_h, rho * np.exp(h), theta), 1e-3
    )
    by_theta = difference(lambda h: line_element(bonnet, fit, rho_h, rho, theta + h), 1e-3)
    size = np.abs(g) + 1e-3
    assert_allclose((dg[:, 1] * rho[:, None, None] - by_log_rho) / size, 0, atol=1e-6)
    assert_allclose((dg[:, 2] - by_theta) / size, 0, atol=1e-6)
    assert not dg[:, [0, 3]].any()


@pytest.mark.parametrize("language", ["python", "c"])
def test_the_axis_and_the_horizon_continue_their_surroundings(bonnet, tmp_path, language):
    path = export(fit_of(bonnet, "example"), language, tmp_path)
    x = np.array([0, 0, 0.6, 0.6, 0, 0.6])
    theta = np.array([0, np.pi, 0, np.pi, 1, np.pi / 2])
    x, theta = np.append(x, x + 1e-9), np.append(theta, np.abs(theta - 1e-9))
    results = RUN[language](path, x, 1 / (1 - x), theta)
    for values in results:
        assert_allclose(values[:6], values[6:], atol=1e-6, equal_nan=False)
    assert_allclose(results[1][:4, 3], 0, atol=1e-28)


def test_python_takes_numbers_and_arrays_and_refuses_the_inside(bonnet, tmp_path):
    hole = runpy.run_path(str(export(fit_of(bonnet, "example"), "python", tmp_path)))
    assert hole["fields"](1, 0) == (1, 1, 1, 0, 0)
    assert hole["metric"](2, 1).shape == (4, 4)
    assert hole["metric_derivatives"]([[2], [3]], [0, 1, 2]).shape == (2, 3, 4, 4, 4)
    assert hole["metric_derivatives"](1e9, 1, "boyer-lindquist").shape == (4, 4, 4)
    for name, radial, more, cause in [
        ("fields", -1e-9, [], "inside the horizon"),
        ("fields", [0.5, 1.1], [], "past infinity"),
        ("fields", np.nan, [], "^x is NaN"),
        ("metric", 0.999, [], "inside the horizon"),
        ("metric", [2, np.nan], [], "^rho is NaN"),
        ("metric", hole["MASS"] + 2, ["boyer-lindquist"], "on or inside the horizon"),
        ("metric", 9, ["kerr-schild"], "not 'kerr-schild'"),
        ("metric_derivatives", -2, [], "inside the horizon"),
        ("metric_derivatives", np.nan, ["boyer-lindquist"], "^r is NaN"),
    ]:
        with pytest.raises(ValueError, match=cause):
            hole[name](radial, 1, *more)


def test_python_heeds_masks_and_units(bonnet, tmp_path):
    hole = runpy.run_path(str(export(fit_of(bonnet, "example"), "python", tmp_path)))
    equator, mask = hole["metric"](4, np.pi / 2), [False, True]
    assert_allclose(hole["metric"](4, 90 * u.deg), equator, rtol=1e-15)
    for theta in (
        np.ma.array([np.pi / 2, 1], mask=mask),
        [90 * u.deg, np.ma.masked],
        np.ma.array([90, 1] * u.deg, mask=mask),
        MaskedColumn([90, 1], mask=mask, unit="deg"),
        Masked([90, 1] * u.deg, mask=mask),
    ):
        g = hole["metric"](4, theta)
        assert_allclose(g[0], equator, rtol=1e-14)
        assert np.isnan(g[1].diagonal()).all()
    with pytest.raises(ValueError, match="masked"):
        hole["fields"](np.ma.array([0.5, 0.5], mask=mask), 1)
    for point in ((4 * u.km, 1), (4, 1 * u.s)):
        with pytest.raises(u.UnitConversionError):
            hole["metric_derivatives"](*point)


def test_julia_names_what_is_wrong_with_a_point(bonnet, tmp_path):
    calls = ["fields(NaN, 1)", "metric(NaN, 1)", "metric(0.5, 1)", "fields(2, 1)"]
    calls += ['metric_derivatives(3, 1; coordinates="boyer-lindquist")']
    code = "".join(f"try {call} catch error println(error.msg) end; " for call in calls)
    lines = julia(export(fit_of(bonnet, "example"), "julia", tmp_path), code)
    causes = ["not a number", "not a number", "inside the", "past infinity", "inside the"]
    for line, cause in zip(lines, causes, strict=True):
        assert cause in line


def test_the_header_is_also_cpp_and_refuses_the_inside(bonnet, tmp_path):
    path = export(fit_of(bonnet, "example"), "c", tmp_path)
    points = [0.5, -0.1, 1.1, np.nan, 0.5], [9, 0.9, 0, np.nan, 9], [1, 1, 1, 1, np.nan]
    in_r = run_c(path, *points, "boyer-lindquist")
    for values in (*run_c(path, *points, compiler=("c++", "-std=c++11")), *in_r):
        assert np.isfinite(values[0]).all()
        assert np.isnan(values[1:]).all()


def test_mathematicas_metric_takes_symbols(bonnet, tmp_path):
    fit = bonnet.make("fit", bonnet.solve("--alpha 0.3 --spin 0.1 --grid 6x2"))
    call = "metric[rho, t][[2, 2]] /. {rho -> 7., t -> 1.}"
    symbolic = mathics_rows(export(fit, "mathematica", tmp_path), [f"{{{call}}}"])
    _, g, _ = run_python(export(fit, "python", tmp_path), 0.5, 7, 1)
    assert_allclose(symbolic, g[1, 1], rtol=1e-12)


def test_mathematica_takes_symbols_and_the_axis_and_refuses_the_inside(bonnet, tmp_path):
    fit = bonnet.make(
        "fit", bonnet.solve("--alpha 0.3 --spin 0.1 --grid 6x2"), "--basis", "chebyshev"
    )
    calls = [
        "fields[x, t] /. {x -> 0.25, t -> 1.}",
        "fields[1/4, 0]",
        "Boole[# === $Failed] & /@ {fields[-0.1, 1], metric[0.9, 1], metricDerivatives[0, 1]}",
        'Boole[# === $Failed] & /@ {metric[Indeterminate, 1], metric[3, 1, "boyer-lindquist"]}',
    ]
    symbolic, axis, *refused = mathics_rows(export(fit, "mathematica", tmp_path), calls)
    assert_allclose([symbolic, axis], evaluate(bonnet, fit, 0.25, [1, 0]), rtol=0, atol=1e-13)
    assert refused == [[1, 1, 1], [1, 1]]


@pytest.mark.parametrize("language", SUFFIX)
def test_the_header_says_what_the_file_is(bonnet, tmp_path, language):
    fit = fit_of(bonnet, "example")
    text = export(fit, language, tmp_path).read_text()
    assert not re.search(r"@\w+@", text)
    for source in (fit, bonnet.solve(EXAMPLE)):
        assert hashlib.sha256(source.read_bytes()).hexdigest() in text
    with h5py.File(fit) as file:
        assert f"{file['fit'].attrs['error']:.3g}" in text
        assert file["provenance"].attrs["source_digest"].decode() in text
    for words in (
        "scalar-gauss-bonnet",
        "exponential",
        "gamma = 1",
        "ds^2",
        "= 0.5 +-",
        "quasi-isotropic",
    ):
        assert words in text


def test_julia_has_the_same_numbers_as_python(bonnet, tmp_path):
    fit = fit_of(bonnet, "fast")
    julia, python = (
        re.findall(r"-?\d\.\d{16}e[-+]\d+", export(fit, language, tmp_path).read_text())
        for language in ("julia", "python")
    )
    assert len(julia) > 100
    assert julia == python


def test_a_theorys_text_stays_a_comment(bonnet, tmp_path):
    original = bonnet.make("fit", bonnet.solve("--alpha 0 --kerr-spin 0"))
    fit = shutil.copy(original, tmp_path / "fit.h5")
    with h5py.File(fit, "r+") as file:
        file["theory"].attrs["action"] = 'R + (*F) F\nψ */ """ \\'
    for runner, language in ((run_python, "python"), (run_c, "c")):
        fields = runner(export(fit, language, tmp_path), [1.0], [2.0], [1.0])[0]
        assert fields.tolist() == [[1, 1, 1, 0, 0]]
    text = export(fit, "mathematica", tmp_path).read_text()
    assert "(*" not in text[2 : text.index("BeginPackage")]
