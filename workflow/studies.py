"""A study: lists of the solver's inputs, and the black holes that their product names."""

import itertools
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from workflow import theories
from workflow.errors import InputError, unknown
from workflow.theories import STRENGTHS, THEORIES

Point = dict[str, Any]
Settings = Mapping[str, list[Any]]

ROTATIONS = ("kerr_spin", "spin", "omega_h")
# Keys of which a study has one.
ALTERNATIVES = (*(theory.strengths for theory in THEORIES.values()), ROTATIONS)
# The order of a table's columns and rows, and of the parts of a folder's name.
INPUTS = (
    *("theory", "coupling", "gamma", "beta"),
    *STRENGTHS,
    *ROTATIONS,
    *("scheme", "grid", "order", "tol"),
)
# An input that has a meaning only while another has a certain value.
BELONGS_TO = {
    "gamma": ("coupling", "exponential"),
    "beta": ("coupling", "gaussian"),
    "order": ("scheme", "uniform"),
}
DEFAULTS: Point = {
    "theory": theories.DEFAULT,
    "gamma": 1,
    "beta": 3,
    "scheme": "spectral",
    "order": 16,
}
DEFAULT_TOL = 1e-8
PAPER_UNIFORM: Point = {"grid": "61x31", "tol": 1e-5}


def complete(given: Mapping[str, Any]) -> Point:
    """A point with its defaults filled in, so that equal black holes are equal points."""
    point = DEFAULTS | dict(given)
    if "grid" in point:
        point["grid"] = "x".join(str(size) for size in grid_sizes(point["grid"]))
    else:
        point.setdefault("tol", DEFAULT_TOL)
    for key, (owner, value) in BELONGS_TO.items():
        if point.get(owner) != value:
            del point[key]
    return {key: point.pop(key) for key in INPUTS if key in point} | point


def discretisation(scheme: str) -> Point:
    """What a scheme means when neither a grid nor a tolerance is given."""
    return {"scheme": scheme} | (PAPER_UNIFORM if scheme == "uniform" else {})


def points(settings: Settings, scheme: str) -> list[Point]:
    """Each point of a study once. `scheme` serves if the study names none."""
    unique: dict[tuple[Any, ...], Point] = {}
    keys = [key for key in INPUTS if key in settings]
    for values in itertools.product(*(dict.fromkeys(settings[key]) for key in keys)):
        given = {"scheme": scheme} | dict(zip(keys, values, strict=True))
        if THEORIES[given.get("theory", theories.DEFAULT)].has_coupling:
            given.setdefault("coupling", "linear")
        if given.keys().isdisjoint(PAPER_UNIFORM):
            given |= discretisation(given["scheme"])
        point = complete(given)
        unique.setdefault(tuple(point.items()), point)
    return list(unique.values())


def proper_name(names: Collection[str], name: str, what: str = "study") -> str:
    """The name of a study or the like, as the config spells it."""
    for known in names:
        if known.casefold() == name.casefold():
            return known
    raise InputError(unknown(what, name, names) + " (is --configfile given?)")


class Study(NamedTuple):
    """All that a job needs to know of one."""

    name: str
    settings: Settings
    scheme: str

    def points(self) -> list[Point]:
        return points(self.settings, self.scheme)


def study(config: Mapping[str, Any], name: str) -> Study:
    settings = config["studies"][proper_name(config["studies"], name)]
    return Study(name, settings, settings.get("scheme", [config["scheme"]])[0])


def grid_sizes(grid: str) -> list[int]:
    return [int(size) for size in grid.lower().replace("\N{MULTIPLICATION SIGN}", "x").split("x")]
