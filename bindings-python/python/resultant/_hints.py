"""What the integrations of validators share in guessing what the data was meant to be."""

from collections.abc import Iterable
from typing import Any, TypeVar

from ._native import _did_you_mean

_T = TypeVar("_T")

MAX_LISTED = 20
"""A message lists up to this many allowed values in full."""
FEW = 5
"""It shows this many of a longer list, and this many of the alternatives that were not chosen."""


def did_you_mean(word: object, known: Iterable[object]) -> str | None:
    """Return the help that names the text in `known` of which `word` is a misspelling."""
    if not isinstance(word, str):
        return None
    texts = [each for each in known if isinstance(each, str)]
    return _did_you_mean(word, texts) if texts and word not in texts else None


def first_few(reasons: list[str]) -> tuple[str, ...]:
    """Return the causes that say why other alternatives failed."""
    if len(reasons) <= FEW:
        return tuple(reasons)
    return (*reasons[: FEW - 1], f"{len(reasons) - FEW + 1} more alternatives fail too")


def least(candidates: list[_T], ranks: Iterable[Any]) -> list[_T]:
    """Return all the candidates that have the lowest rank."""
    ranked = list(zip(candidates, ranks, strict=True))
    lowest = min(rank for _, rank in ranked)
    return [each for each, rank in ranked if rank == lowest]
