"""How to cite a frozen study. Authors, year and DOI appear only if the config gives them."""

import json
from collections.abc import Mapping
from typing import Any

ORIGINAL = (
    "A. Sullivan, N. Yunes and T. P. Sotiriou, Numerical Black Hole Solutions in Modified "
    "Gravity Theories: Axial Symmetry Case"
)

# Zenodo applies one licence to every file of a deposit, and CC0 if it is given none.
SOURCE_LICENCE = "gpl-3.0-or-later"
# Of Zenodo and its sandbox. It takes `doi` for a DOI from elsewhere, and refuses its own there.
ZENODO_PREFIXES = ("10.5281/", "10.5072/")
_SHORT_DIGEST = 16  # characters, enough to tell data sets apart

_LATEX = str.maketrans(
    {character: "\\" + character for character in "#$%&_"}
    | {
        # BibTeX counts braces even after a backslash, so they go by name.
        "{": r"\textbraceleft{}",
        "}": r"\textbraceright{}",
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)


def latex(text: str) -> str:
    """`text` on one line, to be printed as it stands by LaTeX or from a BibTeX field."""
    return " ".join(text.split()).translate(_LATEX)


def _title(settings: Mapping[str, Any]) -> str:
    default = f"Rotating black holes computed with Bonnet: the study {settings['study']}"
    return str(settings.get("title", default))


def zenodo(settings: Mapping[str, Any], digest: str) -> str:
    """The body of a deposit for Zenodo's REST API. Its description is HTML, so it has no name."""
    metadata = {
        "upload_type": "dataset",
        "title": _title(settings),
        "creators": settings.get("authors", []),
        "description": (
            "Numerical solutions for rotating black holes and their observables, with the source "
            f"code and settings that made them. The SHA-256 digest of the data is {digest}."
        ),
        "keywords": ["black holes", "modified gravity", "numerical solutions"],
        "references": [ORIGINAL],
        "version": digest[:_SHORT_DIGEST],
        "access_right": "open",
        "license": settings.get("license", SOURCE_LICENCE),
        "notes": (
            "The source code in data/source is under the GNU General Public License, version 3 or "
            "later, whatever the licence of the data."
        ),
    }
    if "doi" in settings and not settings["doi"].startswith(ZENODO_PREFIXES):
        metadata["doi"] = settings["doi"]
    return json.dumps({"metadata": metadata}, indent=2, ensure_ascii=False) + "\n"


def _bibtex_name(name: str) -> str:
    """BibTeX would split a name at "and" or refuse one with three commas, unless it is braced."""
    text = latex(name)
    is_whole = "and" in text.lower().replace("~", " ").split() or text.count(",") > 2
    return f"{{{text}}}" if is_whole or text.endswith(",") or text == "others" else text


def bibtex(settings: Mapping[str, Any], digest: str) -> str:
    fields = {
        "author": " and ".join(_bibtex_name(one["name"]) for one in settings.get("authors", [])),
        "title": f"{{{latex(_title(settings))}}}",
        "year": settings.get("year"),
        "doi": settings.get("doi"),
        "howpublished": "Data set",
        "note": f"SHA-256 of the data: {digest}",
    }
    lines = "".join(f"  {key} = {{{value}}},\n" for key, value in fields.items() if value)
    return f"@misc{{bonnet-{digest[:_SHORT_DIGEST]},\n{lines}}}\n"
