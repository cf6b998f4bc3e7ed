"""What the generator makes of a declaration, and how it refuses a wrong one."""

from dataclasses import replace

import pytest
from sympy import Abs

from solver.equations.codegen.description import TheoryError, describe
from solver.equations.codegen.kernel import derive
from solver.equations.codegen.theory import Field, Formula, Horizon, Parameter, Theory
from solver.equations.theories import scalar_gauss_bonnet

DECLARED = scalar_gauss_bonnet.THEORY
ALPHA, MU = Parameter("alpha", 2), Parameter("mu", -1)
MASSIVE = Field("psi", Horizon.REGULAR, "scalar_charge", mass="mu")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"name": "My Theory"}, "small letters"),
        ({"parameters": (ALPHA, Parameter("spin", 0))}, "already a flag"),
        ({"parameters": (ALPHA, ALPHA)}, "two of its"),
        ({"parameters": (ALPHA._replace(default=1),)}, "no default"),
        ({"parameters": (ALPHA, *(Parameter(f"p{k}", 0) for k in range(6)))}, "the limit is 6"),
        ({"parameters": (Parameter("zeta", 2),)}, "uses the parameter 'alpha'"),
        ({"matter": (MASSIVE,)}, "'mu', which is not a parameter"),
        ({"matter": (MASSIVE,), "parameters": (ALPHA, MU), "hair": "scalar_charge"}, "massless"),
        ({"formulas": (Formula("coupling", "phi", "psi"),)}, "not a field"),
        ({"formulas": (Formula("other", "psi", "psi"),)}, "uses the formula 'coupling'"),
        ({"entropy": lambda h: h.coupling(1)}, "derivative"),
        ({"entropy": lambda h: Abs(h.curvature)}, "'Abs'"),
        ({"matter": (MASSIVE,), "parameters": (ALPHA, Parameter("mu", 0))}, "dimension -1"),
        ({"parameters": ALPHA}, "comma"),
        ({"entropy": 0.25}, "function"),
        ({"vanishing": ("scalar_charge",)}, "both declared and vanishing"),
        ({"strength": "zeta"}, "short form"),
        ({"vanishing": ("mass",)}, "vanishing"),
    ],
)
def test_a_mistake_is_named(change, cause):
    with pytest.raises(TheoryError, match=cause):
        derive(describe(replace(DECLARED, **change)))


def test_the_short_form_can_borrow_equations_and_name_their_parameter():
    matter = (("phi", Horizon.REGULAR),)
    theory = Theory("borrowed", "?", DECLARED.equations, matter, "zeta", gauss_bonnet=True)
    description = describe(theory)
    assert description.parameters == (Parameter("zeta", 2, scaled="zeta_m2"),)
    assert derive(description).formulas == (Formula("coupling", "phi", "linear"),)


def with_einstein(change):
    def equations(s):
        usual = scalar_gauss_bonnet.equations(s)
        return replace(usual, einstein=s.tensor(lambda a, b: change(s, usual.einstein, a, b)))

    return equations


def trace_reversed(s, e, a, b):
    return 3 * (e[a, b] - s.metric[a, b] * s.contract(lambda c: e[c, c]) / 2)


@pytest.mark.parametrize(
    ("change", "gauss_bonnet", "known"),
    [
        (trace_reversed, True, True),
        (lambda s, e, a, b: e[a, b] + s.metric[a, b] * s.matter[0] ** 4, True, True),
        (lambda s, e, a, b: e[a, b], False, False),
        (lambda s, e, a, b: (e[a, b] + s.einstein[a, b]) / 2, True, False),  # half of α
    ],
)
def test_the_short_forms_entropy_is_kept_only_where_it_is_walds(change, gauss_bonnet, known):
    matter = (("psi", Horizon.REGULAR),)
    theory = Theory("short", "?", with_einstein(change), matter, gauss_bonnet=gauss_bonnet)
    assert derive(describe(theory)).entropy_is_known == known
