"""Keywords as the text that the solver reads. It knows them all, and checks them."""

import ctypes
import numbers
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._arrays import real, refuse_masked
from ._native import encode


def _text(keyword: str, value: object) -> bytes:
    refuse_masked(keyword, value)
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = real(keyword, value) if value.dtype.kind in "fiu" else np.asarray(value).item()
    if keyword == "grid" and isinstance(value, tuple | list):
        for size in value:
            refuse_masked(keyword, size)
        return encode(keyword, "x".join(map(str, value)))
    if keyword == "bald" and isinstance(value, bool | np.bool_):
        return b"true" if value else b"false"
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return repr(float(value)).encode()
    try:
        return encode(keyword, value)
    except TypeError:
        raise TypeError(
            f"{keyword} must be one number or text, not {type(value).__name__}"
        ) from None


def words(*groups: Mapping[str, object]) -> "ctypes.Array[Any]":
    """Each keyword and its value, then NULL. A value of None is left at its default."""
    given = [
        word
        for settings in groups
        for keyword, value in settings.items()
        if value is not None
        for word in (encode("a keyword", keyword), _text(keyword, value))
    ]
    return (ctypes.c_char_p * (len(given) + 1))(*given)
