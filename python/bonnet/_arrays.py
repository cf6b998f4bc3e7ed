"""A caller's numbers as C takes them. NumPy would drop their masks and units in silence."""

import ctypes
import operator
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Reals: TypeAlias = NDArray[np.float64]

# The arguments that are angles. All others are pure numbers.
ANGLES = {"theta"}
_BARE = (float, int, np.number)


def _mask(value: object) -> Any:
    """NumPy's masked arrays have this member, and so do astropy's columns and quantities."""
    return getattr(value, "mask", False) if isinstance(value, np.ndarray) else False


def _unit(value: Any) -> Any:
    """NumPy's mask over a quantity hides the unit, and leaves it on the data."""
    unit = getattr(value, "unit", getattr(value, "units", None))
    return _unit(value.data) if unit is None and np.ma.isMaskedArray(value) else unit


def refuse_masked(name: str, value: object) -> None:
    if (mask := _mask(value)) is not False and np.any(mask):
        raise ValueError(f"{name} is masked, and a missing value has no result: leave it out")


def _convert(name: str, values: Reals, unit: Any) -> Reals:
    """From a unit of astropy's, Pint's or unyt's, or from the name that xarray has for one."""
    angle = name in ANGLES
    if str(unit) in ("", "1", "dimensionless", *(("rad", "radian", "radians") if angle else ())):
        return values
    try:
        converted = (values * unit).to("radian" if angle else "")
    except Exception as error:  # Each of those packages has its own class.
        wanted = "an angle, in radians or as a quantity" if angle else "a pure number (G = c = 1)"
        raise ValueError(f"{name} has the unit '{unit}', and must be {wanted}") from error
    return np.asarray(getattr(converted, "magnitude", converted), dtype=np.float64)


def _holds_more_than_numbers(value: Any) -> bool:
    if isinstance(value, str | bytes | memoryview) or not isinstance(value, Sequence):
        return False
    return not all(issubclass(kind, _BARE) for kind in set(map(type, value)))


def _reals(name: str, value: Any, allow_masked: bool) -> Reals:
    if isinstance(value, float | int):
        return np.array(value, dtype=np.float64)
    if _holds_more_than_numbers(value):
        return np.array([_reals(name, item, allow_masked) for item in value], dtype=np.float64)
    unit = _unit(value)
    array = np.asanyarray(getattr(value, "magnitude", value))
    # Complex numbers, times, and a table's records, whose masks are gone by now.
    if array.dtype.kind in "cmMV":
        raise TypeError(f"{name} must be real numbers, not {array.dtype}")
    if not allow_masked:
        refuse_masked(name, array)
    values, mask = np.asarray(array), _mask(array)
    if values.dtype == object and (values.ndim or isinstance(value, np.ndarray)):
        values = _reals(name, values.tolist(), allow_masked)
    values = np.asarray(values, dtype=np.float64)
    if mask is not False:
        values = np.where(mask, np.nan, values)
    return values if unit is None else _convert(name, values, unit)


def broadcast(*, allow_masked: bool = False, **named: object) -> list[Reals]:
    """Contiguous arrays of doubles, all of one shape. A masked entry is refused, or else NaN."""
    arrays = np.broadcast_arrays(*(_reals(*item, allow_masked) for item in named.items()))
    return [np.require(array, requirements=["C", "A"]) for array in arrays]


def real(name: str, value: object) -> float:
    if type(value) is float:
        return value
    array = _reals(name, value, allow_masked=False)
    if array.size != 1:
        raise TypeError(f"{name} must be one number, not {type(value).__name__}")
    return float(array.item())


def optional_real(name: str, value: object) -> Any:
    """A pointer to the number, or NULL for None."""
    return None if value is None else ctypes.byref(ctypes.c_double(real(name, value)))


def whole(name: str, value: Any) -> int:
    if isinstance(value, np.ndarray):
        real(name, value)  # It refuses a mask or a unit.
    number = operator.index(value)
    if ctypes.c_int(number).value != number:
        raise ValueError(f"{name} cannot be {value}")
    return number


def address(array: NDArray[Any]) -> int:
    return int(array.ctypes.data)
