"""Where each artifact lives.

A path spells out the flags that make its file. So studies share a black hole without knowing of
each other, and a rule needs nothing but the path that it is asked for.

A solve, a fit or a measurement may rightly end without a file. What those rules promise is an
*outcome*: a link to the HDF5 file, or a copy of it, or else two lines, the status and the reason.
"""

from collections.abc import Iterable, Mapping
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

from workflow import files, studies
from workflow.errors import InputError

FOLDER = "results/artifacts"
OUTCOME = ".outcome"
STATUSES = ("ok", "no-solution", "failed")

# A folder's name has 255 bytes at most, and the other flags can take half. A longer formula goes
# by its digest, and its text waits in a file of that name.
_LONGEST_FORMULA = 110
_FORMULAS, _BY_DIGEST, _DIGEST_LENGTH = f"{FOLDER}/formulas", "formula-", 32
_HDF5_SIGNATURE = b"\x89HDF\r\n\x1a\n"


def spelled(value: Any) -> str:
    """One spelling for each value: the shortest that reads back as the same number."""
    if isinstance(value, str):
        return value
    return repr(float(value) + 0.0).removesuffix(".0")  # adding 0 turns -0 into 0


def _escaped(value: Any) -> str:
    """Text of any kind as part of a name. An underscore would end the flag."""
    return quote(spelled(value), safe="+").replace("_", "%5F").replace("~", "%7E")


def _key(options: Mapping[str, Any]) -> str:
    return "_".join(f"{key.replace('_', '-')}={_escaped(value)}" for key, value in options.items())


def _beside(artifact: str, stem: str, options: Mapping[str, Any]) -> str:
    name = "_".join(filter(None, [stem, _key(dict(sorted(options.items())))]))
    return str(PurePosixPath(artifact).with_name(name))


def _short_coupling(coupling: str) -> str:
    if "psi" not in coupling:
        return coupling
    unspaced = coupling.replace(" ", "")
    if len(_escaped(unspaced)) <= _LONGEST_FORMULA:
        return unspaced
    return _BY_DIGEST + files.text_sha256(coupling)[:_DIGEST_LENGTH]


def keep_formulas(couplings: Iterable[str]) -> None:
    """Write down those that are too long for a path."""
    for coupling in couplings:
        name = _short_coupling(coupling)
        path = Path(_FORMULAS, name)
        if name.startswith(_BY_DIGEST) and _kept_formula(name) is None:
            path.parent.mkdir(parents=True, exist_ok=True)
            files.write(path, coupling)


def _kept_formula(name: str) -> str | None:
    """None if it is missing or damaged."""
    path = Path(_FORMULAS, name)
    text = path.read_text(encoding="ascii", errors="replace") if path.is_file() else ""
    return text if _short_coupling(text) == name else None


def _flag(option: str) -> str:
    key, _, name = option.partition("=")
    if key != "coupling" or not name.startswith(_BY_DIGEST):
        return f"--{unquote(option)}"
    if (formula := _kept_formula(name)) is None:
        raise InputError(f"{name} stands for no formula of this config (is --configfile given?)")
    return f"--coupling={formula}"


def flags(key: str) -> list[str]:
    """The command-line flags that a part of a path stands for."""
    return [_flag(option) for option in key.split("_") if option]


def _solver_key(parameters: Mapping[str, Any]) -> str:
    point = studies.complete(parameters)
    for key in ("theory", "scheme"):
        if point[key] == studies.DEFAULTS[key]:
            del point[key]
    if "coupling" in point:
        point["coupling"] = _short_coupling(point["coupling"])
    return _key(point)


def nonlinear(**parameters: Any) -> str:
    """The outcome of bonnet-solve-nonlinear. Keywords are its flags, as in a study."""
    return f"{FOLDER}/nonlinear/{_solver_key(parameters)}/solution.outcome"


def gr(**parameters: Any) -> str:
    return f"{FOLDER}/gr/{_solver_key(parameters)}/solution.h5"


def perturbative(**parameters: Any) -> str:
    return f"{FOLDER}/perturbative/{_solver_key(parameters)}/solution.h5"


def family(**parameters: Any) -> str:
    """The file of bonnet-solve-nonlinear --family."""
    return f"{FOLDER}/family/{_solver_key(parameters)}/solution.h5"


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
    name = "solution.outcome" if kind == "nonlinear" else "solution.h5"
    return Path(FOLDER, folder, "fit.outcome" if fits else name)


def table(study: str, suffix: str = "csv") -> str:
    return f"results/{study}/observables.{suffix}"


def atlas(name: str, suffix: str = "h5") -> str:
    return f"results/{name}/atlas.{suffix}"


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
