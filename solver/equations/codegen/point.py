"""The kernel's inputs, named as the members of KernelPoint in solver/equations/theory.h."""

from sympy import Expr, Function, Symbol

from solver.equations.codegen.tape import Tape

X, THETA = 0, 1
METRIC_FIELDS = 4
JET = ("u", "x", "t", "xx", "xt", "tt")


class FormulaDerivative(Function):  # type: ignore[misc]
    """(i, k, ψ): the k-th derivative of the i-th formula, which is supplied at run time."""

    def fdiff(self, argindex: int = 3) -> Expr:
        index, order, psi = self.args
        return FormulaDerivative(index, order + 1, psi)


class Point:
    def __init__(self, tape: Tape, n_fields: int, n_parameters: int = 1) -> None:
        self.x, self.y, self.sin, self.cos = (
            Symbol(f"p->{name}") for name in ("x", "y", "sin", "cos")
        )
        self.parameters = [Symbol(f"p->parameters.value[{k}]") for k in range(n_parameters)]
        tape.declare(self.x, 1, 0)
        tape.declare(self.y, -1, 0)
        tape.declare(self.sin, 0, self.cos)
        tape.declare(self.cos, 0, -self.sin)
        for parameter in self.parameters:
            tape.declare(parameter, 0, 0)
        self.jets = [[Symbol(f"p->field[{k}].{entry}") for entry in JET] for k in range(n_fields)]
        for u, u_x, u_t, u_xx, u_xt, u_tt in self.jets:
            tape.declare(u, u_x, u_t)
            tape.declare(u_x, u_xx, u_xt)
            tape.declare(u_t, u_xt, u_tt)
        self.fields = [jet[0] for jet in self.jets]
