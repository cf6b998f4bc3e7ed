"""How to cite a frozen study. Authors, year and DOI appear only if the config gives them."""

import json
from collections.abc import Mapping
from typing import Any

from workflow.text import latex

ORIGINAL = (
    "A. Sullivan, N. Yunes and T. P. Sotiriou, Numerical Black Hole Solutions in Modified "
    "Gravity Theories: Axial Symmetry Case"
)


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
        "version": digest[:16],
    }
    metadata |= {key: settings[key] for key in ("doi", "license") if key in settings}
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
    return f"@misc{{bonnet-{digest[:16]},\n{lines}}}\n"
