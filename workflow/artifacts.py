"""Where each artifact lives.

A path spells out the flags that make its file. So studies share a black hole without knowing of
each other, and a rule needs nothing but the path that it is asked for.

A solve, a family, a fit or a measurement may rightly end without a file. What those rules promise
is an *outcome*: a link to the HDF5 file, or a copy of it, or else the status and the reason.
"""

import os
from collections.abc import Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

from workflow import describe, files, studies
from workflow.errors import InputError

FOLDER = "results/artifacts"
OUTCOME = ".outcome"
STATUSES = ("ok", "no-solution", "failed")
# For a family whose onset and end alone are used. Those do not depend on its holes' tolerance.
END_TOL = 1e-3

# A path leaves out any other flag that has its default.
_ALWAYS_SPELLED = ("coupling", "gamma", "beta", "order", "tol")
# Bytes in a folder's name, of which the other flags can take half. A formula that does not fit goes
# by its digest, and its text waits in a file of that name.
_LONGEST_NAME, _LONGEST_FORMULA = 255, 110
_FORMULAS, _BY_DIGEST, _DIGEST_LENGTH = f"{FOLDER}/formulas", "formula-", 32
_HDF5_SIGNATURE = b"\x89HDF\r\n\x1a\n"


def spelled(value: Any) -> str:
    """One spelling for each value: the shortest that reads back as the same number."""
    if isinstance(value, str):
        return value
    return repr(float(value) + 0.0).removesuffix(".0")  # adding 0 turns -0 into 0


@cache
def _escaped(value: Any) -> str:
    """Text of any kind as part of a name. An underscore would end the flag."""
    return quote(spelled(value), safe="+").replace("_", "%5F").replace("~", "%7E")


def _key(options: Mapping[str, Any]) -> str:
    """A switch that is on stands alone, as its flag does."""
    return "_".join(
        key.replace("_", "-") + ("" if value is True else f"={_escaped(value)}")
        for key, value in options.items()
    )


def _beside(artifact: str | Path, stem: str, options: Mapping[str, Any]) -> str:
    name = "_".join(filter(None, [stem, _key(dict(sorted(options.items())))]))
    return f"{os.path.dirname(artifact)}/{name}"


def _by_digest(formula: str) -> str:
    return _BY_DIGEST + files.text_sha256(formula)[:_DIGEST_LENGTH]


def _shortened(value: Any, longest: int) -> Any:
    if not (isinstance(value, str) and "psi" in value):
        return value
    unspaced = value.replace(" ", "")
    return unspaced if len(_escaped(unspaced)) <= longest else _by_digest(value)


def keep_formulas(config: Any) -> None:
    """Write down each that may be too long for a path."""
    if isinstance(config, dict | list):
        for part in config.values() if isinstance(config, dict) else config:
            keep_formulas(part)
    elif str(name := _shortened(config, _DIGEST_LENGTH)).startswith(_BY_DIGEST) and not _kept(name):
        Path(_FORMULAS).mkdir(parents=True, exist_ok=True)
        files.write(Path(_FORMULAS, name), config)


def _kept(name: str) -> str | None:
    """None if it is missing or damaged."""
    path = Path(_FORMULAS, name)
    text = path.read_text(encoding="ascii", errors="replace") if path.is_file() else ""
    return text if _by_digest(text) == name else None


def _flag(option: str) -> str:
    key, _, name = option.partition("=")
    if not name.startswith(_BY_DIGEST):
        return f"--{unquote(option)}"
    if (formula := _kept(name)) is None:
        raise InputError(f"{name} stands for no formula of this config (is --configfile given?)")
    return f"--{key}={formula}"


def flags(key: str) -> list[str]:
    """The command-line flags that a part of a path stands for."""
    return [_flag(option) for option in key.split("_") if option]


def _solution(kind: str, **given: Any) -> str:
    point, rows = studies.complete(given), describe.theory(given.get("theory"))["keywords"]
    usual = {key: rows[key]["default"] for key in rows if key not in _ALWAYS_SPELLED}
    for longest in (_LONGEST_FORMULA, _DIGEST_LENGTH):
        key = _key({k: _shortened(v, longest) for k, v in point.items() if v != usual.get(k)})
        if len(key) <= _LONGEST_NAME:
            break
    return str(held_in(f"{kind}/{key}"))


# Each takes the flags of its solver as keywords, as a study does.
nonlinear, family = partial(_solution, "nonlinear"), partial(_solution, "family")
gr, perturbative = partial(_solution, "gr"), partial(_solution, "perturbative")


def fit(solution: str, **options: Any) -> str:
    """The outcome of bonnet-fit."""
    return f"{_beside(solution, 'fit', options)}/fit.outcome"


def exports(fitted: str) -> str:
    """The checksums of a fit and its exports, or the reason why there are none."""
    return _beside(fitted, "exports.txt", {})


def result(artifact: str, stage: str, **options: Any) -> str:
    """The outcome of a stage that reads a solution or a fit."""
    return f"{_beside(artifact, stage, options)}.outcome"


def observables(artifact: str, **options: Any) -> str:
    return result(artifact, "observables", **options)


def held_in(folder: str) -> Path:
    """The solution or fit in a folder of FOLDER."""
    kind, _, *fits = folder.split("/")
    name = "solution.outcome" if kind in ("nonlinear", "family") else "solution.h5"
    return Path(FOLDER, folder, "fit.outcome" if fits else name)


def table(study: str) -> str:
    return f"results/{study}/observables.csv"


def atlas(name: str) -> str:
    return f"results/{name}/atlas.h5"


def bound(name: str) -> str:
    return f"results/{name}/bound.csv"


def domain(name: str) -> str:
    return f"results/{name}/domain.csv"


def manifest(study: str) -> str:
    return f"results/{study}/data.sha256"


class Outcome(NamedTuple):
    status: str
    message: str = ""
    file: Path | None = None


def outcome(path: str | Path) -> Outcome:
    """What became of an artifact. A path that is no outcome stands for itself."""
    path = Path(path)
    if path.suffix != OUTCOME:
        return Outcome("ok", file=path)
    content = path.read_bytes()
    if content.startswith(_HDF5_SIGNATURE):
        return Outcome("ok", file=path.with_suffix(".h5"))
    status, _, message = content.decode(errors="replace").partition("\n")
    if status.strip() not in STATUSES[1:]:
        raise InputError(f"{path} is damaged: it is neither an HDF5 file nor a reason for none")
    return Outcome(status.strip(), message.strip())
