"""A pydantic error as a problem."""

from collections.abc import Mapping, Sequence
from typing import Any

from ._native import Problem


def as_problem(error: Mapping[str, Any], loc: Sequence[str | int], data: object) -> Problem[str]:
    """Place the error by those steps of `loc` that are in `data`.

    pydantic's own locations also name the branches of unions, which no client can look up.
    """
    path: list[str | int] = []
    for position, step in enumerate(loc, 1):
        names_the_missing = position == len(loc) and error["type"].startswith("missing")
        if isinstance(data, Mapping):
            found = step in data
            data = data[step] if found else data
        elif isinstance(step, int):
            found = True
            data = data[step] if isinstance(data, Sequence) and 0 <= step < len(data) else _UNKNOWN
        else:
            found = data is _UNKNOWN or (not _is_plain(data) and hasattr(data, step))
            data = getattr(data, step, _UNKNOWN) if found else data
        if found or names_the_missing:
            path.append(str(step) if isinstance(step, int) and step < 0 else step)
    return Problem(error["msg"], code=error["type"], path=path)


_UNKNOWN = object()
"""Stands for an item of a set or an iterator, below which every step is kept."""


def _is_plain(data: object) -> bool:
    return isinstance(data, str | bytes | int | float | list | tuple | None)
