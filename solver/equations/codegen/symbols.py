"""The parameters, fields and formulas of a theory, as its equations and its entropy see them."""

from abc import ABC, abstractmethod

from sympy import Expr

from solver.equations.codegen.description import (
    COUPLING,
    Description,
    TheoryError,
    usual_coupling,
)


class Symbols(ABC):
    def __init__(
        self, description: Description, parameters: list[Expr], matter: list[Expr]
    ) -> None:
        self._description = description
        self._parameters = parameters
        self.strength = parameters[0]
        self.matter = matter
        self.formulas = description.formulas

    def parameter(self, name: str) -> Expr:
        names = [parameter.name for parameter in self._description.parameters]
        return self._parameters[_place("parameter", name, names)]

    def formula(self, keyword: str, order: int = 0) -> Expr:
        """A formula, or a derivative of it, at its field."""
        return self._function(self._index(keyword), order, self.argument(keyword))

    def argument(self, keyword: str) -> Expr:
        """The field of which a formula is a function."""
        index = self._index(keyword)
        fields = [field.name for field in self._description.matter]
        return self.matter[fields.index(self.formulas[index].of)]

    def coupling(self, order: int = 0) -> Expr:
        return self.formula(COUPLING, order)

    def _index(self, keyword: str) -> int:
        if keyword == COUPLING and not self.formulas:
            self.formulas = (usual_coupling(self._description),)
        return _place("formula", keyword, [formula.keyword for formula in self.formulas])

    @abstractmethod
    def _function(self, index: int, order: int, argument: Expr) -> Expr:
        """That derivative of the formula in that place."""


def _place(kind: str, name: str, names: list[str]) -> int:
    if name not in names:
        raise TheoryError(f"it uses the {kind} {name!r}, which it does not declare")
    return names.index(name)
