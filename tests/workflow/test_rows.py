"""What a row says of a hole."""

import csv
import io
import math
from pathlib import Path

import pytest

from tests.observables.kerr_orbits import DERIVED
from workflow import artifacts, studies
from workflow.config.load import load
from workflow.stages import batch
from workflow.stages.table import runs_asked
from workflow.tables import formats, overview
from workflow.tables.rows import columns, row


def table(settings):
    points = studies.points(settings, "spectral")
    solutions = [artifacts.nonlinear(**point) for point in points]
    batch.run(Path("listing"), batch.chains_to("observables", solutions, []), threads=1)
    rows = [row(point) for point in points]
    return formats.as_csv(columns(points, rows), rows)


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_hole_past_the_regularity_bound_says_so(bonnet):
    text = table({"alpha_m2": [0, 0.131], "spin": [0.9]})
    kerr, irregular = csv.DictReader(io.StringIO(text))
    assert len(text.splitlines()) == 3
    assert (float(kerr["regularity"]), kerr["notes"]) == (1, "")
    said = bonnet.observe(irregular["path"])
    assert irregular["status"] == "ok"
    assert float(irregular["regularity"]) == said["regularity"] < 0
    assert irregular["notes"] == " ".join(said["notes"])
    assert "regularity" in irregular["notes"]


def test_a_study_asks_for_other_branches():
    given = {"coupling": ["gaussian"], "psi_pole": [0.01], "nodes": [0, 1, 2], "spin": [0]}
    rows = list(csv.DictReader(io.StringIO(table(given | {"sign": [1]}))))
    assert [(row["nodes"], row["status"]) for row in rows] == [(n, "ok") for n in "012"]
    onsets = [0.7256, 4.876, 12.73]
    assert [float(row["alpha_m2"]) for row in rows] == pytest.approx(onsets, rel=0.02)


def test_another_theory_gives_kerr_newman_and_a_plot():
    path = Path("mine.yaml")
    path.write_text("studies: {mine: {theory: einstein-maxwell, charge_m: 0.6, spin: 0.5}}")
    config = load([path])
    (found,) = csv.DictReader(io.StringIO(table(studies.study(config, "mine").settings)))
    horizon = 1 + math.sqrt(1 - 0.6**2 - 0.5**2)
    area = float(found["area"]) / float(found["mass"]) ** 2
    assert area == pytest.approx(4 * math.pi * (horizon**2 + 0.5**2), rel=1e-8)
    points = studies.study(config, "mine").points()
    assert overview.panels("einstein-maxwell")["electric charge, Q / M"] == ("electric_charge", -1)
    assert overview.as_pdf("mine", points, [row(points[0])]).startswith(b"%PDF")


def test_another_theory_keeps_the_columns_of_release_1_in_place():
    text = table({"theory": ["einstein-maxwell"], "charge_m": [0.5], "spin": [0]})
    header = text.splitlines()[0].split(",")
    assert header[header.index("check_smarr") + 1 :][:9] == [
        *("electric_charge", "electric_charge_error"),
        *("potential", "potential_error", "message", "sha256", "path", "regularity", "notes"),
    ]


def test_the_derived_observables_come_last():
    (kerr,) = csv.DictReader(io.StringIO(table({"alpha": [0], "spin": [0.6]})))
    last = list(kerr)[list(kerr).index("notes") + 1 :]
    assert sorted(last[:-2]) == sorted(name + end for name in DERIVED for end in ("", "_error"))
    assert last[-2:] == ["psi_pole", "psi_pole_error"]
    assert abs(float(kerr["quadrupole"]) + 0.6**2 * 2.5**3) <= float(kerr["quadrupole_error"])


def test_a_new_observable_moves_no_column():
    (point,) = studies.points({"alpha": [0], "spin": [0]}, "spectral")
    runs, old = runs_asked({"ringdown": ["polar,2,2,0"]}), point | {"quadrupole": 0}
    new = old | {"psi_pole": 0, "psi_pole_error": 0}
    assert columns([point], [new], runs) == [
        *columns([point], [old], runs),
        "psi_pole",
        "psi_pole_error",
    ]
