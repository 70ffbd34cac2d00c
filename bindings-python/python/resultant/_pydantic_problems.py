"""Problems from pydantic's errors, once each has its place."""

from collections import defaultdict
from collections.abc import Callable

from ._exceptions import of_invalid_json
from ._hints import did_you_mean
from ._keys import INVALID_KEY
from ._native import Problem
from ._pydantic_schema import Step
from ._pydantic_unions import Placed, without_other_members
from ._pydantic_words import UNKNOWN_KEY_CODES, Error, help_for_value, shortened


def as_problems(
    placed: list[Placed], absent_beside: Callable[[Error], list[Step] | None]
) -> list[tuple[Error, Problem[str]]]:
    """Return each error that is worth reporting, with its problem.

    `absent_beside` gives the keys that an unknown key may stand for. Where it cannot, the keys that
    are reported as missing are the only ones known to be absent.
    """
    missing: defaultdict[object, list[Step]] = defaultdict(list)
    for each in placed:
        if each.code.startswith("missing") and each.path:
            missing[tuple(each.error["loc"][:-1])].append(each.path[-1])
    absent: dict[object, list[Step]] = {}

    def with_help(each: Placed) -> Placed:
        if each.code in UNKNOWN_KEY_CODES and (loc := tuple(each.error["loc"])):
            if loc[:-1] not in absent:
                absent[loc[:-1]] = absent_beside(each.error) or missing[loc[:-1]]
            help = did_you_mean(loc[-1], absent[loc[:-1]])
        else:
            help = help_for_value(each.error)
        return each._replace(help=help) if help else each

    kept = without_other_members([with_help(each) for each in placed])
    return [(each.error, _problem(each)) for each in kept]


def _problem(placed: Placed) -> Problem[str]:
    message = (INVALID_KEY if placed.is_key else "") + shortened(placed.error)
    if members := [turn.name for turn in reversed(placed.turns) if turn.name]:
        message += f" (as {', within '.join(members)})"
    return Problem(
        message,
        code=placed.code,
        help=placed.help,
        path=placed.path,
        source=of_invalid_json(placed.error),
        causes=placed.causes,
    )
