"""A lab's state in an address. It is compressed, so a checksum shows if it is cut or changed."""

import base64
import binascii
import re
import zlib
from collections.abc import Mapping
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

from pmteach._errors import InputError, LimitError
from pmteach._practice.stored.records import Record, document, read_document

MAX_STATE = 200_000  # bytes, once unpacked
CUT = "This link is damaged or cut short. Copy all of it, or ask for it again."
TOO_LARGE = "This is too much for a link. Try a smaller problem."


def link_code(lab: str, state: Mapping[str, object]) -> str:
    """What follows #pmteach= in the address."""
    content = document("link", lab=lab, state=state).encode()
    if len(content) > MAX_STATE:
        raise LimitError(TOO_LARGE)
    return base64.urlsafe_b64encode(zlib.compress(content, 9)).decode().rstrip("=")


def link_to(address: str, code: str) -> str:
    """Binder drops a fragment as it launches, so there the code goes inside `urlpath`."""
    parts = urlsplit(address)
    query = dict(parse_qsl(parts.query))
    if "urlpath" not in query:
        return parts._replace(fragment=f"pmteach={code}").geturl()
    query["urlpath"] += f"{'&' if '?' in query['urlpath'] else '?'}pmteach={code}"
    return parts._replace(query=urlencode(query), fragment="").geturl()


def read_link(text: str) -> Record:
    """The `lab` and its `state`, from a whole address or from its code alone."""
    if len(text) > 2 * MAX_STATE:
        raise LimitError(TOO_LARGE)
    # Mail and print break long lines, even inside an escape such as %3F.
    unwrapped = "".join(unquote("".join(text.split())).split())
    found = re.search(r"[#?&]pmteach=([\w-]*)", unwrapped, re.ASCII)
    if not found and not re.fullmatch(r"[\w-]+", unwrapped, re.ASCII):
        raise InputError("This is not a link from pmteach, which has #pmteach= in it.")
    code, unpacker = found[1] if found else unwrapped, zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(code + "==")
        content = unpacker.decompress(packed, MAX_STATE + 1)
        if len(content) > MAX_STATE:
            raise LimitError(TOO_LARGE)
        if not unpacker.eof:
            raise InputError(CUT)
        return read_document(content.decode(), "link", "link")
    except (zlib.error, UnicodeDecodeError, binascii.Error):
        raise InputError(CUT) from None
