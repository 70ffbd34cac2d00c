"""Checks and wrapping for the functions that callers pass.

`inspect` is imported where it is used: it takes longer to import than this whole package.
"""

import functools
import sys
from collections.abc import Callable
from types import CoroutineType, GenericAlias
from typing import TYPE_CHECKING, Any, ForwardRef, get_origin

from ._native import Err, Ok

if TYPE_CHECKING:
    from inspect import Signature


def require_callable(operation: str, f: object) -> None:
    """Raise `TypeError` unless `f` can be called."""
    if not callable(f):
        raise TypeError(f"{operation}() takes a function, not {type(f).__name__}")


def is_async(f: object) -> bool:
    """Tell whether `f` is a coroutine function, or an object whose `__call__` is one."""
    import inspect

    return inspect.iscoroutinefunction(f) or inspect.iscoroutinefunction(type(f).__call__)


def require_decoratable(decorator: str, f: object) -> None:
    """Raise `TypeError` unless the body of `f` runs while it is called or awaited."""
    import inspect

    if isinstance(f, (classmethod, staticmethod)):
        raise TypeError(f"put @{decorator} below @{type(f).__name__}, next to the def")
    require_callable(decorator, f)
    if inspect.isgeneratorfunction(f) or inspect.isasyncgenfunction(f):
        raise TypeError(
            f"@{decorator} cannot decorate a generator function, whose body runs after the call "
            "has returned; decorate the function that consumes it"
        )


def signature_of(f: Callable[..., Any]) -> "Signature":
    """Return the signature of `f`, whose annotations may use names that are not defined yet."""
    import inspect

    if sys.version_info >= (3, 14):
        from annotationlib import Format

        return inspect.signature(f, annotation_format=Format.FORWARDREF)
    else:
        return inspect.signature(f)


def _signature_or_none(f: Callable[..., Any]) -> "Signature | None":
    try:
        return signature_of(f)
    except ValueError as error:  # some builtins have none
        from ._signals import raise_if_from_handler

        raise_if_from_handler(error)
        return None


def globals_of(f: Callable[..., Any]) -> dict[str, Any]:
    """Return the names that the annotations of `f` may use."""
    import inspect

    return getattr(inspect.unwrap(f), "__globals__", {})


def declared_class(f: Callable[..., Any]) -> type:
    """Return the class that `f` is annotated to return, without its arguments, or else `object`."""
    declared = getattr(_signature_or_none(f), "return_annotation", object)
    if isinstance(declared, str):  # only the class is looked up, as its arguments may come later
        first, *rest = declared.partition("[")[0].split(".")
        is_one_class = "|" not in declared.partition("[")[0] + declared.rpartition("]")[2]
        declared = globals_of(f).get(first) if is_one_class else None
        for name in rest:
            declared = getattr(declared, name, None)
    declared = get_origin(declared) or declared
    return declared if isinstance(declared, type) else object


def returning_result(
    wrapper: Callable[..., Any],
    f: Callable[..., Any],
    hidden: str | None = None,
    *,
    is_annotated: bool = True,
) -> Callable[..., Any]:
    """Give `wrapper` the name, docs and parameters of `f`, less the parameter named `hidden`.

    The return annotation becomes a result of it, because frameworks act on annotations. Unless
    `is_annotated`, it is left out.
    """
    import inspect

    functools.update_wrapper(wrapper, f, updated=() if isinstance(f, type) else ("__dict__",))
    if (signature := _signature_or_none(f)) is None:
        return wrapper
    kept = [p for p in signature.parameters.values() if p.name != hidden]
    returned = signature.return_annotation if is_annotated else signature.empty
    if returned is not signature.empty:
        returned = ForwardRef(returned) if isinstance(returned, str) else returned
        returned = GenericAlias(Ok, returned) | GenericAlias(Err, Any)
    vars(wrapper)["__signature__"] = inspect.Signature(kept, return_annotation=returned)
    annotations = {**{p.name: p.annotation for p in kept}, "return": returned}
    wrapper.__annotations__ = {k: v for k, v in annotations.items() if v is not signature.empty}
    return wrapper


def refuse_coroutine(value: object, advice: str) -> None:
    """Raise `TypeError` for a coroutine, whose work has not run yet and could fail unseen."""
    if type(value) is CoroutineType:
        value.close()
        raise TypeError(f"the function returned a coroutine; {advice}")


def group_members(error: BaseException) -> tuple[BaseException, ...] | None:
    """Return the members of an exception group, or None for any other exception."""
    if sys.version_info >= (3, 11):
        return error.exceptions if isinstance(error, BaseExceptionGroup) else None  # noqa: F821
    else:
        backport = sys.modules.get("exceptiongroup")
        if backport is None or not isinstance(error, backport.BaseExceptionGroup):
            return None
        return tuple(error.exceptions)
