"""Runs a validator again, and notes what its errors leave out.

jsonschema's errors do not say which keys an alternative declares, which key an `if` tested, or
which key had the schema `false`. An extended class, whose keywords call the validator's own, does.
"""

import ast
import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from functools import lru_cache, partial
from typing import Any, NamedTuple

import attrs
from jsonschema import ValidationError
from jsonschema.validators import extend

from . import _jsonschema_decimals as decimals
from . import _jsonschema_patterns as patterns
from ._jsonschema_patterns import Errors, Keyword, Schema


class Condition(NamedTuple):
    """An `if` whose `then` or `else` gave an error."""

    depth: int
    """The number of steps from the object that it tested to the error."""
    instance: Mapping[str, Any]
    schemas: list[Schema]
    """The `if` itself, and the schemas that it led to for the same object."""
    held: bool


class Trace:
    """What one run noted."""

    def __init__(self) -> None:
        self.applied: defaultdict[int, list[Schema]] = defaultdict(list)
        """For the `id` of each object in the data, the schemas that were tried on it, in order."""
        self.alternatives: dict[ValidationError, list[list[Schema]]] = {}
        """For an error of `anyOf` or `oneOf` on an object, the schemas that each one tried."""
        self.conditions: defaultdict[ValidationError, list[Condition]] = defaultdict(list)
        self.unevaluated: dict[ValidationError, tuple[int, Mapping[str, Any]]] = {}
        """For an error from `unevaluatedProperties`, the steps from its object, and the object."""
        self.made: list[Any] | None = None
        """While a reference is being followed, the validators that were made on the way."""

    def errors(self, validator: Any, data: object) -> list[ValidationError]:
        if isinstance(validator.schema, Mapping):
            self.applied[id(data)].append(validator.schema)
        token = _trace.set(self)
        try:
            return list(_as_tracing(validator).iter_errors(data))
        finally:
            _trace.reset(token)


_trace: ContextVar[Trace] = ContextVar("trace")


def arguments_of(validator: Any) -> dict[str, Any]:
    """Return the arguments that would make `validator` again."""
    return {f.alias: getattr(validator, f.name) for f in attrs.fields(type(validator)) if f.init}


def _as_tracing(validator: Any) -> Any:
    kind: type = type(validator)
    return _tracing(kind)(**arguments_of(validator))


@lru_cache(maxsize=64)
def _tracing(base: Any) -> Any:
    own = base.VALIDATORS
    keywords = {name: partial(wrap, own[name]) for name, wrap in _WRAPPERS.items() if name in own}
    types = base.TYPE_CHECKER.redefine("integer", partial(decimals.is_integer, base.TYPE_CHECKER))
    kind: Any = extend(base, keywords, type_checker=types)  # type: ignore[no-untyped-call]
    plain_evolve, plain_descend = kind.evolve, kind.descend

    def evolve(self: Any, **changes: Any) -> Any:
        # At a schema that has `$schema`, jsonschema goes over to that draft's own class.
        evolved = plain_evolve(self, **changes)
        evolved = evolved if type(evolved) is kind else _as_tracing(evolved)
        if (made := _trace.get().made) is not None:
            made.append(evolved)
        return evolved

    def descend(
        self: Any,
        instance: object,
        schema: Any,
        path: Any = None,
        schema_path: Any = None,
        **more: Any,
    ) -> Any:
        errors = plain_descend(self, instance, schema, path, schema_path, **more)
        if schema is False:
            return (_with_steps(error, path, schema_path) for error in errors)
        if schema is not True and isinstance(instance, dict):
            _trace.get().applied[id(instance)].append(schema)
        return errors

    kind.evolve, kind.descend = evolve, descend
    return kind


def _with_steps(error: ValidationError, step: Any, schema_step: Any) -> ValidationError:
    """jsonschema leaves out the last step to a schema that is `false`."""
    if step is not None and not error.path:
        error.path.append(step)
    if schema_step is not None and not error.schema_path:
        error.schema_path.append(schema_step)
    return error


def _alternatives(own: Keyword, validator: Any, each: Any, instance: Any, schema: Schema) -> Errors:
    if not isinstance(instance, dict):
        return own(validator, each, instance, schema)
    trace = _trace.get()
    applied = trace.applied[id(instance)]
    start = len(applied)
    errors = list(own(validator, each, instance, schema) or ())
    if errors:
        tried: list[list[Schema]] = [[] for _ in each]
        ahead = [index for index, one in enumerate(each) if not isinstance(one, bool)][::-1]
        current: list[Schema] = []
        for one in applied[start:]:
            if ahead and one is each[ahead[-1]]:
                current = tried[ahead.pop()]
            current.append(one)
        trace.alternatives[errors[0]] = tried
    return errors


def _if(own: Keyword, validator: Any, test: Any, instance: Any, schema: Schema) -> Errors:
    trace, tested = _trace.get(), None
    for error in own(validator, test, instance, schema) or ():
        if isinstance(instance, dict):
            if tested is None:
                applied = trace.applied[id(instance)]
                start = len(applied)
                held = next(validator.descend(instance, test), None) is None
                tested, applied[start:] = applied[start:], []
            trace.conditions[error].append(Condition(len(error.path), instance, tested, held))
        yield error


def _unevaluated(own: Keyword, validator: Any, rest: Any, instance: Any, schema: Schema) -> Errors:
    """Give each key its own errors, in place of one that names them all."""
    try:
        errors = list(own(validator, rest, instance, schema) or ())
    except re.error:
        without = {name: part for name, part in schema.items() if name != "unevaluatedProperties"}
        named = instance.keys() - patterns.evaluated(validator, without, instance, _follow)
    else:
        named = _keys_named_by(errors[0]) if len(errors) == 1 else set()
        if not named:
            yield from errors
            return
    texts = set(map(str, named))
    for key in (key for key in instance if str(key) in texts):
        found = validator.descend(instance[key], rest, path=key)
        if rest is False:
            found = [ValidationError(f"{key!r} is not an allowed property", path=[key])]
        for error in found:
            _trace.get().unevaluated[error] = len(error.path), instance
            yield error


def _keys_named_by(error: ValidationError) -> set[str]:
    """Which keys no other keyword has evaluated is in the message alone."""
    text = r"""(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
    listed = re.search(rf"\(({text}(?:, {text})*) (?:was|were) un[a-z ]+\)$", error.message)
    return set(ast.literal_eval(f"[{listed[1]}]")) if listed else set()


def _follow(validator: Any, name: str, schema: Schema, instance: object) -> Any:
    """Run a reference, and return the validator that it makes for its target, if it makes one."""
    trace = _trace.get()
    made: list[Any] = []
    outer, trace.made = trace.made, made
    next(iter(validator.VALIDATORS[name](validator, schema[name], instance, schema)), None)
    trace.made = outer
    return made[0] if made else None


_WRAPPERS: dict[str, Callable[..., Errors]] = {
    "anyOf": _alternatives,
    "oneOf": _alternatives,
    "if": _if,
    "unevaluatedProperties": _unevaluated,
    "pattern": patterns.check_pattern,
    "patternProperties": patterns.check_pattern_properties,
    "additionalProperties": patterns.check_additional_properties,
    "multipleOf": decimals.check_multiple_of,
    "divisibleBy": decimals.check_multiple_of,
}
