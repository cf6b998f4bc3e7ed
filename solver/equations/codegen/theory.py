"""What a theory's file declares. docs/theories.md explains each member."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

from sympy import Expr, S

if TYPE_CHECKING:
    from solver.equations.codegen.entropy import HorizonPoint
    from solver.equations.codegen.geometry import Tensor
    from solver.equations.codegen.spacetime import Spacetime


class Horizon(Enum):
    """A matter field's condition on the horizon. Every field vanishes at infinity."""

    REGULAR = "no radial derivative"
    ZERO = "zero"
    STRENGTH = "equal to the first parameter"


class Parameter(NamedTuple):
    name: str
    dimension: int  # as a power of length
    default: float | None = None  # in units of the mass; without one it must be given
    scaled: str | None = None  # its keyword in units of the mass, if not the usual one
    by_strength: str | None = None  # a keyword for it in units of the first parameter


class Field(NamedTuple):
    name: str
    horizon: Horizon | str  # or the name of the parameter that it equals there
    charge: str | None = None  # the name of its 1/ρ coefficient
    mass: str | None = None  # the parameter μ with which it falls as exp(−μρ)/ρ, and not as 1/ρ


class Formula(NamedTuple):
    """A function of one field, which the user types."""

    keyword: str
    of: str
    default: str
    at_zero: tuple[float | None, ...] = ()  # the value and derivatives that it must have at 0
    remedies: tuple[str, ...] = ()  # what to tell a user whose formula misses each of those
    needs: str | None = None  # a parameter that must not be 0 if it is given


@dataclass(frozen=True)
class Equations:
    """Each vanishes on a solution."""

    einstein: Tensor
    matter: tuple[Expr, ...] = ()
    # Smarr's relation is M = 2TS + 2ΩJ + ∫ √−g smarr_density d³x.
    smarr_density: Expr = S.Zero


@dataclass(frozen=True)
class Theory:
    """Kerr must solve it, with no matter, if the first parameter and those on the horizon are 0."""

    name: str
    action: str
    equations: Callable[[Spacetime], Equations]
    matter: tuple[Field | tuple[str, Horizon], ...] = ()
    # The short form, for one parameter and one charge, which is the first field's.
    strength: str = "alpha"
    strength_dimension: int = 2
    charge: str = "scalar_charge"
    gauss_bonnet: bool = False  # whether the entropy has Wald's term α∮F R₂ dA
    covariant: bool = False  # whether its matter is one scalar or none, and it needs only Geometry
    parameters: tuple[Parameter, ...] = ()
    formulas: tuple[Formula, ...] = ()
    entropy: Callable[[HorizonPoint], Expr] | None = None
    hair: str | None = None  # a charge, or a field for its mean on the horizon
    vanishing: tuple[str, ...] = ()  # which of alpha, alpha_m2 and scalar_charge it reports as 0
    turns_once: bool = False  # whether no branch of an exponential coupling turns back twice
    # Each gives the theory with one more term, which acts only if one of its keywords is given.
    optional_terms: tuple[Callable[[Theory], Theory], ...] = ()
