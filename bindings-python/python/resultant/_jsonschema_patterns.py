"""A schema's patterns. They are ECMAScript's, and `regress` reads those that `re` cannot."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any

from jsonschema import FormatChecker, SchemaError, ValidationError

Schema = Mapping[str, Any]
Errors = Iterable[ValidationError]
Keyword = Callable[[Any, Any, Any, Schema], Errors]
"""A validator's own function for a keyword. Each `check_` function here calls it first."""
_Follow = Callable[[Any, str, Schema, object], Any]
"""Returns the validator for the schema that a reference names."""


def matches(pattern: str, text: str) -> bool:
    return _searcher(pattern)(text) is not None


def undeclared(keys: Iterable[str], schema: Schema) -> list[str]:
    """Return the keys that neither `properties` nor `patternProperties` of `schema` covers."""
    named, patterns = schema.get("properties", ()), schema.get("patternProperties", ())
    return [key for key in keys if key not in named and not any(matches(p, key) for p in patterns)]


@lru_cache(maxsize=512)
def _searcher(pattern: str) -> Callable[[str], object]:
    try:
        return re.compile(pattern).search
    except re.error as error:
        refusal = f"the schema's pattern {pattern!r} is not one that Python reads ({error})"
    try:
        import regress
    except ImportError:
        raise re.error(f"{refusal}: for ECMAScript's patterns, install regress") from None
    for flags in (
        "u",
        None,
    ):  # `\p{L}` needs the flag, and a needless escape such as `\_` forbids it
        try:
            find = regress.Regex(pattern, flags).find
        except regress.RegressError:
            continue
        return lambda text: find(re.sub("[\ud800-\udfff]", "\ufffd", text))
    raise re.error(f"{refusal}, nor is it one of ECMAScript's")


@lru_cache(maxsize=16)
def formats_for_schemas(stock: FormatChecker) -> FormatChecker:
    """Return the checks for the formats in a schema itself, where a `regex` may be ECMAScript's."""
    checker = FormatChecker(())
    checker.checkers.update(stock.checkers)
    checker.checks("regex")(_is_pattern)
    return checker


def _is_pattern(pattern: object) -> bool:
    try:
        return not isinstance(pattern, str) or bool(_searcher(pattern))
    except re.error as error:
        raise SchemaError(str(error)) from None


def check_pattern(
    own: Keyword, validator: Any, pattern: str, instance: Any, schema: Schema
) -> Errors:
    try:
        yield from own(validator, pattern, instance, schema) or ()
    except re.error:
        if not matches(pattern, instance):
            yield ValidationError(f"{instance!r} does not match {pattern!r}")


def check_pattern_properties(
    own: Keyword, validator: Any, parts: Any, instance: Any, schema: Schema
) -> Errors:
    for pattern, part in parts.items():
        try:
            yield from own(validator, {pattern: part}, instance, schema) or ()
        except re.error as error:
            if error.pattern != pattern:
                raise
            for key in (key for key in instance if matches(pattern, key)):
                yield from validator.descend(instance[key], part, path=key, schema_path=pattern)


def check_additional_properties(
    own: Keyword, validator: Any, rest: Any, instance: Any, schema: Schema
) -> Errors:
    try:
        yield from own(validator, rest, instance, schema) or ()
    except re.error as error:
        if error.pattern is None:  # it is ours, from further in
            raise
        others = {key: instance[key] for key in undeclared(instance, schema)}
        yield from own(validator, rest, others, {"additionalProperties": rest}) or ()


def evaluated(validator: Any, schema: Any, instance: dict[str, Any], follow: _Follow) -> set[str]:
    """Return the keys that `schema` evaluates, where its patterns keep jsonschema from saying."""
    if isinstance(schema, bool):
        return set()
    if "additionalProperties" in schema or "unevaluatedProperties" in schema:
        return set(instance)

    def holds(part: object) -> bool:
        return next(validator.descend(instance, part), None) is None

    parts = [p for name in ("allOf", "anyOf", "oneOf") for p in schema.get(name, ()) if holds(p)]
    parts += [part for key, part in schema.get("dependentSchemas", {}).items() if key in instance]
    if "if" in schema:
        names = ("if", "then") if holds(schema["if"]) else ("else",)
        parts += [schema[name] for name in names if name in schema]
    keys = instance.keys() - undeclared(instance, schema)
    for name in schema.keys() & {"$ref", "$dynamicRef", "$recursiveRef"} & {*validator.VALIDATORS}:
        if (target := follow(validator, name, schema, instance)) is not None:
            keys |= evaluated(target, target.schema, instance, follow)
    return keys.union(*(evaluated(validator, part, instance, follow) for part in parts))
