"""A mapping's key as a segment of a path."""

import datetime
import enum
import json

INVALID_KEY = "invalid key: "
"""Starts the message of a problem that is about a key, whose path is also that of its value."""


def as_segment(key: object) -> str | int:
    """Return `key` as JSON writes it. An integer that is not negative stays one."""
    match key:
        case enum.Enum():
            return as_segment(key.value)
        case None | bool() | float():
            return json.dumps(key)
        case int():
            return key if 0 <= key < 2**63 else str(key)
        case datetime.date() | datetime.time():
            return key.isoformat().replace("+00:00", "Z")
        case bytes():
            return key.decode(errors="replace")
        case tuple():
            return ",".join(str(as_segment(part)) for part in key)
    return str(key)
