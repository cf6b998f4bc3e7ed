"""Numbers and ranges, in decimal arithmetic so that 0.1 + 0.2 is the point 0.3."""

import math
import re
from decimal import Decimal

from workflow.errors import InputError, quoted

MAX_RANGE_LENGTH = 10_000

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,4})?")
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]+,[0-9]+([eE][+-]?[0-9]+)?")
# A step such as 0.3333333333333333 still lands on the end of its range.
_SLACK = Decimal("1e-9")


def parse(text: str) -> Decimal:
    plain = text.strip().replace("\N{MINUS SIGN}", "-")
    if _DECIMAL_COMMA.fullmatch(plain):
        raise InputError(f"{quoted(text)} has a comma; write a decimal point, or a list in [ ]")
    if not _NUMBER.fullmatch(plain) or not math.isfinite(float(plain)):
        raise InputError(f"{quoted(text)} is not a finite number")
    number = Decimal(plain)
    if number and not float(number):
        raise InputError(f"{quoted(text)} is too small to tell from 0")
    return number


def refuse_decimal_commas(flow: str) -> None:
    """In [0,25] the comma may part two numbers or be a decimal sign."""
    for word in re.split(r",?[\s\[\]{}]+", re.sub(r"\s#.*", "", flow)):
        if _DECIMAL_COMMA.fullmatch(word):
            raise InputError(
                f"{quoted(word)} is ambiguous; write {word.replace(',', '.')} for one number "
                f"or {word.replace(',', ', ')} for two"
            )


def steps(start: Decimal, stop: Decimal, step: Decimal) -> list[Decimal]:
    """From `start` towards `stop`, which is included if a step lands on it."""
    if step == 0:
        raise InputError("the step is 0")
    intervals = (stop - start) / step
    if intervals < 0:
        raise InputError(f"a step of {step} leads from {start} away from {stop}")
    if intervals + _SLACK >= MAX_RANGE_LENGTH:
        raise InputError(f"the range has more than the limit of {MAX_RANGE_LENGTH} values")
    values = [start + i * step for i in range(int(intervals + _SLACK) + 1)]
    if len(values) > 1 and abs(stop - values[-1]) <= _SLACK * abs(step):
        values[-1] = stop
    return values
