"""Validation by a JSON Schema, as a result. Install `resultant[jsonschema]`."""

import ast
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeVar

import attrs
from jsonschema import ValidationError
from jsonschema.protocols import Validator
from jsonschema.validators import validator_for
from referencing import Registry

from ._keys import INVALID_KEY, as_segment
from ._native import Problem, from_problems, ok
from ._result import Result
from ._signals import raise_if_from_handler

__all__ = ["validate"]

_T = TypeVar("_T")


def validate(
    schema_or_validator: Mapping[str, Any] | bool | Validator, data: _T, /
) -> Result[_T, str]:
    """Return `data`, or a problem for each way in which it breaks the schema.

    Each has its path in the data, and the schema's keyword as its code. A missing key and each
    unknown key have a problem of their own, with that key in the path. For `anyOf` and `oneOf`, the
    causes say what each alternative found.

    Nothing is retrieved from a network. For a `$ref` to another document, or to check formats, pass
    a validator with a `registry` or a `format_checker`. An invalid schema and a `$ref` that cannot
    be resolved are bugs, and raise.
    """
    problems = list(_problems(_validator(schema_or_validator).iter_errors(data), data))  # type: ignore[arg-type]
    return from_problems(problems) if problems else ok(data)


def _validator(given: Any) -> Validator:
    if isinstance(given, Mapping | bool):
        kind = validator_for(given)
        kind.check_schema(given)  # type: ignore[arg-type]
        return kind(given, registry=Registry())
    if not attrs.has(type(given)) or not hasattr(given, "iter_errors"):
        raise TypeError(f"validate() takes a schema or a validator, not {type(given).__name__}")
    # Given neither a registry nor a resolver, jsonschema would download what a `$ref` names.
    chosen = [f for f in attrs.fields(type(given)) if f.alias in ("registry", "resolver")]
    if all(getattr(given, field.name) is field.default for field in chosen):
        given = type(given)(given.schema, format_checker=given.format_checker, registry=Registry())
    validator: Validator = given
    return validator


def _problems(errors: Iterable[ValidationError], data: object) -> Iterator[Problem[str]]:
    # jsonschema gives one error for each missing key, in order, but does not say which key.
    earlier: Counter[object] = Counter()
    for error in errors:
        keyword = "false" if error.validator is None else str(error.validator)
        path = tuple(map(as_segment, error.absolute_path))
        if _is_about_a_key(error, data):
            path = (*path, as_segment(error.instance))
            yield Problem(INVALID_KEY + error.message, code=keyword, path=path)
        elif missing := _missing_keys(error):
            check = (path, tuple(error.absolute_schema_path))
            key = missing[earlier[check] % len(missing)]
            earlier[check] += 1
            yield Problem(error.message, code=keyword, path=(*path, as_segment(key)))
        elif unknown := _unknown_keys(error):
            for key in unknown:
                message = f"{key!r} is not an allowed property"
                yield Problem(message, code=keyword, path=(*path, as_segment(key)))
        else:
            if error.validator is None:
                path += _forbidden_child(error, data)
            yield Problem(error.message, code=keyword, path=path, causes=_alternatives(error))


def _data_at(error: ValidationError, data: Any) -> object:
    for step in error.absolute_path:
        data = data[step]
    return data


def _is_about_a_key(error: ValidationError, data: object) -> bool:
    """Under `propertyNames`, an error has the path of the object, and a key as its instance."""
    if "propertyNames" not in error.absolute_schema_path:
        return False
    there = _data_at(error, data)
    return isinstance(there, Mapping) and any(key is error.instance for key in there)


def _forbidden_child(error: ValidationError, data: object) -> tuple[str | int, ...]:
    """jsonschema leaves out the last step to a value whose schema is `false`. Find it if it can."""
    there = _data_at(error, data)
    if there is error.instance or not isinstance(there, Mapping | list):
        return ()
    children = there.items() if isinstance(there, Mapping) else enumerate(there)
    steps = [as_segment(step) for step, child in children if child is error.instance]
    return tuple(steps) if len(steps) == 1 else ()


def _missing_keys(error: ValidationError) -> list[object]:
    wanted: Any = error.validator_value
    present: Any = error.instance
    if error.validator in ("dependentRequired", "dependencies"):
        needs = [keys for key, keys in wanted.items() if key in present]
        lists = [[keys] if isinstance(keys, str) else keys for keys in needs]
        wanted = [key for keys in lists if isinstance(keys, list) for key in keys]
    elif error.validator != "required" or not isinstance(wanted, list):
        return []
    return [key for key in wanted if key not in present]


def _unknown_keys(error: ValidationError) -> list[object]:
    present: Any = error.instance
    if error.validator == "additionalProperties":
        schema: Any = error.schema
        patterns = schema.get("patternProperties", ())
        others = (key for key in present if key not in schema.get("properties", ()))
        return [key for key in others if not any(re.search(p, key) for p in patterns)]
    if error.validator == "unevaluatedProperties":
        # Which keys other keywords have evaluated is in the message alone.
        listed = re.search(r"\((.*) (was|were) un[a-z ]+\)$", error.message, re.DOTALL)
        try:
            named = set(ast.literal_eval(f"[{listed[1]}]")) if listed else set()
        except (ValueError, SyntaxError) as failure:  # a key that is no literal, such as a date
            raise_if_from_handler(failure)
            return []
        return [key for key in present if key in named]
    return []


def _alternatives(error: ValidationError) -> list[str]:
    """Return what each alternative of an `anyOf` or a `oneOf` found, with relative paths."""
    return [
        f"alternative {int(found.relative_schema_path[0]) + 1}: {_with_path(found)}"
        if found.relative_schema_path and isinstance(found.relative_schema_path[0], int)
        else _with_path(found)
        for found in error.context or ()
    ]


def _with_path(error: ValidationError) -> str:
    placed = Problem(error.message, path=map(as_segment, error.relative_path))
    return str(placed).removeprefix("error: ")
