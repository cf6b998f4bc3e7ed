"""A straight-line program of named intermediates, and derivatives taken through the names.

Nothing is ever expanded or simplified, which is what keeps the kernel small.
"""

from collections.abc import Iterable

from sympy import Add, Expr, S, Symbol, sympify

from solver.equations.codegen.description import TheoryError


def symbols_of(expression: Expr) -> list[Symbol]:
    """In a fixed order, so that the generated code does not depend on Python's hash seed."""
    return sorted(expression.free_symbols, key=lambda symbol: symbol.name)


class Tape:
    def __init__(self) -> None:
        self.steps: dict[Symbol, Expr] = {}
        self._names: dict[Expr, Symbol] = {}
        self._partials: dict[Symbol, list[tuple[Symbol, Expr]]] = {}
        self._slopes: dict[tuple[Symbol, int], Expr] = {}

    def name(self, value: Expr) -> Expr:
        """A number, or a multiple of one symbol, that stands for the value."""
        factor, rest = sympify(value).as_coeff_Mul()
        if rest.is_Atom:
            return factor * rest
        if rest.is_Add and -rest in self._names:
            return -factor * self._names[-rest]
        if rest not in self._names:
            symbol = Symbol(f"t{len(self.steps)}")
            self._names[rest] = symbol
            self.steps[symbol] = rest
        return factor * self._names[rest]

    def declare(self, symbol: Symbol, *slopes: Expr) -> None:
        """Give an input's derivative along each coordinate."""
        for coordinate, slope in enumerate(slopes):
            self._slopes[symbol, coordinate] = sympify(slope)

    def derivative(self, value: Expr, coordinate: int) -> Expr:
        """The total derivative along a coordinate."""
        factor, symbol = self.name(value).as_coeff_Mul()
        if symbol.is_number:
            return S.Zero
        if (symbol, coordinate) not in self._slopes:
            if symbol not in self.steps:
                raise TheoryError(f"its equations are not second order: they vary {symbol}")
            terms = (slope * self.derivative(s, coordinate) for s, slope in self._partial(symbol))
            self._slopes[symbol, coordinate] = self.name(Add(*terms))
        return factor * self._slopes[symbol, coordinate]

    def gradient(self, value: Expr, inputs: list[Symbol]) -> list[Expr]:
        """The partial derivatives by the inputs, in one backward sweep."""
        factor, output = self.name(value).as_coeff_Mul()
        active = set(inputs)
        needed = self.needed([output])
        for symbol in needed:
            if self.steps[symbol].free_symbols & active:
                active.add(symbol)
        terms: dict[Symbol, list[Expr]] = {output: [factor]}
        for symbol in reversed(needed):
            if symbol not in terms:
                continue
            adjoint = self.name(Add(*terms[symbol]))
            for source, slope in self._partial(symbol):
                if source in active:
                    terms.setdefault(source, []).append(adjoint * slope)
        return [self.name(Add(*terms.get(symbol, []))) for symbol in inputs]

    def needed(self, outputs: Iterable[Expr]) -> list[Symbol]:
        """The steps that the outputs rest on, in order."""
        wanted = set().union(*(sympify(output).free_symbols for output in outputs))
        for symbol in reversed(self.steps):
            if symbol in wanted:
                wanted |= self.steps[symbol].free_symbols
        return [symbol for symbol in self.steps if symbol in wanted]

    def _partial(self, symbol: Symbol) -> list[tuple[Symbol, Expr]]:
        if symbol not in self._partials:
            step = self.steps[symbol]
            # Most terms lack most symbols, and skipping them saves most of the time.
            terms = Add.make_args(step)
            self._partials[symbol] = [
                (s, self.name(Add(*(t.diff(s) for t in terms if s in t.free_symbols))))
                for s in symbols_of(step)
            ]
        return self._partials[symbol]
