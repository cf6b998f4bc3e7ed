"""Writing kernels as C."""

from collections.abc import Iterator

from sympy import Expr
from sympy.printing.c import C99CodePrinter
from sympy.printing.precedence import PRECEDENCE

from solver.equations.codegen.description import Description, TheoryError
from solver.equations.codegen.kernel import Kernel
from solver.equations.codegen.table import DERIVATIVES, FUNCTIONS, table
from solver.equations.codegen.tape import Tape


class Printer(C99CodePrinter):  # type: ignore[misc]
    def _print_Pow(self, power: Expr) -> str:
        if not power.exp.is_Integer:
            return str(super()._print_Pow(power))
        factors = "*".join([self.parenthesize(power.base, PRECEDENCE["Mul"])] * abs(power.exp))
        return f"({factors})" if power.exp > 0 else f"(1.0/({factors}))"

    def _print_FormulaDerivative(self, derivative: Expr) -> str:
        index, order, _ = derivative.args
        if order >= DERIVATIVES:
            raise TheoryError("the equations may hold only a formula's first two derivatives")
        return f"p->F[{index}][{order}]"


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


def source(kernels: dict[str, tuple[Description, Kernel]]) -> Iterator[str]:
    yield "/* Generated from solver/equations. Edit that, not this. */"
    yield '#include "core/base/simd.h"\n#include "solver/equations/theory.h"\n'
    for prefix, (_, kernel) in kernels.items():
        for name in FUNCTIONS:
            yield from function(f"{prefix}_{name}", kernel.tape, getattr(kernel, name))
    yield from table(kernels)
