"""Talking to an editor as the browser does."""

import json

import hodgetutor as ht


def view(editor):
    return json.loads(editor._view)


def send(editor, do, data=None, **action):
    """Deliver a message as the browser would, and return the view that answers it."""
    editor._handle_custom_msg({"do": do, "id": "test", **action}, [memoryview(data)] if data else [])
    assert view(editor)["reply"]["id"] == "test"
    return view(editor)


def panel(editor, **options):
    return send(editor, "options", options=options)["panel"]


def run(code):
    names = {"ht": ht}
    exec(code, names)
    return names
