"""Bring one artifact up to date.

Usage: python -m workflow.stages.update PATH, once its input is up to date.
"""

import os
import sys
from pathlib import Path

from workflow import artifacts, files, receipts
from workflow.errors import one_line_errors
from workflow.receipts import Receipt
from workflow.stages import programs, table
from workflow.stages.programs import Finished
from workflow.stages.table import EXPORT, Step

EXPORT_SUFFIXES = {"python": "py", "c": "h", "mathematica": "wl", "julia": "jl"}


def is_current(step: Step) -> bool:
    """Supposing that the steps before it are."""
    try:
        receipt = receipts.valid(step.target, _recipe(step))
    except OSError:  # its program or its input is yet to be made
        return False
    return receipt is not None and _shows(step.target, receipt)


def update(step: Step) -> None:
    """Run the program, unless what it made before is still right."""
    recipe = _recipe(step)
    receipt = receipts.valid(step.target, recipe)
    log = step.target.with_suffix(".log")
    if receipt is None:
        step.target.parent.mkdir(parents=True, exist_ok=True)
        log.unlink(missing_ok=True)
        finished, made = _export(step) if step.stage == EXPORT else _compute(step)
        receipt = Receipt(recipe, receipts.checksums(made), *finished)
        receipts.write(step.target, receipt)
    if not log.exists():  # Snakemake deletes it before each job
        files.write(log, receipt.log)
    if not _shows(step.target, receipt):
        _write_outcome(step.target, receipt)


def _recipe(step: Step) -> str:
    earlier = step.input and receipts.required(step.input).fingerprint
    return receipts.digest(programs.version(step.stage.program), step.flags, earlier)


def _run(step: Step, output: Path, *flags: str) -> Finished:
    if output.is_symlink():  # the program would write through it, perhaps into a backup
        output.unlink()
    inputs = []
    if step.input:
        earlier = receipts.required(step.input)
        if not receipts.is_intact(step.input, earlier):
            raise OSError(f"{step.input} changed during this run; the next run will make it again")
        if earlier.status != "ok":
            return Finished(earlier.status, earlier.message, f"{earlier.message}\n")
        inputs = [step.input.with_suffix(".h5")]
    return programs.run(step.stage.program, *inputs, *step.flags, *flags, "-o", output)


def _compute(step: Step) -> tuple[Finished, list[Path]]:
    file = step.target.with_suffix(".h5")
    finished = _run(step, file)
    if finished.status == "ok":
        return finished, [file]
    if file == step.target:  # it has no outcome that could say why
        raise OSError(finished.message)
    file.unlink(missing_ok=True)
    return finished, []


def _export(step: Step) -> tuple[Finished, list[Path]]:
    """The target lists the fit and its exports with their checksums, or says why there are none."""
    folder = step.target.parent
    exports = {to: folder / f"metric.{suffix}" for to, suffix in EXPORT_SUFFIXES.items()}
    fit = receipts.required(step.input or folder)
    if fit.status != "ok":
        for file in exports.values():
            file.unlink(missing_ok=True)
        print(f"no exports in {folder}: {fit.message}", flush=True)
        files.write(step.target, _reason(fit))
        return Finished(fit.status, fit.message, ""), [step.target]
    log = ""
    for language, file in exports.items():
        finished = _run(step, file, "--to", language)
        if finished.status != "ok":
            raise OSError(finished.message)
        log += finished.log
    listed = [folder / "fit.h5", *sorted(exports.values())]
    files.write(step.target, "".join(f"{files.sha256(file)}  {file}\n" for file in listed))
    return Finished("ok", "", log), [step.target, *exports.values()]


def _reason(receipt: Receipt) -> bytes:
    return f"{receipt.status}\n{receipt.message}\n".encode()


def _shows(target: Path, receipt: Receipt) -> bool:
    """Whether an outcome says what its receipt does. A copy of the file is as good as a link."""
    if target.suffix != artifacts.OUTCOME:
        return True
    file = target.with_suffix(".h5")
    try:
        if receipt.status != "ok":
            return target.read_bytes() == _reason(receipt) and not file.exists()
        if target.is_symlink():
            return os.readlink(target) == file.name
        return files.sha256(target) == receipt.checksums[file.name]
    except OSError:
        return False


def _write_outcome(outcome: Path, receipt: Receipt) -> None:
    file = outcome.with_suffix(".h5")
    if receipt.status != "ok":
        files.write(outcome, _reason(receipt))
        file.unlink(missing_ok=True)
        return
    with files.replacing(outcome) as temporary:
        try:
            temporary.symlink_to(file.name)
        except OSError:  # a file system without links
            temporary.write_bytes(file.read_bytes())


if __name__ == "__main__":
    with one_line_errors():
        try:
            update(table.step(Path(sys.argv[1])))
        except OSError as error:
            Path(sys.argv[1]).with_suffix(".log").write_text(f"{error}\n")
            raise
