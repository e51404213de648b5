"""Forged copies of a result, each of which differs from it in one place."""

import dataclasses
import re
from contextlib import suppress
from functools import cached_property
from inspect import getattr_static

import numpy as np

import pmteach as pm
from pmteach._algebra.matrices import Matrix
from pmteach._algebra.polynomials import RationalFunction
from pmteach._algebra.value import ring_of
from pmteach._explain.results import Result

# What to put where a result has None or (), by the type that the field declares.
SPECIMENS = {
    "Matrix": pm.matrix("[7]"),
    "Polynomial": pm.poly("7"),
    "RationalFunction": pm.poly("7"),
    "int": 1,
    "float": 0.5,
    "str": "7 > 0",
}


class NoForgeryError(Exception):
    """No wrong value is known for some place. Another input would show one."""


def declared(record):
    """The fields of a dataclass or a named tuple, each with the text of its type."""
    if dataclasses.is_dataclass(record):
        return {f.name: str(f.type) for f in dataclasses.fields(record)}
    types = type(record).__annotations__
    return {name: str(getattr(types[name], "__forward_arg__", types[name])) for name in types}


def is_record(value):
    return dataclasses.is_dataclass(value) or hasattr(value, "_fields")


def _recast(result, members):
    kind = type(type(result).__name__, (type(result),), members)
    return kind(**{f.name: getattr(result, f.name) for f in dataclasses.fields(result) if f.init})


def _reads_private_field(result, name):
    read = set()

    def watched(self, attribute):
        read.add(attribute)
        is_another_claim = attribute != name and not attribute.startswith("_")
        return object.__getattribute__(result if is_another_claim else self, attribute)

    spy = _recast(result, {"__getattribute__": watched})
    read.clear()
    getattr(spy, name)
    return any(field.startswith("_") for field in read & set(declared(result)))


def public_fields(record):
    return [name for name in declared(record) if not name.startswith("_")]


def claims(result):
    """The public fields, and the properties that are more than a view of those.

    Such a property does work enough to be cached, or draws on a private field. One that gives
    another result is left out, since that has a proof of its own.
    """
    names = public_fields(result)
    for name in dir(type(result)):
        member = getattr_static(type(result), name)
        if name.startswith("_") or hasattr(Result, name):
            continue
        if not isinstance(member, property | cached_property):
            continue
        try:
            if isinstance(getattr(result, name), Result):
                continue
        except pm.PmteachError:  # this answer has no such part
            continue
        if isinstance(member, cached_property) or _reads_private_field(result, name):
            names.append(name)
    return names


def annotation_of(record, name):
    if name in declared(record):
        return declared(record)[name]
    member = getattr_static(type(record), name)
    function = member.fget if isinstance(member, property) else member.func
    return str(function.__annotations__["return"])


def replaced(record, name, value):
    if name not in declared(record):
        return _recast(record, {name: value})
    if dataclasses.is_dataclass(record):
        return dataclasses.replace(record, **{name: value})
    return record._replace(**{name: value})


def nudged(M):
    """Every entry moves, each by its own odd number. An empty matrix gets entries."""
    ring = ring_of(M)
    m, n = (max(1, size) for size in M.shape)
    moves = [[ring.one * (7 + 2 * (i * n + j) ** 2) for j in range(n)] for i in range(m)]
    return M + pm.matrix(moves) if all(M.shape) else pm.matrix(moves)


class Forger:
    """Makes the forgeries for the results of one method.

    Where a wrong value cannot be worked out (for a word, None or an empty tuple), it is
    borrowed from the same place in another of the results, or from the options.
    """

    def __init__(self, results, options, exempt, open_sets):
        self.options = options
        self.exempt = exempt
        self.open_sets = open_sets
        self.seen = {}
        for result in results:
            self._remember(result, claims(result))

    def _remember(self, record, names):
        for name in names:
            value = getattr(record, name)
            self.seen.setdefault(name, []).append(value)
            self._remember_records(value)

    def _remember_records(self, value):
        if is_record(value):
            self._remember(value, public_fields(value))
        elif isinstance(value, tuple | list | dict):
            for item in value.values() if isinstance(value, dict) else value:
                self._remember_records(item)

    def of_claim(self, record, name):
        """Pairs of a description and a forged record."""
        keys = {f"{kind.__name__}.{name}" for kind in type(record).__mro__}
        if keys & set(self.exempt):
            return
        value = getattr(record, name)
        annotation = annotation_of(record, name)
        if value is not None and keys & set(self.open_sets):
            changes = [(" times 0", value * 0)]
        else:
            changes = list(self._of_value(value, name, annotation))
        if value is not None and annotation.endswith("| None"):
            changes.append((" = None", None))
        for how, wrong in changes:
            with suppress(pm.InputError):  # the record itself may refuse the value
                yield f".{name}{how}", replaced(record, name, wrong)

    def _of_value(self, value, name, annotation):
        if is_record(value):
            for inner in public_fields(value):
                yield from self.of_claim(value, inner)
        elif value is None or (isinstance(value, tuple | list | dict) and not value):
            yield " filled in", self._filling(value, name, annotation)
        elif isinstance(value, tuple | list | dict):
            yield from self._of_collection(value, name, annotation)
        elif isinstance(value, bool | np.bool_):
            yield " negated", not value
        elif isinstance(value, str):
            words = [*self.options.get(name, ()), *self.seen[name], "other"]
            word = next(w for w in words if isinstance(w, str) and w != value)
            yield f" = {word!r}", word
        elif isinstance(value, Matrix):
            yield " nudged", nudged(value)
        elif isinstance(value, int):
            yield " + 1", value + 1
        elif isinstance(value, RationalFunction | float | complex | np.ndarray):
            yield " + 7", value + 7 if np.all(value + 7 != value) else np.ones_like(value)[()]
        else:
            yield " exchanged", self._other(value, name)

    def _of_collection(self, items, name, annotation):
        """The first and the last item are forged, and the last is left out."""
        pairs = dict(items) if isinstance(items, dict) else dict(enumerate(items))

        def rebuilt(changed):
            return changed if isinstance(items, dict) else type(items)(changed.values())

        of_any_length = re.fullmatch(r"tuple\[(.*), \.\.\.\]( \| None)?", annotation)
        inner = of_any_length[1] if of_any_length else ""
        first, last = next(iter(pairs)), next(reversed(pairs))
        for key in dict.fromkeys([first, last]):
            if pairs[key] is not None and not (isinstance(pairs[key], tuple) and not pairs[key]):
                for how, wrong in self._of_value(pairs[key], name, inner):
                    yield f"[{key}]{how}", rebuilt(pairs | {key: wrong})
        if of_any_length or not isinstance(items, tuple):
            yield " cut short", rebuilt({key: x for key, x in pairs.items() if key != last})

    def _filling(self, empty, name, annotation):
        """A value for a place that has none."""
        for other in self.seen[name]:
            if other is not None and not (isinstance(other, tuple | list | dict) and not other):
                return other
        kind = re.fullmatch(r"(tuple\[)?(?:[\w.]*\.)?(\w+)(, \.\.\.\])?( \| None)?", annotation)
        if kind and kind[2] in SPECIMENS:
            return (SPECIMENS[kind[2]],) if kind[1] else SPECIMENS[kind[2]]
        raise NoForgeryError(f"{name} is {empty} on every input")

    def _other(self, value, name):
        """Another value of the same class, from anywhere in the results."""
        for values in self.seen.values():
            for other in values:
                for item in other if isinstance(other, tuple) else [other]:
                    if type(item) is type(value) and item != value:
                        return item
        raise NoForgeryError(f"{name} holds only one {type(value).__name__} on all inputs")
