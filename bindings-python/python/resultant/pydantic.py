"""Validation by pydantic, as a result. Install `resultant[pydantic]`.

A `Result[T, E]` field of a model needs nothing from here: it validates, serializes and has a JSON
schema as it is.
"""

from collections.abc import Callable, Sequence
from typing import Any, Literal, TypedDict, TypeVar, overload

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails, from_json
from typing_extensions import Unpack

from ._callables import require_callable
from ._native import Err, Problem, Problems, from_problems, ok
from ._pydantic_adapters import Adapted, adapted
from ._pydantic_errors import Placer
from ._pydantic_labels import without_schema
from ._pydantic_words import Error
from ._result import Result

__all__ = ["problems_of", "validate", "validate_json"]

_T = TypeVar("_T")
_E = TypeVar("_E")
_Text = str | bytes | bytearray
_Mapper = Callable[[ErrorDetails], _E]


class _JsonOptions(TypedDict, total=False):
    strict: bool | None
    context: object
    extra: Literal["allow", "ignore", "forbid"] | None
    by_alias: bool | None
    by_name: bool | None


class _Options(_JsonOptions, total=False):
    from_attributes: bool | None


@overload
def validate(model: type[_T] | TypeAdapter[_T], data: object, /) -> Result[_T, str]: ...
@overload
def validate(
    model: type[_T] | TypeAdapter[_T],
    data: object,
    /,
    *,
    mapper: None = None,
    **options: Unpack[_Options],
) -> Result[_T, str]: ...
@overload
def validate(
    model: type[_T] | TypeAdapter[_T],
    data: object,
    /,
    *,
    mapper: _Mapper[Problem[_E]],
    **options: Unpack[_Options],
) -> Result[_T, _E]: ...
@overload
def validate(
    model: type[_T] | TypeAdapter[_T],
    data: object,
    /,
    *,
    mapper: _Mapper[_E],
    **options: Unpack[_Options],
) -> Result[_T, _E]: ...
def validate(
    model: type[_T] | TypeAdapter[_T],
    data: object,
    /,
    *,
    mapper: _Mapper[object] | None = None,
    **options: Any,
) -> Result[_T, Any]:
    """Return `data` as a `model`, or a problem for each of pydantic's errors.

    Each has its path in the data, and pydantic's error type as its code. `mapper` gets pydantic's
    error, with its `ctx`, and returns your own error or a `Problem`, which keeps that path and code
    unless it has its own. Other options, such as `strict` and `context`, go to pydantic. Where one
    member of a union is plainly meant, only its errors are given.
    """
    if mapper is not None:
        require_callable("validate", mapper)
    found = adapted(model)
    try:
        if options or not found.is_plain:
            return ok(found.validate(data, options, is_json=False))
        return ok(found.adapter.validator.validate_python(data))
    except ValidationError as failure:
        return _problems(failure, found, data, mapper)


@overload
def validate_json(
    model: type[_T] | TypeAdapter[_T], text: str | bytes | bytearray, /
) -> Result[_T, str]: ...
@overload
def validate_json(
    model: type[_T] | TypeAdapter[_T],
    text: _Text,
    /,
    *,
    mapper: None = None,
    **options: Unpack[_JsonOptions],
) -> Result[_T, str]: ...
@overload
def validate_json(
    model: type[_T] | TypeAdapter[_T],
    text: _Text,
    /,
    *,
    mapper: _Mapper[Problem[_E]],
    **options: Unpack[_JsonOptions],
) -> Result[_T, _E]: ...
@overload
def validate_json(
    model: type[_T] | TypeAdapter[_T],
    text: _Text,
    /,
    *,
    mapper: _Mapper[_E],
    **options: Unpack[_JsonOptions],
) -> Result[_T, _E]: ...
def validate_json(
    model: type[_T] | TypeAdapter[_T],
    text: _Text,
    /,
    *,
    mapper: _Mapper[object] | None = None,
    **options: Any,
) -> Result[_T, Any]:
    """As `validate`, for JSON text. A syntax error has its line and column as its source."""
    if mapper is not None:
        require_callable("validate_json", mapper)
    found = adapted(model)
    try:
        if options or not found.is_plain:
            return ok(found.validate(text, options, is_json=True))
        return ok(found.adapter.validator.validate_json(text))
    except ValidationError as failure:
        # An error with no location needs no data, and may say that the text is not JSON.
        has_places = failure.error_count() > 1 or failure.errors(include_url=False)[0]["loc"]
        return _problems(failure, found, from_json(text) if has_places else None, mapper)


@overload
def problems_of(
    error: ValidationError, model: object = None, /, *, mapper: None = None
) -> Problems[str]: ...
@overload
def problems_of(
    error: ValidationError, model: object = None, /, *, mapper: _Mapper[Problem[_E]]
) -> Problems[_E]: ...
@overload
def problems_of(
    error: ValidationError, model: object = None, /, *, mapper: _Mapper[_E]
) -> Problems[_E]: ...
def problems_of(
    error: ValidationError, model: object = None, /, *, mapper: _Mapper[object] | None = None
) -> Problems[Any]:
    """Return the problems of a `ValidationError` that was raised elsewhere, without its input.

    It fits `catching(Settings, ValidationError, mapper=problems_of)`. Given the `model` that was
    validated, the paths are exact. Without it, the tag of a discriminated union stays in a path,
    as it cannot be told from a key. `mapper` is as for `validate`.
    """
    if not isinstance(error, ValidationError):
        raise TypeError(f"problems_of() takes a ValidationError, not {type(error).__name__}")
    if mapper is not None:
        require_callable("problems_of", mapper)
    place = without_schema if model is None else Placer(adapted(model).schemas()).problems
    return Problems(_each_problem(error, place, mapper))


def _problems(
    failure: ValidationError,
    model: Adapted,
    data: object,
    mapper: _Mapper[object] | None,
) -> Err[Any]:
    return from_problems(_each_problem(failure, Placer(model.schemas(), data).problems, mapper))


def _each_problem(
    failure: ValidationError,
    place: Callable[[Sequence[Error]], list[tuple[Any, Problem[str]]]],
    mapper: _Mapper[object] | None,
) -> list[Problem[Any]]:
    errors = failure.errors(include_url=mapper is not None, include_context=mapper is not None)
    if mapper is None:
        return [placed for _, placed in place(errors)]
    return [_mapped(placed, mapper(error)) for error, placed in place(errors)]


def _mapped(placed: Problem[str], returned: object) -> Problem[object]:
    own = Problem(returned)
    return Problem(
        own,
        code=own.code or placed.code,
        help=own.help or placed.help,
        path=own.path or placed.path,
        source=own.source or placed.source,
    )
