"""A bound's settings, and the files that it takes and makes."""

import os
import sys
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

from workflow import artifacts, source, studies
from workflow.errors import InputError

MEGABYTES, MINUTES = 2000, 30
OUTPUTS = ("bound.csv", "samples.csv", "corner.pdf", "bound-strain.h5", "bound-atlas.h5")
DEFAULTS = {
    "ringdown": ["polar,2,2,0"],
    "redshift": 0.0,
    "seed": 0,
    "duration": 0.1,
    "segment": 32.0,
    "f_min": 20.0,
    "sample_rate": 2048.0,
}
# Conditioning keeps the middle half, and the noise is estimated from pieces of up to 32 durations.
DURATIONS_EACH_SIDE = 32
REQUIREMENTS = "requirements-inference.txt"


class Bound(NamedTuple):
    """All that a job needs to know of one."""

    name: str
    settings: Mapping[str, Any]

    def atlas_is_file(self) -> bool:
        return str(self.settings["atlas"]).endswith(".h5")

    def atlas(self) -> str:
        given: str = self.settings["atlas"]
        return os.path.expanduser(given) if self.atlas_is_file() else artifacts.atlas(given)

    def strain(self) -> dict[str, str]:
        return {name: os.path.expanduser(path) for name, path in self.settings["strain"].items()}

    def modes_not_among(self, held: list[str]) -> list[str]:
        """An atlas may have the opposite m too, so the sign of m is left for the job to check."""
        known = {mode.replace("-", "") for mode in held}
        return [mode for mode in self.settings["ringdown"] if mode.replace("-", "") not in known]

    def error(self, key: str, cause: object) -> InputError:
        return InputError(f"bounds.{self.name}{key and '.'}{key}: {cause}")

    def copies(self, data: Path) -> dict[str, Any]:
        """Settings that name, in place of the user's files, the copies of a run in `data`."""
        strain, atlas = (str(data / "results" / self.name / name) for name in OUTPUTS[-2:])
        found: dict[str, Any] = {"strain": dict.fromkeys(self.strain(), strain)}
        return found | ({"atlas": atlas} if self.atlas_is_file() else {})


def named(config: Mapping[str, Any], name: str) -> Bound:
    bounds = config.get("bounds", {})
    settings = DEFAULTS | bounds[studies.proper_name(bounds, name, "bound")]
    atlases = {known.casefold(): known for known in config.get("atlases", {})}
    settings["atlas"] = atlases.get(settings["atlas"].casefold(), settings["atlas"])
    return Bound(name, settings)


def python() -> str:
    """The one with the ringdown package, which needs another NumPy than the workflow pins."""
    own = source.ROOT / os.environ.get("BONNET_INFERENCE", ".venv/inference")
    if (own / REQUIREMENTS).exists():
        return str(own / "bin" / "python")
    if any(metadata.distributions(name="ringdown")):
        return sys.executable
    raise InputError(f"a bound needs more packages: run `make setup-inference` in {source.ROOT}")
