"""A study: lists of the solver's inputs, and the black holes that their product names."""

import itertools
import math
from collections.abc import Iterator, Mapping
from typing import Any

from workflow.errors import InputError, unknown

Point = dict[str, Any]
Settings = Mapping[str, list[Any]]
Fault = tuple[tuple[str, ...], str]

MAX_POINTS = 20_000
MAX_NAME_BYTES = 100

GAUSS_BONNET = "scalar-gauss-bonnet"
STRENGTHS = {GAUSS_BONNET: ("alpha", "alpha_m2"), "einstein-maxwell": ("potential", "charge_m")}
ROTATIONS = ("kerr_spin", "spin", "omega_h")
ALTERNATIVES = (*STRENGTHS.values(), ROTATIONS)
# The order of a table's columns and rows, and of the parts of a folder's name.
INPUTS = (
    *("theory", "coupling", "gamma", "beta"),
    *itertools.chain(*ALTERNATIVES),
    *("scheme", "grid", "order", "tol"),
)
# An input that has a meaning only while another has a certain value.
BELONGS_TO = {
    "gamma": ("coupling", "exponential"),
    "beta": ("coupling", "gaussian"),
    "order": ("scheme", "uniform"),
}
DEFAULTS: Point = {"theory": GAUSS_BONNET, "gamma": 1, "beta": 3, "scheme": "spectral", "order": 16}
DEFAULT_TOL = 1e-8
PAPER_UNIFORM: Point = {"grid": "61x31", "tol": 1e-5}
RESERVED_NAMES = ("artifacts", "frozen", "logs", "paper.pdf")


def complete(given: Mapping[str, Any]) -> Point:
    """A point with its defaults filled in, so that equal black holes are equal points."""
    point = DEFAULTS | dict(given)
    if "grid" in point:
        point["grid"] = "x".join(str(size) for size in _sizes(point["grid"]))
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
        if given.get("theory", GAUSS_BONNET) == GAUSS_BONNET:
            given.setdefault("coupling", "linear")
        if given.keys().isdisjoint(PAPER_UNIFORM):
            given |= discretisation(given["scheme"])
        point = complete(given)
        unique.setdefault(tuple(point.items()), point)
    return list(unique.values())


def size(settings: Settings) -> int:
    """A bound on the number of points, without listing them."""
    return math.prod(len(set(values)) for values in settings.values())


def proper_name(config: Mapping[str, Any], name: str) -> str:
    """A study's name as the config spells it."""
    for known in map(str, config["studies"]):
        if known.casefold() == name.casefold():
            return known
    raise InputError(unknown("study", name, config["studies"]) + " (is --configfile given?)")


def find(config: Mapping[str, Any], name: str) -> Settings:
    return dict(config["studies"][proper_name(config, name)])


def points_of(config: Mapping[str, Any], name: str) -> list[Point]:
    return points(find(config, name), config["scheme"])


def faults(name: str, settings: Settings, scheme: str) -> Iterator[Fault]:
    """What the schema cannot see: the key at fault, if there is one, and the cause."""
    for cause in _name_faults(name):
        yield (), cause
    yield from _choice_faults(settings)
    given = {"scheme": [scheme]} | dict(settings)
    for key, (owner, value) in BELONGS_TO.items():
        if key in given and value not in given.get(owner, []):
            yield (key,), f"{key} needs '{owner}: {value}'"
    if (count := size(settings)) > MAX_POINTS:
        yield (), f"{count} points are more than the limit of {MAX_POINTS} for one study"
    yield from _grid_faults(settings, "uniform" in given["scheme"])


def _name_faults(name: str) -> Iterator[str]:
    if name.casefold() in RESERVED_NAMES:
        yield f"results/{name} has another use; choose another name"
    if name.startswith(".") or not name.isprintable() or set(name) & set("/{}"):
        yield "a study names a folder: no leading '.', and no '/', brace or control character"
    if len(name.encode()) > MAX_NAME_BYTES:
        yield f"the name is longer than the limit of {MAX_NAME_BYTES} bytes"


def _choice_faults(settings: Settings) -> Iterator[Fault]:
    theory, *others = settings.get("theory", [GAUSS_BONNET])
    if others:
        yield ("theory",), "a study has one theory"
    own = (*STRENGTHS[theory], *(["coupling"] if theory == GAUSS_BONNET else []))
    for key in ("coupling", *itertools.chain(*STRENGTHS.values())):
        if key in settings and key not in own:
            yield (key,), f"the theory {theory} has no {key}"
    for group in (STRENGTHS[theory], ROTATIONS):
        chosen = [key for key in group if key in settings]
        if not chosen:
            yield (), f"{' or '.join(group)} is missing"
        if len(chosen) > 1:
            yield (chosen[-1],), f"{' and '.join(chosen)} clash; give one of them"


def _grid_faults(settings: Settings, is_uniform: bool) -> Iterator[Fault]:
    """The solver's own limits, checked here so that they do not cost a row for each point."""
    order = max(settings.get("order", [DEFAULTS["order"]]))
    for grid in settings.get("grid", []):
        nx, ntheta = _sizes(grid)
        if not 4 <= nx <= 640 or ntheta > 320 or nx * ntheta > 40_000:
            yield ("grid",), f"{grid} is not within 4x1 to 640x320, with 40000 nodes at most"
        if is_uniform and (nx < order + 3 or 1 < ntheta < order // 2 + 2):
            yield ("order",), f"the order {order} is too high for the grid {grid}"


def _sizes(grid: str) -> list[int]:
    return [int(size) for size in grid.lower().replace("\N{MULTIPLICATION SIGN}", "x").split("x")]
