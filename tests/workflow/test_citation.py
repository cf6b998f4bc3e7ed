"""Authors and titles stay text, and nothing is made up."""

import csv
import io
import json
import re

import pytest
import yaml

from tests.workflow.driver import ROOT, call, must
from workflow.freezing import citation
from workflow.tables import formats

DIGEST = "ab" * 32
TITLE = r"50% of $x_1 & #2 {open \input{none} ~^<|>"


def test_latex_and_bibtex_print_a_title_and_authors_as_typed(tmp_path):
    authors = [{"name": "Black and White } Group"}, {"name": "Müller, Test"}]
    entry = citation.bibtex({"study": "s", "title": TITLE, "authors": authors}, DIGEST)
    (tmp_path / "citation.bib").write_text(entry)
    (tmp_path / "a.tex").write_text(
        r"\documentclass{article}\begin{document}\raggedright\nocite{*}"
        r"\bibliographystyle{plain}\bibliography{citation}\end{document}"
    )
    for tool in ("pdflatex", "bibtex", "pdflatex"):
        must(call(tool, "a", cwd=tmp_path, input=""))
    printed = " ".join(must(call("pdftotext", tmp_path / "a.pdf", "-")).stdout.split())
    assert "Black and White } Group and Test M" in printed
    assert re.search(r"50% of \$x.1 & #2 \{open \\input\{none\} ..<\|>", printed)


def test_no_author_year_or_doi_is_invented():
    metadata = json.loads(citation.zenodo({"study": "s"}, DIGEST))["metadata"]
    assert metadata["creators"] == []
    assert "doi" not in metadata
    fields = re.findall(r"^  (\w+) =", citation.bibtex({"study": "s"}, DIGEST), re.MULTILINE)
    assert fields == ["title", "howpublished", "note"]


# Crossref's prefix for tests, Zenodo's own and that of its sandbox.
@pytest.mark.parametrize(("prefix", "is_sent"), [("5555", True), ("5281", False), ("5072", False)])
def test_a_doi_is_cited_but_zenodo_is_not_sent_its_own(prefix, is_sent):
    settings = {"study": "s", "doi": f"10.{prefix}/test_1"}
    metadata = json.loads(citation.zenodo(settings, DIGEST))["metadata"]
    assert metadata.get("doi") == (settings["doi"] if is_sent else None)
    assert f"doi = {{{settings['doi']}}}" in citation.bibtex(settings, DIGEST)


def test_the_source_in_a_deposit_keeps_its_licence():
    own = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))["license"]
    for given, expected in (({}, own.lower()), ({"license": "cc-by-4.0"}, "cc-by-4.0")):
        metadata = json.loads(citation.zenodo({"study": "s"} | given, DIGEST))["metadata"]
        assert metadata["license"] == expected
        assert "data/source is under the GNU General Public License" in metadata["notes"]


@pytest.mark.parametrize("formula", ["=1+1", "+1", "-1", "@A1"])
def test_a_spreadsheet_sees_no_formula(formula):
    _, (cell,) = csv.reader(io.StringIO(formats.as_csv(["text"], [{"text": formula}])))
    assert cell == "'" + formula


def test_the_citation_file_has_this_release_and_credits_the_paper():
    cff = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert f'BONNET_VERSION "{cff["version"]}"' in (ROOT / "core/base/version.h").read_text()
    names = [author["family-names"] for author in cff["references"][0]["authors"]]
    assert names == ["Sullivan", "Yunes", "Sotiriou"]
