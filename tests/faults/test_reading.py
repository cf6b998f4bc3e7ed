"""Bad files, given to every program that reads one."""

import hashlib
import os
import random
import shutil
import subprocess

import h5py
import numpy as np
import pytest
from programs import BUILD, assert_refused, run

HOLE = "--coupling linear --alpha 0.1 --kerr-spin 0.3"
# The kind of file, and the command that reads it as in.h5.
READERS = {
    "eval": ("nonlinear", "bonnet-eval in.h5"),
    "eval-perturbative": ("perturbative", "bonnet-eval in.h5 --alpha 0.1"),
    "observables-fit": ("fit", "bonnet-observables in.h5 --json"),
    "orbits": ("nonlinear", "bonnet-orbits in.h5 --radius 9"),
    "initial-data": ("nonlinear", "bonnet-initial-data in.h5 --points 2 -o out.h5"),
    "sensitivities": ("nonlinear", "bonnet-sensitivities in.h5"),
    "fit": ("nonlinear", "bonnet-fit in.h5 -o out.h5"),
    "export": ("fit", "bonnet-export in.h5 --to c -o out.txt"),
    "start": ("nonlinear", f"bonnet-solve-nonlinear {HOLE} --start in.h5 -o out.h5"),
    "library": ("gr", "shadow in.h5 --points 4"),
}


def stored(file):
    return file["fields"].values() if "fields" in file else [file["gamma"], file["K"], file["psi"]]


class Reader:
    """One program, with its own copy of a good file to spoil."""

    def __init__(self, command, original, folder):
        self.command, self.original, self.folder = command.split(), original, folder
        self.path = folder / "in.h5"
        shutil.copy(original, self.path)

    def run(self):
        return subprocess.run(
            [BUILD / "bin" / self.command[0], *self.command[1:]],
            input="0.3,0.4\n0.9,2\n",
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )

    def refuses(self, *causes, process=None):
        process = process or self.run()
        assert_refused(process, 2, "in.h5", *causes)
        assert process.stdout == ""
        assert not list(self.folder.glob("out.*"))

    def edit(self):
        shutil.copy(self.original, self.path)
        return h5py.File(self.path, "r+")

    def numbers(self, process):
        """All that a run gave, but for the digest of its input."""
        assert process.returncode == 0, process.stderr
        found = [process.stdout]
        for path in self.folder.glob("out.*"):
            if path.suffix == ".h5":
                with h5py.File(path) as file:
                    found += [field[:].tobytes() for field in stored(file)]
            else:
                digest = hashlib.sha256(self.path.read_bytes()).hexdigest()
                found.append(path.read_text().replace(digest, "").replace(digest[:16], ""))
            path.unlink()
        return found


def made(bonnet, kind):
    if kind in ("fit", "observables"):
        return bonnet.make(kind, bonnet.solve(HOLE))
    return bonnet.solve(HOLE if kind == "nonlinear" else "--kerr-spin 0.3", kind)


@pytest.fixture(params=READERS)
def reader(request, bonnet, tmp_path):
    kind, command = READERS[request.param]
    return Reader(command, made(bonnet, kind), tmp_path)


def test_no_file(reader):
    reader.path.unlink()
    reader.refuses("No such file")
    os.mkfifo(reader.path)
    reader.refuses("not a regular file")


def test_a_truncated_file(reader):
    whole = reader.path.read_bytes()
    for size in (0, 8, len(whole) // 2, len(whole) - 1):
        reader.path.write_bytes(whole[:size])
        reader.refuses("truncated")


def test_a_foreign_file(reader):
    reader.path.write_text("x,theta\n0.5,1\n")
    reader.refuses("not an HDF5 file")
    with h5py.File(reader.path, "w") as file:
        file["unknowns"] = np.zeros((5, 4, 3))
    reader.refuses("not a Bonnet file")


def test_the_wrong_kind(bonnet, reader):
    shutil.copy(made(bonnet, "observables"), reader.path)
    reader.refuses("kind 'observables'")


@pytest.mark.parametrize(
    ("group", "name", "value", "cause"),
    [
        ("/", "format_version", 2, "newer"),
        ("parameters", "omega_h", np.nan, "not a finite number"),
        ("parameters", "omega_h", [0.1, 0.2], "wrong shape"),
        ("grid", "nx", 10**9, "grid/nx"),
        ("theory", "coupling", "quartic", "theory/coupling"),
    ],
)
def test_a_bad_attribute(reader, group, name, value, cause):
    with reader.edit() as file:
        file[group].attrs[name] = value
    reader.refuses(cause)


def main_datasets(file):
    """Those that hold the metric."""
    copies = "coefficients" if "coefficients" in file else "fields"
    return ["unknowns", f"{copies}/f", *(["fit/psi/coefficients"] if "fit" in file else [])]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda values: values[..., 1:], "wrong shape"),
        (lambda values: values.ravel(), "wrong shape"),
        (lambda values: np.where(values == values.max(), np.nan, values), "not finite"),
        (lambda values: np.where(values == values.min(), -np.inf, values), "not finite"),
        (lambda values: values.astype("S8"), "64-bit"),
        (lambda values: values.astype("f4"), "64-bit"),
    ],
    ids=["narrow", "flat", "nan", "infinite", "text", "single"],
)
def test_a_bad_dataset(reader, spoil, cause):
    with reader.edit() as file:
        names = main_datasets(file)
    for name in names:
        with reader.edit() as file:
            file[name] = spoil(file.pop(name)[:])
        reader.refuses(name, cause)


def flip(reader, byte, bit):
    data = bytearray(reader.original.read_bytes())
    data[byte] ^= 1 << bit
    reader.path.write_bytes(data)


def test_a_flipped_bit_in_a_dataset(reader):
    with h5py.File(reader.original) as file:
        starts = {name: file[name].id.get_chunk_info(0).byte_offset for name in main_datasets(file)}
    for name, start in starts.items():
        flip(reader, start + 8, 0)
        reader.refuses(name, "checksum")


def test_a_flipped_bit_anywhere_is_an_error_or_harmless(reader):
    expected = reader.numbers(reader.run())
    seeded, refused = random.Random(" ".join(reader.command)), 0
    for _ in range(20):
        flip(reader, seeded.randrange(reader.original.stat().st_size), seeded.randrange(8))
        process = reader.run()
        if process.returncode == 0:
            assert reader.numbers(process) == expected
        else:
            reader.refuses(process=process)
            refused += 1
    assert refused > 0


@pytest.mark.parametrize("name", ["fields/m", "unknowns"])
def test_an_edited_solution_is_refused(bonnet, tmp_path, name):
    path = shutil.copy(bonnet.solve("--alpha 0.3 --spin 0.4"), tmp_path / "edited.h5")
    with h5py.File(path, "r+") as file:
        file[name][...] *= 1 + 1e-6
    assert_refused(run("observables", path), 2, "does not match")


def test_a_file_that_is_open_for_writing(reader):
    with h5py.File(reader.path, "a"):
        reader.refuses("open for writing elsewhere")
        copied_meanwhile = reader.path.read_bytes()
    with h5py.File(reader.path, "r"):
        reader.numbers(reader.run())
    reader.path.write_bytes(copied_meanwhile)
    reader.refuses("marked as open for writing", "h5clear")
    subprocess.run(["h5clear", "-s", reader.path], check=True)
    reader.numbers(reader.run())


def test_a_missing_filter(reader):
    expected = reader.numbers(reader.run())
    with reader.edit() as file:
        file.create_dataset("unknowns", data=file.pop("unknowns")[:], compression="gzip")
    assert reader.numbers(reader.run()) == expected
    with reader.edit() as file:
        # Unshuffled, the values would not shrink, and HDF5 would skip the filter.
        values = file.pop("unknowns")[:]
        file.create_dataset("unknowns", data=values, compression="lzf", shuffle=True)
    reader.refuses("unknowns", "filter 'lzf'")


def test_an_entry_that_is_elsewhere_is_not_called_damaged(bonnet, tmp_path):
    reader = Reader("bonnet-eval in.h5", made(bonnet, "nonlinear"), tmp_path)
    for stand_in, cause in [
        (h5py.ExternalLink("gone.h5", "unknowns"), "unknowns is a link"),
        (h5py.SoftLink("/gone"), "unknowns is a link"),
        (h5py.SoftLink("/grid"), "unknowns is not an array"),
    ]:
        with reader.edit() as file:
            del file["unknowns"]
            file["unknowns"] = stand_in
        reader.refuses(cause)
    with reader.edit() as file:
        values = file.pop("unknowns")[:]
        file.create_dataset("unknowns", data=values, external=str(tmp_path / "values"))
    (tmp_path / "values").unlink()
    reader.refuses("unknowns keeps its values in another file")
    for entry, cause in [("unknowns", "unknowns is missing\n"), ("grid", "scheme is missing\n")]:
        with reader.edit() as file:
            del file[entry]
        reader.refuses(cause)
    with reader.edit() as file:
        del file["parameters"].attrs["omega_h"]
    reader.refuses("omega_h is missing\n")
