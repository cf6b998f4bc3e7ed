"""Merge config/config.yaml with the user's files, and check the result."""

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import jsonschema

from workflow import describe
from workflow.bounds import plan as bounds
from workflow.config import document, faults
from workflow.config.schema import schema
from workflow.config.typed import Reader
from workflow.errors import quoted
from workflow.source import nearby

Config = dict[str, Any]

# Those whose entries each have a folder in results/, and what finds their faults.
SECTIONS = {
    "studies": faults.of_study,
    "atlases": faults.of_atlas,
    "domains": faults.of_domain,
    "bounds": faults.of_bound,
}


def _merge(base: Config, layer: Config) -> None:
    """Later keys win, and `spin` also displaces an earlier `kerr_spin`, and so on."""
    groups = {key: row["group"] for key, row in describe.keywords().items() if row["group"]}
    for key in groups:
        if groups[key] in map(groups.get, layer):
            base.pop(key, None)
    spelling = {key.casefold(): key for key in base}
    for key, value in layer.items():
        key = spelling.get(key.casefold(), key)
        if isinstance(value, dict):
            if not isinstance(base.get(key), dict):  # a range may replace a single spin
                base[key] = {}
            _merge(base[key], value)
        else:
            base[key] = value


def _explain(error: jsonschema.ValidationError) -> str:
    if error.validator == "pattern":
        return f"{quoted(str(error.instance))} is not {error.schema.get('title', 'of that form')}"
    if error.validator == "minItems":
        return "the list has too few values"
    if error.validator in ("maxItems", "maxProperties", "maxLength"):
        return f"longer than the limit of {error.validator_value}"
    return str(error.message)


def _faults(config: Config, ask: describe.Ask) -> Iterator[faults.Fault]:
    for error in jsonschema.Draft202012Validator(schema()).iter_errors(config):
        yield tuple(key for key in error.absolute_path if isinstance(key, str)), _explain(error)
    for section, find in SECTIONS.items():
        for name in config.get(section, {}):
            yield from (((section, name, *keys), cause) for keys, cause in find(config, name, ask))


def _own_names(config: Config, defaults: Config) -> set[str]:
    """Of the user's entries, but for an atlas that serves a bound: that bound holds a copy."""
    serving = {bounds.named(config, name).settings["atlas"] for name in config.get("bounds", {})}
    return {
        name
        for section in SECTIONS
        for name in config.get(section, {})
        if name not in defaults.get(section, {}) and not (section == "atlases" and name in serving)
    }


def load(files: Sequence[str | Path] = (), overrides: Mapping[str, Any] | None = None) -> Config:
    """The checked config, from the defaults, then `files`, then the values of --config."""
    documents = [document.read(Path(path)) for path in (nearby("config/config.yaml"), *files)]
    documents.append(document.parse("--config", json.dumps(dict(overrides or {}), default=str)))
    config: Config = {}
    with describe.asking() as ask:
        reader = Reader(ask)
        layers = [reader.read(one, schema()) for one in documents]
        for layer in layers:
            _merge(config, layer)
        for fault in _faults(config, ask):
            raise reader.error(*fault)
    if len(own := _own_names(config, layers[0])) <= 1:
        config.setdefault("freeze", {}).setdefault("study", min(own, default="paper"))
    return config
