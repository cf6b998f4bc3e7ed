"""Run LaTeX on the text, the figures and the tables."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from workflow import files
from workflow.jobs import Job

MOST_PASSES = 4  # two settle the references, unless their text moves a float
_ERROR = re.compile(r"^! .*", re.MULTILINE)
# These count only after a run that got to the end, since every first pass has some.
_FLAW = re.compile(r"^(LaTeX Warning: .*undefined|Missing character).*", re.MULTILINE)


def _gather(folder: Path, manifest: Path, parts: list[Path]) -> None:
    """Under plain relative names, so that TeX never sees the user's paths."""
    text = Path(__file__).parent
    for path in [*text.glob("*.tex"), *text.glob("text/*.tex"), *parts]:
        target = folder / ("" if path.parent == text else path.parent.name) / path.name
        target.parent.mkdir(exist_ok=True)
        shutil.copyfile(path, target)
    (folder / "digest.tex").write_text(
        f"\\newcommand{{\\DataDigest}}{{{files.sha256(manifest)}}}\n"
    )


def _latex(folder: Path) -> str:
    """Repeat until the references settle, and return the last transcript."""
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "main"]
    environment = os.environ | {"max_print_line": "1000"}
    for _ in range(MOST_PASSES):
        done = subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, check=False
        )
        transcript = done.stdout.decode(errors="replace")
        if done.returncode:
            return f"{transcript}\n! pdflatex ended with code {done.returncode}"
        if "Rerun to get" not in transcript:
            return transcript
    return f"{transcript}\n! the references do not settle"


def typeset(output: Path, manifest: Path, parts: list[Path]) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _gather(folder, manifest, parts)
        transcript = _latex(folder)
        print(transcript, file=sys.stderr)
        if fault := _ERROR.search(transcript) or _FLAW.search(transcript):
            raise OSError(f"LaTeX failed: {fault[0]}")
        files.write(output, (folder / "main.pdf").read_bytes())


def make(job: Job) -> None:
    manifest, *parts = map(Path, job.request)
    typeset(job.outputs[0], manifest, parts)
