"""Models whose own `model_validate` finds more than pydantic's validator does.

The validator leaves a model with an `__init__` of its own to that method. That of an SQLModel table
checks nothing at all.
"""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from types import SimpleNamespace, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, WrapValidator

from ._exit import ProblemError

options: ContextVar[Mapping[str, Any]] = ContextVar("resultant.pydantic.options")
"""The options of the call that is running, which pydantic does not tell a validator."""

_running: ContextVar[tuple[type, ...]] = ContextVar("resultant.pydantic.running", default=())


def overrides(model: Any) -> bool:
    """Tell whether `model` has its own `__init__`, and a `model_validate` of the application's."""
    if not _is_model(model) or not model.__pydantic_custom_init__:
        return False
    owner = next(base for base in model.__mro__ if "model_validate" in vars(base))
    return owner.__module__.partition(".")[0] not in ("pydantic", "sqlmodel")


def by_override(
    model: Any, data: object, given: Mapping[str, Any], usual: Callable[[], Any]
) -> Any:
    """Call `model_validate`, or `usual` where that method has itself called `validate`."""
    if model in _running.get():
        return usual()
    token = _running.set((*_running.get(), model))
    try:
        return model.model_validate(data, **given)
    except ProblemError:  # from that inner call, whose errors the caller must get
        usual()
        raise
    finally:
        _running.reset(token)


def with_tables_checked(annotation: Any) -> Any:
    """Return `annotation`, in which each table is validated by its `model_validate`."""
    if _is_table(annotation):
        check = WrapValidator(lambda data, _: _validate_table(annotation, data))
        return Annotated[annotation, check]
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (Literal, type):
        return annotation
    checked = tuple(map(with_tables_checked, arguments))
    if all(new is old for new, old in zip(checked, arguments, strict=True)):
        return annotation
    generic: Any = Union if origin is UnionType else origin
    return generic[checked]


def _is_table(model: Any) -> bool:
    packages = (base.__module__.partition(".")[0] for base in getattr(model, "__mro__", ()))
    return _is_model(model) and "sqlmodel" in packages and bool(model.model_config.get("table"))


def _is_model(model: object) -> bool:
    return issubclass(type(model), type) and issubclass(model, BaseModel)  # type: ignore[arg-type]


def _validate_table(table: Any, data: object) -> object:
    given = {name: value for name, value in options.get({}).items() if value is not None}
    if isinstance(data, table):
        # A good row stays the same object, which a session may hold. The copy that is made here
        # has the fields alone, since a relationship would move its other end to the copy.
        fields = {name: getattr(data, name) for name in table.model_fields}
        copy = table.model_validate(SimpleNamespace(**fields), **given)
        if all(getattr(copy, name) == value for name, value in fields.items()):
            return data
    return table.model_validate(data, **given)
