"""The parser and its derivatives against SymPy, and what it says of mistakes."""

import math
import random
import re

import mpmath
import pytest
import sympy as sp

from tests.core.formula.compiled import Formula

PSI = sp.Symbol("psi")
FUNCTIONS = ["exp", "log", "sqrt", "sin", "cos", "tan", "atan", "sinh", "cosh", "tanh"]


def by_sympy(text):
    """SymPy reads the text itself, so precedence is tested too."""
    expression = sp.sympify(text, rational=True)
    derivatives = [expression]
    for _ in range(3):
        derivatives.append(derivatives[-1].diff(PSI))
    function = sp.lambdify(PSI, derivatives, "mpmath", docstring_limit=0)

    def at(psi):
        with mpmath.workdps(60):
            return [float(value) for value in function(mpmath.mpf(psi))]

    return at


def random_text(draw, depth):
    if depth == 0:
        return draw.choice(["psi", "psi", "(1 + psi)", "(2 - psi)", "pi", "2", ".7", "15e-1"])
    a, b = (random_text(draw, draw.randrange(depth)) for _ in range(2))
    exponent = draw.choice(["2", "3", "-1", "-2", "0.5", "-psi", "(1/3)", "2**2", "0", "1"])
    operator = draw.choice("+-*/")
    forms = [f"{a} {operator} {b}", f"({a}){operator}({b})", f"-{a}", f"({a})**{exponent}"]
    return draw.choice([*forms, *[f"{draw.choice(FUNCTIONS)}({a} {operator} {b})"] * 2])


def test_random_formulas_agree_with_sympy():
    draw, compared, seen = random.Random(1), 0, set()
    while compared < 240:
        text = random_text(draw, 3)
        try:
            formula = Formula(text)
        except ValueError as error:
            assert re.search("no psi|must be smooth", str(error)), text  # noqa: PT017
            continue
        expected = by_sympy(text)
        for psi in (0, draw.uniform(-0.5, 0), draw.uniform(0, 0.5)):
            if not formula.edge(1.1 * psi):
                size = max(1, *map(abs, expected(psi)))
                assert formula(psi) == pytest.approx(expected(psi), abs=1e-12 * size), text
                compared += 1
        seen |= set(re.findall("[a-z]+", text))
    assert seen >= set(FUNCTIONS)


@pytest.mark.parametrize(
    "text", ["-psi**2", "2**-psi", "psi**2**3", "psi/2/3*4", "1-psi-psi", "2**-psi*3", "1/-psi**0"]
)
def test_precedence_is_pythons(text):
    assert Formula(text)(-0.3) == pytest.approx(by_sympy(text)(-0.3), rel=1e-14)


@pytest.mark.parametrize(
    "text",
    [
        "(1 - exp(-1e-10*psi**2))/2e-10",
        "1 - cos(1e-6*psi)",
        "cosh(1e-6*psi) - 1",
        "log(1 + 1e-12*psi**2)",
        "sqrt(1 + 1e-12*psi**2) - 1",
        "1 - 1/(1 + 1e-12*psi**2)",
    ],
)
def test_the_value_survives_cancellation(text):
    assert Formula(text)(0.3) == pytest.approx(by_sympy(text)(0.3), rel=1e-13, abs=0)


@pytest.mark.parametrize(
    ("text", "vanishing"),
    [
        ("sin(psi + pi/2)", [1, 3]),
        ("cos(psi + pi/2)", [0, 2]),
        ("(psi + 0.1)**3 - 0.03*psi", [1]),
        ("(0.1 + 0.2 - 0.3)*psi + psi**4", [0, 1, 2, 3]),
        ("1e-30*psi + psi**2", [0, 3]),
        ("exp(psi) - 0.999999999999*psi", []),
    ],
)
def test_only_rounding_counts_as_zero(text, vanishing):
    assert [k for k, value in enumerate(Formula(text)(0)) if value == 0] == vanishing


@pytest.mark.parametrize(
    ("text", "edge", "cause"),
    [
        ("log(1 + psi)", -1, "log"),
        ("sqrt(0.5 - psi)", 0.5, "root"),
        ("1/(1 + 3*psi)**2", -1 / 3, "divides by zero"),
        ("tan(psi)", math.pi / 2, "pole"),
        ("(1 + psi)**psi", -1, "base"),
    ],
)
def test_the_domain_ends_at_the_first_pole_or_branch_point(text, edge, cause):
    formula = Formula(text)
    assert formula.edge(0.99 * edge) is None
    assert formula.edge(1.7 * edge)[0] == pytest.approx(edge)
    assert cause in formula.edge(1.7 * edge)[1]
    assert all(map(math.isnan, formula(1.7 * edge)))


@pytest.mark.parametrize(
    "typed",
    [
        "1e-3*psi^2/2-exp(-psi)",
        " 1E\u22123 * \u03c8 ** 2 / 2\u00a0\u2212 Exp[ \u2013PSI ]\n",
        "1e-3\u00b7\U0001d713\u00b2\u00f72 - exp{-\\psi}",
    ],
)
def test_what_people_type_has_one_spelling(typed):
    assert Formula(typed).text == "1e-3*psi**2/2 - exp(-psi)"


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("2psi", 2, "write 2*psi"),
        ("\u03c8(1 + \u03c8)", 2, "operator is missing"),
        ("psi +", 6, "must come here"),
        ("psi * * 2", 7, "must come here"),
        ("exp(psi", 4, "never closed"),
        ("(psi]", 5, "no opening one"),
        ("sin psi", 5, "in brackets"),
        ("psi + abs(psi)", 7, "unknown name 'abs'"),
        ("1 + phi", 5, "called psi"),
        ("0,5*psi", 2, "decimal mark"),
        (b"psi + \xff", 7, "no meaning"),
        ("1e999*psi", 1, "out of range"),
        ("pi/2", 1, "no psi"),
        ("1 + sqrt(psi)", 5, "smooth"),
        ("psi**1.5", 4, "smooth"),
        ("1/psi", 2, "divides by zero"),
        ("1/cos(psi + pi/2)", 2, "divides by zero"),
        ("1e200*psi", 1, "must lie from"),
        pytest.param("psi" + " + 1" * 249, 999, "limit is 500", id="long"),
        pytest.param("(" * 33 + "psi" + ")" * 33, 33, "limit is 32", id="deep"),
        pytest.param("-" * 10**4 + "psi", 33, "limit is 32", id="signs"),
    ],
)
def test_a_mistake_is_pointed_at(text, place, cause):
    with pytest.raises(ValueError, match=rf"at character {place} \(.*{re.escape(cause)}"):
        Formula(text)


def test_a_formula_may_fill_the_limits():
    assert Formula("psi" + "/1" * 247 + "*10")(0.5) == [5, 10, 0, 0]
    assert Formula("0+1*(" * 32 + "psi" + ")" * 32)(0.5) == [0.5, 1, 0, 0]
