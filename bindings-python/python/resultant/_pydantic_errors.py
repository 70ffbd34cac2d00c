"""pydantic's errors as problems, each with its path in the data.

An error's location is not that path. It also names the members of unions, marks errors in keys, and
has the `repr` of a key that is not a text. The schema says what each step of it is, so the location
is followed through the schema. Past a validator function that the schema cannot see into, the
error's `input` says which steps lead to it.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ._keys import as_segment
from ._native import Problem, _placed_problem
from ._pydantic_problems import as_problems
from ._pydantic_schema import ANY, WITH_FIELDS, Field, Member, Schema, Schemas, Step
from ._pydantic_unions import Placed, Turn
from ._pydantic_words import CHOICE_CODES, UNKNOWN_KEY_CODES, Error
from ._signals import raise_if_from_handler

_UNKNOWN: Any = object()
"""Stands for data that is missing, or that only a validator has seen."""

_MAX_TRIES = 10_000
"""Bounds the search for one error, since a recursive union can be read in very many ways."""

_NEED_MORE = {"json_invalid", "union_tag_invalid", *CHOICE_CODES, *UNKNOWN_KEY_CODES}
"""The errors whose problems may have a source or a help."""

_REPR = re.compile(r"<.*>|[\w.]+\(.*\)", re.DOTALL)


class _Place(NamedTuple):
    """How far a location has been followed."""

    schema: Schema
    rest: tuple[Step, ...]
    data: Any
    path: tuple[Step, ...] = ()
    turns: tuple[Turn, ...] = ()
    """The plain unions on the way, outermost first."""
    is_key: bool = False
    by_alias: bool = True

    def under(self, schema: Schema, steps: int, data: object, *segments: Step) -> "_Place":
        # A part of a key, such as a tuple's item, has no place of its own.
        path = self.path if self.is_key else (*self.path, *segments)
        return _Place(schema, self.rest[steps:], data, path, *self[4:])


class Placer:
    """Makes problems of the errors from validating one piece of data."""

    def __init__(self, schemas: Schemas, data: object = _UNKNOWN) -> None:
        self.schemas, self.data = schemas, data
        self._keys: dict[int, tuple[object, dict[Step, object]]] = {}
        self._loc: tuple[Step, ...] = ()
        """The location that is being followed."""

    def problems(self, errors: Sequence[Error]) -> list[tuple[Error, Problem[str]]]:
        """Return each error that is worth reporting, with its problem."""
        plain = []
        for error in errors:
            code, loc = error["type"], error["loc"]
            if code in _NEED_MORE or not self.schemas.is_path(loc):
                return as_problems([self._placed(each) for each in errors], self._absent)
            plain.append((error, _placed_problem(error["msg"], code, loc)))
        return plain

    def _placed(self, error: Error) -> Placed:
        loc = self._loc = tuple(error["loc"])
        if self.schemas.is_path(loc):
            return Placed(error, loc)
        place = self._follow(_Place(self.schemas.root, loc, self.data))
        if place.rest:
            place = self._by_input(place, error)
        return Placed(error, place.path, place.turns, place.is_key)

    def _absent(self, error: Error) -> list[Step] | None:
        """Return the keys that an unknown key's object declares and lacks, if its data is known."""
        self._loc = tuple(error["loc"][:-1])
        place = self._follow(_Place(self.schemas.root, self._loc, self.data))
        if place.rest or not isinstance(place.data, Mapping):
            return None
        return [
            (field.aliases or [(field.name,)])[0][0]
            for field in self.schemas.all_fields(place.schema)
            if not any(alias[0] in place.data for alias in field.aliases or [(field.name,)])
        ]

    def _turn(self, place: _Place, member: Member) -> Turn:
        turn = Turn(place.rest[0], member.name, self._loc[: -len(place.rest)], len(place.path))
        if place.data is _UNKNOWN:
            return turn
        fields = self.schemas.all_fields(member.schema) if isinstance(place.data, Mapping) else ()
        keys = {
            key: self.schemas.innermost(field.schema)["type"] in ("literal", "enum")
            for field in fields
            for key in (field.name, *(alias[0] for alias in field.aliases))
            if key in place.data
        }
        return turn._replace(keys=keys)

    def _follow(self, start: _Place) -> _Place:
        """Return the place at the end of the location, or the furthest that the schema explains."""
        pending, furthest = [start], start
        for _ in range(_MAX_TRIES):
            if not pending:
                break
            place = pending.pop()
            if not place.rest:
                return place
            if len(place.rest) < len(furthest.rest):
                furthest = place
            pending += reversed(list(self._next(place)))
        return furthest

    def _next(self, place: _Place) -> Iterator[_Place]:
        """Yield each way to go on from `place`, the likeliest first."""
        schema, step = place.schema, place.rest[0]
        kind = schema["type"]
        if inner := self.schemas.inner(schema):
            if "config" in schema:
                place = place._replace(by_alias=schema["config"].get("loc_by_alias", True))
            yield from (place._replace(schema=each) for each in inner)
        elif kind == "union":
            members = self.schemas.members(schema)
            for member in [each for each in members if each.label == step] or members:
                named = place._replace(turns=(*place.turns, self._turn(place, member)))
                yield named.under(member.schema, 1, place.data)
        elif kind == "tagged-union":
            choices = schema["choices"]
            tagged = [choice for tag, choice in choices.items() if _as_step(tag) == step]
            yield from (place.under(each, 1, place.data) for each in tagged or choices.values())
        elif kind in WITH_FIELDS:
            yield from self._fields(place)
        elif "values_schema" in schema or "keys_schema" in schema or kind == "dict":
            yield from self._entry(place, schema.get("keys_schema"), schema.get("values_schema"))
        elif "items_schema" in schema and isinstance(step, int) and step >= 0:
            for item in _item_schemas(schema, step):
                yield place.under(item, 1, _child(place.data, step), step)

    def _fields(self, place: _Place) -> Iterator[_Place]:
        schema, rest = place.schema, place.rest
        fields = self.schemas.fields(schema, rest[0])
        by_alias = [
            place.under(field.schema, len(alias), *_along(place.data, alias))
            for field in fields
            for alias in field.aliases
            if rest[: len(alias)] == alias
        ]
        by_alias.sort(key=lambda found: len(found.rest))
        by_name = [
            place.under(field.schema, 1, _value_of(field, place.data, rest[0]), rest[0])
            for field in fields
            if field.name == rest[0] or isinstance(rest[0], int)
        ]
        uses_aliases = schema.get("config", {}).get("loc_by_alias", place.by_alias)
        yield from by_alias + by_name if uses_aliases else by_name + by_alias
        if not (by_alias or by_name):
            yield from self._entry(place, None, schema.get("extras_schema"))

    def _entry(self, place: _Place, keys: Schema | None, values: Schema | None) -> Iterator[_Place]:
        step = place.rest[0]
        key = self._key(place.data, step)
        if key is not _UNKNOWN:
            segment, value = as_segment(key), place.data[key]
        elif keys and keys["type"] != "str" and isinstance(step, str) and _REPR.fullmatch(step):
            return  # a validator made this key, and its `repr` is in no document
        else:
            segment, value = as_segment(step), _UNKNOWN
        if place.rest[1:2] == ("[key]",):
            yield place.under(keys or ANY, 2, key, segment)._replace(is_key=True)
        yield place.under(values or ANY, 1, value, segment)

    def _key(self, data: object, step: Step) -> Any:
        """Return the key of `data` that pydantic writes as `step`."""
        if not isinstance(data, Mapping):
            return _UNKNOWN
        if isinstance(step, str) and step in data:
            return step
        if id(data) not in self._keys:
            self._keys[id(data)] = data, {_as_step(key): key for key in data}
        return self._keys[id(data)][1].get(step, _UNKNOWN)

    def _by_input(self, start: _Place, error: Mapping[str, Any]) -> _Place:
        """Go on by those steps that lead to the error's input. If none do, stay at `start`."""
        given, is_missing = error.get("input", _UNKNOWN), error["type"].startswith("missing")
        pending, tried = [start], set()
        while pending:
            place = pending.pop()
            data, rest = place.data, place.rest
            if data is _UNKNOWN or (id(data), len(rest)) in tried:
                continue
            tried.add((id(data), len(rest)))
            if len(rest) == is_missing and _is_same(data, given):
                return place.under(ANY, len(rest), _UNKNOWN, *map(as_segment, rest))
            if rest:
                pending.append(place.under(ANY, 1, data))  # the step may name a union's member
                if (key := self._key(data, rest[0])) is not _UNKNOWN:
                    if rest[1:2] == ("[key]",) and _is_same(key, given):
                        return place.under(ANY, 2, key, as_segment(key))._replace(is_key=True)
                    pending.append(place.under(ANY, 1, data[key], as_segment(key)))
                else:
                    pending.append(place.under(ANY, 1, *_along(data, rest[:1])))
        return start


def _as_step(key: object) -> Step:
    """Return the step that pydantic puts in a location for a key or a tag."""
    if isinstance(key, str):
        return str.__str__(key)
    return int(key) if isinstance(key, int) and -(2**63) <= key < 2**63 else repr(key)


def _item_schemas(schema: Schema, index: int) -> list[Schema]:
    items = schema["items_schema"]
    if not isinstance(items, list):
        return [items or ANY]
    repeated = schema.get("variadic_item_index")
    return items[index : index + 1] if repeated is None or index < repeated else items[repeated:]


def _child(data: object, step: Step) -> object:
    if isinstance(data, Mapping):
        return data[step] if step in data else _UNKNOWN  # noqa: SIM401 - `get` may be missing
    if isinstance(step, int):
        is_there = isinstance(data, list | tuple) and -len(data) <= step < len(data)
        return data[step] if is_there else _UNKNOWN  # type: ignore[index]
    # An object's attribute is read only where that runs no code.
    return getattr(data, "__dict__", {}).get(step, _UNKNOWN)


def _along(data: object, steps: Sequence[Step]) -> tuple[Any, ...]:
    """Return the data at the end of `steps`, and then the segments that lead there."""
    segments: list[Step] = []
    for step in steps:
        child = _child(data, step)
        from_end = isinstance(step, int) and step < 0 and isinstance(data, list | tuple)
        is_there = from_end and child is not _UNKNOWN
        segments.append(len(data) + step if is_there else as_segment(step))  # type: ignore[arg-type,operator]
        data = child
    return data, *segments


def _value_of(field: Field, data: object, step: Step) -> object:
    """Return a field's input, under whichever of its names the data has it."""
    found = (_along(data, steps)[0] for steps in (*field.aliases, (step,)))
    return next((value for value in found if value is not _UNKNOWN), _UNKNOWN)


def _is_same(data: object, given: object) -> bool:
    """Tell whether `data` is an error's input. After `validate_json` that is an equal copy."""
    is_json = type(data) in (str, int, float, list, dict)
    try:
        return data is given or (is_json and type(data) is type(given) and data == given)
    except (TypeError, ValueError) as error:  # an array inside it has no single truth value
        raise_if_from_handler(error)
        return False
