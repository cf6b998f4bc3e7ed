"""Open a file with the Python package of this build, whatever else is installed."""

import sys
import warnings
from pathlib import Path
from typing import Any

from workflow import build
from workflow.errors import InputError


def _opened(function: str, path: Path) -> Any:
    if (folder := build.path("python")) not in sys.path[:1]:
        sys.path.insert(0, folder)
    import bonnet

    with warnings.catch_warnings(action="ignore", category=bonnet.Note):
        try:
            return getattr(bonnet, function)(path)
        except ValueError as error:
            raise InputError(str(error)) from None


def atlas(path: Path) -> Any:
    return _opened("Atlas", path)


def family(path: Path) -> Any:
    return _opened("open", path)
