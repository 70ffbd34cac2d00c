"""jsonschema's errors as findings, each at the member that it is about."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import cycle
from typing import Any

from jsonschema import ValidationError

from . import _jsonschema_words as words
from ._hints import MAX_LISTED, did_you_mean
from ._jsonschema_alternatives import Alternative, choose
from ._jsonschema_data import Path, value_at
from ._jsonschema_findings import Finding, one_for_each_mistake
from ._jsonschema_patterns import Schema, undeclared
from ._jsonschema_trace import Condition, Trace

_BRANCHING = ("if", "anyOf", "oneOf", "dependentSchemas", "dependencies")
"""Under these, a schema may declare keys in a part that was never tried."""


class Reader:
    """Reads the errors of one run."""

    def __init__(self, trace: Trace) -> None:
        self._trace = trace
        self._missing: dict[object, Iterator[str]] = {}

    def findings(self, errors: Iterable[ValidationError], data: object, at: Path) -> list[Finding]:
        """Return one finding for each mistake in `data`, which is at the path `at`."""
        found: list[Finding] = []
        for error in errors:
            path = (*at, *error.relative_path)
            own = self._of_error(error, path)
            if "propertyNames" in error.relative_schema_path and isinstance(error.instance, str):
                parent = value_at(data, error.relative_path)
                if isinstance(parent, dict):
                    own = [_about_key(finding, error.instance, parent) for finding in own]
            if error in self._trace.unevaluated:
                depth, parent = self._trace.unevaluated[error]
                own = [self._unevaluated(each, parent, len(path) - depth) for each in own]
            for condition in self._trace.conditions.get(error, ()):
                own = _under(condition, path[: len(path) - condition.depth], own)
            found += own
        return one_for_each_mistake(found)

    def _of_error(self, error: ValidationError, path: Path) -> list[Finding]:
        keyword = "false" if error.validator is None else str(error.validator)
        value: Any = error.instance
        wanted: Any = error.validator_value
        schema: Any = error.schema
        if keyword in ("anyOf", "oneOf") and (alternatives := self._alternatives(error, path)):
            reason = words.NO_ALTERNATIVE
            whole = Finding(path, keyword, f"{words.subject(value)} {reason}", reason, value)
            return choose(whole, alternatives)
        if (key := self._missing_key(error, path)) is not None:
            return [Finding((*path, key), keyword, error.message, "is missing", is_missing=True)]
        if keyword == "required" and wanted is True:  # draft 3 has the key in the path already
            return [Finding(path, keyword, error.message, "is missing", is_missing=True)]
        if keyword == "unevaluatedProperties" and error in self._trace.unevaluated:
            return [_unknown(path, keyword, [])]
        if keyword == "minProperties" and (keys := _only_keys(schema, value, wanted)):
            options = tuple((key,) for key in keys)
            reason = words.needs_one_of(options)
            return [Finding(path, keyword, f"the object {reason}", reason, value, options=options)]
        if keyword == "additionalProperties" and isinstance(value, dict):
            absent = _absent([schema], value)
            if keys := undeclared(value, schema):
                return [_unknown((*path, key), keyword, absent) for key in keys]
        finding = Finding(path, keyword, *words.describe(error, keyword), value)
        if keyword == "type":
            finding.types = tuple(wanted) if isinstance(wanted, list) else (wanted,)
        elif keyword in ("enum", "const"):
            finding.values = tuple(wanted) if keyword == "enum" else (wanted,)
            finding.help = did_you_mean(value, finding.values)
        elif keyword == "unevaluatedItems":
            finding.doubted_by = path
        finding.is_ambiguous = keyword == "oneOf"
        finding.is_unknown = keyword == "false" and bool(error.relative_path)
        return [finding]

    def _alternatives(self, error: ValidationError, path: Path) -> list[Alternative]:
        errors: defaultdict[int, list[ValidationError]] = defaultdict(list)
        for inner in error.context or ():
            if not (inner.schema_path and isinstance(index := inner.schema_path[0], int)):
                return []
            errors[index].append(inner)
        tried = dict(enumerate(self._trace.alternatives.get(error, ())))
        return [
            Alternative(index + 1, self.findings(own, error.instance, path), tried.get(index, []))
            for index, own in errors.items()
        ]

    def _missing_key(self, error: ValidationError, path: Path) -> str | None:
        """jsonschema gives one error for each missing key, in order, but does not say which key."""
        if error.validator not in ("required", "dependentRequired", "dependencies"):
            return None
        check = path, id(error.schema), error.validator
        if check not in self._missing:
            self._missing[check] = cycle(_missing_keys(error))
        return next(self._missing[check], None)

    def _unevaluated(self, finding: Finding, parent: Mapping[str, Any], depth: int) -> Finding:
        schemas = self._trace.applied[id(parent)]
        key = str(finding.path[depth])
        is_declared = any(
            not undeclared([key], schema) or schema.get("additionalProperties", False) is not False
            for schema in schemas
        )
        if not is_declared:
            if finding.code == "unevaluatedProperties" and len(finding.path) == depth + 1:
                finding = _unknown(finding.path, finding.code, _absent(schemas, parent))
            if finding.help or not any(name in each for each in schemas for name in _BRANCHING):
                return finding
        return replace(finding, doubted_by=finding.path[:depth])


def _missing_keys(error: ValidationError) -> list[str]:
    wanted: Any = error.validator_value
    present: Any = error.instance
    if error.validator != "required":
        needs = [keys for key, keys in wanted.items() if key in present]
        lists = [[keys] if isinstance(keys, str) else keys for keys in needs]
        wanted = [key for keys in lists if isinstance(keys, list) for key in keys]
    return [key for key in wanted if key not in present] if isinstance(wanted, list) else []


def _absent(schemas: Iterable[Schema], present: Mapping[str, Any]) -> list[str]:
    """Return the keys that the schemas declare and allow, and that the object lacks."""
    declared = (each for schema in schemas for each in schema.get("properties", {}).items())
    return [*{key: None for key, part in declared if key not in present and part is not False}]


def _only_keys(schema: Schema, present: Mapping[str, Any], least: int) -> list[str]:
    """Return the few keys that could be added to an object that is one key short."""
    is_closed = schema.get("additionalProperties") is False and "patternProperties" not in schema
    keys = _absent([schema], present) if is_closed and len(present) + 1 == least else []
    return keys if len(keys) <= MAX_LISTED else []


def _unknown(path: Path, keyword: str, absent: list[str]) -> Finding:
    key, reason = path[-1], "is not an allowed property"
    found = Finding(path, keyword, f"{key!r} {reason}", reason, is_unknown=True)
    if help := did_you_mean(key, absent):
        meant = next(each for each in absent if did_you_mean(key, [each]) == help)
        found.help, found.meant = help, (*path[:-1], meant)
    return found


def _about_key(finding: Finding, key: str, parent: Mapping[str, Any]) -> Finding:
    """Under `propertyNames`, an error has the path of the object, and a key as its instance."""
    help = finding.help
    if finding.values:
        help = did_you_mean(
            key, (v for v in finding.values if isinstance(v, str) and v not in parent)
        )
    return replace(finding, path=(*finding.path, key), is_key=True, help=help)


def _under(condition: Condition, at: Path, findings: list[Finding]) -> list[Finding]:
    """Note on each finding what an `if` on the object at `at` looked at."""
    members = [member for schema in condition.schemas for member in _members(schema, at)]
    tested = tuple(path for path, _ in members)
    assumed = tuple(
        (path, frozenset(map(repr, values)))
        for path, part in members
        if condition.held and path[:-1] == at and path[-1] not in condition.instance
        if (values := [part["const"]] if "const" in part else part.get("enum"))
    )
    return [replace(f, tested=f.tested + tested, assumed=f.assumed + assumed) for f in findings]


def _members(schema: Schema, at: Path) -> Iterator[tuple[Path, Schema]]:
    """Yield the path and the schema of each member that `schema` names, at any depth."""
    if isinstance(required := schema.get("required"), list):
        yield from (((*at, key), {}) for key in required)
    for key, part in schema.get("properties", {}).items():
        if isinstance(part, Mapping):
            yield (*at, key), part
            yield from _members(part, (*at, key))
    if isinstance(negated := schema.get("not"), Mapping):
        yield from ((path, {}) for path, _ in _members(negated, at))
