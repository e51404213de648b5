"""Cleaning one float, and telling a printed float from digits that a person typed."""

import re
from decimal import Decimal
from math import floor, isfinite, log10

from flint import fmpq

from pmteach._algebra.decimals import to_digits
from pmteach._reading.noise.log import SHORT_DECIMALS, NoiseLog

RUN = 7  # so many zeros or nines in a row do not come by chance
FLOAT_DIGITS = 17  # as many as it takes to print any float

_PRINTED = re.compile(r"[0-9]*\.[0-9]+([eE][-+]?[0-9]{1,3})?")


def cleaned_float(text: str, log: NoiseLog) -> str:
    """A printed float, as a short decimal if it lies within rounding of one.

    >>> cleaned_float("0.30000000000000004", NoiseLog()), cleaned_float("0.999999", NoiseLog())
    ('0.3', '0.999999')
    """
    printed = Decimal(text)
    digits = len("".join(map(str, printed.as_tuple().digits)).strip("0"))
    if not log.tolerance or not printed or abs(printed.adjusted()) > 400:
        return text
    if digits <= -log10(log.tolerance):
        return text
    if (short := _short_decimal(fmpq(*printed.as_integer_ratio()), log.tolerance)) is None:
        log.is_noisy = True
        return text
    log.say(SHORT_DECIMALS)
    return f"{printed:.{short}g}"


def _short_decimal(number: fmpq, tolerance: float) -> int | None:
    """The digits of a decimal that is within the tolerance, and far closer than chance has it."""
    run = min(RUN, floor(-log10(tolerance) / 2))
    for digits in range(1, FLOAT_DIGITS - run):
        error = float(abs(to_digits(number, digits) / number - 1))
        if error <= min(tolerance, 10.0 ** -(digits + run)):
            return digits
    return None


def nearly_short(number: fmpq, tolerance: float) -> fmpq:
    """A number that was computed from floats, with no more digits than they had."""
    digits = _short_decimal(number, tolerance) if number else None
    return to_digits(number, digits or FLOAT_DIGITS)


def as_printed_float(text: str) -> str | None:
    """The float that a program printed as this text, or None if a person may have typed it.

    >>> as_printed_float("1.000000000000000056e-01"), as_printed_float("0.9999999999999999")
    ('0.1', None)
    """
    if not FLOAT_DIGITS < len(text) <= 2 * FLOAT_DIGITS or not _PRINTED.fullmatch(text):
        return None
    typed, nearest = Decimal(text), float(text)
    digits = len(typed.as_tuple().digits)
    has_exponent = "e" in text.lower()  # as numpy.savetxt writes it
    if digits < FLOAT_DIGITS or (digits > FLOAT_DIGITS and not has_exponent):
        return None
    if not isfinite(nearest) or Decimal(f"{nearest:.{digits - 1}e}") != typed:
        return None
    return repr(nearest) if digits > FLOAT_DIGITS else text
