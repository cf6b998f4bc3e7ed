"""Merge config/config.yaml with the user's files, and check the result."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import jsonschema

from workflow import describe, studies
from workflow.config import document, faults
from workflow.config.schema import schema
from workflow.config.typed import KeyPath, PlacedError, Reader
from workflow.errors import quoted
from workflow.source import nearby

Config = dict[str, Any]


@dataclass
class Layers:
    """The config so far, and where each of its keys was last set."""

    ask: describe.Ask
    config: Config = field(default_factory=dict)
    places: dict[KeyPath, str] = field(default_factory=dict)

    def add(self, source: document.Document) -> Config:
        """Lay a document over the config, and return what the document alone says."""
        reader = Reader(source, self.ask)
        layer = reader.read(schema())
        _merge(self.config, layer)
        self.places |= {_folded(path): place for path, place in reader.places.items()}
        return layer

    def error(self, path: KeyPath, cause: str) -> PlacedError:
        known = (self.places.get(_folded(path[:n])) for n in range(len(path), 0, -1))
        return PlacedError(next(filter(None, known), "config"), path, cause)

    def check(self) -> None:
        for error in jsonschema.Draft202012Validator(schema()).iter_errors(self.config):
            raise self.error(tuple(error.absolute_path), _explain(error))
        for name in self.config["studies"]:
            for keys, cause in faults.of_study(studies.study(self.config, name), self.ask):
                raise self.error(("studies", name, *keys), cause)
        for name, settings in self.config.get("atlases", {}).items():
            for keys, cause in faults.of_atlas(name, settings, self.ask):
                raise self.error(("atlases", name, *keys), cause)


def _folded(path: KeyPath) -> KeyPath:
    return tuple(key.casefold() if isinstance(key, str) else key for key in path)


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
            _merge(base.setdefault(key, {}), value)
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


def load(files: Sequence[str | Path] = (), overrides: Mapping[str, Any] | None = None) -> Config:
    """The checked config, from the defaults, then `files`, then the values of --config."""
    with describe.asking() as ask:
        layers = Layers(ask)
        defaults = layers.add(document.read(Path(nearby("config/config.yaml"))))
        for path in files:
            layers.add(document.read(Path(path)))
        if overrides:
            layers.add(document.parse("--config", json.dumps(dict(overrides), default=str)))
        layers.check()
    own = [name for name in layers.config["studies"] if name not in defaults["studies"]]
    own += [name for name in layers.config.get("atlases", {}) if name not in own]
    if len(own) <= 1:
        layers.config.setdefault("freeze", {}).setdefault("study", own[0] if own else "paper")
    return layers.config
