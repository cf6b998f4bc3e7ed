"""What `bonnet-archive recompute` takes for a difference."""

import shutil

import h5py
import numpy as np
import pytest

from workflow.freezing.compare import Comparison


@pytest.mark.parametrize(
    ("row", "difference"),
    [
        ("0.1,ok,2.0014,0.0005", None),
        ("0.1,ok,2.0016,0.0005", "mass was 2.0 and is now 2.0016"),
        ("0.1,ok,,", "mass was 2.0 and is now nan"),
        ("0.1,failed,,", "the status was ok and is now failed"),
        ("0.2,ok,2,0.001", "the status was ok and is now absent"),
    ],
)
def test_a_row_must_agree_within_the_sum_of_the_error_bars(tmp_path, row, difference):
    header = "alpha,status,mass,mass_error\n"
    (tmp_path / "old").write_text(header + "0.1,ok,2,0.001")
    (tmp_path / "new").write_text(header + row)
    comparison = Comparison()
    comparison.tables("table", tmp_path / "old", tmp_path / "new")
    assert [difference in line for line in comparison.differences] == [True] * bool(difference)


def test_the_end_of_a_family_must_agree(bonnet, tmp_path):
    old = bonnet.solve("--family --spin 0 --tol 1e-6")
    new = shutil.copy(old, tmp_path)
    comparison = Comparison()
    comparison.families("static", old, new)
    assert comparison == Comparison(compared=1)
    with h5py.File(new, "r+") as file:
        file["end"].attrs["alpha_m2"] += 3 * file["end"].attrs["error"]
    comparison.families("static", old, new)
    assert "alpha_m2 was 0.230" in comparison.differences[0]


@pytest.mark.parametrize(
    ("changes", "difference"),
    [
        ({"alpha_m2": 1.01}, None),
        ({"alpha_m2": 0.99, "reason": b"solver"}, None),
        ({"elliptic_limit": 0.5}, "alpha_m2 was"),
        ({"elliptic_limit": 1.01}, "alpha_m2 was"),
        ({"elliptic_limit_error": None, "elliptic_limit": 1.00002}, None),
        ({"elliptic_limit": 1.00002}, "alpha_m2 was"),
        ({"elliptic_limit": None}, "alpha_m2 was"),
    ],
)
def test_past_the_regularity_bound_only_the_bound_must_agree(bonnet, tmp_path, changes, difference):
    """Each change is a factor, a new text, or None for a removal."""
    old = bonnet.solve("--family --spin 0.9 --tol 1e-3")
    new = shutil.copy(old, tmp_path)
    with h5py.File(new, "r+") as file:
        end = file["end"].attrs
        for name, change in changes.items():
            was = end.pop(name)
            if change:
                end[name] = np.bytes_(change) if name == "reason" else was * change
    for pair in ((old, new), (new, old)):
        comparison = Comparison()
        comparison.families("rotating", *pair)
        assert [difference in line for line in comparison.differences] == [True] * bool(difference)


def test_the_observables_of_a_fit_are_told_from_those_of_another_hole(bonnet):
    holes = [bonnet.solve(f"--alpha {alpha} --spin 0") for alpha in (0.5, 0.5001)]
    old, other = (bonnet.make("observables", hole) for hole in holes)
    comparison = Comparison()
    comparison.observables("fit", old, bonnet.make("observables", bonnet.make("fit", holes[0])))
    assert comparison == Comparison(compared=37)
    comparison.observables("other", old, other)
    assert any(": mass was" in line for line in comparison.differences)
