"""Run the parts named on the command line, or all of them."""

import sys
import tempfile
from pathlib import Path

from bench import (
    atlas,
    branches,
    derived,
    ends,
    error_bars,
    initial_data,
    modes,
    optional_modes,
    optional_terms,
    ringdown,
    sensitivities,
    speed,
    sweep,
)

PARTS = {
    "speed": speed.programs,
    "workflow": speed.workflow,
    "sweep": sweep.report,
    "ends": ends.report,
    "branches": branches.report,
    "errors": error_bars.report,
    "terms": optional_terms.report,
    "derived": derived.report,
    "ringdown": ringdown.report,
    "modes": modes.report,
    "terms-modes": optional_modes.report,
    "atlas": atlas.report,
    "sensitivities": sensitivities.report,
    "initial-data": initial_data.report,
}

names = sys.argv[1:] or list(PARTS)
if not set(names) <= set(PARTS):
    sys.exit(f"BENCH takes any of: {' '.join(PARTS)}")
sound = True
for name in names:
    with tempfile.TemporaryDirectory() as folder:
        print(f"\n== {name}", flush=True)
        sound &= PARTS[name](Path(folder))
sys.exit(0 if sound else 1)
