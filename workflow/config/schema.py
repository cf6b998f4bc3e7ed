"""The schema of a config: the files of config/, and the keys of the solver and the stages."""

from functools import cache
from typing import Any

import yaml

from workflow import build, describe
from workflow.source import ROOT
from workflow.stages.table import OPTIONAL

Schema = dict[str, Any]

_NOT_KEYS = {"mode", "output", "spin_from", "spin_to"}  # among the flags of bonnet-atlas


def _read(name: str) -> Any:
    return yaml.safe_load((ROOT / "config" / name).read_bytes())


def _value(row: dict[str, Any]) -> Schema:
    if row["is_formula"]:
        return {"type": "string", "format": "formula"}
    return {"type": row["type"]} | ({"enum": row["choices"]} if row["choices"] else {})


@cache
def schema() -> Schema:
    whole: Schema = _read("config.schema.yaml")
    values = {key: _value(row) for key, row in describe.keywords().items()}
    whole["properties"] |= {"scheme": values["scheme"], "paper": _read("paper.schema.yaml")}
    study = whole["properties"]["studies"]["additionalProperties"]["properties"]
    study |= {key: {"type": "array", "minItems": 1, "items": values[key]} for key in values}
    study |= {stage.name: {"type": "boolean"} for stage in OPTIONAL if not stage.each}
    atlas = whole["properties"]["atlases"]["additionalProperties"]["properties"]
    atlas["ringdown"] = study["ringdown"] | {"maxItems": build.known()["atlas"]["most_modes"]}
    for key in {flag.replace("-", "_") for flag in build.known()["atlas"]["flags"]} - _NOT_KEYS:
        atlas.setdefault(key, values.get(key, {"type": "number"}))
    domain = whole["properties"]["domains"]["additionalProperties"]
    domain["properties"] = values | domain["properties"]
    return whole
