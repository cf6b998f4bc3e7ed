"""The tensors that a theory's file builds its equations from, in any orthonormal frame.

Tensors carry lower indices, and `contract` supplies the signature.
"""

from abc import abstractmethod
from collections.abc import Callable
from inspect import signature
from itertools import product

from sympy import Add, Expr, S

from solver.equations.codegen.description import COUPLING, Description
from solver.equations.codegen.point import FormulaDerivative
from solver.equations.codegen.symbols import Symbols
from solver.equations.codegen.tape import Tape

SIGNATURE = (-1, 1, 1, 1)


class Tensor:
    """Components that are worked out, and named, when first asked for."""

    def __init__(self, tape: Tape, rule: Callable[..., Expr]) -> None:
        self._tape = tape
        self._rule = rule
        self._components: dict[tuple[int, ...], Expr] = {}

    def __getitem__(self, index: int | tuple[int, ...]) -> Expr:
        indices = index if isinstance(index, tuple) else (index,)
        if indices not in self._components:
            self._components[indices] = self._tape.name(self._rule(*indices))
        return self._components[indices]


class Geometry(Symbols):
    def __init__(
        self, tape: Tape, description: Description, parameters: list[Expr], matter: list[Expr]
    ) -> None:
        super().__init__(description, parameters, matter)
        self._tape = tape
        self.metric = self.tensor(lambda a, b: S(SIGNATURE[a] if a == b else 0))
        self.connection = self.tensor(self._connection_rule)
        self.riemann = self.tensor(self._riemann_by_symmetry)
        self.ricci = self.tensor(lambda a, b: self.contract(lambda k: self.riemann[k, a, k, b]))
        self.ricci_scalar = self.contract(lambda a: self.ricci[a, a])
        self.einstein = self.tensor(
            lambda a, b: self.ricci[a, b] - self.metric[a, b] * self.ricci_scalar / 2
        )
        # It has no divergence, which keeps the equations that it enters second order.
        self.double_dual = self.tensor(self._double_dual_rule)

    def tensor(self, rule: Callable[..., Expr]) -> Tensor:
        return Tensor(self._tape, rule)

    def contract(self, term: Callable[..., Expr]) -> Expr:
        """Sum over each argument of `term`, as over one upper and one lower index."""
        indices = product(range(4), repeat=len(signature(term).parameters))
        return self._tape.name(Add(*((-1) ** index.count(0) * term(*index) for index in indices)))

    def gradient(self, scalar: Expr) -> Tensor:
        return self.tensor(lambda a: self._along(a, scalar))

    def nabla(self, tensor: Tensor) -> Tensor:
        """The covariant derivative. Its own index comes first."""

        def component(k: int, *index: int) -> Expr:
            turning = (
                SIGNATURE[e] * self.connection[e, a, k] * tensor[(*index[:i], e, *index[i + 1 :])]
                for i, a in enumerate(index)
                for e in range(4)
                if self.connection[e, a, k] != 0
            )
            return self._along(k, tensor[index]) - Add(*turning)

        return self.tensor(component)

    def gauss_bonnet(self) -> Expr:
        return self.contract(
            lambda m, a, n, b: self.double_dual[m, a, n, b] * self.riemann[m, a, n, b]
        )

    def hessian(self, keyword: str = COUPLING) -> Tensor:
        """∇_a∇_b of a formula. The chain rule by hand gives a smaller kernel than `nabla` does."""
        first, second = self.formula(keyword, 1), self.formula(keyword, 2)
        d_field = self.gradient(self.argument(keyword))
        dd_field = self.nabla(d_field)
        return self.tensor(lambda a, b: first * dd_field[a, b] + second * d_field[a] * d_field[b])

    def on_double_dual(self, tensor: Tensor) -> Tensor:
        """P_manb T^ab"""
        return self.tensor(
            lambda m, n: self.contract(lambda a, b: self.double_dual[m, a, n, b] * tensor[a, b])
        )

    def _function(self, index: int, order: int, argument: Expr) -> Expr:
        return self._tape.name(FormulaDerivative(index, order, argument))

    def _double_dual_rule(self, m: int, a: int, n: int, b: int) -> Expr:
        g, ricci = self.metric, self.ricci
        return (
            self.riemann[m, a, n, b]
            + g[m, b] * ricci[n, a]
            - g[m, n] * ricci[a, b]
            + g[a, n] * ricci[b, m]
            - g[a, b] * ricci[m, n]
            + self.ricci_scalar * (g[m, n] * g[a, b] - g[m, b] * g[n, a]) / 2
        )

    def _riemann_by_symmetry(self, a: int, b: int, c: int, d: int) -> Expr:
        if a == b or c == d:
            return S.Zero
        if a > b:
            return -self.riemann[b, a, c, d]
        if c > d:
            return -self.riemann[a, b, d, c]
        if (a, b) > (c, d):
            return self.riemann[c, d, a, b]
        return self._riemann_rule(a, b, c, d)

    @abstractmethod
    def _along(self, a: int, scalar: Expr) -> Expr:
        """The derivative along a frame vector."""

    @abstractmethod
    def _connection_rule(self, a: int, b: int, k: int) -> Expr:
        """e_a · ∇_k e_b"""

    @abstractmethod
    def _riemann_rule(self, a: int, b: int, c: int, d: int) -> Expr:
        """Asked only for a < b, c < d and (a, b) ≤ (c, d)."""
