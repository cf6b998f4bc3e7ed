"""Make one figure or table.

Usage: python -m paper figures/NAME|tables/NAME OUTPUT, with its entry of the plan as JSON on
standard input.
"""

import gc
import importlib
import json
import os
import sys
from pathlib import Path

from workflow import files
from workflow.errors import one_line_errors

if __name__ == "__main__":
    # A script lives for a second, in which idle BLAS threads and the collector only cost time.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    gc.disable()
    name, output = sys.argv[1:]
    script = importlib.import_module("paper." + name.replace("/", "."))
    with one_line_errors():
        files.write(Path(output), script.make(json.load(sys.stdin)))
    gc.freeze()
