"""Use a widget as its front end does, and read what it shows."""

import json
import re
from base64 import b64encode
from html import unescape


def do(widget, action, arg="", text=""):
    """Send an event, which the widget's HTML must offer. Return the text that is then shown."""
    assert re.search(f'data-(click|input|submit|paste|file)="{action}"', widget._html), action
    widget._receive(widget, {"action": action, "arg": str(arg), "text": text, "id": "1"}, [])
    assert "pmteach failed" not in widget._html
    return shown(widget)


def shown(widget):
    return " ".join(unescape(re.sub("<[^>]*>", "", widget._html)).split())


def on_show(lab):
    """The widgets of a lab that are not hidden."""
    return [child for child in lab.children if child.layout.display != "none"]


class Browser:
    """Stands in for the store of _keeping.js, which the browser tests run for real."""

    def __init__(self):
        self.items = {}

    def show(self, panel, link=""):
        panel.send = lambda message: self.items.update(json.loads(json.dumps(*message.values())))
        store = json.dumps({"format": "pmteach-work", "version": 1, "items": self.items})
        panel._receive(panel, {"action": "restore", "arg": link, "text": store, "id": "1"}, [])
        assert "pmteach failed" not in panel._html
        return shown(panel)


def load(panel, data):
    return do(panel, "load", text=b64encode(data).decode())
