"""A schema's problems while they are weighed, and the rules that leave one for each mistake."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ._jsonschema_data import Path


@dataclass(slots=True)
class Finding:
    """A problem, with what is needed to compare it with others."""

    path: Path
    code: str
    message: str
    reason: str
    """The message without the value, so that it can be a cause of another member's problem."""
    value: object = None
    help: str | None = None
    causes: tuple[str, ...] = ()
    is_key: bool = False
    """Whether it is about the key at its path, under `propertyNames`."""
    is_missing: bool = False
    is_unknown: bool = False
    is_ambiguous: bool = False
    """Whether it says that several alternatives of a `oneOf` fit."""
    meant: Path | None = None
    """For an unknown key, the absent one that it is a misspelling of."""
    types: tuple[object, ...] = ()
    """The types that would do, if the value has another."""
    values: tuple[object, ...] = ()
    """The values that would do, by `const` or `enum`."""
    options: tuple[tuple[str | int, ...], ...] = ()
    """For an object that needs one of several sets of keys, those sets."""
    tested: tuple[Path, ...] = ()
    """The members that the `if`s around it looked at."""
    assumed: tuple[tuple[Path, frozenset[str]], ...] = ()
    """Each absent key that made an `if` hold, with the values for which that `if` was written."""
    doubted_by: Path | None = None
    """The object or array in which any other problem may be all that caused this one."""


def one_for_each_mistake(findings: list[Finding]) -> list[Finding]:
    """Drop the findings that only follow from others. At least one is always left."""
    if len(findings) < 2:
        return findings
    findings = _without_untested(_with_missing_tags(findings))
    return _one_for_each_path(_without_doubted(_without_explained(findings)))


def _with_missing_tags(findings: list[Finding]) -> list[Finding]:
    """Where `then`s for different values of a key all apply because it is absent, ask for it."""
    assumed: defaultdict[Path, set[frozenset[str]]] = defaultdict(set)
    for finding in findings:
        for path, values in finding.assumed:
            assumed[path].add(values)
    missing = {finding.path for finding in findings if finding.is_missing}
    reason = "is needed to tell which of the schema's rules apply"
    return findings + [
        Finding(path, "required", f"{path[-1]!r} {reason}", reason, is_missing=True)
        for path, sets in assumed.items()
        if path not in missing and any(a.isdisjoint(b) for a in sets for b in sets)
    ]


def _without_untested(findings: list[Finding]) -> list[Finding]:
    """Drop what `then` or `else` found, if the member that chose it is itself missing or wrong."""

    def rests_on(finding: Finding, paths: set[Path]) -> bool:
        own = finding.meant or finding.path
        return any(path in paths and path != own for path in finding.tested)

    wrong = [finding for finding in findings if _is_unusable(finding) or finding.meant]
    paths = {finding.meant or finding.path for finding in wrong}
    certain = {finding.meant or finding.path for finding in wrong if not rests_on(finding, paths)}
    return [finding for finding in findings if not rests_on(finding, certain)]


def _is_unusable(finding: Finding) -> bool:
    return finding.is_missing or bool(finding.types or finding.values)


def _without_explained(findings: list[Finding]) -> list[Finding]:
    """Drop what alternatives say of a whole object, where a problem in one key accounts for it."""
    if not any(finding.options or finding.is_ambiguous for finding in findings):
        return findings
    absent = {f.meant or f.path for f in findings if f.is_missing or f.meant}
    unsettled = {f.path[:-1] for f in findings if f.path and (_is_unusable(f) or f.meant)}
    return [
        finding
        for finding in findings
        if not (finding.is_ambiguous and finding.path in unsettled)
        if not any(all((*finding.path, key) in absent for key in keys) for keys in finding.options)
    ]


def _without_doubted(findings: list[Finding]) -> list[Finding]:
    """Drop a doubted finding from an object that has another.

    A schema that fails evaluates no keys, for example, so `unevaluatedProperties` refuses them.
    """
    if all(finding.doubted_by is None for finding in findings):
        return findings
    troubled: set[Path] = set()
    for finding in findings:
        if finding.doubted_by is None:
            troubled.update(_parents(finding.path), [finding.path])
        else:
            troubled.update(_parents(finding.doubted_by))
    return [finding for finding in findings if finding.doubted_by not in troubled]


def _one_for_each_path(findings: list[Finding]) -> list[Finding]:
    hiding = {f.path for f in findings if f.is_unknown or (f.types and not f.is_key)}
    places: defaultdict[object, list[Finding]] = defaultdict(list)
    for finding in findings:
        if not hiding or hiding.isdisjoint(_parents(finding.path)):
            options = () if finding.path in hiding else finding.options
            places[finding.path, finding.is_key, options].append(finding)
    return [_foremost(found) for found in places.values()]


def _foremost(found: list[Finding]) -> Finding:
    """Return the finding that speaks for one place. The others are causes, unless it hides them."""
    if len(found) == 1:
        return found[0]
    first = min(found, key=lambda f: (not f.is_unknown, not f.types, not f.help, not f.values))
    values = first.values or next((each.values for each in found if each.values), ())
    if first.is_unknown or first.is_missing or first.types:
        return replace(first, values=values)
    others = dict.fromkeys(f"it also {f.reason}" for f in found if f.reason != first.reason)
    return replace(first, causes=(*others, *first.causes))


def _parents(path: Path) -> Iterator[Path]:
    return (path[:length] for length in range(len(path)))
