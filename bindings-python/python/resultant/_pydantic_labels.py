"""Places pydantic's errors with no schema, where a union's members are known by name alone."""

import re
from collections import defaultdict
from collections.abc import Sequence

from pydantic import BaseModel

from ._keys import as_segment
from ._native import Problem
from ._pydantic_problems import as_problems
from ._pydantic_schema import Step
from ._pydantic_unions import Placed, Turn
from ._pydantic_words import Error

_TYPE = re.compile(r"[a-z-]+\[.*\]|(constrained-)?(int|float|str)|bool|typed-dict", re.DOTALL)
_TYPE_OR_FIELD = re.compile(
    r"[A-Z]\w*(\[.*\])?|(constrained-)?bytes|complex|decimal|uuid|none|callable"
    r"|date|time|datetime|timedelta|url|multi-host-url"
)


def without_schema(errors: Sequence[Error]) -> list[tuple[Error, Problem[str]]]:
    """Return each error that is worth reporting, with its problem."""
    forks: defaultdict[tuple[Step, ...], dict[Step, Error]] = defaultdict(dict)
    for error in errors:
        loc = tuple(error["loc"])
        for at, step in enumerate(loc):
            forks[loc[:at]].setdefault(step, error)
    models = _model_names()
    unions = {loc for loc, steps in forks.items() if _is_union(steps, len(loc), models)}
    return as_problems([_placed(error, unions) for error in errors], lambda _: None)


def _is_union(steps: dict[Step, Error], depth: int, models: set[str]) -> bool:
    """Every member of a union that fails has an error, under the name of its type."""
    ending = [error for error in steps.values() if len(error["loc"]) == depth + 1]
    # A field may have a type's name too, but it can be missing, and has an input of its own.
    if len(steps) < 2 or any(error["type"].startswith("missing") for error in ending):
        return False
    if any(error.get("input") is not ending[0].get("input") for error in ending):
        return False
    names = [str(step) for step in steps]
    return any(_TYPE.fullmatch(name) or name in models for name in names) and all(
        _TYPE.fullmatch(name) or _TYPE_OR_FIELD.fullmatch(name) for name in names
    )


def _model_names() -> set[str]:
    found: set[type] = set()
    pending: list[type] = [BaseModel]
    while pending:
        new: set[type] = set(pending.pop().__subclasses__()) - found
        found |= new
        pending += new
    return {model.__name__ for model in found}


def _placed(error: Error, unions: set[tuple[Step, ...]]) -> Placed:
    loc, is_key = tuple(error["loc"]), False
    path: list[Step] = []
    turns = []
    for at, step in enumerate(loc):
        if loc[:at] in unions:
            turns.append(Turn(step, str(step), loc[:at], len(path)))
        elif step == "[key]" and path:
            is_key = True
        elif not is_key:
            path.append(as_segment(step))
    return Placed(error, tuple(path), tuple(turns), is_key)
