"""What an exception says beyond its text: its causes, and its place in a parser's input.

The native module calls this for each exception that becomes a problem. Parsers' exceptions are
known by the names of their classes, so no parser is imported.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import islice
from typing import Any

from ._callables import group_members
from ._native import Source, _display

MAX_CAUSES = 100
"""A `__cause__` that is computed can go on for ever without repeating."""


def causes(error: BaseException) -> list[str]:
    """Return what a traceback shows of `error` besides its own text, nearest first."""
    return _first([*_notes(error)], _chain(error, {id(error): error}))


def causes_from_group(group: BaseException, outer: list[str]) -> list[str]:
    """Return what a traceback shows around the members of `group`, followed by `outer`."""
    members = group_members(group) or ()
    # A group that was raised while one of its members was handled has that member as its context.
    seen = {id(known): known for known in (group, *members)}
    message = [text] if (text := getattr(group, "message", "")) else []
    return _first(message, _notes(group), _chain(group, seen), outer)


def _first(*parts: Iterable[str]) -> list[str]:
    return list(islice((text for part in parts for text in part), MAX_CAUSES))


def _notes(error: BaseException) -> Iterator[str]:
    notes = getattr(error, "__notes__", ())
    return map(_display, notes if isinstance(notes, list | tuple) else [notes])


def _chain(error: BaseException, seen: dict[int, BaseException]) -> Iterator[str]:
    """Yield the text and notes of each cause, and of each member of a cause that is a group."""
    pending = [_cause(error)]
    while pending:
        cause = pending.pop()
        if isinstance(cause, BaseException) and id(cause) not in seen:
            seen[id(cause)] = cause
            yield _display(cause)
            yield from _notes(cause)
            pending += [_cause(cause), *reversed(group_members(cause) or ())]


def _cause(error: BaseException) -> object:
    cause = error.__cause__
    return error.__context__ if cause is None and not error.__suppress_context__ else cause


def source(error: BaseException) -> Source | None:
    """Return the line and column of a parser's syntax error."""
    kind: type = type(error)
    read = _reader_of(kind)
    return None if read is None else read(error)


def _point(line: object, column: object, name: str | None = None) -> Source | None:
    if not (isinstance(line, int) and 0 < line < 2**32):
        return None
    return Source(name, line, column if isinstance(column, int) and 0 < column < 2**32 else None)


def _of_json(error: BaseException) -> Source | None:
    return _point(getattr(error, "lineno", None), getattr(error, "colno", None))


def _of_toml(error: BaseException) -> Source | None:
    # Before Python 3.14 the position is in the text alone.
    found = re.search(r"\(at line (\d{1,9}), column (\d{1,9})\)$", _display(error))
    return _point(int(found[1]), int(found[2])) if found else _of_json(error)


def _of_yaml(error: BaseException) -> Source | None:
    mark = getattr(error, "problem_mark", None) or getattr(error, "context_mark", None)
    line, column, name = (getattr(mark, part, None) for part in ("line", "column", "name"))
    if not (isinstance(line, int) and isinstance(column, int)):
        return None
    # A text that came from no file has a name such as "<unicode string>".
    is_file = isinstance(name, str) and not name.startswith("<")
    return _point(line + 1, column + 1, name if is_file else None)


def _of_xml(error: BaseException) -> Source | None:
    match getattr(error, "position", None):
        case (line, int(column)):
            return _point(line, column + 1)
    return None


def _of_validation(error: Any) -> Source | None:
    return of_invalid_json(error.errors(include_url=False)[0]) if error.error_count() == 1 else None


def of_invalid_json(error: Mapping[str, Any]) -> Source | None:
    """Return the position in pydantic's error for a whole text that is not JSON."""
    if error["type"] != "json_invalid" or error.get("loc"):
        return None
    return _of_byte_column(error["msg"], error.get("input"))


def _of_byte_column(message: str, text: object = None) -> Source | None:
    """pydantic's JSON parser counts columns in bytes. With the text, they become code points."""
    if not (found := re.search(r" at line (\d{1,9}) column (\d{1,9})$", message)):
        return None
    line, column = int(found[1]), max(int(found[2]), 1)
    data = text.encode(errors="surrogatepass") if isinstance(text, str) else text
    if isinstance(data, bytes | bytearray):
        start = 0
        for _ in range(line - 1):
            start = data.find(b"\n", start) + 1
        column = len(data[start : start + column - 1].decode(errors="ignore")) + 1
    return _point(line, column)


_Reader = Callable[[BaseException], Source | None]
_READERS: dict[tuple[str, str], _Reader] = {
    ("json", "JSONDecodeError"): _of_json,
    ("simplejson", "JSONDecodeError"): _of_json,
    ("tomllib", "TOMLDecodeError"): _of_toml,
    ("tomli", "TOMLDecodeError"): _of_toml,
    ("yaml", "MarkedYAMLError"): _of_yaml,
    ("ruamel", "MarkedYAMLError"): _of_yaml,
    ("xml", "ParseError"): _of_xml,
    ("pydantic_core", "ValidationError"): _of_validation,
}


@lru_cache(maxsize=128)
def _reader_of(kind: type) -> _Reader | None:
    if kind is ValueError:  # what `pydantic_core.from_json` raises
        return lambda error: _of_byte_column(_display(error))
    names = ((str(base.__module__).partition(".")[0], base.__name__) for base in kind.__mro__)
    return next((_READERS[name] for name in names if name in _READERS), None)
