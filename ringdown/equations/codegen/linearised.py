"""A theory's equations for any metric, and how they respond to a change of it.

In a frame that is parallel at one point, covariant equations of second order are algebraic in the
Riemann tensor, ψ, ∇ψ and ∇∇ψ. Their derivatives by these are all that a perturbation needs to know
of the theory. The names are those of ringdown/equations/linearised.h.
"""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, product
from typing import cast

from sympy import Expr, S, Symbol, log

from solver.equations.codegen.description import Description, describe
from solver.equations.codegen.geometry import Geometry, Tensor
from solver.equations.codegen.point import JET, METRIC_FIELDS, THETA, Point, X
from solver.equations.codegen.spacetime import Spacetime
from solver.equations.codegen.tape import Tape
from solver.equations.theories import general_relativity

AXES = range(4)
SYMMETRIC = list(combinations_with_replacement(AXES, 2))
RIEMANN = [(*ab, *cd) for ab, cd in combinations_with_replacement(combinations(AXES, 2), 2)]


def member(name: str, *index: int) -> str:
    return name + "".join(f"[{i}]" for i in index)


def given(name: str, *index: int) -> Symbol:
    return Symbol("p->" + member(name, *index))


class NormalFrame(Geometry):
    """Any spacetime with one scalar field, at a point where the connection vanishes."""

    def __init__(self, tape: Tape, description: Description, uniform: bool = False) -> None:
        """A `uniform` scalar has no gradient."""
        parameters = [given("parameters.value", k) for k in range(len(description.parameters))]
        for parameter in parameters:
            tape.declare(parameter, 0, 0, 0, 0)
        tape.declare(given("psi"), *(0 if uniform else given("d_psi", a) for a in AXES))
        for b in AXES:
            tape.declare(given("d_psi", b), *(given("dd_psi", *sorted((a, b))) for a in AXES))
        super().__init__(tape, description, parameters, [given("psi")])

    def _along(self, a: int, scalar: Expr) -> Expr:
        return self._tape.derivative(scalar, a)

    def _connection_rule(self, a: int, b: int, k: int) -> Expr:
        return S.Zero

    def _riemann_rule(self, a: int, b: int, c: int, d: int) -> Expr:
        return given("riemann", a, b, c, d)


def response(description: Description) -> tuple[Tape, dict[str, Expr]]:
    """The members of Response."""
    theory, tape = description.theory, Tape()
    s = NormalFrame(tape, description)
    dd_psi = s.nabla(s.gradient(s.matter[0]))
    s.matter = s.matter[: len(theory.matter)]
    equations = theory.equations(cast(Spacetime, s))
    # Vacuum is given a free scalar, which is what every theory has at zero strength.
    (scalar,) = equations.matter or (s.contract(lambda a: dd_psi[a, a]),)
    rows = {member("einstein", *ab): equations.einstein[ab] for ab in SYMMETRIC}
    inputs = [
        *(member("riemann", *abcd) for abcd in RIEMANN),
        "psi",
        *(member("d_psi", a) for a in AXES),
        *(member("dd_psi", *ab) for ab in SYMMETRIC),
    ]
    return tape, {
        f"{row}[{i}]": slope
        for row, value in {**rows, "scalar": scalar}.items()
        for i, slope in enumerate(tape.gradient(value, [given(name) for name in inputs]))
    }


def planck_factor(description: Description) -> tuple[Tape, dict[str, Expr]]:
    """The members of PlanckFactor. G_00 holds R_1212 once."""
    theory, tape = description.theory, Tape()
    s = NormalFrame(tape, description, uniform=True)
    s.matter = s.matter[: len(theory.matter)]
    energy = theory.equations(cast(Spacetime, s)).einstein[0, 0]
    slopes = tape.gradient(energy, [given("riemann", 1, 2, 1, 2)])
    slopes.append(tape.gradient(slopes[0], [given("psi")])[0] / slopes[0])
    for _ in range(2):
        slopes += tape.gradient(slopes[-1], [given("psi")])
    names = ["value", *(member("log_slope", k) for k in range(3))]
    return tape, dict(zip(names, slopes, strict=True))


def components(name: str, tensor: Tensor, rank: int) -> Iterator[tuple[str, Expr]]:
    return ((member(name, *index), tensor[index]) for index in product(AXES, repeat=rank))


def background_frame() -> tuple[Tape, dict[str, Expr]]:
    """The members of Frame that follow from the ansatz."""
    tape = Tape()
    s = Spacetime(tape, Point(tape, METRIC_FIELDS + 1), describe(general_relativity.THEORY))
    d_psi = s.gradient(s.matter[0])
    d_vector = s.tensor(lambda c, a, mu: s.gradient(s.vector(a, mu))[c])
    d_connection = s.tensor(lambda c, a, b, k: s.gradient(s.connection[a, b, k])[c])
    members = [
        ("g_theta_theta", s.g_theta_theta),
        *components("vector", s.tensor(s.vector), 2),
        *components("d_vector", d_vector, 3),
        *components("connection", s.connection, 3),
        *components("d_connection", d_connection, 4),
        *components("riemann", s.riemann, 4),
        ("psi", s.matter[0]),
        *components("d_psi", d_psi, 1),
        *components("dd_psi", s.nabla(d_psi), 2),
    ]
    return tape, dict(members)


def kerr_unknowns() -> tuple[Tape, dict[str, Expr]]:
    """The jets of core/spacetime/kerr.c, for complex x."""
    tape = Tape()
    point = Point(tape, 0)
    name, y, mass, a = tape.name, point.y, given("mass"), given("a")
    tape.declare(mass, 0, 0)
    tape.declare(a, 0, 0)
    r, ay = name(1 + y * (mass + y)), name(a * y)
    sigma = name(r**2 + (ay * point.cos) ** 2)
    area = name(name(r**2 + ay**2) ** 2 - (ay * name(1 - y**2) * point.sin) ** 2)
    lift = name(name(1 + y) ** 4 / area)
    members = {}
    unknowns = (log(name(lift * sigma)), log(name(sigma**2 / area)), 0, mass * ay * r * lift / 8)
    for k, u in enumerate(unknowns):
        u_x, u_t = tape.derivative(u, X), tape.derivative(u, THETA)
        second = (tape.derivative(u_x, X), tape.derivative(u_x, THETA), tape.derivative(u_t, THETA))
        for entry, value in zip(JET, (name(u), u_x, u_t, *second), strict=True):
            members[f"field[{k}].{entry}"] = value
    return tape, members
