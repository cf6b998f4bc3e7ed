"""Check that the C depends one way, in the order of the table in docs/architecture.md."""

import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path, PurePath

MOST_MODULES = 13
NOT_LAYERS = {"build", "examples", "results", "tests"}
# Besides every cli/ and io/ folder, these may know of files and flags.
FRONT_ENDS = {"library", "python"}
# Every folder may use core/. These may use more.
OTHER_STAGES = {
    "ringdown": {"solver"},
    "sensitivities": {"solver", "observables"},
    "atlas": {"solver", "ringdown", "observables"},
    "initial_data": {"solver"},
    "fitting": {"initial_data", "atlas"},
    "describe": {"solver", "ringdown", "atlas"},
    "library": {
        "solver",
        "observables",
        "sensitivities",
        "initial_data",
        "ringdown",
        "atlas",
        "fitting",
    },
    "python": {"library"},
}

Includes = dict[PurePath, set[PurePath]]


def read_layers(root: Path) -> list[str]:
    page = (root / "docs/architecture.md").read_text()
    return re.findall(r"^\| `([a-z_/]+?)/?` \|", page, re.MULTILINE)


def read_includes(root: Path) -> Includes:
    tops = [top for top in root.glob("[a-z]*/") if top.name not in NOT_LAYERS]
    return {
        path.relative_to(root): set(
            map(PurePath, re.findall(r'^#include "(.+)"', path.read_text(), re.MULTILINE))
        )
        for top in tops
        for path in top.rglob("*")
        if path.suffix in (".c", ".cc", ".h") and "generated" not in path.relative_to(top).parts
    }


def rank(path: PurePath, layers: list[str]) -> int | None:
    return next((i for i, layer in enumerate(layers) if path.is_relative_to(layer)), None)


def is_front_end(path: PurePath) -> bool:
    return path.parts[0] in FRONT_ENDS or not {"cli", "io"}.isdisjoint(path.parts[1:2])


def include_fault(source: PurePath, header: PurePath, layers: list[str]) -> str | None:
    own, other = rank(source, layers), rank(header, layers)
    stage = source.parts[0]
    if own is not None and (other is None or other > own):
        return "which is not in a layer above it"
    if header.parts[0] not in {"core", stage, *OTHER_STAGES.get(stage, ())}:
        return "which belongs to another stage"
    if is_front_end(header) and not is_front_end(source):
        return "but only a cli/ or io/ folder may know of files and flags"
    return None


def folder_faults(includes: Includes, layers: list[str]) -> Iterator[str]:
    modules, uses = defaultdict(set), defaultdict[PurePath, set[PurePath]](set)
    for source, headers in includes.items():
        modules[source.parent].add(source.stem)
        uses[source.parent] |= {header.parent for header in headers} - {source.parent}
    for folder, names in modules.items():
        if rank(folder, layers) is None:
            yield f"{folder} is not in docs/architecture.md"
        if len(names) > MOST_MODULES:
            yield f"{folder} has {len(names)} modules: split it"
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield f"these folders include one another: {', '.join(map(str, error.args[1][1:]))}"


def faults(root: Path) -> list[str]:
    layers, includes = read_layers(root), read_includes(root)
    return [
        *(
            f"docs/architecture.md lists {name}, which is gone"
            for name in layers
            if not (root / name).is_dir()
        ),
        *folder_faults(includes, layers),
        *(
            f"{source} includes {header}, {fault}"
            for source, headers in sorted(includes.items())
            for header in sorted(headers)
            if (fault := include_fault(source, header, layers))
        ),
    ]


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path())) or None)
