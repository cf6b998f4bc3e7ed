"""The entropy's density on the horizon, as a formula that every reader of a file can integrate."""

import math
import random
import re

from sympy import Expr, S, Symbol, sympify
from sympy.printing.str import StrPrinter

from solver.equations.codegen.description import Description, TheoryError
from solver.equations.codegen.geometry import Tensor
from solver.equations.codegen.point import FormulaDerivative, Point
from solver.equations.codegen.spacetime import Spacetime
from solver.equations.codegen.symbols import Symbols
from solver.equations.codegen.tape import Tape
from solver.equations.codegen.theory import Formula

LONGEST_TEXT = 255
FUNCTIONS = {"exp", "log", "sqrt", "sin", "cos", "tan", "atan", "sinh", "cosh", "tanh", "pi", "e"}
# Two principal parts are the same if they agree to this share at a random point.
SAME_SHARE = 1e-9


class HorizonPoint(Symbols):
    """What the density may depend on. `curvature` is the Ricci scalar of the horizon itself."""

    def __init__(self, description: Description, formulas: tuple[Formula, ...]) -> None:
        super().__init__(
            description,
            [Symbol(parameter.name) for parameter in description.parameters],
            [Symbol(field.name) for field in description.matter],
        )
        self.formulas = formulas
        self.curvature = Symbol("curvature")

    def _function(self, index: int, order: int, argument: Expr) -> Expr:
        if order:
            raise TheoryError("the entropy's density cannot hold a derivative of a formula")
        return Symbol(self.formulas[index].keyword)


class Printer(StrPrinter):  # type: ignore[misc]
    def _print_Exp1(self, _: Expr) -> str:
        return "exp(1)"


def density_text(description: Description, point: HorizonPoint) -> str:
    """Without a declared density it is that of the short form."""
    theory = description.theory
    if theory.entropy:
        density = sympify(theory.entropy(point))
    else:
        wald = point.strength * point.coupling() * point.curvature if theory.gauss_bonnet else 0
        density = S(1) / 4 + wald
    text = str(Printer().doprint(density))
    names = {p.name for p in description.parameters} | {f.name for f in description.matter}
    known = FUNCTIONS | names | {f.keyword for f in point.formulas} | {"curvature"}
    for word in sorted(set(re.findall(r"(?<![\w.])[A-Za-z_]\w*", text)) - known):
        raise TheoryError(f"the entropy's density has {word!r}, which a formula cannot hold")
    if len(text) > LONGEST_TEXT:
        raise TheoryError(f"the entropy's density is longer than {LONGEST_TEXT} characters")
    return text


def _at_random(tape: Tape, outputs: list[Expr]) -> list[float]:
    draw = random.Random(1)
    values: dict[Expr, Expr] = {}

    def number(expression: Expr) -> Expr:
        inputs = expression.atoms(FormulaDerivative) or expression.free_symbols
        for unknown in sorted(inputs - values.keys(), key=str):
            values[unknown] = S(draw.uniform(0.2, 0.8))
        return expression.xreplace(values)

    for symbol in tape.needed(outputs):
        values[symbol] = number(tape.steps[symbol])
    return [float(number(sympify(output))) for output in outputs]


def has_known_principal_part(
    tape: Tape, point: Point, s: Spacetime, einstein: Tensor, gauss_bonnet: bool
) -> bool:
    """Whether second derivatives enter Einstein's equations as in GR, or in scalar-Gauss–Bonnet
    gravity. Wald's entropy follows from those terms alone, so it is then that theory's."""
    known = s.einstein
    if gauss_bonnet:
        extra = s.on_double_dual(s.hessian())
        known = s.tensor(lambda a, b: s.einstein[a, b] + 8 * s.strength * extra[a, b])
    trace = s.contract(lambda a: known[a, a])
    reversed_trace = s.tensor(lambda a, b: known[a, b] - s.metric[a, b] * trace / 2)
    second = [entry for jet in point.jets for entry in jet[3:]]
    slopes = [
        slope
        for tensor in (einstein, known, reversed_trace)
        for ab in ((0, 0), (1, 1), (2, 2), (3, 3), (0, 3))
        for slope in tape.gradient(tensor[ab], second)
    ]
    values, size = _at_random(tape, slopes), len(slopes) // 3
    return any(_is_multiple(values[:size], values[k * size : (k + 1) * size]) for k in (1, 2))


def _is_multiple(a: list[float], b: list[float]) -> bool:
    factor = sum(x * y for x, y in zip(a, b, strict=True)) / sum(y * y for y in b)
    return math.dist(a, [factor * y for y in b]) < SAME_SHARE * math.hypot(*a)
