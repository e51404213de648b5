"""A time budget for computations.

FLINT cannot be interrupted, so long loops call `tick` between arithmetic calls.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic

from pmteach._errors import InputError, LimitError

# When the tightest open budget runs out, and what to say then.
_deadline: ContextVar[tuple[float, str]] = ContextVar("deadline", default=(math.inf, ""))


@contextmanager
def budget(seconds: float, *, message: str | None = None) -> Iterator[None]:
    """Raise LimitError from any computation in the block once `seconds` have passed.

    >>> with budget(10):
    ...     pm.smith("[s, 1; 0, s]").invariants
    (1, s^2)
    """
    if not seconds > 0:
        raise InputError(f"A time budget must be a positive number of seconds, not {seconds}.")
    message = message or (
        f"Stopped after {seconds:g} s, the time allowed for one computation. "
        "Try a smaller matrix, lower degrees or fewer parameters."
    )
    token = _deadline.set(min(_deadline.get(), (monotonic() + seconds, message)))
    try:
        yield
    finally:
        _deadline.reset(token)


def tick() -> None:
    """Stop here if the budget has run out."""
    end, message = _deadline.get()
    if monotonic() > end:
        raise LimitError(message)
