"""The ringdown modes of a study."""

import json
import re
from pathlib import Path

import h5py
import pytest

from tests.workflow.driver import archive, jobs, must, rows, snakemake
from workflow import artifacts, receipts
from workflow.config.load import load
from workflow.errors import InputError
from workflow.freezing.compare import Comparison
from workflow.stages import batch, table, update

pytestmark = pytest.mark.xdist_group("modes")

KERR = 0.671614 - 0.064869j  # 2,2,0 at spin 0.9, as the qnm package has it
PARTS = ("real", "imaginary", "error")


def read(folder, ringdown, others="alpha: 0.1, spin: 0"):
    lines = [*others.split(", "), f"ringdown: {ringdown}"]
    (folder / "mine.yaml").write_text("studies:\n mine:\n  " + "\n  ".join(lines), "utf-8")
    return load([folder / "mine.yaml"])["studies"]["mine"]["ringdown"]


@pytest.mark.parametrize(
    "typed",
    [
        '["polar,2,2,0", "axial,3,-2,1"]',
        "[polar,2,2,0, axial,3,-2,1]",
        "[[polar, 2, 2, 0], [axial, 3, -2, 1]]",
        "\n  - Polar, 2, +2, 0\n  - AXIAL 3 \N{MINUS SIGN}2 1",
        "polar,2,2,0; axial(3,-2,1)",
        "[polar220, axial_3_-2_1, 'polar,2,2,-0']",
    ],
)
def test_modes_are_read_as_people_type_them(tmp_path, typed):
    assert read(tmp_path, typed) == ["polar,2,2,0", "axial,3,-2,1"]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("[polar,2,2, axial,2,2,0]", "'polar,2,2' is not family,l,m,n"),
        ("[polar,2,2,0,1]", "'polar,2,2,0,1' is not family,l,m,n"),
        ("[polar,2,2,0.5]", "'polar,2,2,0.5' is not"),
        ("2,2,0", "'2,2,0' is not family,l,m,n"),
        ("polar1000", "is not family,l,m,n"),
        ("{l: 2}", "a mode is written family,l,m,n"),
        ("poler,2,2,0", "did you mean 'polar'"),
        ("axial,1,1,0", "axial modes begin at l = 2"),
        ("scalar,1,-2,0", "m lies between -l and l"),
        ("polar,2,2,-1", "overtones count from n = 0"),
        ("polar,11,2,0", "beyond the limits"),
    ],
)
def test_a_wrong_mode_is_refused_with_its_line(tmp_path, typed, cause):
    with pytest.raises(InputError, match=f"yaml:5: studies.mine.ringdown: .*{re.escape(cause)}"):
        read(tmp_path, typed)


def test_a_theory_without_modes_is_refused(tmp_path):
    charged = "theory: einstein-maxwell, charge_m: 0.5, spin: 0"
    assert read(tmp_path, "[]", charged) == []
    with pytest.raises(InputError, match="cannot treat the theory einstein-maxwell"):
        read(tmp_path, "polar,2,2,0", charged)


def frequency(row, name):
    return complex(float(row[f"{name}_real"]), float(row[f"{name}_imaginary"]))


def test_a_study_gains_a_mode_and_is_frozen_and_recomputed(tmp_path):
    def freeze(*wanted):
        study = {"alpha_m2": [0, 0.131, 0.5], "spin": 0.9, "tol": 1e-4, "ringdown": wanted}
        (tmp_path / "mine.yaml").write_text(json.dumps({"studies": {"mine": study}}))
        return jobs(snakemake(tmp_path, "freeze", "--configfile", "mine.yaml"))

    freeze("scalar,2,-2,0")
    (first,) = (tmp_path / "results/frozen").iterdir()
    again = freeze("scalar,2,-2,0", "polar,2,2,0")
    assert again == {"ringdown": 3, "table": 1, "manifest": 1, "freeze": 1}

    kerr, irregular, absent = rows(tmp_path, "mine")
    names = [f"{mode}_{part}" for mode in ("scalar_2_-2_0", "polar_2_2_0") for part in PARTS]
    assert list(kerr)[-20:-14] == names
    assert abs(frequency(kerr, "polar_2_2_0") - KERR) < 2e-6
    assert (kerr["polar_2_2_0_main_family"], kerr["polar_2_2_0_note"]) == ("polar", "")
    assert 0 < float(kerr["polar_2_2_0_error"]) <= 1e-6
    assert (kerr["message"], irregular["status"], absent["status"]) == ("", "ok", "no-solution")
    assert float(irregular["mass"]) > 0
    assert {irregular[name] for name in names} == {absent[name] for name in names} == {""}
    assert re.fullmatch(r"no scalar,2,-2,0: .* \| no polar,2,2,0: .*bound.*", irregular["message"])
    assert "polar" not in absent["message"]
    assert "2 of 4 modes failed" in (tmp_path / "results/mine/summary.txt").read_text()
    with h5py.File(tmp_path / "results/mine/observables.h5") as file:
        assert file["columns/polar_2_2_0_real"][0] == float(kerr["polar_2_2_0_real"])
    assert (tmp_path / "results/mine/data.sha256").read_text().count("/ringdown_") == 4
    assert must(archive("recompute", first)).stdout.endswith(" 0 beyond their error bars\n")


def test_a_mode_that_looks_unlike_its_label_says_so(tmp_path):
    study = {"coupling": "gaussian", "alpha_m2": 1.5, "spin": 0.05, "ringdown": "scalar220"}
    (tmp_path / "mine.yaml").write_text(json.dumps({"studies": {"mine": study}}))
    must(snakemake(tmp_path, "results/mine/observables.csv", "--configfile", "mine.yaml"))
    (after,) = rows(tmp_path, "mine")
    looks = [f"scalar_2_2_0_{name}" for name in ("main_family", "main_l", "note")]
    assert list(after)[-5:] == [*looks, "psi_pole", "psi_pole_error"]
    assert [after[name] for name in looks[:2]] == ["axial", "3"]
    assert "axial" in after[looks[2]]
    assert float(after["scalar_2_2_0_axial_share"]) > 0.5
    assert "1 with notes" in (tmp_path / "results/mine/summary.txt").read_text()


def test_a_batch_finds_only_the_new_mode(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    hole, listing = artifacts.nonlinear(alpha=0, spin=0), Path("listing")
    wanted = table.runs_asked({"ringdown": ["polar,2,2,0", "scalar,2,2,0"]})
    one, both = (batch.chains_to("ringdown", [hole], wanted[:count]) for count in (1, 2))
    batch.run(listing, one, threads=1)
    assert batch.is_listed(listing, one)
    assert [update.is_current(step) for step in both[0]] == [True, True, False]
    batch.run(listing, both, threads=1)
    assert len(listing.read_text().splitlines()) == 2
    assert [table.needs(steps) for (steps,) in (one, both)] == [(1000, 3), (1000, 5)]

    polar, scalar = (Path(run.outcome(hole)) for run in wanted)
    comparison = Comparison()
    comparison.observables("same", polar.with_suffix(".h5"), polar)
    assert comparison == Comparison(compared=1)
    comparison.observables("other", polar.with_suffix(".h5"), scalar)
    assert "polar_2_2_0 was (0.37367" in comparison.differences[0]

    receipts.path(polar).unlink()
    with pytest.raises(OSError, match="changed"):
        batch.is_listed(listing, both)


@pytest.mark.parametrize(
    ("old", "new", "difference"),
    [
        ("0.5,-0.1,0.001", "0.501,-0.101,0.0005", None),
        ("0.5,-0.1,0.001", "0.5012,-0.1012,0.0005", "polar_2_2_0 was (0.5-0.1j) and is now"),
        ("0.5,-0.1,0.001", ",,", "polar,2,2,0: the status was ok and is now failed"),
        (",,", "0.5,-0.1,0.001", "polar,2,2,0: the status was failed and is now ok"),
        (",,", ",,", None),
    ],
)
def test_modes_must_agree_in_the_complex_plane(tmp_path, old, new, difference):
    header = "alpha,status,polar_2_2_0_real,polar_2_2_0_imaginary,polar_2_2_0_error\n0.1,ok,"
    (tmp_path / "old").write_text(header + old)
    (tmp_path / "new").write_text(header + new)
    comparison = Comparison()
    runs = table.runs_asked({"ringdown": ["polar,2,2,0"]})
    comparison.tables("table", tmp_path / "old", tmp_path / "new", runs)
    assert [difference in line for line in comparison.differences] == [True] * bool(difference)
