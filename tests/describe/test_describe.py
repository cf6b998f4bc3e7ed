"""bonnet-describe says what the solver takes."""

import json
import re

import pytest
from programs import succeed


def answers(*questions):
    lines = [one if isinstance(one, str) else json.dumps(one) for one in questions]
    said = succeed("describe", "--check", stdin="\n".join(lines))
    return [json.loads(line) for line in said.splitlines()]


def test_its_keywords_are_the_solvers_flags():
    flags = set(re.findall(r"^  --([\w-]+)", succeed("solve-nonlinear", "--help"), re.MULTILINE))
    keywords = {name.replace("_", "-") for name in json.loads(succeed("describe"))["keywords"]}
    assert keywords == flags - {"start", "family", "points", "version"}


def test_each_theory_has_its_charges_and_says_whether_it_has_modes():
    theories = json.loads(succeed("describe"))["theories"]
    found = {
        name: (one["strength"], one["charges"], one["modes"]) for name, one in theories.items()
    }
    assert found["scalar-gauss-bonnet"] == ("alpha", ["scalar_charge"], True)
    assert found["einstein-maxwell"] == ("potential", ["electric_charge"], False)
    assert found["einstein-maxwell-scalar"][1] == ["electric_charge", "scalar_charge"]


def test_many_questions_get_their_answers_in_order():
    assert answers(
        ["formula", {"coupling": "ψ^2 / 2"}],
        ["formula", {"coupling": "Gaussian"}],
        ["formula", {"coupling": "sqrt( psi )"}],
        ["mode", {"mode": "Polar, 2, +2, 0"}],
        ["hole", {"alpha": "1", "kerr_spin": "-0.79"}],
        ["hole", {"coupling": "cos(psi)", "alpha": "1", "kerr_spin": "0.78"}],
    ) == [
        *({"text": text} for text in ("psi**2/2", "gaussian", "sqrt(psi)", "polar,2,2,0")),
        {"scalarizes": False, "past_peak": True},
        {"scalarizes": True, "past_peak": False},
    ]


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ("", "a question is"),
        ("[1, 2", "a question is"),
        (["hole", {}], "a question is"),
        (["hole", {str(n): "0" for n in range(1000)}], "a question is"),
        (["whole", {"spin": "0"}], "did you mean 'hole'"),
        (["hole", {"spin": 0}], "not plain text"),
        (["formula", {"coupling": "psi\0 + 1"}], "not plain text"),
        (["formula", {"coupling": "psi" + " " * 200_000 + "$"}], "too long"),
        (["mode", {"mode": "x" + "ψ" * 100}], "is not family,l,m,n"),
        (["hole", {"coupling": "sqrt(psi)", "alpha": "1"}], "no rotation given"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_refusal_names_its_cause_and_stops_nothing(question, cause):
    refusal, after = answers(question, ["mode", {"mode": "axial,2,2,0"}])
    assert cause in refusal["error"]
    assert after == {"text": "axial,2,2,0"}
