"""Formulas and new theories in a study."""

import copy
import math

import pytest

from tests.workflow.driver import call, must, rows, snakemake
from workflow import artifacts, describe, studies
from workflow.config.load import load
from workflow.errors import InputError

LONG = "psi" + "".join(f" + psi**{n}/{10 * n}" for n in range(2, 30))


def config(folder, couplings):
    path = folder / "mine.yaml"
    path.write_text(f"studies:\n  mine:\n    alpha: 0.1\n    spin: 0\n    coupling: {couplings}\n")
    return path


def test_spacing_makes_no_new_point(tmp_path):
    path = config(tmp_path, "[psi**2/2-psi**4, ' \u03c8^2 / 2 \u2212 \u03c8^4', LINEAR]")
    found = [point["coupling"] for point in studies.study(load([path]), "mine").points()]
    assert found == ["psi**2/2 - psi**4", "linear"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("2psi", r"character 2 .* 2\*psi"), ("gausian", "'gaussian'"), ("psi $(ls)", "character 5")],
)
def test_a_mistake_has_its_line_and_place(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"mine.yaml:5: studies.mine.coupling: .*{cause}"):
        load([config(tmp_path, text)])


def test_a_study_solves_formulas_of_any_length(bonnet, tmp_path):
    formulas = ["-sin(psi)/2", LONG]
    path = config(tmp_path, formulas)
    must(snakemake(tmp_path, "results/mine/observables.csv", "--cores", 1, "--configfile", path))
    found = rows(tmp_path, "mine")
    assert [row["coupling"] for row in found] == ["'-sin(psi)/2", LONG]
    for row, formula in zip(found, formulas, strict=True):
        alone = bonnet.solve(f"--coupling '{formula}' --alpha 0.1 --spin 0 --tol 1e-08")
        assert (tmp_path / row["path"]).read_bytes() == alone.read_bytes()


def test_a_study_takes_a_mass_and_a_ricci_coupling(bonnet, tmp_path):
    study = "alpha_m2: 0.1, spin: 0, mu_m: [0, 0.5], ricci_coupling: [0, psi^2]"
    (tmp_path / "mine.yaml").write_text(f"studies: {{mine: {{{study}}}}}")
    must(snakemake(tmp_path, "results/mine/observables.csv", "--configfile", "mine.yaml"))
    found = rows(tmp_path, "mine")
    assert len({row["psi_pole"] for row in found}) == 4
    for row in found:
        terms = f"--mu-m {row['mu_m']} --ricci-coupling {row['ricci_coupling']}"
        alone = bonnet.observe(bonnet.solve(f"{terms} --alpha-m2 0.1 --spin 0"))
        assert float(row["psi_pole"]) == pytest.approx(alone["psi_pole"], rel=1e-12)


def test_a_study_of_two_charges_gives_kaluza_and_kleins_hole(tmp_path):
    study = "theory: einstein-maxwell-scalar, coupling: exp(-sqrt(6)*psi), spin: 0"
    (tmp_path / "mine.yaml").write_text(f"studies: {{mine: {{{study}, charge_m: [0.5, 1]}}}}")
    must(snakemake(tmp_path, "freeze", "--configfile", "mine.yaml"))
    found = rows(tmp_path, "mine")
    assert ",".join(found[0]).startswith("theory,coupling,charge_m,spin,scheme,tol,status,")
    for row in found:
        mass, charge, scalar = (float(row[k]) for k in ("mass", "electric_charge", "scalar_charge"))
        assert charge / mass == pytest.approx(float(row["charge_m"]), rel=1e-8)
        boost = (math.sqrt(1 + 2 * (charge / mass) ** 2) - 1) * mass / charge
        assert scalar / mass == pytest.approx(-math.sqrt(6) / (2 / boost**2 - 1), rel=1e-7)
    plot = must(call("pdftotext", tmp_path / "results/mine/overview.pdf", "-")).stdout
    assert "electric charge" in plot
    assert "scalar charge" in plot


def test_a_new_keyword_changes_a_path_and_a_table_only_if_it_is_given(monkeypatch):
    before = artifacts.nonlinear(coupling="linear", alpha=1, spin=0)
    theory = copy.deepcopy(describe.theory())
    rows = theory["keywords"]
    new = {"mu_m": rows["spin"] | {"default": 0}, "ricci": rows["coupling"] | {"default": "psi"}}
    theory["keywords"] = dict([*list(rows.items())[:4], *new.items(), *list(rows.items())[4:]])
    monkeypatch.setattr(describe, "theory", lambda _: theory)
    monkeypatch.setattr(describe, "keywords", lambda: theory["keywords"])

    def path(**more):
        settings = {key: [value] for key, value in {"alpha": 1, "spin": 0, **more}.items()}
        (point,) = studies.points(settings, "spectral")
        assert point.keys() & new.keys() == more.keys() & new.keys()
        return artifacts.nonlinear(**point)

    assert path() == path(mu_m=0, ricci="psi") == before
    assert "/coupling=linear_mu-m=0.5_ricci=-psi_alpha=1_" in path(mu_m=0.5, ricci="-psi")
    long = "psi" + "/2" * 26
    assert "formula-" not in path(coupling=long)
    assert path(coupling=long, ricci=long, mu_m=1).count("=formula-") == 2
