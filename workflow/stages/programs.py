"""Running a C program, and telling an answer from an accident."""

import signal
import subprocess
from functools import cache
from pathlib import Path
from typing import NamedTuple

from workflow import build

# Ends that would come again, and so are a row of a table. Any other, such as a full disk or a
# kill, fails the job, so that the next run tries again.
_STATUS_OF_EXIT = {0: "ok", 2: "failed", 3: "no-solution", 4: "failed"}
_CRASHES = (signal.SIGABRT, signal.SIGFPE, signal.SIGSEGV)


class Finished(NamedTuple):
    status: str
    message: str
    log: str


def path(name: str) -> str:
    return build.path(f"bin/{name}")


def run(name: str, *arguments: str | Path) -> Finished:
    done = subprocess.run(
        [path(name), *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False
    )
    code, log = done.returncode, done.stdout.decode(errors="replace")
    if -code in _CRASHES:
        return Finished("failed", f"{name} crashed with {signal.Signals(-code).name}", log)
    last_line = log.strip().rpartition("\n")[2]
    if code not in _STATUS_OF_EXIT:
        end = f"exit {code}" if code > 0 else f"signal {-code} ({signal.strsignal(-code)})"
        raise OSError(": ".join(filter(None, [f"{name} ended with {end}", last_line])))
    return Finished(_STATUS_OF_EXIT[code], last_line if code else "", log)


@cache
def version(name: str) -> str:
    """It has the digest of the source, which unlike the binary is the same on every machine."""
    finished = run(name, "--version")
    if finished.status != "ok":
        raise OSError(f"{path(name)} does not run: {finished.message}")
    return finished.log
