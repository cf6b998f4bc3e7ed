"""Freezing a study, verifying the archive and computing it again."""

import csv
import json
import shutil
import zipfile

import bagit
import pytest
from programs import ROOT, assert_refused

from tests.workflow.driver import VENV_BIN, archive, call, jobs, must, snakemake
from workflow import files, source
from workflow.freezing import bag

pytestmark = pytest.mark.xdist_group("freeze")

CONFIG = """
studies:
  mine: {coupling: exponential, alpha_m2: [0.05, 0.5], spin: 0}
freeze:
  title: 100% of {holes} & more
  authors: Author, Test
"""
TABLE = "results/mine/observables.csv"


def freeze(folder):
    return must(snakemake(folder, "freeze", "--configfile", "mine.yaml"))


@pytest.fixture(scope="module")
def frozen(tmp_path_factory):
    folder = tmp_path_factory.mktemp("freeze")
    (folder / "mine.yaml").write_text(CONFIG)
    freeze(folder)
    (path,) = (folder / "results/frozen").iterdir()
    return path


@pytest.fixture
def unpacked(frozen, tmp_path):
    shutil.unpack_archive(frozen, tmp_path)
    return tmp_path / frozen.stem


def test_the_archive_is_a_read_only_bag_named_by_its_content(frozen, unpacked):
    assert frozen.stat().st_mode & 0o222 == 0
    bagit.Bag(str(unpacked)).validate()
    assert frozen.stem == "bonnet-" + files.sha256(unpacked / "tagmanifest-sha256.txt")[:32]
    assert must(call(VENV_BIN / "bonnet-archive", "verify", frozen)).stdout == f"{frozen}: intact\n"


def test_the_archive_holds_the_data_and_what_made_it(unpacked):
    data = unpacked / "data"
    with (data / TABLE).open() as file:
        solved, _ = csv.DictReader(file)
    assert files.sha256(data / solved["path"]) == solved["sha256"]
    assert (data / "results/mine/overview.pdf").read_bytes().startswith(b"%PDF")
    assert (data / "source/core/base/version.h").read_bytes() == (
        ROOT / "core/base/version.h"
    ).read_bytes()
    assert (data / "commit.txt").read_text().strip() == source.commit()
    assert json.loads((data / "config.json").read_text())["studies"]["mine"]["spin"] == [0]
    assert json.loads((data / "environment.json").read_text())["libraries"]["hdf5"][0].isdigit()
    metadata = json.loads((unpacked / "zenodo.json").read_text())["metadata"]
    assert metadata["creators"] == [{"name": "Author, Test"}]
    assert metadata["title"] == "100% of {holes} & more"
    digest = files.sha256(data / "results/mine/data.sha256")
    assert digest in (unpacked / "citation.bib").read_text()


def test_freezing_again_leaves_the_archive_alone(frozen):
    before = frozen.stat()
    process = freeze(frozen.parents[2])
    assert jobs(process) == {"freeze": 1}
    assert list(frozen.parent.iterdir()) == [frozen]
    assert (frozen.stat().st_ino, frozen.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_a_damaged_archive_is_set_aside_and_written_again(tmp_path):
    path, _ = bag.write(tmp_path, {"file": "content"}, {})
    whole = path.read_bytes()
    path.unlink()
    path.write_bytes(whole[:200])
    assert bag.write(tmp_path, {"file": "content"}, {}) == (path, True)
    assert (path.read_bytes(), path.with_suffix(".damaged").read_bytes()) == (whole, whole[:200])


def test_verify_names_every_changed_file(unpacked):
    (unpacked / "data" / TABLE).write_text("other numbers")
    (unpacked / "citation.bib").write_text("another author")
    (unpacked / "data/commit.txt").unlink()
    (unpacked / "data/extra").touch()
    process = archive("verify", unpacked)
    assert process.returncode == 4
    assert process.stdout.splitlines() == [
        "added: data/extra",
        "changed: citation.bib",
        f"changed: data/{TABLE}",
        "missing: data/commit.txt",
        f"{unpacked}: damaged",
    ]


def test_verify_names_the_file_with_a_flipped_bit(frozen, tmp_path):
    with zipfile.ZipFile(frozen) as file:
        entry = file.getinfo(f"{frozen.stem}/data/{TABLE}")
    content = bytearray(frozen.read_bytes())
    content[entry.header_offset + 30 + len(entry.filename) + entry.compress_size // 2] ^= 4
    (tmp_path / frozen.name).write_bytes(content)
    process = archive("verify", tmp_path / frozen.name)
    assert process.returncode == 4
    assert f"data/{TABLE}" in process.stdout


def test_verify_refuses_what_is_no_archive(frozen, tmp_path):
    (tmp_path / "half.zip").write_bytes(frozen.read_bytes()[:5000])
    assert_refused(archive("verify", tmp_path / "half.zip"), 2, "half.zip", "truncated")
    assert_refused(archive("verify", tmp_path / "none.zip"), 2, "none.zip", "no such file")
    assert_refused(archive("verify", tmp_path), 2, "not a BagIt bag")


def test_recompute_finds_the_one_number_beyond_its_error_bar(unpacked, tmp_path):
    data = unpacked / "data"
    with (data / TABLE).open() as file:
        solved, _ = csv.DictReader(file)
    text = (data / TABLE).read_text()
    for name, bars in (("mass", 5), ("area", 1)):
        moved = float(solved[name]) + bars * float(solved[f"{name}_error"]) + 1e-13 * (bars > 2)
        text = text.replace(f",{solved[name]},", f",{moved!r},")
    payload = {str(path.relative_to(data)): path for path in data.rglob("*") if path.is_file()}
    altered, _ = bag.write(tmp_path, payload | {TABLE: text}, {})
    process = archive("recompute", altered, "--cores", "1")
    assert process.returncode == 4, process.stderr
    _, difference, total = process.stdout.splitlines()
    assert ": mass was " in difference
    assert total.endswith("37 numbers compared, 1 beyond their error bars")
