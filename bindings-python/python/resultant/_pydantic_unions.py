"""Keeps the errors of the one member of a plain union that the data was plainly meant for."""

import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import repeat
from typing import Any, NamedTuple

from ._hints import first_few, least
from ._native import Problem
from ._pydantic_schema import Step
from ._pydantic_words import (
    CHOICE_CODES,
    UNKNOWN_KEY_CODES,
    could_be_listed,
    help_for_value,
    merged_choices,
    shortened,
)

_WRONG_TYPE = re.compile(r"\w+_type|is_instance_of|is_subclass_of|none_required|result_case")
_QUOTES_NO_INPUT = re.compile(r"\w+_type|missing\w*|literal_error|enum|extra_forbidden|result_case")


class Turn(NamedTuple):
    """A union on the way to an error, and the member that the error speaks for."""

    label: Step
    name: str
    union: tuple[Step, ...]
    """The union's own location."""
    depth: int
    """The length of its path."""
    keys: Mapping[Step, bool] | None = None
    """The data's keys that the member has fields for, and whether each is a `Literal` or an enum.

    It is `None` where the data is out of reach.
    """


class Placed(NamedTuple):
    """One of pydantic's errors, and where it is."""

    error: Mapping[str, Any]
    path: tuple[Step, ...]
    turns: tuple[Turn, ...] = ()
    is_key: bool = False
    help: str | None = None
    causes: tuple[str, ...] = ()

    @property
    def code(self) -> str:
        return str(self.error["type"])


_Member = list[Placed]


def without_other_members(placed: list[Placed], level: int = 0) -> list[Placed]:
    """Settle each union, from the inside out. `level` unions are around all of `placed`."""
    unions: defaultdict[object, dict[Step, _Member]] = defaultdict(dict)
    for each in placed:
        if len(each.turns) > level:
            turn = each.turns[level]
            unions[turn.union].setdefault(turn.label, []).append(each)
    kept: list[Placed] = []
    for each in placed:
        if len(each.turns) <= level:
            kept.append(each)
        elif members := unions.pop(each.turns[level].union, None):
            settled = map(without_other_members, members.values(), repeat(level + 1))
            kept += _choose(list(settled), level)
    return kept


def _choose(members: list[_Member], level: int) -> list[Placed]:
    depth = members[0][0].turns[level].depth
    fitting = [member for member in members if not _wants_another_type(member, depth)]
    if len(members) == 1 or not fitting:
        return [each for member in members for each in member]
    fitting = _with_matching_tags(fitting, level)
    refused = _refused(fitting, depth).values()
    if tag := next((f for f in refused if len(f) == len(fitting) and _differ(f)), None):
        return [_for_all(tag, level)]
    best = least(fitting, (_rank(member, level) for member in fitting))
    found = [each for member in best for each in member]
    if len(best) > 1 and all(_places(member) == _places(best[0]) for member in best):
        found = best[0]
    others = [member for member in members if all(member is not one for one in best)]
    causes = found[0].causes or first_few([_why_not(member, level) for member in others])
    return [found[0]._replace(causes=causes), *found[1:]]


def _wants_another_type(member: _Member, depth: int) -> bool:
    def is_refused_outright(each: Placed) -> bool:
        if each.code in CHOICE_CODES:
            return not could_be_listed(each.error)
        return bool(_WRONG_TYPE.fullmatch(each.code))

    return all(len(each.path) == depth and is_refused_outright(each) for each in member)


def _refused(members: list[_Member], depth: int) -> dict[Step, list[Placed]]:
    """Return the keys whose value members refuse by a `Literal` or an enum, with their errors."""
    refused: defaultdict[Step, list[Placed]] = defaultdict(list)
    for member in members:
        own = {e.path[-1]: e for e in member if e.code in CHOICE_CODES and len(e.path) == depth + 1}
        for key, each in own.items():
            refused[key].append(each)
    return refused


def _differ(refusals: list[Placed]) -> bool:
    return len({each.error["msg"] for each in refusals}) > 1


def _with_matching_tags(members: list[_Member], level: int) -> list[_Member]:
    """Return the members that take the most of the values that others refuse."""
    depth = members[0][0].turns[level].depth
    tags = [key for key, found in _refused(members, depth).items() if len(found) < len(members)]

    def misses(member: _Member) -> int:
        keys, faulty = member[0].turns[level].keys, _refused([member], depth)
        return -sum(key not in faulty and (keys is None or keys.get(key, False)) for key in tags)

    return least(members, map(misses, members))


def _rank(member: _Member, level: int) -> tuple[int, ...]:
    """Prefer more keys that it knows, then fewer that it lacks or refuses, then fewer errors."""
    turn = member[0].turns[level]
    children = [each.code for each in member if len(each.path) == turn.depth + 1]
    misfits = sum(code.startswith("missing") or code in UNKNOWN_KEY_CODES for code in children)
    slips = sum(bool(each.help) for each in member)
    has_keys = _is_given_something(member) if turn.keys is None else bool(turn.keys)
    if misfits == len(member) and not has_keys and not slips:
        return (1,)  # nothing in the data speaks for it, however few fields it has
    return 0, -len(turn.keys or ()), misfits - slips, len(member)


def _is_given_something(member: _Member) -> bool:
    """The input of the error for a missing key is the object that lacks it."""
    return any(isinstance(given := e.error.get("input"), Mapping) and given for e in member)


def _places(member: _Member) -> list[object]:
    return [(each.path, each.is_key, each.error["msg"]) for each in member]


def _for_all(found: list[Placed], level: int) -> Placed:
    """Return one error that speaks for several members, and so names none."""
    error = merged_choices([each.error for each in found])
    first = found[0]._replace(error=error, help=help_for_value(error))
    turns = list(first.turns)
    turns[level] = turns[level]._replace(name="")
    return first._replace(turns=tuple(turns))


def _why_not(member: _Member, level: int) -> str:
    first = min(member, key=lambda each: each.code not in CHOICE_CODES)
    turn = first.turns[level]
    # A validator's own message may quote a value, and this is about to stand beside another member.
    reason = shortened(first.error) if _QUOTES_NO_INPUT.fullmatch(first.code) else first.code
    placed = Problem(reason, path=first.path[turn.depth :])
    return f"as {turn.name}: {str(placed).removeprefix('error: ')}"
