"""No line of a study's overview crosses a range that has no holes."""

import itertools

import pytest
from programs import run

from workflow import studies
from workflow.tables import overview


def segments(settings):
    """The pairs of values that are joined, supposing that every point has a hole."""
    points = studies.points(
        {k: v if isinstance(v, list) else [v] for k, v in settings.items()}, "spectral"
    )
    axis, curves = overview.curves(points, [point | {"status": "ok"} for point in points])
    (rows,) = curves.values()
    return [(a[axis], b[axis]) for a, b in itertools.pairwise(rows) if a and b]


@pytest.mark.parametrize(
    ("hole", "axis", "ends", "between"),
    [
        ({"coupling": "gaussian", "spin": 0.9}, "alpha_m2", [-1, 0.6], 0.1),
        ({"coupling": "(1 - exp(-3*psi**2))/6", "spin": 0.9}, "alpha_m2", [-1, 0.6], 0.1),
        ({"coupling": "gaussian", "alpha_m2": -1}, "spin", [-0.9, 0.9], 0.1),
        ({"coupling": "linear", "alpha": 1.3}, "spin", [-0.6, 0.6], 0),
        ({"coupling": "linear", "alpha": 0.8}, "kerr_spin", [0.6, 0.9], 0.75),
    ],
)
def test_two_holes_with_none_between_are_not_joined(tmp_path, hole, axis, ends, between):
    def exit_code(value):
        flags = [f"--{key.replace('_', '-')}={v}" for key, v in (hole | {axis: value}).items()]
        return run("solve-nonlinear", *flags, "--tol=1e-3", "-o", tmp_path / "hole.h5").returncode

    assert [exit_code(value) for value in (*ends, between)] == [0, 0, 3]
    assert segments(hole | {axis: ends}) == []


@pytest.mark.parametrize(
    ("settings", "joined"),
    [
        ({"alpha_m2": [-0.1, 0.1], "spin": 0.5}, [(-0.1, 0.1)]),
        ({"alpha_m2": 0.1, "spin": [-0.5, 0, 0.5, 0.9]}, [(-0.5, 0), (0, 0.5), (0.5, 0.9)]),
        ({"coupling": "gaussian", "alpha_m2": [-2, -1, 0.6, 1], "spin": 0.9}, [(-2, -1), (0.6, 1)]),
    ],
)
def test_the_holes_of_one_branch_are_joined(settings, joined):
    assert segments(settings) == joined


def test_a_point_with_no_hole_is_not_drawn():
    points = studies.points({"alpha": [0.1, 0.2, 0.3], "spin": [0]}, "spectral")
    rows = [point | {"status": "failed" if point["alpha"] == 0.2 else "ok"} for point in points]
    assert overview.curves(points, rows) == ("alpha", {"": [rows[0], {}, rows[2]]})
