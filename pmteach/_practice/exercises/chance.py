"""Random choices that are the same on every machine and in every version of Python.

Python promises that of `random.random` alone, so these come from SHA-256 of a label and a count.
"""

from collections.abc import Sequence
from hashlib import sha256
from typing import TypeVar

T = TypeVar("T")


class Chance:
    def __init__(self, label: str) -> None:
        self._label, self._drawn = label, 0

    def between(self, low: int, high: int) -> int:
        """Both ends can come up."""
        self._drawn += 1
        digest = sha256(f"{self._label}#{self._drawn}".encode()).digest()
        return low + int.from_bytes(digest[:8], "big") % (high - low + 1)

    def nonzero(self, size: int) -> int:
        return self.between(1, size) * self.pick((1, -1))

    def pick(self, items: Sequence[T]) -> T:
        return items[self.between(0, len(items) - 1)]

    def sample(self, items: Sequence[T], count: int) -> list[T]:
        """So many different ones."""
        rest = list(items)
        return [rest.pop(self.between(0, len(rest) - 1)) for _ in range(count)]
