"""Freeze a study."""

import json
from pathlib import Path
from typing import Any

from workflow import files, source
from workflow.freezing import bag, citation, environment, manifest
from workflow.jobs import Job

FOLDER = Path("results/frozen")


def _listed(listing: Path) -> list[str]:
    checksums = manifest.parse(listing.read_text(encoding="utf-8"))
    for path, checksum in checksums.items():
        if not Path(path).exists() or files.sha256(path) != checksum:
            raise OSError(f"{path} changed during this run; the next run will make it again")
    return list(checksums)


def _json(value: Any) -> str:
    return json.dumps(value, indent=1, sort_keys=True, ensure_ascii=False) + "\n"


def make(job: Job) -> None:
    """The first input is the study's manifest, and `extras` are what it leaves out."""
    listing, (config, extras) = str(job.inputs[0]), job.request
    listings = [listing, *(path for path in extras if path.endswith("/exports.txt"))]
    listed = [path for one in listings for path in _listed(Path(one))]
    payload: dict[str, Path | str] = {
        **{path: Path(path) for path in [*listed, listing, *extras]},
        **{f"source/{path}": source.ROOT / path for path in source.snapshot()},
        "config.json": _json(config),
        "commit.txt": source.commit() + "\n",
        "environment.json": _json(environment.versions()),
    }
    digest = files.sha256(listing)
    tags = {
        "citation.bib": citation.bibtex(config["freeze"], digest),
        "zenodo.json": citation.zenodo(config["freeze"], digest),
    }
    path, is_new = bag.write(FOLDER, payload, tags)
    print(f"{'Frozen' if is_new else 'Already frozen'}: {path}")
    if not config["freeze"].get("authors"):
        print("The config has no freeze.authors, so the citation names none. Zenodo needs one.")
