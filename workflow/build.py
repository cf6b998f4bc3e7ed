"""What make builds from which source, and how the solver describes itself."""

import json
import os
import subprocess
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from workflow import files, source

FOLDER = os.environ.get("BONNET_BUILD", "build")
DESCRIBER = source.ROOT / FOLDER / "bin/bonnet-describe"
_KEPT = source.ROOT / FOLDER / "workflow.json"


def path(name: str) -> str:
    return source.nearby(f"{FOLDER}/{name}")


def digest(name: str) -> str:
    """The file that stands for a program among a job's inputs. It changes with the source alone."""
    return path(f"digests/{name}")


def _stamp() -> str:
    folders = sorted({path.parent.name for path in source.ROOT.glob("*/build.mk")} - {"tests"})
    found = map(Path, [source.nearby("Makefile"), *source.code_in(*folders)])
    return files.text_sha256(str([(one.name, one.stat().st_ctime_ns) for one in found]))


def _output(*command: str) -> str:
    options: Any = {"cwd": source.ROOT, "env": os.environ | {"MAKEFLAGS": ""}, "text": True}
    done = subprocess.run(command, stdout=subprocess.PIPE, check=False, **options)
    if done.returncode:
        raise OSError(f"{command[0]} failed, so no config can be checked")
    return str(done.stdout)


def _ask_make(python: str) -> dict[str, Any]:
    make = ("make", "-s", f"-j{os.cpu_count()}", f"PYTHON={python}", f"BUILD={FOLDER}")
    lines = [line.split() for line in _output(*make, "print-sources").splitlines()]
    if not DESCRIBER.exists():
        print("bonnet: building bonnet-describe, which checks the config", file=sys.stderr)
    _output(*make, f"{FOLDER}/bin/{DESCRIBER.name}")
    programs = {name: {"file": file, "source": rest} for name, file, *rest in lines}
    return {"programs": programs, **json.loads(_output(str(DESCRIBER)))}


@cache
def _kept() -> dict[str, Any]:
    with suppress(OSError, ValueError):
        return dict(json.loads(_KEPT.read_bytes()))
    return {}


def refresh(python: str = sys.executable) -> None:
    """Ask make again if a source file has changed."""
    stamp = _stamp()
    if _kept().get("stamp") != stamp or not DESCRIBER.exists():
        _kept().update(_ask_make(python), stamp=stamp)
        with suppress(OSError):  # a checkout may be read-only
            _KEPT.parent.mkdir(parents=True, exist_ok=True)
            files.write(_KEPT, json.dumps(_kept()))


def known() -> dict[str, Any]:
    """What was last said. A job takes that, so that none builds while others run."""
    if not _kept():
        refresh()
    return _kept()
