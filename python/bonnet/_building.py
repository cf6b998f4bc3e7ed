"""Making an atlas, and showing how far that has come."""

import ctypes
import math
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

from ._native import interruptible, library, make
from ._settings import words

Progress: TypeAlias = Callable[[int, int], object]

_REPORT = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_int)
# Between reports: on a terminal, which has one line for them, and elsewhere.
_TERMINAL_SECONDS, _LOG_SECONDS = 0.2, 15


class Counter:
    """Counts the solves on standard error."""

    def __init__(self) -> None:
        self._terminal = sys.stderr is not None and sys.stderr.isatty()
        self._shown, self._line = -math.inf, ""

    def __call__(self, done: int, wanted: int) -> None:
        self._line = f"atlas: {done} of the {wanted} solves wanted so far"
        if time.monotonic() - self._shown >= (
            _TERMINAL_SECONDS if self._terminal else _LOG_SECONDS
        ):
            self._shown = time.monotonic()
            print(self._line, end="\r" if self._terminal else "\n", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._line:
            print(self._line, file=sys.stderr, flush=True)


def _spins(spin: Any) -> dict[str, object]:
    if isinstance(spin, Mapping) and set(spin) == {"from", "to"}:
        spin = spin["from"], spin["to"]
    if not isinstance(spin, tuple | list) and getattr(spin, "ndim", 0) == 0:
        return {"spin": spin}
    if len(spin) != 2:
        raise ValueError("spin is one number, or the two ends of a range")
    return {"spin_from": spin[0], "spin_to": spin[1]}


def build(
    settings: Mapping[str, object], spin: Any, modes: Sequence[str], progress: Progress | None
) -> ctypes.c_void_p:
    """The new atlas's handle. An exception from `progress` stops the work, and is raised again."""
    given = words(settings, _spins(spin), *({"mode": mode} for mode in modes))
    raised: list[BaseException] = []

    def report(_: int, done: int, wanted: int) -> bool:
        try:
            if progress:
                progress(done, wanted)
        except BaseException as error:
            raised.append(error)
        return bool(raised)

    def work(cancel: Any, context: Any) -> ctypes.c_void_p:
        return make(library.bonnet_atlas_build, given, _REPORT(report), cancel, context)

    try:
        return interruptible(work)
    finally:
        if raised:
            raise raised[0] from None
