"""The versions of what made a study. Each HDF5 file also records the libraries of its program."""

import os
import platform
import subprocess
from importlib import metadata
from typing import Any

TOOLS = (os.environ.get("CC", "cc"), os.environ.get("CXX", "c++"), "make", "pdflatex")
LIBRARIES = ("hdf5", "superlu", "gsl", "openblas", "jansson", "nettle")


def _first_line(*command: str) -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=True)
    except (OSError, subprocess.CalledProcessError):
        return "unknown"
    return done.stdout.partition("\n")[0]


def versions() -> dict[str, Any]:
    return {
        "system": platform.platform(),
        "python": platform.python_version(),
        "tools": {tool: _first_line(*tool.split(), "--version") for tool in TOOLS},
        "libraries": {name: _first_line("pkg-config", "--modversion", name) for name in LIBRARIES},
        "python_packages": {package.name: package.version for package in metadata.distributions()},
    }
