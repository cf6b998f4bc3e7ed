"""Writing kernels as C."""

import json
from collections.abc import Iterator

from sympy import Expr
from sympy.printing.c import C99CodePrinter
from sympy.printing.precedence import PRECEDENCE

from solver.equations.codegen.kernel import Kernel
from ringdown.equations.codegen.linearised import background_frame, kerr_unknowns, response
from solver.equations.codegen.point import METRIC_FIELDS
from solver.equations.codegen.tape import Tape
from solver.equations.codegen.theory import Theory

FUNCTIONS = ("residual", "jacobian", "diagnostics")


class Printer(C99CodePrinter):  # type: ignore[misc]
    def _print_Pow(self, power: Expr) -> str:
        if not power.exp.is_Integer:
            return str(super()._print_Pow(power))
        factors = "*".join([self.parenthesize(power.base, PRECEDENCE["Mul"])] * abs(power.exp))
        return f"({factors})" if power.exp > 0 else f"(1.0/({factors}))"

    def _print_CouplingDerivative(self, derivative: Expr) -> str:
        return f"p->F[{derivative.args[0]}]"


def definition(head: str, number: str, tape: Tape, outputs: dict[str, Expr]) -> Iterator[str]:
    printer = Printer({"order": "none"})
    yield f"{head} {{"
    for symbol in tape.needed(outputs.values()):
        yield f"    const {number} {symbol.name} = {printer.doprint(tape.steps[symbol])};"
    for target, output in outputs.items():
        yield f"    {target} = {printer.doprint(output)};"
    yield "}\n"


def function(name: str, tape: Tape, outputs: list[Expr]) -> Iterator[str]:
    head = f"static void {name}(const KernelPoint *restrict p, double *restrict out)"
    if name.endswith("_jacobian"):  # the only one whose time repays compiling it twice
        head = f"WIDE_IF_POSSIBLE {head}"
    return definition(head, "double", tape, {f"out[{i}]": value for i, value in enumerate(outputs)})


def table_row(prefix: str, theory: Theory, kernel: Kernel) -> str:
    physics = {
        "theory": json.dumps(theory.name),
        "action": json.dumps(theory.action),
        "n_fields": METRIC_FIELDS + len(theory.matter),
        **{f"matter[{k}]": json.dumps(name) for k, (name, _) in enumerate(theory.matter)},
        "strength_name": json.dumps(theory.strength),
        "strength_dimension": theory.strength_dimension,
        "charge_name": json.dumps(theory.charge),
        "gauss_bonnet": int(theory.gauss_bonnet),
    }
    members = {
        **{f"physics.{key}": value for key, value in physics.items()},
        "horizon[FIELD_OMEGA]": "HORIZON_OMEGA_H",
        **{f"horizon[FIELD_MATTER + {k}]": bc.value for k, (_, bc) in enumerate(theory.matter)},
        "uses_coupling": int(kernel.uses_coupling),
        **{name: f"{prefix}_{name}" for name in FUNCTIONS},
    }
    return "    {" + ",\n     ".join(f".{key} = {value}" for key, value in members.items()) + "},"


def source(kernels: dict[str, tuple[Theory, Kernel]]) -> Iterator[str]:
    yield "/* Generated from solver/equations. Edit that, not this. */"
    yield '#include "core/base/simd.h"\n#include "solver/equations/theory.h"\n'
    for prefix, (_, kernel) in kernels.items():
        for name in FUNCTIONS:
            yield from function(f"{prefix}_{name}", kernel.tape, getattr(kernel, name))
    yield "const Theory THEORIES[] = {"
    for prefix, (theory, kernel) in kernels.items():
        yield table_row(prefix, theory, kernel)
    yield "};\n"
    yield f"const int N_THEORIES = {len(kernels)};"
    yield f'_Static_assert({len(kernels)} <= MAX_THEORIES, "raise MAX_THEORIES");'


def struct_filler(head: str, tape: Tape, members: dict[str, Expr]) -> Iterator[str]:
    """The caller has zeroed the struct."""
    outputs = {f"out->{member}": value for member, value in members.items() if value != 0}
    lines = definition(head, "Complex", tape, outputs)
    yield next(lines)
    yield "    (void)p;"
    yield from lines


def linearised_source(theories: dict[str, Theory]) -> Iterator[str]:
    yield '\n#include "ringdown/equations/linearised.h"\n#include <tgmath.h>\n'
    head = "void kerr_at(const KerrPoint *restrict p, BackgroundPoint *restrict out)"
    yield from struct_filler(head, *kerr_unknowns())
    head = "void frame_fill(const BackgroundPoint *restrict p, Frame *restrict out)"
    yield from struct_filler(head, *background_frame())
    covariant = {prefix: theory for prefix, theory in theories.items() if theory.covariant}
    for prefix, theory in covariant.items():
        head = f"static void {prefix}_response(const Frame *restrict p, Response *restrict out)"
        yield from struct_filler(head, *response(theory))
    yield "const Linearised LINEARISED[] = {"
    for prefix, theory in covariant.items():
        yield f"    {{{json.dumps(theory.name)}, {prefix}_response}},"
    yield "    {0}};"
