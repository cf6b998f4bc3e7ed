"""Formulas and new theories in a study."""

import shutil

import pytest
from programs import ROOT

from tests.workflow.driver import must, rows, snakemake
from workflow import studies, theories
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


def test_a_new_theory_file_is_found(tmp_path):
    folder = shutil.copytree(ROOT / "solver/equations", tmp_path / "equations") / "theories"
    (folder / "borrowed.py").write_text(
        "from solver.equations.theories.scalar_gauss_bonnet import equations\n"
        'NAME = "borrowed"\n'
        'THEORY = Theory(NAME, "R", equations, (("psi", Horizon.REGULAR),), strength="zeta")\n'
    )
    found = theories.declared(folder)
    assert found.pop("borrowed") == (("zeta", "zeta_m2"), "scalar_charge", True, False)
    assert found == theories.THEORIES
    assert found["einstein-maxwell"] == (("potential", "charge_m"), "electric_charge", False, False)
