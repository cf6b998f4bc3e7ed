"""The `snakemake` command of .venv: Snakemake itself, after the workflow has seen the arguments.

Snakemake opens --configfile before it reads any Snakefile, so only here can a UTF-16 file be
accepted or a syntax error be given its line. `python -m snakemake` does without this step.
"""

import gc
import importlib
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any


class _OnFirstUse(ModuleType):
    def __getattr__(self, attribute: str) -> Any:
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(importlib.import_module(self.__name__), attribute)


@contextmanager
def _quick_imports() -> Iterator[None]:
    """Save a third of the start-up: the Slurm plugin needs pandas only for a rare report."""
    deferred = {name: _OnFirstUse(name) for name in ("numpy", "pandas")}
    sys.modules.update(deferred)
    gc.disable()
    yield
    gc.freeze()
    gc.enable()
    for name, module in deferred.items():
        if sys.modules.get(name) is module:
            del sys.modules[name]


def main() -> int:
    with _quick_imports():
        from snakemake import cli
    from snakemake.api import resolve_snakefile
    from snakemake.exceptions import print_exception

    sys.argv[0] = "snakemake"
    try:
        parser, arguments = cli.parse_args(sys.argv[1:])
        snakefile = resolve_snakefile(arguments.snakefile, allow_missing=True)
        root = Path(snakefile or "Snakefile").resolve().parent
        if not (root / "workflow" / "launch.py").exists():
            return 0 if cli.args_to_api(arguments, parser) else 1
        sys.path[0] = str(root)
        from workflow import launch

        with launch.prepared(parser, arguments):
            return 0 if cli.args_to_api(arguments, parser) else 1
    except Exception as error:
        print_exception(error)
        return 1


if __name__ == "__main__":
    sys.exit(main())
