"""Chooses the alternative of an `anyOf` or a `oneOf` that the data was meant for."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Number
from typing import Any, NamedTuple, TypeVar

from . import _jsonschema_words as words
from ._hints import did_you_mean, first_few, least
from ._jsonschema_data import Path, value_at
from ._jsonschema_findings import Finding
from ._jsonschema_patterns import Schema, undeclared
from ._keys import as_segment
from ._native import Problem

_T = TypeVar("_T")
_SLIP = 0.75
"""A misspelling counts as less than a whole mistake, since it shows what was meant."""
_EXCLUSION = 1.25
"""Breaking a `not` counts as more, since that is how an alternative leaves a case to another."""


class Alternative(NamedTuple):
    """One alternative, and why it failed."""

    number: int
    findings: list[Finding]
    schemas: list[Schema]
    """The schemas that it tried on the value, if that is an object."""


def choose(whole: Finding, alternatives: list[Alternative]) -> list[Finding]:
    """Return what to report in place of `whole`, which says only that no alternative fits."""
    fitting = [each for each in alternatives if not _wants_another_type(each, whole)]
    if not fitting:
        refusals = [each.findings[0] for each in alternatives]
        return [_merged([f for f in refusals if f.code != "false"] or refusals, whole.code)]
    fitting = _with_matching_tags(fitting, whole)
    tags = _tags(fitting, whole.path)
    for refusals in tags.values():
        if len(refusals) == len(fitting):
            return [_merged(refusals, whole.code)]
    best = _likeliest(fitting, whole) if len(fitting) > 1 else fitting
    found = best[0].findings if len(best) == 1 else _shared(best, whole)
    found = [_merged(tags[f.path], f.code) if f.values and f.path in tags else f for f in found]
    if found[0] is whole:
        found, best = [replace(whole, doubted_by=whole.path)], []
    others = [each for each in alternatives if all(each is not one for one in best)]
    others.sort(key=lambda each: _wants_another_type(each, whole))
    causes = found[0].causes or first_few([_why_not(each, whole.path) for each in others])
    return [replace(found[0], causes=causes), *found[1:]]


def _wants_another_type(alternative: Alternative, whole: Finding) -> bool:
    return any(_is_of_another_type(f) for f in alternative.findings if f.path == whole.path)


def _is_of_another_type(finding: Finding) -> bool:
    if finding.types or finding.code == "false":
        return True
    return bool(finding.values) and _kind(finding.value) not in map(_kind, finding.values)


def _kind(value: object) -> type:
    kinds = (bool, Number, str, Mapping, list)
    return next((kind for kind in kinds if isinstance(value, kind)), type(value))


def _tags(alternatives: list[Alternative], path: Path) -> dict[Path, list[Finding]]:
    """Return the children for which alternatives want different values, with their findings."""
    refused: defaultdict[Path, list[Finding]] = defaultdict(list)
    for alternative in alternatives:
        for finding in alternative.findings:
            if finding.values and len(finding.path) == len(path) + 1 and not finding.is_key:
                refused[finding.path].append(finding)
    return {
        at: each for at, each in refused.items() if any(f.values != each[0].values for f in each)
    }


def _with_matching_tags(alternatives: list[Alternative], whole: Finding) -> list[Alternative]:
    """Return the alternatives for which the most keys have just the value that they ask for."""
    data: Any = whole.value
    refused = {f.path for each in alternatives for f in each.findings if f.values}

    def misses(alternative: Alternative) -> int:
        faulty = _faulty_children(alternative, whole)
        matching = {
            key
            for schema in alternative.schemas
            for key, part in schema.get("properties", {}).items()
            if key in data and key not in faulty
            if _is_tag(part, data[key], is_contested=(*whole.path, key) in refused)
        }
        return -len(matching)

    return least(alternatives, map(misses, alternatives))


def _likeliest(alternatives: list[Alternative], whole: Finding) -> list[Alternative]:
    """Prefer fewer mistakes, then more keys that it knows, then a deeper mistake."""
    data: Any = whole.value if isinstance(whole.value, dict) else {}
    declared = [_declared(each.schemas, data) for each in alternatives]
    known: set[str] = set().union(*declared)

    def rank(alternative: Alternative, own: set[str]) -> tuple[float, ...]:
        # A key that only other alternatives know speaks against this one, even if it lets it pass.
        foreign = len(known - own - _faulty_children(alternative, whole))
        mistakes = _mistakes(alternative.findings, whole, known) + foreign
        depth = max(len(f.path) - (f.is_missing or f.is_unknown) for f in alternative.findings)
        return mistakes, -len(own), -depth

    return least(alternatives, map(rank, alternatives, declared))


def _faulty_children(alternative: Alternative, whole: Finding) -> set[str | int]:
    return {f.path[len(whole.path)] for f in alternative.findings if f.path != whole.path}


def _declared(schemas: list[Schema], data: Mapping[str, object]) -> set[str]:
    others: Iterable[str] = data
    for schema in schemas:
        others = undeclared(others, schema)
    return data.keys() - others


def _is_tag(schema: object, value: object, *, is_contested: bool) -> bool:
    """Tell whether a schema asks for just this value. If others refuse it, one of a few will do."""
    if not isinstance(schema, Mapping):
        return False
    if values := [schema["const"]] if "const" in schema else schema.get("enum"):
        return value in values and (is_contested or len(values) == 1)
    return is_contested and ("$ref" in schema or "allOf" in schema)


def _mistakes(findings: list[Finding], whole: Finding, known: set[str]) -> float:
    """Count the edits that would mend `findings`. One mends a misspelt key that is required."""
    unknown = {finding.path for finding in findings if finding.is_unknown and finding.help}
    count = 0.0
    for finding in findings:
        if finding.is_missing:
            parent, key = finding.path[:-1], finding.path[-1]
            keys = value_at(whole.value, parent[len(whole.path) :]) or ()
            others = (word for word in keys if parent != whole.path or word not in known)
            near = next((word for word in others if did_you_mean(word, [key])), None)
            count += 1 if near is None else 0 if (*parent, near) in unknown else _SLIP
        else:
            count += _SLIP if finding.help else _EXCLUSION if finding.code == "not" else 1
    return count


def _shared(tied: list[Alternative], whole: Finding) -> list[Finding]:
    """Return what is wrong whichever of the alternatives was meant."""
    places: defaultdict[object, dict[int, Finding]] = defaultdict(dict)
    for alternative in tied:
        for finding in alternative.findings:
            place = finding.path, finding.is_key, finding.options
            places[place].setdefault(alternative.number, finding)
    shared = [_merged([*at.values()], whole.code) for at in places.values() if len(at) == len(tied)]
    return shared or [_needs_one_of([each.findings for each in tied], whole) or whole]


def _needs_one_of(findings: list[list[Finding]], whole: Finding) -> Finding | None:
    """Return one finding for alternatives that only lack different keys of one object."""
    options: list[tuple[str | int, ...]] = []
    parents = set()
    for found in findings:
        if len(found) == 1 and found[0].options:
            options += found[0].options
            parents.add(found[0].path)
        elif all(finding.is_missing for finding in found):
            options.append(tuple(finding.path[-1] for finding in found))
            parents.update(finding.path[:-1] for finding in found)
        else:
            return None
    if len(parents) != 1:
        return None
    distinct = _distinct(options)
    reason = words.needs_one_of(distinct)
    return Finding(parents.pop(), whole.code, f"the object {reason}", reason, options=distinct)


def _merged(found: list[Finding], code: str) -> Finding:
    """Return one finding for a place that each of several alternatives refuses."""
    first = found[0]
    help = next((each.help for each in found if each.help), None)
    if all(each.reason == first.reason and each.values == first.values for each in found):
        return replace(first, help=help)
    # That one alternative has no such key, or wants another type, says less than what others want.
    found = [each for each in found if not each.is_unknown] or found
    found = [each for each in found if not _is_of_another_type(each)] or found
    first = found[0]
    values = _distinct(value for each in found for value in each.values)
    types = _distinct(kind for each in found if not each.values for kind in each.types)
    others = _distinct(each.reason for each in found if not each.types and not each.values)
    if len(found) == 1 or first.is_missing or first.is_unknown:
        return replace(first, help=help)
    reasons = [words.not_of_type(types)] if types else []
    reasons += [words.not_one_of(values)] if values else []
    reason = ", and ".join([*reasons, *others]) if len(others) <= 3 else words.NO_ALTERNATIVE
    return Finding(
        first.path,
        code if others else "type" if types else "enum",
        f"{words.subject(first.value)} {reason}",
        reason,
        first.value,
        did_you_mean(first.value, values),
        is_key=first.is_key,
        types=types,
        values=() if others else values,
    )


def _distinct(items: Iterable[_T]) -> tuple[_T, ...]:
    return tuple({repr(item): item for item in items}.values())


def _why_not(alternative: Alternative, path: Path) -> str:
    first = min(alternative.findings, key=lambda finding: not finding.values)
    placed = Problem(first.reason, path=map(as_segment, first.path[len(path) :]))
    return f"alternative {alternative.number}: {str(placed).removeprefix('error: ')}"
