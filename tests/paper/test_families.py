import h5py
import numpy as np
import pytest

from paper.reading import families
from paper.tables import edges
from workflow.errors import InputError


def family(path, reason, varied="alpha_m2", **end):
    with h5py.File(path, "w") as file:
        columns = {"alpha_m2": [0, 0.1], "spin": [0, 1.002], "mass": [1, 1]}
        for name, values in (columns | {"isco_prograde_frequency": [6**-1.5, 0.4]}).items():
            file[f"observables/{name}"] = values
        about = {"alpha_m2": 0.1, "spin": 1.002, "error": 1e-4} | end
        file.create_group("end").attrs.update(
            about, reason=np.bytes_(reason), varied=np.bytes_(varied)
        )
    return families.read(str(path))


@pytest.mark.parametrize(
    ("end", "edge", "bound"),
    [
        ({"reason": "singular"}, "bound", (0.1, 1.002)),
        ({"reason": "singular", "elliptic_limit": 0.09}, "computation", (0.09, 1.002)),
        (
            {"reason": "singular", "elliptic_limit": 0.99, "varied": "spin"},
            "computation",
            (0.1, 0.99),
        ),
        ({"reason": "extremal", "varied": "spin"}, "extremal", None),
        ({"reason": "extremal", "elliptic_limit": 0.09}, "computation", (0.09, 1.002)),
        ({"reason": "solver"}, "computation", None),
    ],
)
def test_only_a_physical_end_is_drawn_as_one(tmp_path, end, edge, bound):
    found = family(tmp_path / "family.h5", **end)
    assert (found.edge, found.bound) == (edge, bound)
    assert found.isco_shift == pytest.approx([0, np.nan], abs=1e-12, nan_ok=True)


@pytest.mark.parametrize(("limit", "edge"), [(0.11, "bound"), (0.09, "computation")])
def test_a_family_that_starts_beyond_the_physical_edge_does_not_end_on_it(tmp_path, limit, edge):
    paths = [str(tmp_path / name) for name in ("base.h5", "above.h5")]
    family(paths[0], "singular", alpha_m2=0.12, elliptic_limit=limit)
    family(paths[1], "singular", varied="spin")
    base, above = families.of_one_coupling(paths)
    assert above.edge == edge
    assert [base.inside[-1], above.inside[-1]] == [edge == "bound"] * 2


def test_no_hole_is_inside_on_a_family_that_starts_beyond_and_becomes_extremal(tmp_path):
    paths = [str(tmp_path / name) for name in ("base.h5", "above.h5")]
    family(paths[0], "singular", alpha_m2=0.12, elliptic_limit=0.09)
    family(paths[1], "extremal", varied="spin")
    _, above = families.of_one_coupling(paths)
    assert above.edge == "computation"
    assert not above.inside.any()


@pytest.mark.parametrize(
    ("end", "cells"),
    [
        ({"reason": "singular"}, ["$0.1000(2)$", r"$\mbox{--}$"]),
        ({"reason": "singular", "elliptic_limit": 0.09}, ["$0.090$", "$0.100$"]),
        (
            {"reason": "singular", "elliptic_limit": 0.09, "elliptic_limit_error": 2.5e-4},
            ["$0.0900(3)$", "$0.100$"],
        ),
        ({"reason": "solver"}, [r"$\mbox{--}$", "$0.100$"]),
        ({"reason": "turning-point"}, [r"$\mbox{--}$", r"$0.1000(2)^\mathrm{t}$"]),
    ],
)
def test_how_far_the_computation_went_has_no_error_bar(tmp_path, end, cells):
    assert edges.cells(family(tmp_path / "family.h5", error=1.5e-4, **end)) == cells


def test_the_static_family_ends_at_the_known_bound(bonnet):
    found = families.read(str(bonnet.solve("--family --coupling linear --spin 0")))
    assert found.edge == "bound"
    assert found.end[0] == pytest.approx(0.2300, abs=5e-5)


def test_a_damaged_file_is_named(tmp_path):
    (tmp_path / "family.h5").write_text("not HDF5")
    with pytest.raises(InputError, match=r"family\.h5 is missing or damaged"):
        families.read(str(tmp_path / "family.h5"))


def test_the_couplings_keep_the_papers_order_though_a_request_is_sorted(tmp_path):
    paths = {name: [str(tmp_path / name)] for name in ("exponential", "linear")}
    family(tmp_path / "exponential", "singular", alpha_m2=0.1441)
    family(tmp_path / "linear", "singular", alpha_m2=0.23)
    table = edges.make({"families": paths})
    assert table.index("linear sGB") < table.index("EdGB")
    assert table.index("0.23") < table.index("0.144")
