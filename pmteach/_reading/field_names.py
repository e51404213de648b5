"""Reading the name of a field."""

import re

from pmteach._algebra.fields import Field, make_field
from pmteach._algebra.names import stored_name
from pmteach._algebra.origin import Origin, Spelling
from pmteach._algebra.surds import split_square
from pmteach._errors import InputError
from pmteach._reading import limits
from pmteach._reading.characters import SUBSCRIPTS, SUPERSCRIPTS, simplify
from pmteach._reading.lexicon import spell
from pmteach._reading.places import short, wrong
from pmteach._reading.words import bare

_LONGEST = 1000
_ORDER = r"([0-9]{1,30})(?:\^\{?([0-9]{1,9})\}?)?"
_FINITE = rf"(?:GF|FF?|FiniteField)_?[({{]?{_ORDER}[)}}]?"
_RESIDUES = r"(?:ZZ?[_/]?\(?|Zmod\(|mod)\{?([0-9]{1,30})[)}]?Z{0,2}"
_EXAMPLES = "QQ, GF(7), GF(4), QQ(i), QQ(sqrt(2)) or QQ(K, T)"


def read_field(name: object) -> Field:
    """The field with this name.

    >>> print(*map(read_field, ["ℚ", "gf(2^3)", "F7", "Q(√8)", "QQ[i]", "GF(5)(K_p)"]))
    QQ GF(8) GF(7) QQ(sqrt(2)) QQ(i) GF(5)(Kp)
    """
    if isinstance(name, Field):
        return name
    if not isinstance(name, str):
        kind = type(name).__name__
        raise wrong(f'field must be a name such as "GF(7)", but it is of type {kind}.')
    if len(name) > _LONGEST:
        raise _unknown(name)
    text = _plain(name)
    base = re.match(rf"(?i)rationals?|QQ?|{_FINITE}|{_RESIDUES}", text)
    rest = text[base.end() :] if base else ""
    if not base or (rest and not (rest[0] in "([" and rest[-1] in ")]")):
        raise _unknown(name)
    items = re.split(r",|[)\]][(\[]", rest[1:-1]) if rest else []
    adjoined = [_adjoined(item, name) for item in items]
    names = [item for item in adjoined if isinstance(item, str)]
    field = make_field(
        _order(*base.groups()),
        radicands=[item for item in adjoined if isinstance(item, int)],
        parameters=map(stored_name, names),
    )
    # Declaring Ts is how one says that it is not T·s, so that spelling is printed too.
    spellings = tuple(
        Spelling(stored_name(text), text, printed="_" not in text)
        for text in names
        if text != stored_name(text)
    )
    return field.with_origin(Origin(spellings=spellings))


def _plain(name: str) -> str:
    text = re.sub(r"\\math(?:bb|bf|rm)\{(\w+)\}", r"\1", simplify(name)[0]).replace("**", "^")
    text = re.sub(f"[{''.join(SUPERSCRIPTS)}]+", r"^\g<0>", text)
    text = re.sub(f"[{''.join(SUBSCRIPTS)}]+", r"_\g<0>", text)
    plain = SUPERSCRIPTS | SUBSCRIPTS
    return "".join(plain.get(c, c) for c in text if not c.isspace() and c != "$")


def _unknown(name: str) -> InputError:
    if name.strip() in ("R", "RR", "ℝ", "C", "CC", "ℂ", "real", "reals", "complex"):
        return wrong(f"Arithmetic is exact, so {name.strip()} is not offered. Use {_EXAMPLES}.")
    return wrong(f'"{short(name)}" is not the name of a field. Use {_EXAMPLES}.')


def _order(base: str | None, exponent: str | None, modulus: str | None) -> int:
    if modulus:
        if int(modulus) < 2 or make_field(int(modulus)).degree > 1:
            raise wrong(f"The integers modulo {modulus} are not a field. Use a prime, or GF(4).")
        return int(modulus)
    if not base:
        return 0
    order = int(int(base) ** min(int(exponent or 1), 64))  # any higher power is refused as well
    if order < 2:
        raise wrong(f"There is no field GF({order}): its size must be a power of a prime.")
    return order


def _adjoined(item: str, name: str) -> int | str:
    """A radicand or a parameter."""
    if item in ("i", "j", "I"):
        return -1
    if root := re.fullmatch(r"(?i)(?:\\?sqrt|√)[({\[]?(-?[1-9][0-9]*)[)}\]]?", item):
        limits.RADICAND.check(len(root[1].lstrip("-")))
        return split_square(int(root[1]))[1]
    word = spell(item).removeprefix("\\")
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_{}]*", word):
        raise _unknown(name)
    return bare(word)
