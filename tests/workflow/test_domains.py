"""Making, drawing, rerunning, freezing and recomputing a domain of existence."""

import csv
import json
import math
import re
import shutil
import zipfile

import h5py
import numpy as np
import pytest
from matplotlib import style

from tests.workflow.driver import ENVIRONMENT, ROOT, archive, call, jobs, must, snakemake
from workflow import drawing
from workflow.config.load import load
from workflow.domains import figure
from workflow.errors import InputError
from workflow.freezing import bag
from workflow.freezing.compare import Comparison
from workflow.freezing.recompute import recompute

pytestmark = pytest.mark.xdist_group("domain")

HEADER = "spin,sign,onset,onset_error,end,end_error,reason\n"
DOMAINS = {
    "mine": {"coupling": "psi^2/2", "spin": [0.1, 0]},
    "charged": {"theory": "einstein-maxwell", "spin": [0, 0.6]},
    "massive": {"coupling": "psi^2/2", "mu_m": 0.1, "spin": 0, "sign": 1},
    "rough": {"coupling": "sqrt(psi)", "spin": 0, "sign": 1},
}


def make(folder, *targets, **changed):
    config = {"domains": DOMAINS | changed, "freeze": {"study": "mine"}}
    (folder / "mine.yaml").write_text(json.dumps(config))
    paths = [name if name == "freeze" else f"results/{name}/domain.csv" for name in targets]
    return snakemake(folder, *paths, "--configfile", "mine.yaml")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("domain")
    (folder / "printed").write_text(must(make(folder, *DOMAINS, "freeze")).stdout)
    return folder


def table(folder, name):
    lines = (folder / f"results/{name}/domain.csv").read_text().splitlines(keepends=True)
    assert lines[0] == HEADER
    return list(csv.DictReader(lines))


def holds(row, column, known, slack=0.0):
    return abs(float(row[column]) - known) <= float(row[f"{column}_error"]) + slack


def test_it_has_a_row_for_each_sign_and_spin_with_the_known_onsets(folder):
    static, slow, *negative = rows = table(folder, "mine")
    assert [(row["sign"], row["spin"]) for row in rows] == [
        (sign, spin) for sign in ("1", "-1") for spin in ("0", "0.1")
    ]
    assert holds(static, "onset", 0.7256128, 1e-7)
    assert holds(table(folder, "massive")[0], "onset", 0.8592758, 1e-7)
    for row in (static, slow):  # the branch leaves Kerr backwards
        assert row["reason"] == "singular"
        assert 0.61 < float(row["end"]) < 0.62
    assert {(row["onset"], row["end"], row["reason"]) for row in negative} == {
        ("", "", "no-branch")
    }


def test_a_charged_theory_ends_at_kerr_newmans_extremal_charge(folder):
    for row in table(folder, "charged"):
        assert (row["onset"], row["reason"]) == ("", "extremal")
        assert holds(row, "end", math.sqrt(1 - float(row["spin"]) ** 2))


def test_a_family_that_fails_is_unknown_and_says_why(folder):
    (row,) = table(folder, "rough")
    assert (row["end"], row["end_error"], row["reason"]) == ("", "", "unknown")
    assert re.search(r"spin 0, sign 1: .*sqrt", (folder / "printed").read_text())


@pytest.mark.parametrize("name", DOMAINS)
def test_its_figure_is_vector_with_fonts_that_journals_take(folder, name):
    path = folder / f"results/{name}/domain.pdf"
    assert b"/Subtype /Image" not in path.read_bytes()
    assert "Type 3" not in must(call("pdffonts", path)).stdout


def test_it_is_frozen_with_its_families_and_recomputed(folder):
    (frozen,) = (folder / "results/frozen").iterdir()
    names = "\n".join(zipfile.ZipFile(frozen).namelist())
    assert len(re.findall(r"data/results/(mine/domain\.|artifacts/family/)", names)) == 6
    assert "4 numbers compared, 0 beyond" in must(archive("recompute", frozen)).stdout


def test_an_archive_of_release_1_0_has_its_family_recomputed(tmp_path, monkeypatch):
    """Its path names the file, where today's rule makes an outcome."""
    monkeypatch.setenv("BONNET_BUILD", ENVIRONMENT["BONNET_BUILD"])
    stored = ROOT / "tests/fixtures/format-1"
    root, _ = bag.unpack(next(stored.glob("*.zip")), tmp_path)
    family = root / "data/results/artifacts/family/coupling=linear_spin=0_tol=1e-05/solution.h5"
    family.parent.mkdir(parents=True)
    shutil.copyfile(stored / "family.h5", family)
    with h5py.File(family, "r+") as file:
        file["end"].attrs["alpha_m2"] = 0.24
    (tmp_path / "work").mkdir()
    (difference,) = recompute(root / "data", tmp_path / "work", 1).differences
    assert "alpha_m2 was 0.24 and is now 0.2300" in difference


def test_one_more_spin_solves_one_more_family(folder):
    assert not jobs(make(folder, "charged"))
    more = DOMAINS["charged"] | {"spin": [0.6, 0.3, 0, 0.30]}
    assert jobs(make(folder, "charged", charged=more)) == {"solve_family": 1, "domain": 1}
    assert [row["spin"] for row in table(folder, "charged")] == ["0", "0.3", "0.6"]


@pytest.mark.parametrize(
    ("row", "difference"),
    [
        ("0.5,1,0.7,0.001,2.0014,0.0005,singular", None),
        ("0.5,1,0.7,0.001,2.0016,0.0005,singular", "end was 2.0 and is now 2.0016"),
        ("0.5,1,0.71,0.001,2,0.001,singular", "onset was 0.7"),
        ("0.5,1,0.7,0.001,,,unknown", "was singular and is now unknown"),
        ("0.5,-1,0.7,0.001,2,0.001,singular", "is now absent"),
    ],
)
def test_a_recomputation_sees_a_change(tmp_path, row, difference):
    (tmp_path / "old").write_text(HEADER + "0.5,1,0.7,0.001,2,0.001,singular")
    (tmp_path / "new").write_text(HEADER + row)
    comparison = Comparison()
    comparison.domains("domain", tmp_path / "old", tmp_path / "new")
    assert [difference in line for line in comparison.differences] == [True] * bool(difference)


def row_at(spin, reason):
    """Its onset is at 1 and its end at 3, and an unknown one was followed to 2."""
    row = {"spin": spin, "sign": 1, "onset": 1, "end": 3, "reason": reason, "reach": [1, 3]}
    if reason in ("failed", "no-branch"):
        row |= {"onset": math.nan, "reach": [], "reason": reason.replace("failed", "unknown")}
    elif reason == "unknown":
        row["reach"] = [1, 2]
    return row | ({} if reason in figure.ENDS else {"end": math.nan})


@pytest.mark.parametrize("gap", ["unknown", "failed", "no-branch"])
def test_no_line_crosses_an_end_that_was_not_found(gap):
    reasons = ["singular", "singular", gap, "singular", "extremal", "extremal"]
    rows = [
        row_at(spin, why)
        for spin, why in zip([-0.1, 0.1, 0.2, 0.3, 0.4, 0.5], reasons, strict=True)
    ]
    with style.context(drawing.STYLE):
        (axes,) = figure.draw(rows, "alpha_m2").axes
    joined = {
        tuple(line.get_ydata()): line.get_linestyle()
        for line in axes.get_lines()
        if line.get_linestyle() != "None" and np.any(np.array(line.get_xdata()) > 1)
    }
    assert joined == {(0.4, 0.5): "-"}
    marked = [line.get_ydata()[0] for line in axes.get_lines() if line.get_marker() == "$?$"]
    assert marked == [0.2] * (gap != "no-branch")


def test_every_reason_that_the_solver_gives_has_a_look():
    source = (ROOT / "solver/continuation/limits.c").read_text()
    reasons = re.findall(r'"(.+?)"', re.search(r"LIMIT_REASONS\[\] = \{(.*?)\}", source, re.S)[1])
    assert set(reasons) - {"none", "unknown"} == set(figure.ENDS)


def test_the_first_hole_of_a_branch_that_never_touches_kerr_is_no_edge():
    rows = [row_at(spin, "singular") | {"onset": math.nan} for spin in (0, 0.1)]
    with style.context(drawing.STYLE):
        drawn = figure.draw(rows, "alpha_m2")
    marked = [one.get_xydata().tolist() for one in drawn.axes[0].lines if one.get_marker() == "$?$"]
    assert marked == [[[1, 0]], [[1, 0.1]]]
    keys = [text.get_text() for text in drawn.legends[0].texts]
    assert keys == ["edge not traced", "regularity bound", "end unknown"]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("{coupling: gaussian}", "'spin' is a required"),
        ("{spin: [0.5, 1]}", "spin: 1.0 is greater than or equal to the maximum of 1"),
        ("{spin: 0, sign: 0}", "sign: 0 is not one of"),
        ("{spin: 0, alpha_m2: 0.1}", "finds the range of alpha_m2 itself"),
        ("{spin: 0, kerr_spin: 0.1}", "clash"),
        ("{spin: 0, beta: 12}", "beta needs 'coupling: gaussian'"),
        ("{spin: 0, coupling: gaussian, beta: [3, 12]}", "beta: expected a single value"),
        ("{spin: 0, grid: 20x10}", "does not go with grid"),
        ("{spin: 0, coupling: 'psi +'}", "coupling: "),
        ("{spin: 0, theory: einstein-maxwell, mu_m: 0.1}", "mu_m"),
    ],
)
def test_a_wrong_config_is_refused_with_its_line(tmp_path, settings, cause):
    (tmp_path / "mine.yaml").write_text(f"domains:\n  mine: {settings}")
    with pytest.raises(InputError, match=rf"yaml:2: domains\.mine.*{re.escape(cause)}"):
        load([tmp_path / "mine.yaml"])
