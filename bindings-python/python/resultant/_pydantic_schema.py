"""What one of pydantic's core schemas says about the locations of its errors."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pydantic_core import SchemaError, SchemaValidator

Schema = Mapping[str, Any]
Step = str | int
ANY: Schema = {"type": "any"}

_WRAPPERS = {
    "chain": "steps",
    "json-or-python": ("python_schema", "json_schema"),
    "lax-or-strict": ("lax_schema", "strict_schema"),
    "call": ("arguments_schema",),
}
_MAX_WRAPPERS = 64
"""Bounds the way to a schema's fields, since a recursive alias may wrap nothing but itself."""
WITH_FIELDS = {
    "model-fields",
    "typed-dict",
    "dataclass-args",
    "named-tuple",
    "arguments",
    "arguments-v3",
}


class Field(NamedTuple):
    """A field of a model, a dataclass or the like."""

    name: str
    schema: Schema
    aliases: list[tuple[Step, ...]]
    """The paths at which the data may have it, besides its name."""


class Member(NamedTuple):
    """A member of a plain union."""

    schema: Schema
    label: str | None
    """The step that pydantic puts in a location for it."""
    name: str
    """What a message calls it."""


class _Route:
    """A schema, and the steps from it that are known to be plain segments of a path."""

    __slots__ = ("schema", "steps")

    def __init__(self, schema: Schema) -> None:
        self.schema = schema
        self.steps: dict[Step, _Route] = {}


class Schemas:
    """The parts of one type's schema. What is worked out about one is kept for later errors."""

    def __init__(self, root: Schema) -> None:
        self.root = root
        self.definitions = {part["ref"]: part for part in root.get("definitions", ())}
        self._fields: dict[int, dict[Step, list[Field]]] = {}
        self._all_fields: dict[int, list[Field]] = {}
        self._members: dict[int, list[Member]] = {}
        self._routes: dict[int, _Route] = {}
        self._root_route = self._route(root)

    def is_path(self, loc: Sequence[Step]) -> bool:
        """Tell whether a location passes only through fields and lists, and so is a path as it is.

        Most are, and this is much quicker than following one through the schema and the data.
        """
        route = self._root_route
        for step in loc:
            # All items of a list have one schema, so they share the entry of the first.
            key = 0 if type(step) is int and step > 0 else step
            if (known := route.steps.get(key)) is None:
                if (schema := self._only_schema_under(route.schema, key)) is None:
                    return False
                known = route.steps[key] = self._route(schema)
            route = known
        return True

    def _route(self, schema: Schema) -> _Route:
        return self._routes.setdefault(id(schema), _Route(schema))

    def _only_schema_under(self, schema: Schema, step: Step) -> Schema | None:
        """Return the schema of the field or item that `step` names, if it can mean nothing else."""
        for _ in range(_MAX_WRAPPERS):
            if len(inner := self.inner(schema)) != 1:
                break
            schema = inner[0]
        if schema["type"] in WITH_FIELDS and isinstance(step, str):
            match self.fields(schema, step):
                case [field] if all(len(alias) == 1 for alias in field.aliases):
                    return field.schema
        elif schema["type"] == "list" and step == 0:
            return schema.get("items_schema")
        return None

    def inner(self, schema: Schema) -> list[Schema]:
        """Return the schemas that `schema` hands its input to, with no step in the location."""
        if schema["type"] == "definition-ref":
            return [self.definitions.get(schema["schema_ref"], ANY)]
        if schema["type"] == "union" and len(choices := schema["choices"]) == 1:
            return [choices[0][0] if isinstance(choices[0], tuple) else choices[0]]
        names = _WRAPPERS.get(schema["type"], ("schema",))
        if isinstance(names, str):
            return list(schema[names])
        return [schema[name] for name in names if schema.get(name)]

    def fields(self, schema: Schema, step: Step) -> list[Field]:
        """Return the fields whose name, position or one of whose aliases starts with `step`."""
        if id(schema) not in self._fields:
            by_step: dict[Step, list[Field]] = {}
            for position, field in enumerate(_fields(schema)):
                by_position = [] if isinstance(schema.get("fields"), dict) else [position]
                for first in {field.name, *by_position, *(alias[0] for alias in field.aliases)}:
                    by_step.setdefault(first, []).append(field)
            self._fields[id(schema)] = by_step
        return self._fields[id(schema)].get(step, [])

    def innermost(self, schema: Schema) -> Schema:
        for _ in range(_MAX_WRAPPERS):
            if not (inner := self.inner(schema)):
                break
            schema = inner[0]
        return schema

    def all_fields(self, schema: Schema) -> list[Field]:
        """Return the fields of a model or the like, under whatever wraps it."""
        if id(schema) not in self._all_fields:
            inside = self.innermost(schema)
            has_fields = inside["type"] in WITH_FIELDS
            self._all_fields[id(schema)] = list(_fields(inside)) if has_fields else []
        return self._all_fields[id(schema)]

    def members(self, union: Schema) -> list[Member]:
        if id(union) not in self._members:
            self._members[id(union)] = [
                Member(choice[0], choice[1], choice[1])
                if isinstance(choice, tuple)
                else Member(choice, self._label(choice), self._name(choice))
                for choice in union["choices"]
            ]
        return self._members[id(union)]

    def _label(self, schema: Schema) -> str | None:
        whole: Any = {"type": "definitions", "definitions": [*self.definitions.values()]}
        try:
            return SchemaValidator({**whole, "schema": schema}).title
        except SchemaError:
            return None

    def _name(self, schema: Schema, depth: int = 0) -> str:
        """Return a type's name as an annotation has it, where pydantic's label names validators."""
        kind = str(schema["type"])
        if depth > 8:
            return "..."
        if name := getattr(schema.get("cls"), "__name__", None):
            return str(name)
        if name := schema.get("metadata", {}).get("resultant_case"):
            return str(name)
        if kind == "literal":
            return " or ".join(map(repr, schema["expected"]))
        if inner := self.inner(schema):
            return self._name(inner[0], depth + 1) + (" | None" if kind == "nullable" else "")
        if kind == "union":
            choices = (c[0] if isinstance(c, tuple) else c for c in schema["choices"])
            return " | ".join(self._name(choice, depth + 1) for choice in choices)
        parts = [schema.get(part) for part in ("keys_schema", "values_schema", "items_schema")]
        given = [each for part in parts if part for each in (part if kind == "tuple" else [part])]
        names = ", ".join(self._name(each, depth + 1) for each in given)
        return f"{kind}[{names}]" if names else kind


def _fields(schema: Schema) -> Iterator[Field]:
    listed = schema.get("fields") or schema.get("arguments_schema") or ()
    named = listed.items() if isinstance(listed, dict) else ((f["name"], f) for f in listed)
    for name, field in named:
        alias = field.get("validation_alias") or field.get("alias") or []
        if isinstance(alias, str):
            alias = [alias]
        paths = alias if not alias or isinstance(alias[0], list) else [alias]
        yield Field(name, field["schema"], [tuple(path) for path in paths])
