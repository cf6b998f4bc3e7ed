"""Write the source tarball, with the generated kernel so that building it needs no Python.

Usage: python -m tools.dist KERNEL TARBALL
"""

import sys
import tarfile
from pathlib import Path

from workflow import files, source
from workflow.errors import one_line_errors

KERNEL = Path("solver/generated/theories.c")


def _anonymous(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.mode = 0o755 if entry.mode & 0o100 else 0o644
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    return entry


def write(kernel: Path, tarball: Path) -> None:
    members = {path: source.ROOT / path for path in source.snapshot()} | {KERNEL: kernel}
    folder = Path(tarball.name.removesuffix(".tar.gz"))
    with files.replacing(tarball) as temporary, tarfile.open(temporary, "w:gz") as archive:
        for name, path in sorted(members.items()):
            archive.add(path.resolve(), str(folder / name), filter=_anonymous)


if __name__ == "__main__":
    with one_line_errors():
        write(Path(sys.argv[1]), Path(sys.argv[2]))
        print(sys.argv[2])
