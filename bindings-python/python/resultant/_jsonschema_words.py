"""The words of a schema's problems. jsonschema's own quote a whole object, with its secrets."""

from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from typing import Any

from jsonschema import ValidationError

from ._hints import FEW, MAX_LISTED

NO_ALTERNATIVE = "is not valid under any of the given schemas"
_MAX_SCHEMA = 100
"""A message quotes a part of the schema only up to this many characters."""
_PLAIN = {
    "anyOf": NO_ALTERNATIVE,
    "oneOf": "is valid under more than one of the given schemas",
    "minItems": "is too short: it needs at least {} item{s}",
    "maxItems": "is too long: it may have at most {} item{s}",
    "minProperties": "does not have enough properties: it needs at least {}",
    "maxProperties": "has too many properties: it may have at most {}",
    "uniqueItems": "has non-unique elements",
    "contains": "does not contain items matching the given schema",
    "minContains": "needs at least {} item{s} matching the given schema",
    "maxContains": "may have at most {} item{s} matching the given schema",
    "items": "has more items than the schema allows",
    "additionalItems": "has more items than the schema allows",
    "unevaluatedItems": "has items that the schema does not allow",
    "format": "is not a {!r}",
    "disallow": "is of a type that is disallowed",
    "false": "is not allowed",
}


def has_members(value: object) -> bool:
    return isinstance(value, Collection) and not isinstance(value, str | bytes)


def subject(value: object) -> str:
    """Return what a message calls a value."""
    if has_members(value):
        return "the object" if isinstance(value, Mapping) else "the array"
    return str(value) if isinstance(value, Decimal) else repr(value)


def not_one_of(values: Sequence[object]) -> str:
    if len(values) <= MAX_LISTED:
        return f"is not one of {list(values)!r}"
    return f"is not one of {len(values)} values: {', '.join(map(repr, values[:FEW]))}, ..."


def not_of_type(types: Sequence[object]) -> str:
    return f"is not of type {', '.join(map(repr, types))}"


def needs_one_of(options: Sequence[Sequence[object]]) -> str:
    return "needs one of " + ", ".join(" and ".join(map(repr, keys)) for keys in options)


def describe(error: ValidationError, keyword: str) -> tuple[str, str]:
    """Return an error's message, and its reason, which says the same without the value."""
    value, wanted = error.instance, error.validator_value
    reason = _reason(keyword, wanted)
    is_long = keyword == "enum" and len(wanted) > MAX_LISTED  # type: ignore[arg-type]
    # For `oneOf`, jsonschema's message has each schema that matched, in full.
    if reason and (is_long or keyword == "oneOf" or (has_members(value) and keyword != "const")):
        return f"{subject(value)} {reason}", reason
    quoted = repr(value)
    if reason is None:
        is_usual = error.message.startswith(f"{quoted} ")
        reason = error.message[len(quoted) + 1 :] if is_usual else f"does not meet {keyword!r}"
    return error.message.replace(quoted, subject(value)), reason


def _reason(keyword: str, wanted: Any) -> str | None:
    match keyword, wanted:
        case "type", _:
            return not_of_type(wanted if isinstance(wanted, list) else [wanted])
        case "enum", _:
            return not_one_of(list(wanted))
        case "const", _:
            return f"is not {wanted!r}"
        case "not", {"required": [*keys], **others} if keys and not others:
            together = " together" if len(keys) > 1 else ""
            return f"must not have {' and '.join(map(repr, keys))}{together}"
        case "not", _:
            shown = repr(wanted) if len(repr(wanted)) <= _MAX_SCHEMA else "the schema in 'not'"
            return f"should not be valid under {shown}"
    form = _PLAIN.get(keyword)
    return form and form.format(wanted, s="" if wanted == 1 else "s")
