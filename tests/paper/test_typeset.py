"""The real text, with its computed tables and verdicts, and blank figures."""

import importlib
import re
import shutil

import pytest
from matplotlib.figure import Figure
from programs import ROOT

from paper import typeset
from paper.reading import original
from paper.tables import verdicts
from tests.paper import pages

pytestmark = pytest.mark.xdist_group("paper")


@pytest.fixture(scope="module")
def parts(entries, tmp_path_factory):
    folder = tmp_path_factory.mktemp("parts")
    (folder / "figures").mkdir()
    (folder / "tables").mkdir()
    Figure(figsize=(3, 3)).savefig(folder / "blank.pdf")
    for name, entry in entries.items():
        if name.startswith("figures/"):
            shutil.copy(folder / "blank.pdf", folder / f"{name}.pdf")
        else:
            script = importlib.import_module("paper." + name.replace("/", "."))
            (folder / f"{name}.tex").write_text(script.make(entry))
    return folder


@pytest.fixture
def recorded(parts):
    return (parts / "tables/verdicts.tex").read_text()


def article(parts, folder, recorded):
    """The words of the PDF that these verdicts give."""
    copy = shutil.copytree(parts, folder / "parts")
    (copy / "tables/verdicts.tex").write_text(recorded)
    typeset.typeset(folder / "paper.pdf", copy / "blank.pdf", list(copy.glob("*/*")))
    return " ".join(pages.texts(folder / "paper.pdf"))


def flipped(recorded, name):
    other = {"true": "false", "false": "true"}
    return re.sub(rf"(?<=\{{{name}\}}\{{)\w+", lambda old: other[old[0]], recorded)


def test_the_words_follow_the_verdicts_that_a_config_can_change(parts, tmp_path, recorded):
    words = article(parts, tmp_path, flipped(recorded, "error_bars_hold"))
    assert "at least one error bar is too small" in words
    assert "every error bar holds" not in words
    assert "falls exponentially" in words
    assert "No family of this run went past it" in words


@pytest.mark.parametrize(
    ("name", "needed"),
    [("released_orbits_agree", "true"), ("bump_normalised", "false"), ("m_varies_most", "true")],
)
def test_a_verdict_against_the_text_stops_the_build(parts, tmp_path, recorded, name, needed):
    with pytest.raises(OSError, match=f"needs {name} to be {needed}"):
        article(parts, tmp_path, flipped(recorded, name))
    assert not (tmp_path / "paper.pdf").exists()


def test_a_verdict_that_nothing_computes_stops_the_build(parts, tmp_path, recorded):
    with pytest.raises(OSError, match="spin_lowers_charge, which nothing computes"):
        article(parts, tmp_path, recorded.replace("spin_lowers_charge", "renamed"))


def test_a_hole_that_contradicts_the_abstract_stops_the_build(
    parts, tmp_path, entries, monkeypatch
):
    entry = entries["tables/verdicts"]
    holes = original.holes(entry)
    holes["exponential"][-1]["scalar_charge"] *= 2
    monkeypatch.setattr(original, "holes", lambda _: holes)
    with pytest.raises(OSError, match="needs spin_lowers_charge to be true"):
        article(parts, tmp_path, verdicts.make(entry))


def test_every_finding_has_its_sentence(recorded):
    text = "".join(path.read_text() for path in (ROOT / "paper").rglob("*.tex"))
    names = re.findall(r"\\Finding\{(\w+)\}", recorded)
    assert names
    assert [name for name in names if not re.search(rf"\b{name}\b", text)] == []


def test_a_latex_error_is_named_and_leaves_the_earlier_pdf(tmp_path):
    output, manifest = tmp_path / "paper.pdf", tmp_path / "data.sha256"
    output.write_text("earlier")
    manifest.write_text("")
    with pytest.raises(OSError, match=r"^LaTeX failed: .*tables/numbers.*$"):
        typeset.typeset(output, manifest, [])
    assert output.read_text() == "earlier"
