"""The check on the layers fires on each kind of fault."""

import pytest

from tools.layers import faults

LAYERS = ["core/base", "core/io", "solver/linear", "solver/cli", "fitting", "library"]
SOUND = {
    "core/base/status.h": "",
    "core/io/h5.h": "core/base/status.h",
    "solver/linear/gmres.h": "core/base/status.h",
    "solver/cli/run.c": "core/io/h5.h solver/linear/gmres.h",
    "fitting/fit.c": "core/base/status.h",
    "fitting/io/export.h": "core/io/h5.h",
    "library/open.c": "core/io/h5.h",
}


def check(root, files, layers=LAYERS):
    for name, headers in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text("".join(f'#include "{h}"\n' for h in headers.split()))
    (root / "docs").mkdir()
    (root / "docs/architecture.md").write_text("".join(f"| `{n}/` | A job |\n" for n in layers))
    return "\n".join(faults(root))


def test_a_sound_tree_passes(tmp_path):
    assert check(tmp_path, SOUND) == ""


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"core/base/arena.c": "core/io/h5.h"}, "not in a layer above"),
        ({"solver/linear/lu.c": "core/io/h5.h"}, "files and flags"),
        ({"fitting/fit.c": "core/io/h5.h"}, "files and flags"),
        ({"fitting/fit.c": "fitting/io/export.h"}, "files and flags"),
        ({"fitting/fit.c": "solver/linear/gmres.h"}, "another stage"),
        ({"solver/new/thing.c": ""}, "solver/new is not in docs"),
        ({f"fitting/part{i}.c": "" for i in range(13)}, "14 modules"),
        ({"fitting/a/a.h": "fitting/b/b.h", "fitting/b/b.h": "fitting/a/a.h"}, "one another"),
    ],
)
def test_each_fault_is_found(tmp_path, change, fault):
    assert fault in check(tmp_path, SOUND | change)


def test_a_folder_that_only_the_docs_have_is_found(tmp_path):
    assert "solver/old, which is gone" in check(tmp_path, SOUND, [*LAYERS, "solver/old"])
