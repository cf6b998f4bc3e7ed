"""Check an archive that `snakemake freeze` made.

  verify      checks every checksum, and names each file that has changed
  recompute   also solves the study again, and compares the numbers within their error bars

The exit code is 0 if all is well, 4 if something differs, 2 for bad input, 1 if the system failed.

Example: bonnet-archive verify results/frozen/bonnet-*.zip
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from workflow.errors import one_line_errors
from workflow.freezing import bag

DIFFERS = 4


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bonnet-archive",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("action", choices=["verify", "recompute"])
    parser.add_argument("archives", nargs="+", type=Path, help="zip files, or unpacked folders")
    parser.add_argument("--cores", type=int, default=os.cpu_count(), help="default: all")
    return parser


def _passes(archive: Path, arguments: argparse.Namespace) -> bool:
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryDirectory() as work:
        root, faults = bag.unpack(archive, Path(scratch))
        print(*faults, f"{archive}: {'damaged' if faults else 'intact'}", sep="\n", flush=True)
        if faults or arguments.action == "verify":
            return not faults
        from workflow.freezing.recompute import recompute  # verifying needs neither NumPy nor HDF5

        found = recompute(root / "data", Path(work), arguments.cores)
    total = f"{found.compared} numbers compared, {len(found.differences)} beyond their error bars"
    print(*found.differences, f"{archive}: {total}", sep="\n")
    return not found.differences


def main() -> int:
    arguments = _parser().parse_args()
    with one_line_errors():
        results = [_passes(archive, arguments) for archive in arguments.archives]
    return 0 if all(results) else DIFFERS


if __name__ == "__main__":
    sys.exit(main())
