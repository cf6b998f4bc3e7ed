"""What each figure and table is made from.

A script is given its entry of the plan and nothing else, and Snakemake takes the paths in that
entry as its inputs. So a script cannot read an artifact on which it does not depend.

The curves follow the study `paper`. Whatever tests the original uses the original's own holes,
whichever points and tolerance the study has.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from paper.known.published import CHUNG_YUNES, FERNANDES_MULRYNE, ORIGINAL, RELEASED
from workflow import artifacts, studies
from workflow.errors import InputError

Entry = dict[str, Any]

COUPLINGS = ("linear", "exponential")
MOST_SPINS = 6  # that one figure can tell apart
MOST_WEAK_POINTS = 21  # that a weak-coupling curve needs
TIGHT_TOL = 1e-10  # just above rounding, for the comparison with another spectral code
REFERENCE_GRID = "32x16"  # fine enough that only rounding is left
FAMILY_TOL = 1e-4  # finer than the colours of the domain map
MODES = ("polar,2,2,0", "axial,2,2,0", "scalar,2,2,0")
DRAWN_MODE_TOL = 1e-5  # finer than the width of a line
# A mode's leading shift comes from two holes so weak that order α⁶ adds less to it than this error.
WEAK_ALPHAS, WEAK_MODE_TOL = (0.01, 0.02), 1e-8
SHADOW = {"coupling": "linear", "alpha_m2": 0.15, "spin": 0.6}
SHADOW_OUTLINE = "results/paper/shadow.csv"
FIGURE, TABLE = "results/paper/{script}.pdf", "results/paper/{script}.tex"

_DISCRETISATION = ("scheme", "grid", "order", "tol")


def _faults(config: Mapping[str, Any]) -> Iterator[str]:
    """Why the study `paper` cannot be drawn as the original's figures."""
    study = studies.study(config, "paper").settings
    for key in ("alpha", "kerr_spin"):
        if key not in study:
            yield f"its points must be given by {key}"
    if not set(study.get("coupling", [])) <= set(COUPLINGS) or set(study.get("gamma", [1])) != {1}:
        yield "its couplings must be linear, or exponential with gamma 1"
    if not any(study.get("alpha", [])):
        yield "it needs an alpha other than 0"
    for key in _DISCRETISATION:
        if len(set(study.get(key, []))) > 1:
            yield f"it must have a single {key}"


def plan(config: Mapping[str, Any], evaluator: str) -> dict[str, Entry]:
    """The entry of each script. `evaluator` is the path of bonnet-eval."""
    if fault := next(_faults(config), None):
        raise InputError(
            f"the PDF cannot be made from the study 'paper': {fault}; "
            "give such points to a study of another name"
        )
    paper = studies.study(config, "paper")
    settings, point = paper.settings, paper.points()[0]
    chosen = {key: point[key] for key in _DISCRETISATION if key in point}
    default = studies.discretisation(point["scheme"])

    fields = {"evaluator": evaluator}
    study = _study(settings)
    weak = [_weak(spin, chosen) for spin in study["spins"]]
    trends = study | {"weak": _weak_curves(settings["alpha"], weak)}
    original = {"holes": _original_holes(default)}
    kerr = {"kerr": _kerr(ORIGINAL["delta"])}
    claims = fields | original | kerr | _only_for_claims(default)
    published = _published(default)
    convergence = _convergence(config["paper"]["convergence"])
    domain = {"families": _families(config["paper"]["domain"], study["couplings"])}
    shadow = {"outline": SHADOW_OUTLINE, "shadow_observables": artifacts.observables(shadow_hole())}
    ringdown = _ringdown(config["paper"]["ringdown"])
    findings = original | published | convergence | domain | shadow | ringdown
    return {
        "figures/charges": trends,
        "figures/orbits": trends,
        "figures/kerr_error": kerr,
        "figures/weak_scalar": fields | {"weak": weak},
        "figures/weak_metric": fields | {"weak": weak},
        "figures/scalar": fields | study,
        "figures/metric": fields | study,
        "figures/fit_metric": fields | original,
        "figures/fit_scalar": fields | original,
        "figures/convergence": convergence,
        "figures/invariant_orbits": trends,
        "figures/domain": domain,
        "figures/shadow": shadow,
        "figures/ringdown": {"modes": ringdown["modes"]},
        "tables/observables": study,
        "tables/fits": original,
        "tables/comparison": published,
        "tables/claims": claims,
        "tables/edges": domain,
        "tables/leading_shifts": ringdown,
        "tables/numbers": study | kerr | findings,
        "tables/verdicts": claims | findings,
    }


def data(entry: Any) -> list[str]:
    """The artifacts that an entry names."""
    if isinstance(entry, str):
        return [entry] if entry.startswith("results/") else []
    parts = entry.values() if isinstance(entry, dict) else entry if isinstance(entry, list) else []
    return [path for part in parts for path in data(part)]


def product(name: str) -> str:
    return (FIGURE if name.startswith("figures/") else TABLE).format(script=name)


def shadow_hole() -> str:
    return artifacts.nonlinear(**SHADOW)


def _spread(values: list[float], most: int) -> list[float]:
    """At most so many of the values, evenly chosen, with the first and the last."""
    values = sorted(set(values))
    count = min(most, len(values))
    return [values[round(i * (len(values) - 1) / max(1, count - 1))] for i in range(count)]


def _study(settings: studies.Settings) -> Entry:
    return {
        "table": artifacts.table("paper"),
        "couplings": [name for name in COUPLINGS if name in settings["coupling"]],
        "spins": _spread(settings["kerr_spin"], MOST_SPINS),
    }


def _weak(spin: float, discretisation: studies.Point) -> Entry:
    return {"kerr_spin": spin, "solution": artifacts.perturbative(kerr_spin=spin, **discretisation)}


def _weak_curves(alphas: list[float], weak: list[Entry]) -> list[Entry]:
    chosen = _spread(alphas, MOST_WEAK_POINTS)
    return [
        hole | {"observables": [artifacts.observables(hole["solution"], alpha=a) for a in chosen]}
        for hole in weak
    ]


def _original_holes(discretisation: studies.Point) -> list[Entry]:
    holes = []
    for coupling in COUPLINGS:
        for spin in ORIGINAL["kerr_spin"]:
            hole = {"coupling": coupling, "alpha": ORIGINAL["alpha"], "kerr_spin": spin}
            path = artifacts.nonlinear(**hole, **discretisation)
            made = {"observables": artifacts.observables(path), "fit": artifacts.fit(path)}
            holes.append(hole | {"solution": path} | made)
    return holes


def _kerr(delta: float) -> str:
    spin = ORIGINAL["kerr_spin"][-1]
    return artifacts.gr(kerr_spin=spin, delta=delta, **studies.discretisation("uniform"))


def _only_for_claims(discretisation: studies.Point) -> Entry:
    weak = [_weak(spin, discretisation) for spin in ORIGINAL["kerr_spin"]]
    return {
        "large_delta_kerr": _kerr(ORIGINAL["large_delta"]),
        "weak": _weak_curves([ORIGINAL["alpha"]], weak),
    }


def _published(discretisation: studies.Point) -> Entry:
    theirs = artifacts.nonlinear(**FERNANDES_MULRYNE["hole"], tol=TIGHT_TOL)
    released = [artifacts.nonlinear(**row["hole"], **discretisation) for row in RELEASED]
    return {
        "released": [artifacts.observables(path) for path in released],
        "fernandes_mulryne": artifacts.observables(theirs, units="mass"),
    }


def _convergence(settings: Mapping[str, Any]) -> Entry:
    def measured(**options: Any) -> str:
        hole = {"alpha": ORIGINAL["alpha"], "kerr_spin": ORIGINAL["kerr_spin"][-1]}
        return artifacts.observables(artifacts.nonlinear(coupling="exponential", **hole, **options))

    def series(grids: list[str], **options: Any) -> Entry:
        named = dict.fromkeys(studies.complete({"grid": grid})["grid"] for grid in grids)
        return options | {"grids": {grid: measured(grid=grid, **options) for grid in named}}

    orders = sorted(set(settings["order"]))
    uniform = [series(settings["uniform"], scheme="uniform", order=order) for order in orders]
    return {
        "reference": {"grid": REFERENCE_GRID, "observables": measured(grid=REFERENCE_GRID)},
        "series": [series(settings["spectral"], scheme="spectral"), *uniform],
    }


def _families(settings: Mapping[str, Any], couplings: list[str]) -> dict[str, list[str]]:
    """Families in alpha at each spin, and then in spin from the highest of those."""
    spins = sorted({0, *settings["spin"]})
    starts = [{"spin": spin} for spin in spins]
    starts += [{"spin": spins[-1], "alpha_m2": a} for a in sorted(set(settings["alpha_m2"]))]
    return {
        name: [artifacts.family(coupling=name, tol=FAMILY_TOL, **start) for start in starts]
        for name in couplings
    }


def _ringdown(settings: Mapping[str, Any]) -> Entry:
    """The curves to draw, and two weak holes for each published shift."""

    def curve(spin: float, mode: str, alphas: list[float], mode_tol: float, **more: float) -> Entry:
        holes = [
            artifacts.nonlinear(coupling="linear", alpha_m2=alpha, spin=spin, **more)
            for alpha in alphas
        ]
        files = [artifacts.result(hole, "ringdown", mode=mode, tol=mode_tol) for hole in holes]
        return {"spin": spin, "mode": mode, "alpha_m2": alphas, "files": files}

    spins = sorted({*settings["spin"], *(row["spin"] for row in CHUNG_YUNES)})
    alphas = sorted(set(settings["alpha_m2"]))
    return {
        "modes": [curve(spin, mode, alphas, DRAWN_MODE_TOL) for spin in spins for mode in MODES],
        "weak_modes": [
            curve(row["spin"], row["mode"], list(WEAK_ALPHAS), WEAK_MODE_TOL, tol=TIGHT_TOL)
            for row in CHUNG_YUNES
        ],
    }
