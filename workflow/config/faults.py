"""What can be wrong with an entry of the config though it fits the schema."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from workflow import describe, studies
from workflow.atlases import plan as atlases
from workflow.bounds import plan as bounds
from workflow.domains import plan as domains
from workflow.errors import InputError, unknown
from workflow.stages.table import runs_asked

Fault = tuple[tuple[str, ...], str]  # the key at fault, if there is one, and the cause

MAX_POINTS, MAX_RUNS = 20_000, 100_000
MAX_NAME_BYTES = 100
RESERVED_NAMES = ("artifacts", "frozen", "logs", "paper.pdf")


def of_study(config: Mapping[str, Any], name: str, ask: describe.Ask) -> Iterator[Fault]:
    study = studies.study(config, name)
    theory, *others = study.settings.get("theory", [describe.keywords()["theory"]["default"]])
    if others:
        yield ("theory",), "a study has one theory"
    yield from _of_entry(name, {"scheme": [study.scheme], **study.settings})
    given = {key: set(study.settings[key]) for key in describe.keywords() if key in study.settings}
    if (count := math.prod(map(len, given.values()))) > MAX_POINTS:
        yield (), f"{count} points are more than the limit of {MAX_POINTS} for one study"
    for stage, _ in (runs := runs_asked(study.settings)):
        if stage.needs and not describe.theory(theory)[stage.needs]:
            yield (stage.name,), f"{stage.program} cannot treat the theory {theory}"
        if stage.each and (total := count * len(runs)) > MAX_RUNS:
            yield (stage.name,), f"{total} {stage.each}s are more than the limit of {MAX_RUNS}"
    yield from _refusals(study, ask)


def of_atlas(config: Mapping[str, Any], name: str, ask: describe.Ask) -> Iterator[Fault]:
    settings = config["atlases"][name]
    yield from _of_entry(name, {key: [value] for key, value in settings.items()})
    try:
        ask("atlas", atlases.Atlas(name, settings).keywords())
    except InputError as error:
        yield _placed(str(error), settings)


def of_domain(config: Mapping[str, Any], name: str, ask: describe.Ask) -> Iterator[Fault]:
    domain = domains.named(config, name)
    settings, theory = domain.settings, domain.theory()
    yield from _of_entry(name, {key: [value] for key, value in settings.items()})
    for key in settings.keys() & {theory["strength"], theory["scaled_strength"]}:
        yield (key,), f"a domain finds the range of {key} itself, so it takes no value for it"
    try:
        for point in domain.points():
            ask("family", point)
    except InputError as error:
        yield _placed(str(error), settings)


def of_bound(config: Mapping[str, Any], name: str, _: describe.Ask) -> Iterator[Fault]:
    bound, known = bounds.named(config, name), config.get("atlases", {})
    settings = bound.settings
    yield from _of_entry(name, {})
    for low, high in (("m_min", "m_max"), ("chi_min", "chi_max"), ("cosi_min", "cosi_max")):
        if settings.get(low, -math.inf) >= settings.get(high, math.inf):
            yield (high,), f"it must be more than {low}"
    if 2 * settings["f_min"] >= settings["sample_rate"]:
        yield ("f_min",), "it must be less than half of sample_rate"
    if settings["segment"] < (least := 2 * bounds.DURATIONS_EACH_SIDE * settings["duration"]):
        yield ("segment",), f"the noise of this duration needs a segment of {least:g} s or more"
    if bound.atlas_is_file():
        return
    if settings["atlas"] not in known:
        yield ("atlas",), unknown("atlas", settings["atlas"], known) + " (a file's ends in .h5)"
        return
    for mode in bound.modes_not_among(known[settings["atlas"]].get("ringdown", [])):
        yield ("ringdown",), f"add {mode} to the ringdown of atlases.{settings['atlas']}"


def _placed(cause: str, settings: Mapping[str, Any]) -> Fault:
    """At the first key that the cause names, or at the second of two that clash."""
    named = tuple(word for word in re.findall(r"\w+", cause) if word in settings)
    return named[-1:] if " clash" in cause else named[:1], cause


def _of_entry(name: str, settings: Mapping[str, list[Any]]) -> Iterator[Fault]:
    """What holds for any section whose entries have a folder and the solver's keywords."""
    if name.casefold() in RESERVED_NAMES:
        yield (), f"results/{name} has another use; choose another name"
    if name.startswith(".") or not name.isprintable() or set(name) & set("/{}"):
        yield (), "it names a folder: no leading '.', and no '/', brace or control character"
    if len(name.encode()) > MAX_NAME_BYTES:
        yield (), f"the name is longer than the limit of {MAX_NAME_BYTES} bytes"
    rows = describe.theory(settings.get("theory", [None])[0])["keywords"]
    for key in filter(rows.__contains__, settings):
        owner, value = rows[key]["owner"], rows[key]["owner_value"]
        if owner and value not in settings.get(owner, [rows[owner]["default"]]):
            yield (key,), f"{key} needs '{owner}: {value}'"


def _refusals(study: studies.Study, ask: describe.Ask) -> Iterator[Fault]:
    """The solver's, of a value that it never takes. One bad pairing only gives rows that failed.

    The solver's limits are intervals, so of each list of numbers three are tried.
    """
    rows, tried = describe.keywords(), dict(study.settings)
    for key in (key for key in rows if key in tried and rows[key]["type"] == "number"):
        tried[key] = [min(tried[key], key=abs), min(tried[key]), max(tried[key])]
    points = studies.points(tried, study.scheme)
    if tried.pop("grid", None):  # a grid of one angle must not refuse a spin
        points += studies.points(tried, study.scheme)
    taken: set[tuple[str, Any]] = set()
    refused = []
    for point in points:
        try:
            ask("hole", point)
            taken.update(point.items())
        except InputError as error:
            refused.append((point, str(error)))
    for cause in (cause for point, cause in refused if not taken.issuperset(point.items())):
        yield _placed(cause, study.settings)
