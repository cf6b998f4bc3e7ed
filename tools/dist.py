"""Write the source tarball, with the generated kernels so that building it needs no Python.

Usage: python -m tools.dist TARBALL KERNEL...
"""

import sys
import tarfile
from pathlib import Path

from workflow import files, source
from workflow.errors import one_line_errors

GENERATED = Path("solver/generated")


def _anonymous(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.mode = 0o755 if entry.mode & 0o100 else 0o644
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    return entry


def write(tarball: Path, kernels: list[Path]) -> None:
    members = {path: source.ROOT / path for path in source.snapshot()}
    members |= {GENERATED / kernel.name: kernel for kernel in kernels}
    folder = Path(tarball.name.removesuffix(".tar.gz"))
    with files.replacing(tarball) as temporary, tarfile.open(temporary, "w:gz") as archive:
        for name, path in sorted(members.items()):
            archive.add(path.resolve(), str(folder / name), filter=_anonymous)


if __name__ == "__main__":
    with one_line_errors():
        write(Path(sys.argv[1]), [Path(kernel) for kernel in sys.argv[2:]])
        print(sys.argv[1])
