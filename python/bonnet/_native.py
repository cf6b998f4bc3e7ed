"""bonnet.h and the loops over it, through ctypes, which releases the GIL for every call."""

import ctypes
import itertools
import os
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from ctypes import c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeVar

from ._errors import NoSolution, SolverError

OK, SYSTEM, BAD_INPUT, NO_SOLUTION, FAILED, CANCELLED, OUTSIDE = range(7)

_SIGNAL_SECONDS = 0.1

_TEXT, _POINTER = c_char_p, c_void_p
_BY_INDEX = (_TEXT, _POINTER, c_int)
_CLOSE = (None, _POINTER)
_LABEL = (_TEXT, c_int, c_int, c_int)
# The result's type, then the arguments'.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "error": (_TEXT,),
    "version": (_TEXT,),
    "solve": (c_int, *[_POINTER] * 5),
    "cancel_if_set": (c_int, _POINTER),
    "load": (c_int, _TEXT, _POINTER, _POINTER),
    "from_bytes": (c_int, _TEXT, c_size_t, _POINTER, _POINTER),
    "to_bytes": (c_int, *[_POINTER] * 3),
    "save": (c_int, _POINTER, _TEXT),
    "close": _CLOSE,
    "mass": (c_double, _POINTER),
    "observable": (c_int, _POINTER, _TEXT, _TEXT, _POINTER, _POINTER),
    "observable_name": _BY_INDEX,
    "check_name": _BY_INDEX,
    "field_name": _BY_INDEX,
    "note": _BY_INDEX,
    "description": (_TEXT, _POINTER),
    "orbit": (c_int, _POINTER, _TEXT, _TEXT, c_double, _POINTER),
    "ringdown": (c_int, _POINTER, *_LABEL, *[_POINTER] * 4),
    "growing": (c_int, *[_POINTER] * 5),
    "sensitivities": (c_int, _POINTER, c_double, *[_POINTER] * 3),
    "result_item": (_POINTER, _POINTER, c_int),
    "result_number": (c_int, _POINTER, _TEXT, _POINTER, _POINTER),
    "result_text": (_TEXT, _POINTER, _TEXT),
    "result_name": _BY_INDEX,
    "result_note": _BY_INDEX,
    "result_close": _CLOSE,
    "slice_create": (c_int, _POINTER, _TEXT, _POINTER),
    "slice_number": (c_double, _POINTER, _TEXT),
    "slice_close": _CLOSE,
    "error_limits": (c_int, _POINTER, _POINTER),
    "is_family": (c_int, _TEXT),
    "family_solve": (c_int, *[_POINTER] * 4),
    "family_load": (c_int, _TEXT, _POINTER),
    "family_from_bytes": (c_int, _TEXT, c_size_t, _POINTER),
    "family_to_bytes": (c_int, *[_POINTER] * 3),
    "family_save": (c_int, _POINTER, _TEXT),
    "family_close": _CLOSE,
    "family_size": (c_size_t, _POINTER),
    "family_observable": (c_int, _POINTER, _TEXT, _POINTER, _POINTER),
    "family_observable_name": _BY_INDEX,
    "family_limits": (c_int, *[_POINTER] * 3),
    "family_note": _BY_INDEX,
    "family_description": (_TEXT, _POINTER),
    "atlas_build": (c_int, *[_POINTER] * 5),
    "atlas_load": (c_int, _TEXT, _POINTER),
    "atlas_from_bytes": (c_int, _TEXT, c_size_t, _POINTER),
    "atlas_to_bytes": (c_int, *[_POINTER] * 3),
    "atlas_save": (c_int, _POINTER, _TEXT),
    "atlas_export": (c_int, _POINTER, _TEXT, _TEXT),
    "atlas_extent": (c_int, *[_POINTER] * 3),
    "atlas_close": _CLOSE,
    "atlas_observable_name": _BY_INDEX,
    "atlas_mode_name": _BY_INDEX,
    "atlas_note": _BY_INDEX,
    "atlas_description": (_TEXT, _POINTER),
    "atlas_error": (c_int, _POINTER, _TEXT, _POINTER),
    "lookup_hole": (c_int, _POINTER, c_double, c_double, _POINTER),
    "loop_metric": (c_int, _POINTER, _TEXT, _TEXT, c_size_t, *[_POINTER] * 4),
    "loop_fields": (c_int, _POINTER, c_int, c_size_t, *[_POINTER] * 3),
    "loop_numbers": (c_int, _POINTER, _TEXT, _POINTER, _POINTER),
    "loop_orbits": (c_int, _POINTER, _TEXT, _TEXT, c_size_t, *[_POINTER] * 4),
    "loop_slice": (None, _POINTER, c_size_t, *[_POINTER] * 4),
    "loop_curve": (None, _POINTER, _POINTER, c_size_t, *[_POINTER] * 2),
    "loop_covers": (None, _POINTER, c_size_t, *[_POINTER] * 3),
    "loop_observables": (None, _POINTER, c_int, c_size_t, *[_POINTER] * 3),
    "loop_ringdown": (c_int, _POINTER, *_LABEL, c_size_t, *[_POINTER] * 3),
}

library = ctypes.CDLL(str(Path(__file__).with_name("libnative.so")))
for _name, (_result, *_arguments) in _SIGNATURES.items():
    _function = getattr(library, f"bonnet_{_name}")
    _function.restype, _function.argtypes = _result, _arguments

VERSION: str = library.bonnet_version().decode()

File: TypeAlias = str | os.PathLike[str]
Outcome = TypeVar("Outcome")


class Result(NamedTuple):
    """What a bonnet_result held."""

    values: dict[str, float]
    errors: dict[str, float]
    texts: dict[str, str]
    notes: list[str]
    items: list["Result"]


def decode(text: bytes) -> str:
    return text.decode(errors="replace")


def encode(keyword: str, text: object) -> bytes:
    """A name or a path, as C takes it."""
    if not isinstance(text, str | bytes | os.PathLike):
        raise TypeError(f"{keyword} must be text, not {type(text).__name__}")
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise ValueError(f"{keyword} holds a null character")
    return encoded


def last_error() -> str:
    return decode(library.bonnet_error())


def check(status: int) -> None:
    """Raise the exception for a status. It must run in the thread that got the status."""
    if status == OK:
        return
    message = last_error()
    if status == SYSTEM:
        raise (MemoryError if message.startswith("out of memory") else OSError)(message)
    kinds = {BAD_INPUT: ValueError, OUTSIDE: ValueError, NO_SOLUTION: NoSolution}
    raise kinds.get(status, SolverError)(message)


def make(function: Callable[..., int], *arguments: object) -> c_void_p:
    """The handle that a function leaves in its last argument."""
    handle = c_void_p()
    check(function(*arguments, ctypes.byref(handle)))
    return handle


def texts(by_index: Callable[[c_void_p, int], bytes | None], handle: c_void_p) -> list[str]:
    found = (by_index(handle, index) for index in itertools.count())
    return [decode(text or b"") for text in itertools.takewhile(bool, found)]


def file_bytes(to_bytes: Callable[..., int], handle: c_void_p) -> bytes:
    start, size = c_void_p(), c_size_t()
    check(to_bytes(handle, ctypes.byref(start), ctypes.byref(size)))
    return ctypes.string_at(start, size.value)


def _read_result(handle: c_void_p) -> Result:
    result = Result({}, {}, {}, texts(library.bonnet_result_note, handle), [])
    while item := library.bonnet_result_item(handle, len(result.items)):
        result.items.append(_read_result(c_void_p(item)))
    value, error = c_double(), c_double()
    for name in texts(library.bonnet_result_name, handle):
        if text := library.bonnet_result_text(handle, name.encode()):
            result.texts[name] = decode(text)
            continue
        library.bonnet_result_number(handle, name.encode(), *map(ctypes.byref, (value, error)))
        result.values[name], result.errors[name] = value.value, error.value
    return result


def take_result(handle: c_void_p) -> Result:
    """Read a bonnet_result, and close it. An absent number is NaN."""
    result = _read_result(handle)
    library.bonnet_result_close(handle)
    return result


def interruptible(work: Callable[[Any, Any], Outcome]) -> Outcome:
    """Call work(cancel, context), which passes both to C, so that Ctrl-C stops it.

    Python handles signals only in the main thread, and only between its own instructions. So the
    main thread waits while another works. That one stops by itself, at its next iteration.
    """
    if threading.current_thread() is not threading.main_thread():
        return work(None, None)
    cancelled, future = c_int(0), Future[Outcome]()

    def run() -> None:
        try:
            future.set_result(work(library.bonnet_cancel_if_set, ctypes.byref(cancelled)))
        except BaseException as error:
            future.set_exception(error)

    try:
        try:
            threading.Thread(target=run, name="bonnet").start()
        except RuntimeError:  # No room for a thread, or Python is shutting down.
            return work(None, None)
        # A signal that another thread receives does not end an endless wait.
        while not wait([future], timeout=_SIGNAL_SECONDS).done:
            pass
    finally:
        cancelled.value = 1
    return future.result()


def search(function: Callable[..., int], hole: Any, *request: object) -> Result:
    """What a function gives that takes a hole and can be cancelled."""

    def work(cancel: Any, context: Any) -> Result:
        # Holding the hole keeps its memory, should Ctrl-C leave this thread behind.
        return take_result(make(function, hole._handle, *request, cancel, context))

    return interruptible(work)
