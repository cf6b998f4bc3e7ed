"""A table as CSV and as HDF5."""

import csv
import io
import math
from typing import Any

import h5py
import numpy as np

from workflow import artifacts
from workflow.tables.rows import Row

FORMAT_VERSION = 1
_TEXT = ("path", "sha256", "note", "notes", "family")  # though every cell may be empty


def _cell(value: Any) -> str:
    if isinstance(value, str):  # which a spreadsheet must not take for a formula
        return "'" + value if value.startswith(("=", "+", "-", "@")) else value
    return "" if math.isnan(value) else artifacts.spelled(value)


def as_csv(names: list[str], rows: list[Row]) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(names)
    writer.writerows([_cell(entry.get(name, "")) for name in names] for entry in rows)
    return buffer.getvalue()


def _text(words: str | list[str]) -> Any:
    """Text of fixed length, as the programs write it. Only that can carry a checksum."""
    encoded = np.char.encode(words, "utf-8")
    return encoded.astype(h5py.string_dtype(length=max(1, encoded.itemsize)))


def _column(name: str, rows: list[Row]) -> Any:
    if name.endswith(_TEXT) or any(isinstance(entry.get(name), str) for entry in rows):
        return _text([entry.get(name, "") for entry in rows])
    return np.array([entry.get(name, math.nan) for entry in rows], dtype=float)


def as_hdf5(names: list[str], rows: list[Row], about: dict[str, dict[str, str]]) -> bytes:
    buffer = io.BytesIO()
    with h5py.File(buffer, "w", libver=("v110", "v110")) as file:
        file.attrs.update(format_version=FORMAT_VERSION, kind=_text("table"))
        for group, entries in about.items():
            file.create_group(group).attrs.update({k: _text(v) for k, v in entries.items()})
        table = file.create_group("columns", track_order=True)
        for name in names:
            table.create_dataset(name, data=_column(name, rows), fletcher32=True)
    return buffer.getvalue()
