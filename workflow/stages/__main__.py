"""Make one artifact, whose input is up to date.

Usage: python -m workflow.stages PATH
"""

import sys
from pathlib import Path

from workflow.errors import one_line_errors
from workflow.stages.table import step
from workflow.stages.update import update

if __name__ == "__main__":
    target = Path(sys.argv[1])
    with one_line_errors():
        try:
            update(step(target))
        except OSError as error:
            target.with_suffix(".log").write_text(f"{error}\n")
            raise
