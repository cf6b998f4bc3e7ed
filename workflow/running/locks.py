"""Clear the locks of a run that was killed, and of no other.

Snakemake's locks do not say who holds them. So each run leaves a note beside its own, and holds
that note with flock, which the kernel lets go however the run ends.
"""

import fcntl
import json
import os
import socket
import sys
from contextlib import suppress
from pathlib import Path

FOLDER = Path(".snakemake/locks")
# The first that has any text names this machine. Not every file system shares flock with others.
MACHINE_IDS = [Path("/etc/machine-id"), Path("/proc/sys/kernel/random/boot_id")]


def _machine() -> list[str]:
    texts = (path.read_text() for path in MACHINE_IDS if path.is_file())
    return [socket.gethostname(), next(filter(None, texts), "")]


def _identity(lock: Path) -> list[int] | None:
    """What tells it from a later lock of that name."""
    return [lock.stat().st_ino, lock.stat().st_mtime_ns] if lock.exists() else None


def _takes(note: int) -> bool:
    with suppress(OSError):  # it is held, or the file system has no flock
        fcntl.flock(note, fcntl.LOCK_EX | fcntl.LOCK_NB)
        return True
    return False


def announce(locks: list[Path]) -> None:
    """The note stays open until this process ends."""
    if locks:
        path = locks[0].with_name(f"{os.urandom(8).hex()}.json")
        note, held = (
            os.open(path, os.O_RDWR | os.O_CREAT, 0o666),
            {x.name: _identity(x) for x in locks},
        )
        os.write(note, json.dumps([_machine(), os.getpid(), _takes(note), held]).encode())


def clear_abandoned(folder: Path = FOLDER) -> None:
    for note in folder.glob("*.json"):
        with suppress(OSError, ValueError), note.open("r+") as file:  # if unreadable, no proof
            machine, process, was_taken, locks = json.load(file)
            held = [folder / name for name in locks if _identity(folder / name) == locks[name]]
            if not held or (machine == _machine() and was_taken and _takes(file.fileno())):
                note.unlink()  # of two runs that start at once, one alone gets past this
                for lock in held:
                    lock.unlink()
            else:
                print(
                    f"bonnet: process {process} on {machine[0]} holds a lock here."
                    " If that run has ended, `snakemake --unlock` clears it.",
                    file=sys.stderr,
                )
