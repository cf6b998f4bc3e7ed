"""What make has built, and from which source."""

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


def _ask_make(python: str) -> dict[str, Any]:
    command = ["make", "-s", f"-j{os.cpu_count()}", f"PYTHON={python}", f"BUILD={FOLDER}"]
    done = subprocess.run(
        [*command, "print-sources"],
        cwd=source.ROOT,
        env=os.environ | {"MAKEFLAGS": ""},
        stdout=subprocess.PIPE,
        text=True,
        check=False,
    )
    if done.returncode:
        raise OSError("make failed, and the workflow needs its answers")
    lines = [line.split() for line in done.stdout.splitlines()]
    return {"programs": {name: {"file": file, "source": rest} for name, file, *rest in lines}}


@cache
def known() -> dict[str, Any]:
    """What make last said. A job takes that, so that none builds while others run."""
    with suppress(OSError, ValueError):
        return dict(json.loads(_KEPT.read_bytes()))
    return _ask_make(sys.executable)


def refresh(python: str = sys.executable) -> None:
    """Ask make again if a source file has changed."""
    stamp = _stamp()
    if known().get("stamp") != stamp:
        known().update(_ask_make(python), stamp=stamp)
        with suppress(OSError):  # a checkout may be read-only
            _KEPT.parent.mkdir(parents=True, exist_ok=True)
            files.write(_KEPT, json.dumps(known()))
