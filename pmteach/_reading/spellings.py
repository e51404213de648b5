"""The spellings of a parameter: K_c, Kc, K_{c} and a SymPy symbol all mean one stored name."""

from collections.abc import Collection, Mapping
from typing import Any

from pmteach._algebra.fields import Field
from pmteach._algebra.names import printed_name, stored_name
from pmteach._algebra.origin import Origin, Spelling
from pmteach._algebra.rings import Ring
from pmteach._errors import InputError
from pmteach._reading.characters import simplify
from pmteach._reading.lexicon import spell
from pmteach._reading.places import short
from pmteach._reading.syntax import Notes
from pmteach._reading.words import Splitter, bare, key

ABSENT = "{name} is not a parameter of the field {field}."
IS_INDETERMINATE = (
    "{name} is not a parameter of the field {field}. To put a value for the indeterminate, write "
    "M(2)."
)


def read_name(given: object) -> str:
    r"""A name that stands alone, or that of a SymPy symbol, in ASCII.

    >>> print(*map(read_name, ["K_{c}", "α", r"$\omega_n$", "lamda"]))
    K_c alpha omega_n lambda
    """
    text = str(getattr(given, "name", given))[:80]
    name = bare(spell(simplify(text)[0].strip().strip("$")))
    return "lambda" if name == "lamda" else name


def find_parameter(given: object, names: Collection[str]) -> str | None:
    """Which of these stored names is meant, however it is spelled."""
    name = read_name(given)
    if stored_name(name) in names:
        return stored_name(name)
    alike = [other for other in names if key(other) == key(name)]
    return alike[0] if len(alike) == 1 else None


def parameter_of(given: object, ring: Ring) -> str:
    """The stored name of a parameter of the ring."""
    if name := find_parameter(given, ring.field.parameters):
        return name
    template = IS_INDETERMINATE if read_name(given) == ring.var else ABSENT
    field = ring.field.name_beside(ring.var)
    raise InputError(template.format(name=short(str(given)), field=field))


def declared_names(field: Field) -> dict[str, str]:
    """The stored names, by the spellings in which they are never taken for a product."""
    printed = {printed_name(name, "", field.origin): name for name in field.parameters}
    return printed | {name: name for name in field.parameters}


def spellings_in(
    notes: Notes, factors: Mapping[str, list[str]], splitter: Splitter, letter: str
) -> Origin:
    """How one argument wrote its parameters and the indeterminate, whose letter is `letter`."""
    spellings = {
        name: Spelling(name, text) for name, text in splitter.typed.items() if text != name
    }
    for word, (name, *others) in factors.items():
        symbol = notes.sympy_symbols.get(key(word))
        if symbol is not None and not others:
            is_indeterminate = name == splitter.var and name.lower() == letter.lower()
            stored = letter if is_indeterminate else name
            # SymPy's plain s needs no record, and such data then share the ring of typed text.
            if not is_indeterminate or not _is_plain(symbol, letter):
                spellings[stored] = Spelling(stored, bare(word), symbol=symbol)
    return Origin(spellings=tuple(spellings.values()))


def _is_plain(symbol: Any, name: str) -> bool:
    return str(symbol) == name and set(symbol.assumptions0) == {"commutative"}
