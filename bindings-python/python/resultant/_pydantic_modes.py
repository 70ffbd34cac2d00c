"""Validates the parts of a document as JSON, though pydantic has made Python objects of them.

In strict mode a text is a date, and an array is a tuple, only when pydantic itself reads the JSON.
"""

import json
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, NamedTuple

from pydantic_core import CoreSchema, ValidationError
from pydantic_core import core_schema as cs

from ._signals import raise_if_from_handler

Convert = Callable[[object], object]

_is_second_try = ContextVar("resultant.pydantic.is_second_try", default=False)
"""Results inside a second try skip their first, or each level would double the work."""


class _JsonText(NamedTuple):
    text: bytes
    """A `str` would count as a lax match, and change which member of a union is chosen."""


class _Checked(NamedTuple):
    """What has been validated as JSON, and so must not be validated again."""

    value: object


def in_either_mode(typed: CoreSchema) -> CoreSchema:
    """Return a schema that takes a part in either form that `validate_parts` gives it."""

    def as_json(given: object, inner: Convert) -> object:
        return _Checked(inner(given.text)) if type(given) is _JsonText else given

    def as_python(given: object, inner: Convert) -> object:
        return given.value if type(given) is _Checked else inner(given)

    steps = [(as_json, cs.json_schema(typed)), (as_python, typed)]
    return cs.chain_schema([cs.no_info_wrap_validator_function(*step) for step in steps])


def validate_parts(validate: Callable[[Convert], Any], *, is_json: bool) -> Any:
    """Call `validate` with a function that gives each part in the form to validate.

    The parts go as they are first, which is quicker, and is how stored documents have been read.
    If one from JSON is refused for its class, they go again as JSON.
    """
    if is_json and _is_second_try.get():
        return validate(_as_json)
    try:
        return validate(lambda part: part)
    except ValidationError as failure:
        errors = failure.errors(include_url=False, include_context=False) if is_json else []
        if not any(error["type"].endswith(("_type", "is_instance_of")) for error in errors):
            raise
    token = _is_second_try.set(True)
    try:
        return validate(_as_json)
    finally:
        _is_second_try.reset(token)


def _as_json(part: object) -> object:
    """A part that JSON would change was made by an earlier validator, and stays as it is."""
    try:
        text = json.dumps(part)
    except (TypeError, ValueError, RecursionError) as error:
        raise_if_from_handler(error)
        return part
    return _JsonText(text.encode()) if "NaN" in text or json.loads(text) == part else part
