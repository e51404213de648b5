"""Use a widget as its front end does, and read what it shows."""

import re
from html import unescape


def do(widget, action, arg="", text=""):
    """Send an event, which the widget's HTML must offer. Return the text that is then shown."""
    assert re.search(f'data-(click|input|submit|paste)="{action}"', widget._html), action
    widget._receive(widget, {"action": action, "arg": str(arg), "text": text, "id": "1"}, [])
    assert "pmteach failed" not in widget._html
    return shown(widget)


def shown(widget):
    return " ".join(unescape(re.sub("<[^>]*>", "", widget._html)).split())


def on_show(lab):
    """The widgets of a lab that are not hidden."""
    return [child for child in lab.children if child.layout.display != "none"]
