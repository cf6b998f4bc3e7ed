"""The data against what is known of them: the constraints, stationarity, Kerr and the charges."""

from pathlib import Path

import bonnet
import numpy as np
import pytest
from initial_data.holes import HOLES, MEMBERS, SLICINGS, distance, solved
from initial_data.relativity import (
    Aurel,
    Differences,
    adm_charges,
    kerr_schild,
    middle,
    patch,
    place,
    violation,
)

FIXTURES = Path(__file__).parents[1] / "fixtures" / "format-1"
ANGLES = np.linspace(0, np.pi, 13)
# The constraints differentiate the data's own error, which also grows inside the horizon.
ERROR_IN_DERIVATIVES = 100
every_hole = pytest.mark.parametrize("name", HOLES)
every_slicing = pytest.mark.parametrize("slicing", SLICINGS)


def stated(hole, slicing):
    return hole.initial_data(1, 1, 1, slicing)


def on_spheres(hole, slicing, radius):
    points = place(stated(hole, slicing), slicing, np.reshape(radius, (-1, 1)), ANGLES)
    return hole.initial_data(*points, slicing)


def hard_radii(data, slicing):
    """On the horizon, inside it and outside it."""
    inside = data.horizon - 0.03 if slicing == "ingoing" else 0.4 * data.horizon
    return data.horizon, inside, 2 * data.horizon


@every_slicing
@every_hole
def test_the_constraints_converge_at_fourth_order(name, slicing):
    hole, theory = solved(name)
    data = stated(hole, slicing)
    for radius, theta in zip(
        hard_radii(data, slicing) * 2, [0, 1, 2, np.pi / 2, 0, 0.6], strict=True
    ):
        centre, step = place(data, slicing, radius, theta), radius / 100
        coarse, fine, finest = (
            violation(hole, slicing, centre, step / n, theory) for n in (1, 2, 4)
        )
        floor = 1e-9 + ERROR_IN_DERIVATIVES * data.error
        assert np.all(fine < coarse / 12 + floor)
        assert np.all(finest < np.minimum(coarse / 144 + floor, 1e-7))


@pytest.mark.parametrize("slicing", ["puncture", "ingoing"])
def test_aurel_agrees_and_a_wrong_alpha_fails(slicing):
    hole, theory = solved("linear")
    data = stated(hole, slicing)
    centre = place(data, slicing, data.horizon - 0.03, 1)
    step = 5 / 256 if slicing == "ingoing" else 2**-8
    coarse, fine = (violation(hole, slicing, centre, h, theory, Aurel) for h in (step, step / 2))
    assert np.all(fine < 1e-7)
    assert coarse.max() / fine.max() == pytest.approx(16, rel=0.25)
    wrong = theory._replace(alpha=1.01 * theory.alpha)
    assert np.all(violation(hole, slicing, centre, step / 2, wrong, Aurel) > 100 * fine)


@pytest.mark.parametrize(
    ("name", "change"), [("massive", {"mu": 0.82}), ("ricci", {"ricci": "-5.1*psi**2/2"})]
)
def test_a_wrong_term_fails(name, change):
    hole, theory = solved(name)
    right, wrong = (
        violation(hole, "puncture", (0.3, 0.2, 0.3), 1e-3, one)[0]
        for one in (theory, theory._replace(**change))
    )
    assert wrong > 1000 * right


@every_slicing
@pytest.mark.parametrize("name", ["linear", "ricci"])
def test_the_lapse_and_the_shift_keep_it_stationary(name, slicing):
    hole, _ = solved(name)
    for radius in hard_radii(stated(hole, slicing), slicing):
        step = radius / 1000
        data = patch(hole, slicing, place(stated(hole, slicing), slicing, radius, 1), step)
        geometry, lapse = Differences(data, step), middle(data.lapse)
        d_shift = middle(geometry.covariant(np.einsum("...ij,...j->...i", data.gamma, data.shift)))
        assert 2 * lapse * middle(data.K) == pytest.approx(d_shift + d_shift.T, abs=1e-7)
        along_shift = middle(data.shift) @ middle(geometry.covariant(data.psi))
        assert lapse * middle(data.pi) == pytest.approx(along_shift, abs=1e-10)


@every_slicing
@every_hole
def test_adm_charges(name, slicing):
    hole, _ = solved(name)
    near, far = (adm_charges(hole, slicing, radius) for radius in (1e4, 2e4))
    assert 2 * far - near == pytest.approx([1, HOLES[name][0]["spin"]], abs=5e-7)


@every_hole
def test_the_puncture_slice_is_the_holes_own_metric_on_both_sheets(name):
    hole, _ = solved(name)
    throat = stated(hole, "puncture").horizon
    rho = throat * np.array([1.001, 1.3, 3, 40, 1e4])[:, None]
    g, theta = hole.metric(rho, ANGLES[1:-1], units="mass"), ANGLES[1:-1]
    outer, inner = (
        hole.initial_data(radius * np.sin(theta), 0, radius * np.cos(theta))
        for radius in (rho, throat**2 / rho)
    )
    drag, across = -g[..., 0, 3] / g[..., 3, 3], rho * np.sin(theta)
    assert outer.gamma[..., 0, 0] == pytest.approx(g[..., 1, 1], rel=3e-8)
    assert outer.gamma[..., 1, 1] * across**2 == pytest.approx(g[..., 3, 3], rel=3e-8)
    assert outer.shift[..., 1] == pytest.approx(-drag * across, abs=1e-8)
    assert outer.lapse**2 == pytest.approx(drag**2 * g[..., 3, 3] - g[..., 0, 0], abs=3e-8)
    assert outer.psi == pytest.approx(hole.fields(1 - throat / rho, theta).psi, abs=3e-8)
    assert np.all(outer.lapse > 0)
    assert inner.lapse == pytest.approx(-outer.lapse, rel=1e-11)
    assert inner.chi == pytest.approx(outer.chi * (throat / rho) ** 4, rel=1e-11)
    assert not outer.pi.any()


def test_liu_etienne_and_shapiros_radius():
    """Kerr's metric, as they give it."""
    a = 0.99
    outer, inner = 1 + np.sqrt(1 - a * a), 1 - np.sqrt(1 - a * a)
    eta = np.array([0.01, 0.2, outer / 4, 1, 30])
    data = bonnet.solve(alpha=0, spin=a).initial_data(0, 0, eta, "puncture-les")
    r = eta * (1 + outer / (4 * eta)) ** 2
    radial = (r * r + a * a) * (eta + outer / 4) ** 2 / (eta**3 * (r - inner))
    assert data.horizon == pytest.approx(outer / 4, rel=1e-10)
    assert data.gamma[:, 2, 2] == pytest.approx(radial, rel=1e-9)
    assert data.gamma[:, 0, 0] == pytest.approx((r * r + a * a) / eta**2, rel=1e-9)


@pytest.mark.parametrize(
    "settings",
    [{"alpha": 0, "spin": spin} for spin in (0, 0.6, -0.9, 0.99)]
    + [{"coupling": "gaussian", "alpha_m2": 0.5, "spin": 0.7, "bald": True}],
    ids=str,
)
def test_kerr_schild(settings):
    hole = bonnet.solve(**settings)
    data = stated(hole, "ingoing")
    radius = data.horizon + np.array([-1, -0.1, 0, 1, 1e3])
    x, y, z = place(data, "ingoing", radius[:, None], ANGLES)
    data, g = hole.initial_data(x, y, z, "ingoing"), kerr_schild(settings["spin"], x, y, z)
    assert data.gamma == pytest.approx(g[..., 1:, 1:], abs=1e-9, rel=1e-9)
    assert np.einsum("...ij,...j", data.gamma, data.shift) == pytest.approx(g[..., 0, 1:], abs=1e-9)
    assert data.lapse == pytest.approx((-np.linalg.inv(g)[..., 0, 0]) ** -0.5, abs=1e-9)
    assert not data.psi.any()


def test_a_faint_hair_is_close_to_kerr_schild():
    """Unlike Kerr itself, it goes through the series."""
    faint, kerr = (bonnet.solve(alpha_m2=alpha, spin=0.8) for alpha in (1e-10, 0))
    radius = 1.6 + np.array([-0.1, 0, 2])
    assert (
        0
        < distance(on_spheres(faint, "ingoing", radius), on_spheres(kerr, "ingoing", radius))
        < 1e-8
    )


@pytest.mark.parametrize(
    ("coupling", "spin", "bound"),
    [
        ("linear", 0, 0.23001),
        ("exponential", 0.2, -0.4238),
        ("exponential", 0, 0.14407),
        ("linear", -0.9, 0.129267),
    ],
)
def test_the_depth_at_half_of_the_regularity_bound(coupling, spin, bound):
    """Another grid has other errors, and the constraints have none of their own."""
    settings = {"coupling": coupling, "alpha_m2": bound / 2, "spin": spin}
    hole, other = bonnet.solve(**settings), bonnet.solve(**settings, tol=1e-11)
    data = stated(hole, "ingoing")
    assert data.depth > 0.1
    assert data.depth_error == pytest.approx(9e-5)
    depth = min(data.depth, stated(other, "ingoing").depth)
    for radius, error in [(data.horizon - depth, data.depth_error), (data.horizon - 0.1, 1e-6)]:
        assert (
            distance(on_spheres(hole, "ingoing", radius), on_spheres(other, "ingoing", radius))
            < error
        )


@every_hole
def test_nan_begins_at_the_depth(name):
    hole, _ = solved(name)
    data = stated(hole, "ingoing")
    edge = data.horizon - data.depth
    above, below = on_spheres(hole, "ingoing", edge), on_spheres(hole, "ingoing", [edge - 1e-9, 0])
    for member in MEMBERS:
        assert np.isfinite(getattr(above, member)).all()
        assert np.isnan(getattr(below, member)).all()


def test_a_strong_coupling_has_a_small_depth():
    """Its singularity lies close inside the horizon."""
    assert 0 < stated(bonnet.solve(alpha_m2=0.18, spin=0.3), "ingoing").depth < 0.06


@every_slicing
def test_the_axis_is_the_limit_from_every_side(slicing):
    hole, _ = solved("fast")
    z = np.outer([1, -1], hard_radii(stated(hole, slicing), slicing))
    for x, y in [(1e-14, 0), (0, -1e-14), (-1e-200, 1e-200), (5e-324, 5e-324)]:
        assert (
            distance(hole.initial_data(x, y, z, slicing), hole.initial_data(0, 0, z, slicing))
            < 1e-10
        )


@pytest.mark.parametrize("slicing", SLICINGS[:2])
def test_the_origin_has_the_conformal_limits(slicing):
    hole, _ = solved("linear")
    origin, near = (hole.initial_data(x, 2 * x, -x, slicing) for x in (0, 1e-12))
    assert origin.chi == 0
    assert origin.lapse == pytest.approx(-1, abs=1e-15)
    assert origin.conformal_gamma == pytest.approx(np.eye(3), abs=1e-15)
    for member in MEMBERS[2:]:
        assert getattr(origin, member) == pytest.approx(getattr(near, member), abs=1e-10)
    assert not np.isfinite([origin.gamma, origin.K]).any()


@every_slicing
def test_very_far_out(slicing):
    hole, _ = solved("linear")
    radius = np.array([1e9, 1e30, 1e90])
    data = hole.initial_data(radius, 0, 0, slicing)
    charge = hole.observables("mass")["scalar_charge"]
    assert data.psi * radius == pytest.approx(charge, rel=1e-7)
    if slicing == "ingoing":
        assert data.trace_K * radius**2 == pytest.approx(2, rel=1e-7)
    else:
        assert data.K[:, 0, 1] * radius**3 == pytest.approx(3 * 0.7, rel=1e-7)
    assert hole.initial_data(1e300, 0, -1e300, slicing).gamma == pytest.approx(np.eye(3), abs=1e-15)


@every_slicing
def test_the_conformal_variables(slicing):
    hole, _ = solved("linear")
    data = on_spheres(hole, slicing, hard_radii(stated(hole, slicing), slicing))
    chi = np.linalg.det(data.gamma)[..., None, None] ** (-1 / 3)
    trace = np.sum(np.linalg.inv(data.gamma) * data.K, axis=(-1, -2), keepdims=True)
    assert data.chi == pytest.approx(chi[..., 0, 0], rel=1e-13)
    assert data.trace_K == pytest.approx(trace[..., 0, 0], abs=1e-14)
    assert data.conformal_gamma == pytest.approx(chi * data.gamma, abs=1e-14)
    assert data.conformal_A == pytest.approx(chi * (data.K - data.gamma * trace / 3), abs=1e-14)


@pytest.mark.filterwarnings("ignore::bonnet.Note")
@pytest.mark.parametrize("file", ["gr", "nonlinear", "uniform", "fit", "chebyshev"])
def test_files_of_the_first_release(file):
    hole = bonnet.open(FIXTURES / f"{file}.h5")
    numbers, data = hole.observables("mass"), stated(hole, "ingoing")
    assert data.spin == pytest.approx(numbers["spin"], abs=hole.errors("mass")["spin"] + 1e-12)
    assert data.error < 1e-7
    assert data.depth >= 0.1


@pytest.mark.parametrize("accuracy", [{"scheme": "uniform", "tol": 1e-4}, {"tol": 1e-4}], ids=str)
def test_a_rough_hole_gives_smooth_data(accuracy):
    settings, theory = HOLES["linear"]
    hole = bonnet.solve(**settings, **accuracy)
    assert np.all(violation(hole, "ingoing", (1.2, 0.3, 1.2), 2e-3, theory) < 1e-6)
