"""The `snakemake` command of .venv: Snakemake itself, after the workflow has seen the arguments.

Snakemake opens --configfile before it reads any Snakefile, so only here can a UTF-16 file be
accepted or a syntax error be given its line. `python -m snakemake` does without this step.
"""

import gc
import sys
from pathlib import Path


def main() -> int:
    gc.set_threshold(500_000)  # by default, collecting takes a fifth of the start-up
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
    code = main()
    gc.freeze()
    sys.exit(code)
