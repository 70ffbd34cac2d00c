"""Validation by pydantic, as a result. Install `resultant[pydantic]`.

A `Result[T, E]` field of a model needs nothing from here: it validates, serializes and has a JSON
schema as it is.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError
from pydantic_core import from_json

from ._locate import as_problem
from ._native import from_problems, ok
from ._result import Result

__all__ = ["validate", "validate_json"]

_T = TypeVar("_T")


def validate(model: type[_T] | TypeAdapter[_T], data: object, /) -> Result[_T, str]:
    """Return `data` as a `model`, or a problem for each of pydantic's errors.

    Each has its path in the data, and pydantic's error type as its code. For repeated use of a
    type that is not a `BaseModel`, pass a `TypeAdapter`, which is slow to make.
    """
    return _attempt(lambda: _adapter(model).validate_python(data), lambda: data)


def validate_json(
    model: type[_T] | TypeAdapter[_T], text: str | bytes | bytearray, /
) -> Result[_T, str]:
    """As `validate`, for JSON text."""

    def parsed() -> object:
        with suppress(ValueError, TypeError):
            return from_json(text)
        return None

    return _attempt(lambda: _adapter(model).validate_json(text), parsed)


def _adapter(model: type[_T] | TypeAdapter[_T]) -> TypeAdapter[_T]:
    return model if isinstance(model, TypeAdapter) else TypeAdapter(model)


def _attempt(run: Callable[[], _T], data: Callable[[], object]) -> Result[_T, str]:
    try:
        return ok(run())
    except ValidationError as failure:
        root = data()
        return from_problems(as_problem(error, error["loc"], root) for error in failure.errors())
