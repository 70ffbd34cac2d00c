"""Validation by a JSON Schema, as a result. Install `resultant[jsonschema]`."""

import re
from collections.abc import Mapping
from typing import Any, TypeVar

import attrs
from jsonschema import ValidationError
from jsonschema.protocols import Validator
from jsonschema.validators import validator_for
from referencing import Registry

from ._jsonschema_data import JsonView
from ._jsonschema_errors import Reader
from ._jsonschema_findings import Finding
from ._jsonschema_patterns import formats_for_schemas
from ._jsonschema_trace import Trace, arguments_of
from ._keys import INVALID_KEY, as_segment
from ._native import Problem, from_problems, ok
from ._result import Result

__all__ = ["validate"]

_T = TypeVar("_T")
_QUOTE_THE_KEY = "YAML 1.1 reads `on`, `off`, `yes` and `no` as booleans, so put the key in quotes"


def validate(
    schema_or_validator: Mapping[str, Any] | bool | Validator, data: _T, /
) -> Result[_T, str]:
    """Return `data`, or a problem for each mistake that the schema finds in it.

    Each has its path in the data, and the schema's keyword as its code. A missing key and each
    unknown key have a problem of their own, with that key in the path. For `anyOf` and `oneOf`, the
    problems are those of the likeliest alternative, and the causes say why the others failed.
    Dates, and keys that are not texts, are checked as their texts.

    Nothing is retrieved from a network. For a `$ref` to another document, or to check formats, pass
    a validator with a `registry` or a `format_checker`. An invalid schema and a `$ref` that cannot
    be resolved are bugs, and raise.
    """
    validator = _validator(schema_or_validator)
    keeps_dates = _may_know_dates(type(validator))
    view = JsonView(data, keeps_dates=keeps_dates)
    if view.is_copy and (schema := JsonView(validator.schema, keeps_dates=keeps_dates)).is_copy:
        validator = _with(validator, schema=schema.data)
    trace = Trace()
    errors = _errors(validator, view, trace)
    view.keep_added_keys()
    if not errors:
        return ok(data)
    return from_problems(
        _problem(each, view) for each in Reader(trace).findings(errors, view.data, ())
    )


def _validator(given: Any) -> Any:
    if isinstance(given, Mapping | bool):
        schema = JsonView(given).data
        kind: Any = validator_for(schema)
        kind.check_schema(schema, format_checker=formats_for_schemas(kind.FORMAT_CHECKER))
        return kind(schema, registry=Registry())
    if not attrs.has(type(given)) or not hasattr(given, "iter_errors"):
        raise TypeError(f"validate() takes a schema or a validator, not {type(given).__name__}")
    # Given neither a registry nor a resolver, jsonschema would download what a `$ref` names.
    chosen = [f for f in attrs.fields(type(given)) if f.alias in ("registry", "resolver")]
    if all(getattr(given, field.name) is field.default for field in chosen):
        return _with(given, registry=Registry())
    return given


def _with(validator: Any, **changes: object) -> Any:
    """Unlike `evolve`, this keeps the class, and looks references up afresh."""
    given = {name: value for name, value in arguments_of(validator).items() if name[0] != "_"}
    return type(validator)(**{**given, **changes})


def _may_know_dates(kind: Any) -> bool:
    """Tell whether a class of validators has types or keywords that its draft does not."""
    draft = validator_for(kind.META_SCHEMA, default=kind)
    has_own_types = kind.TYPE_CHECKER is not draft.TYPE_CHECKER
    return has_own_types or not kind.VALIDATORS.keys() <= draft.VALIDATORS.keys()


def _errors(validator: Any, view: JsonView, trace: Trace) -> list[ValidationError]:
    """Good data costs one plain run. Only bad data, or what that run cannot judge, is traced."""
    if view.has_decimals:
        return trace.errors(validator, view.data)
    try:
        if next(validator.iter_errors(view.data), None) is None:
            return []
    except re.error:
        pass
    else:
        try:
            # A subclass may find errors in a method of its own, which the traced class lacks.
            return trace.errors(validator, view.data) or list(validator.iter_errors(view.data))
        except RecursionError:  # tracing takes more of the stack
            return list(validator.iter_errors(view.data))
    return trace.errors(validator, view.data)


def _problem(finding: Finding, view: JsonView) -> Problem[str]:
    steps = view.given_steps(finding.path)
    is_boolean = finding.is_unknown and isinstance(steps[-1], bool)
    return Problem(
        (INVALID_KEY if finding.is_key else "") + finding.message,
        code=finding.code,
        help=_QUOTE_THE_KEY if is_boolean else finding.help,
        path=map(as_segment, steps),
        causes=finding.causes,
    )
