"""A theory's declaration, checked and with its defaults filled in."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from sympy import Expr

from solver.equations.codegen.theory import Field, Formula, Horizon, Parameter, Theory

# The limits of core/spacetime/physics.h. The generated C checks that they agree.
MOST_MATTER, MOST_PARAMETERS, MOST_FORMULAS, LONGEST_NAME, MOST_DIMENSION = 4, 6, 3, 40, 8
COUPLING = "coupling"
SHARED_OBSERVABLES = ("alpha", "alpha_m2", "scalar_charge")
# Flags and observables that every theory has, and the words of a formula.
TAKEN = re.compile(
    "theory|gamma|beta|kerr_spin|omega_h|spin|scheme|grid|order|tol|start|family|output|help|"
    "version|ringdown|mass|angular_momentum|temperature|area|entropy|quadrupole|regularity|errors|"
    "psi_pole|checks|notes|units|(isco|light_ring|horizon|ergosphere)_.*|curvature"
)
METRIC_NAMES = ("f", "m", "l", "omega", "x", "theta")


class TheoryError(ValueError):
    """A mistake in a theory's file."""


@dataclass(frozen=True)
class Description:
    theory: Theory
    parameters: tuple[Parameter, ...]  # `scaled` is set for each that has a second keyword
    matter: tuple[Field, ...]  # `horizon` is REGULAR, ZERO or a parameter's name
    formulas: tuple[Formula, ...]  # the coupling is first
    hair: str | None
    vanishing: tuple[str, ...]

    def charged_by(self, parameter: Parameter) -> int | None:
        """The field whose charge over the mass may be given in place of this parameter."""
        if parameter.dimension or not parameter.scaled:
            return None
        if not self.theory.parameters:
            return 0
        return _charged_by(self.matter, parameter)


def _charged_by(matter: tuple[Field, ...], parameter: Parameter) -> int | None:
    fixed = (k for k, f in enumerate(matter) if f.horizon == parameter.name and f.charge)
    return next(fixed, None)


def _with_scaled(parameter: Parameter, matter: tuple[Field, ...]) -> Parameter:
    name, dimension = parameter.name, parameter.dimension
    if dimension:
        usual = f"{name}_m" if dimension == -1 else f"{name}_m{abs(dimension)}"
        return parameter._replace(scaled=parameter.scaled or usual)
    has_charge = _charged_by(matter, parameter) is not None
    return parameter._replace(scaled=(parameter.scaled or "charge_m") if has_charge else None)


def _short_form(theory: Theory) -> Parameter:
    dimension = theory.strength_dimension
    scaled = f"{theory.strength}_m{dimension}" if dimension else "charge_m"
    return Parameter(theory.strength, dimension, scaled=scaled)


def _fields(theory: Theory, strength: str) -> Iterator[Field]:
    for k, entry in enumerate(theory.matter):
        field = Field(*entry)
        if k == 0 and not theory.parameters and not isinstance(entry, Field):
            field = field._replace(charge=theory.charge)
        yield field._replace(horizon=strength) if field.horizon is Horizon.STRENGTH else field


def _usual_hair(matter: tuple[Field, ...]) -> str | None:
    if not matter:
        return None
    first = matter[0]
    return first.charge if first.charge and not first.mass else first.name


def _name_faults(kind: str, names: Iterable[str | None]) -> Iterator[str]:
    given = [name for name in names if name is not None]
    for name in given:
        if not re.fullmatch(rf"[a-z][a-z0-9_-]{{0,{LONGEST_NAME - 1}}}", name):
            yield f"{name!r} is not a name of at most {LONGEST_NAME} small letters, digits and _"
        if given.count(name) > 1:
            yield f"two of its {kind} are called {name!r}"


def _limit_faults(d: Description) -> Iterator[str]:
    for kind, count, most in (
        ("matter fields", len(d.matter), MOST_MATTER),
        ("parameters", len(d.parameters), MOST_PARAMETERS),
        ("formulas", len(d.formulas), MOST_FORMULAS),
    ):
        if count > most:
            yield f"it has {count} {kind}, and the limit is {most}"
    if any(abs(p.dimension) > MOST_DIMENSION for p in d.parameters):
        yield f"a parameter's dimension must lie from -{MOST_DIMENSION} to {MOST_DIMENSION}"
    if any(p.by_strength and not (p.dimension and d.parameters[0].dimension) for p in d.parameters):
        yield "`by_strength` needs a dimension, of that parameter and of the first"
    if any(p.by_strength for p in (d.parameters[0], *d.parameters[:-1])):
        yield "`by_strength` is only for the last of several parameters"
    if d.parameters[0].default is not None:
        yield "its first parameter leads away from Kerr, and can have no default"
    short = ("strength", "strength_dimension", "charge", "gauss_bonnet")
    for member in short if d.theory.parameters else ():
        if getattr(d.theory, member) != getattr(Theory, member):
            yield f"`{member}` belongs to the short form, and does not go with `parameters`"
    if d.theory.covariant and len(d.matter) > 1:
        yield "it is declared covariant, which allows one scalar at most"


def _reference_faults(d: Description) -> Iterator[str]:
    parameters, fields = [p.name for p in d.parameters], [f.name for f in d.matter]
    for field in d.matter:
        for name in (field.horizon, field.mass):
            if isinstance(name, str) and name not in parameters:
                yield f"the field {field.name} refers to {name!r}, which is not a parameter"
        if any(p.name == field.mass and p.dimension != -1 for p in d.parameters):
            yield f"the mass {field.mass} must have the dimension -1"
        if field.mass == parameters[0]:
            yield "the first parameter must lead away from Kerr, which a field's mass does not"
    for formula in d.formulas:
        if formula.of not in fields:
            yield f"the formula {formula.keyword} is of {formula.of!r}, which is not a field"
        if formula.needs and formula.needs not in parameters:
            yield f"the formula {formula.keyword} needs {formula.needs!r}, which is not a parameter"
    if d.hair and d.hair not in (*fields, *(f.charge for f in d.matter if not f.mass)):
        yield f"its hair, {d.hair!r}, is neither a field nor the charge of a massless one"
    if not set(d.vanishing) <= set(SHARED_OBSERVABLES):
        yield f"only {', '.join(SHARED_OBSERVABLES)} can be declared as vanishing"
    declared = {*parameters, *(p.scaled for p in d.parameters), *(f.charge for f in d.matter)}
    for name in sorted(declared.intersection(d.theory.vanishing), key=str):
        yield f"{name} is both declared and vanishing"


def _check_types(theory: Theory) -> None:
    """Nothing else does, since the file is not type-checked."""
    kinds = {"parameters": Parameter, "formulas": Formula, "matter": tuple, "vanishing": str}
    for member, kind in kinds.items():
        entries = getattr(theory, member)
        if isinstance(entries, str) or not all(isinstance(entry, kind) for entry in entries):
            raise TheoryError(f"`{member}` must be a tuple of them: a single one needs its comma")
    if not (theory.entropy is None or callable(theory.entropy)) or isinstance(theory.entropy, Expr):
        raise TheoryError("`entropy` must be a function of the horizon, as in lambda h: S(1) / 4")


def _faults(d: Description) -> Iterator[str]:
    keywords = [name for p in d.parameters for name in (p.name, p.scaled, p.by_strength)]
    keywords += [formula.keyword for formula in d.formulas]
    charges, fields = [f.charge for f in d.matter], [f.name for f in d.matter]
    yield from _name_faults("theories", [d.theory.name])
    yield from _name_faults("parameters, formulas and charges", keywords + charges)
    yield from _name_faults("fields", fields)
    if d.theory.entropy:
        yield from _name_faults("parameters, formulas and fields", [*keywords, *fields])
    for name in (*keywords, *charges):
        if name and TAKEN.fullmatch(name):
            yield f"{name!r} is already a flag or an observable of every theory"
    for name in set(fields) & {*METRIC_NAMES, "curvature"}:
        yield f"{name!r} is already the name of a coordinate or of a part of the metric"
    yield from _limit_faults(d)
    yield from _reference_faults(d)


def describe(theory: Theory) -> Description:
    _check_types(theory)
    declared = theory.parameters or (_short_form(theory),)
    matter = tuple(_fields(theory, declared[0].name))
    short = not theory.parameters
    description = Description(
        theory,
        declared if short else tuple(_with_scaled(parameter, matter) for parameter in declared),
        matter,
        tuple(sorted(theory.formulas, key=lambda formula: formula.keyword != COUPLING)),
        theory.hair or _usual_hair(matter),
        theory.vanishing or (("alpha", "alpha_m2") if short and not theory.gauss_bonnet else ()),
    )
    for fault in _faults(description):
        raise TheoryError(fault)
    return description


def variants(theory: Theory) -> list[Theory]:
    """With each choice of its optional terms, after every smaller choice within that one."""
    found = [theory]
    for add_term in theory.optional_terms:
        found += [add_term(variant) for variant in found]
    return found


def usual_coupling(description: Description) -> Formula:
    """For a theory that uses F and declares no formula."""
    if not description.matter:
        raise TheoryError("it uses a coupling, but has no field")
    return Formula(COUPLING, description.matter[0].name, "linear")
