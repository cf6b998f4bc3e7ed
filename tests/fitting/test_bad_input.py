"""What bonnet-fit and bonnet-export refuse, and the damage that every reader of a fit notices."""

import shutil

import h5py
import numpy as np
import pytest
from programs import assert_refused, run

EXAMPLE = "--coupling exponential --alpha 0.5 --kerr-spin 0.6"
OPTIONS = {"fit": [], "export": ["--to", "c"]}


@pytest.fixture
def inputs(bonnet):
    solution = bonnet.solve(EXAMPLE)
    return {"fit": solution, "export": bonnet.make("fit", solution)}


def refuse(program, path, folder, *causes, options=None):
    output = folder / "output"
    options = OPTIONS[program] if options is None else options
    assert_refused(run(program, path, *options, "-o", output), 2, *causes)
    assert not output.exists()


@pytest.mark.parametrize(
    ("program", "options", "cause"),
    [
        *(("fit", f"--tol {tol}", "--tol") for tol in ("nan", "inf", "1e-7x", "0", "-1", "2")),
        ("fit", "--basis chebychev", "chebyshev"),
        ("export", "", "--to"),
        ("export", "--to pyton", "python"),
        ("export", "--to c --units mas", "mass"),
    ],
)
def test_bad_options(inputs, tmp_path, program, options, cause):
    refuse(program, inputs[program], tmp_path, cause, options=options.split())


def test_wrong_kinds(bonnet, inputs, tmp_path):
    refuse("fit", inputs["export"], tmp_path, "kind 'fit'")
    refuse("export", inputs["fit"], tmp_path, "kind 'nonlinear'", "bonnet-fit")
    for program in OPTIONS:
        refuse(program, bonnet.solve("--kerr-spin 0", "perturbative"), tmp_path, "'perturbative'")
        refuse(program, bonnet.make("observables", inputs["fit"]), tmp_path, "'observables'")


@pytest.mark.parametrize("program", OPTIONS)
def test_missing_truncated_and_foreign_files(inputs, tmp_path, program):
    path = tmp_path / "input.h5"
    refuse(program, path, tmp_path, "cannot read")
    path.write_bytes(inputs[program].read_bytes()[:5000])
    refuse(program, path, tmp_path, "truncated")
    h5py.File(path, "w").close()
    refuse(program, path, tmp_path, "not a Bonnet file")


@pytest.mark.parametrize("program", OPTIONS)
def test_bad_outputs(inputs, tmp_path, program):
    path = shutil.copy(inputs[program], tmp_path / "input.h5")
    command = [program, path, *OPTIONS[program]]
    assert_refused(run(*command), 2, "-o")
    assert_refused(run(*command, "-o", path), 2, "overwrite")
    assert_refused(run(*command, "-o", tmp_path / "absent" / "output"), 1, "cannot write")


@pytest.mark.parametrize(
    ("group", "name", "value", "cause"),
    [
        ("/", "format_version", 2, "newer"),
        ("fit", "basis", "fourier", "fit/basis"),
        ("fit", "basis", "chebyshev", "does not match"),
        ("fit", "kerr_spin", 1.0, "fit/kerr_spin"),
        ("fit", "kerr_spin", 0.5, "does not match"),
        ("fit", "stretch", 0.0, "fit/stretch"),
        ("fit", "error", 0.0, "fit/error"),
        ("fit/m", "degree_x", 10**6, "fit/m/degree_x"),
        ("fit/m", "degree_x", 1, "wrong shape"),
        ("fit/psi", "degree_theta", 3, "is odd"),
        ("fit/l", "error", np.nan, "fit/l/error"),
    ],
)
def test_edited_attributes(inputs, tmp_path, group, name, value, cause):
    path = shutil.copy(inputs["export"], tmp_path / "fit.h5")
    with h5py.File(path, "r+") as file:
        file[group].attrs[name] = value
    refuse("export", path, tmp_path, cause)


@pytest.mark.parametrize(
    ("name", "values", "cause"),
    [
        ("fit/f/coefficients", lambda old: old * np.nan, "not finite"),
        ("fit/f/coefficients", lambda old: old + 1e-4, "does not match"),
        ("fit/f/coefficients", lambda old: old.T, "wrong shape"),
        ("fit/f/history/residual", lambda old: np.ones(1000), "wrong shape"),
    ],
)
def test_edited_datasets(inputs, tmp_path, name, values, cause):
    path = shutil.copy(inputs["export"], tmp_path / "fit.h5")
    with h5py.File(path, "r+") as file:
        file[name] = values(file.pop(name)[:])
    refuse("export", path, tmp_path, cause)


@pytest.mark.parametrize("name", ["fit/psi/coefficients", "fit/m/history/degree_x", "fields/f"])
def test_a_flipped_bit(inputs, tmp_path, name):
    with h5py.File(inputs["export"]) as file:
        offset = file[name].id.get_chunk_info(0).byte_offset
    content = bytearray(inputs["export"].read_bytes())
    content[offset] ^= 1
    path = tmp_path / "fit.h5"
    path.write_bytes(content)
    refuse("export", path, tmp_path, name, "checksum")
    assert_refused(run("observables", path), 2, name)
