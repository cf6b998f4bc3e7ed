"""Open an atlas with the Python package of this build, whatever else is installed."""

import sys
import warnings
from pathlib import Path
from typing import Any

from workflow import build
from workflow.errors import InputError


def opened(path: Path) -> Any:
    sys.path.insert(0, build.path("python"))
    import bonnet

    with warnings.catch_warnings(action="ignore", category=bonnet.Note):
        try:
            return bonnet.Atlas(path)
        except ValueError as error:
            raise InputError(str(error)) from None
