"""A study: lists of the solver's inputs, and the black holes that their product names."""

import itertools
import re
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from workflow import describe
from workflow.errors import InputError, unknown

Point = dict[str, Any]
Settings = Mapping[str, list[Any]]

# The columns that have a default in every table. Any other keyword has one only if it is given,
# so that a new keyword changes no table and no path.
_FILLED_IN = ("theory", "gamma", "beta", "scheme", "order", "tol")
PAPER_UNIFORM: Point = {"grid": "61x31", "tol": 1e-5}


def complete(given: Mapping[str, Any]) -> Point:
    """With its defaults and in the order of the columns, so that equal holes are equal points."""
    rows = describe.theory(given.get("theory"))["keywords"]
    point = {key: rows[key]["default"] for key in _FILLED_IN if key in rows}
    if "grid" in given:  # it then only reports its error, unless a tolerance is given too
        del point["tol"]
        given = {**given, "grid": re.sub(r"\s*[xX×]\s*", "x", given["grid"])}
    point |= given
    used = [key for key, row in rows.items() if point.get(row["owner"]) == row["owner_value"]]
    return {
        key: point[key] for key in [*used, *(k for k in given if k not in rows)] if key in point
    }


def discretisation(scheme: str) -> Point:
    """What a scheme means when neither a grid nor a tolerance is given."""
    return {"scheme": scheme} | (PAPER_UNIFORM if scheme == "uniform" else {})


def points(settings: Settings, scheme: str) -> list[Point]:
    """Each point of a study once. `scheme` serves if the study names none."""
    unique: dict[tuple[Any, ...], Point] = {}
    keys = [key for key in describe.keywords() if key in settings]
    coupling = describe.theory(settings.get("theory", [None])[0])["keywords"].get("coupling")
    usual = {"scheme": scheme} | ({"coupling": coupling["default"]} if coupling else {})
    for values in itertools.product(*(dict.fromkeys(settings[key]) for key in keys)):
        given = usual | dict(zip(keys, values, strict=True))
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
