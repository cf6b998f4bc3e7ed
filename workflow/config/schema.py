"""The schema of a config: the files of config/, and the keys that the theories bring."""

from functools import cache
from typing import Any

import yaml

from workflow.source import ROOT
from workflow.stages.table import OPTIONAL
from workflow.theories import STRENGTHS, THEORIES

Schema = dict[str, Any]


def _read(name: str) -> Any:
    return _inlined(yaml.safe_load((ROOT / "config" / name).read_bytes()))


def _inlined(value: Any) -> Any:
    """With the files that it refers to in place."""
    if not isinstance(value, dict):
        return value
    if "$ref" in value:
        return _read(value["$ref"])
    return {key: _inlined(item) for key, item in value.items()}


def _list_of(item: Schema) -> Schema:
    return {"type": "array", "minItems": 1, "items": item}


@cache
def schema() -> Schema:
    whole: Schema = _read("config.schema.yaml")
    study = whole["properties"]["studies"]["additionalProperties"]["properties"]
    study["theory"] = _list_of({"type": "string", "enum": list(THEORIES)})
    study |= dict.fromkeys(STRENGTHS, _list_of({"type": "number"}))
    study |= {stage.name: {"type": "boolean"} for stage in OPTIONAL if not stage.each}
    return whole
