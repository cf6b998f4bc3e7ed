"""The stretch of a strain file that a bound uses. It is read before any job starts, to check it."""

import io
import math
import warnings
from pathlib import Path
from typing import Any, NamedTuple

import h5py
import numpy as np

from workflow.bounds.plan import DURATIONS_EACH_SIDE, Bound
from workflow.errors import InputError

# So many equal samples in a row are data that were gated or never taken.
LONGEST_CONSTANT = 16
# Of a step. A GPS time in double precision is itself rounded to 2e-7 s.
UNEVENNESS = 0.1


class Series(NamedTuple):
    start: float  # GPS seconds
    step: float
    values: Any

    def time(self, index: Any) -> Any:
        return self.start + self.step * index


def _from_hdf5(file: Any, detector: str) -> Series:
    """In GWOSC's layout, at the top or in a group with the detector's name."""
    group = file.get(detector, file)
    if not all(name in group for name in ("strain/Strain", "meta/GPSstart", "meta/Duration")):
        raise InputError("it lacks strain/Strain, meta/GPSstart or meta/Duration, as GWOSC's have")
    if "meta/Detector" in group and (own := group["meta/Detector"].asstr()[()]) != detector:
        raise InputError(f"it holds the strain of {own}")
    values, meta = group["strain/Strain"], group["meta"]
    return Series(float(meta["GPSstart"][()]), float(meta["Duration"][()]) / len(values), values)


def _from_text(path: str) -> Series:
    """Rows that are missing become NaN, as a gap is in GWOSC's files."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of an empty file
            delimiter = "," if ".csv" in Path(path).suffixes else None
            times, given = np.loadtxt(path, delimiter=delimiter, ndmin=2, unpack=True)
    except ValueError:
        raise InputError("it is neither HDF5 nor two columns, of GPS time and strain") from None
    steps = np.diff(times)
    if not (steps.size and np.all(steps > 0)):
        raise InputError("its times do not rise")
    step = 1 / max(1, round(1 / steps[steps < 1.5 * np.median(steps)].mean()))
    places = (times - times[0]) / step
    if not np.all(abs(places - places.round()) < UNEVENNESS):
        raise InputError("its times are not evenly spaced, at a whole number of samples a second")
    values = np.full(round(places[-1]) + 1, np.nan)
    values[places.round().astype(int)] = given
    return Series(float(times[0]), step, values)


def _around(whole: Series, settings: Any) -> Series:
    """As much of the segment as there is on both sides of t0."""
    t0, count = settings["t0"], len(whole.values)
    span = f"the data, which run from {whole.start:.3f} to {whole.time(count):.3f}"
    if not whole.start <= t0 <= whole.time(count):
        raise InputError(f"t0 = {t0!r} is outside {span}")
    middle = round((t0 - whole.start) / whole.step)
    half = min(round(settings["segment"] / 2 / whole.step), middle, count - middle)
    if (half + 1) * whole.step < (needed := DURATIONS_EACH_SIDE * settings["duration"]):
        raise InputError(f"t0 = {t0!r} needs {needed:g} s on each side within {span}")
    values = np.array(whole.values[middle - half : middle + half], dtype=float)
    return Series(whole.time(middle - half), whole.step, values)


def _refuse_gaps(series: Series) -> None:
    stretches = np.cumsum(series.values != np.roll(series.values, 1))
    constant = np.bincount(stretches)[stretches] >= LONGEST_CONSTANT
    missing = constant | ~np.isfinite(series.values)
    if missing.any():
        first, last = series.time(np.flatnonzero(missing)[[0, -1]])
        raise InputError(
            f"the data have a gap, between {first:.3f} and {last:.3f}; the segment around t0 must"
            " have none, so shorten it if you can"
        )


def downsampling(series: Series, settings: Any) -> int:
    factor: float = 1 / (series.step * settings["sample_rate"])
    if not math.isclose(factor, round(factor), rel_tol=1e-9):
        raise InputError(f"its {1 / series.step:g} samples a second are no multiple of sample_rate")
    return round(factor)


def _read(path: str, detector: str, settings: Any) -> Series:
    if not Path(path).is_file():
        raise InputError("there is no such file")
    if h5py.is_hdf5(path):
        with h5py.File(path, locking=False) as file:
            series = _around(_from_hdf5(file, detector), settings)
    else:
        series = _around(_from_text(path), settings)
    _refuse_gaps(series)
    downsampling(series, settings)
    return series


def segments(bound: Bound) -> dict[str, Series]:
    found = {}
    for detector, path in sorted(bound.strain().items()):
        try:
            found[detector] = _read(path, detector, bound.settings)
        except (InputError, OSError) as error:
            raise bound.error(f"strain.{detector}", f"{path}: {error}") from None
    return found


def as_hdf5(found: dict[str, Series]) -> bytes:
    buffer = io.BytesIO()
    with h5py.File(buffer, "w") as file:
        for detector, (start, step, values) in found.items():
            group = file.create_group(detector)
            group.create_dataset("strain/Strain", data=values, fletcher32=True)
            group["meta/GPSstart"], group["meta/Duration"] = start, step * len(values)
    return buffer.getvalue()
