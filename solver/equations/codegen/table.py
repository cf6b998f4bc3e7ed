"""The table THEORIES of solver/equations/theory.h: each theory's description, as C."""

import json
from collections.abc import Iterator

from solver.equations.codegen import description as limits
from solver.equations.codegen.description import Description
from solver.equations.codegen.kernel import Kernel
from solver.equations.codegen.point import METRIC_FIELDS
from solver.equations.codegen.theory import Horizon

FUNCTIONS = ("residual", "jacobian", "diagnostics")
DERIVATIVES = 4
Members = Iterator[tuple[str, object]]


def text(value: str | None) -> str:
    return json.dumps(value or "", ensure_ascii=False)


def number(value: float | None) -> str:
    return "NAN" if value is None else repr(float(value))


def index(value: int | None) -> str:
    return "NO_INDEX" if value is None else str(value)


def parameter_members(d: Description) -> Members:
    yield "physics.n_parameters", len(d.parameters)
    for k, p in enumerate(d.parameters):
        scaled = text(p.scaled if p.dimension else None)
        row = f"{text(p.name)}, {p.dimension}, {scaled}, {text(p.by_strength)}"
        yield f"physics.parameter[{k}]", f"{{{row}}}"
        keyword = text(p.scaled) if p.scaled else "NULL"
        yield f"parameter_rule[{k}]", f"{{{keyword}, {index(d.charged_by(p))}}}"
        yield f"fixed[{k}]", f"{{{number(p.default)}, {int(bool(p.scaled))}, 0}}"


def matter_members(d: Description) -> Members:
    parameters = {p.name: k for k, p in enumerate(d.parameters)}
    yield "physics.n_fields", METRIC_FIELDS + len(d.matter)
    for k in range(METRIC_FIELDS):
        yield f"horizon[{k}]", "HORIZON_OMEGA_H" if k == METRIC_FIELDS - 1 else "HORIZON_REGULAR"
    for k, field in enumerate(d.matter):
        mass = index(parameters.get(field.mass or ""))
        yield f"physics.matter[{k}]", f"{{{text(field.name)}, {text(field.charge)}, {mass}}}"
        if isinstance(field.horizon, Horizon):
            condition = f"HORIZON_{field.horizon.name}"
        else:
            condition = f"HORIZON_PARAMETER + {parameters[field.horizon]}"
        yield f"horizon[FIELD_MATTER + {k}]", condition
    on_horizon = d.hair in [field.name for field in d.matter]
    names = [field.name if on_horizon else field.charge for field in d.matter]
    yield "physics.hair", names.index(d.hair) if d.matter else 0
    yield "physics.hair_on_horizon", int(on_horizon)


def formula_members(d: Description, kernel: Kernel) -> Members:
    parameters = {p.name: k for k, p in enumerate(d.parameters)}
    yield "physics.n_functions", len(kernel.formulas)
    for k, formula in enumerate(kernel.formulas):
        yield f"physics.function[{k}].keyword", text(formula.keyword)
        yield f"physics.function[{k}].matter", [field.name for field in d.matter].index(formula.of)
        at_zero = ", ".join(map(number, (*formula.at_zero, *[None] * DERIVATIVES)[:DERIVATIVES]))
        remedies = ", ".join(map(text, formula.remedies[:DERIVATIVES])) or "0"
        factor = index(parameters.get(formula.needs or ""))
        rule = f"{text(formula.default)}, {{{at_zero}}}, {{{remedies}}}, {factor}"
        yield f"function_rule[{k}]", f"{{{rule}}}"


def members(prefix: str, d: Description, kernel: Kernel) -> Members:
    yield "variant", text(prefix)
    yield "physics.theory", text(d.theory.name)
    yield "physics.action", text(d.theory.action)
    yield from parameter_members(d)
    yield from matter_members(d)
    yield from formula_members(d, kernel)
    yield "physics.entropy", text(kernel.entropy)
    yield "physics.entropy_is_known", int(kernel.entropy_is_known)
    yield "physics.vanishing", text(" ".join(d.vanishing))
    yield "strength_in_equations", int(kernel.strength_in_equations)
    yield "turns_once", int(d.theory.turns_once)
    yield "covariant", int(d.theory.covariant)
    for name in FUNCTIONS:
        yield name, f"{prefix}_{name}"


def table(kernels: dict[str, tuple[Description, Kernel]]) -> Iterator[str]:
    yield "const Theory THEORIES[] = {"
    keywords: set[str | None] = set()
    for prefix, (d, kernel) in kernels.items():
        row = (f".{key} = {value}" for key, value in members(prefix, d, kernel))
        yield "    {" + ",\n     ".join(row) + "},"
        keywords |= {name for p in d.parameters for name in (p.name, p.scaled, p.by_strength)}
        keywords |= {formula.keyword for formula in kernel.formulas}
    yield "};\n"
    yield f"const int N_THEORIES = {len(kernels)};"
    for count, limit in (
        (len(kernels), "MAX_THEORIES"),
        (len(keywords - {None}), "MAX_THEORY_KEYWORDS"),
        (limits.MOST_MATTER, "MAX_MATTER"),
        (limits.MOST_PARAMETERS, "MAX_PARAMETERS"),
        (limits.MOST_FORMULAS, "MAX_FORMULAS"),
    ):
        yield f'_Static_assert({count} <= {limit}, "raise {limit}");'
