"""Changing one value of a JSON document, since changing its bytes mostly breaks the syntax."""

import json
from collections.abc import Callable, Iterator
from random import Random
from typing import Any

ODD_VALUES = [None, True, False, -1, 0, 1, 3, 10**9, 10**400, 0.5, float("nan"), "", "\ud800"]
ODD_VALUES += [[], [[]], [""], {}, {"": ""}, "0", "-1", "1/0", "1e5000", "K", "s", "z", "GF(2)"]


def _places(value: Any) -> Iterator[tuple[Any, Any]]:
    """Each container, with each of its keys."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            if key not in ("format", "version"):
                yield value, key
                yield from _places(value[key])


def mutated(data: bytes, chance: Random, mutate: Callable[[bytes], bytes]) -> bytes:
    """`mutate` is the fuzzer's own change of bytes, which is applied to the texts inside."""
    try:
        content = json.loads(data)
        places = list(_places(content))
    except (ValueError, RecursionError):
        places = []
    if not places or chance.random() < 0.05:
        return mutate(data)
    holder, key = chance.choice(places)
    roll = chance.random()
    if isinstance(holder[key], str) and roll < 0.75:
        holder[key] = mutate(holder[key].encode(errors="ignore")).decode(errors="ignore")
    elif roll < 0.9:
        holder[key] = chance.choice(ODD_VALUES)
    elif roll < 0.95:
        other, other_key = chance.choice(places)
        holder[key] = json.loads(json.dumps(other[other_key]))
    else:
        del holder[key]
    return json.dumps(content).encode()
