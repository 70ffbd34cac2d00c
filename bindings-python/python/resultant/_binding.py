"""Blocks that leave at the first failed `bind`."""

from collections.abc import Callable, Coroutine
from typing import Any, Concatenate, ParamSpec, TypeVar, overload

from ._callables import (
    group_members,
    is_async,
    refuse_coroutine,
    require_decoratable,
    returning_result,
    signature_of,
)
from ._native import Collector, _close_block, _LeaveBlock, _open_block
from ._result import Result

P = ParamSpec("P")
S = TypeVar("S")
T = TypeVar("T")
E = TypeVar("E")


def _locate_collector(f: Callable[..., object]) -> tuple[int, str | None]:
    """Return the position and name of the parameter that takes the collector."""
    parameters = list(signature_of(f).parameters.values())[:2]
    typed = ["Collector" in str(p.annotation) for p in parameters]
    is_method = typed == [False, True] or any(p.name in ("self", "cls") for p in parameters[:1])
    position = int(is_method)
    for p in parameters[position:]:
        if p.kind is p.VAR_POSITIONAL:
            return position, None
        if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD):
            return position, p.name
    raise TypeError("@binding needs a first parameter (after self or cls) for the Collector")


def _leaves_block(error: BaseException, collector: Collector[Any]) -> bool:
    """Tell whether `error` is nothing but the signal to leave this collector's block.

    A task group wraps the signals of its tasks in an exception group.
    """
    if members := group_members(error):
        return all(_leaves_block(member, collector) for member in members)
    return isinstance(error, _LeaveBlock) and error.args[0] is collector


@overload
def binding(  # type: ignore[overload-overlap]
    f: Callable[Concatenate[Collector[E], P], Coroutine[Any, Any, T]], /
) -> Callable[P, Coroutine[Any, Any, Result[T, E]]]: ...
@overload
def binding(  # type: ignore[overload-overlap]
    f: Callable[Concatenate[S, Collector[E], P], Coroutine[Any, Any, T]], /
) -> Callable[Concatenate[S, P], Coroutine[Any, Any, Result[T, E]]]: ...
@overload
def binding(f: Callable[Concatenate[Collector[E], P], T], /) -> Callable[P, Result[T, E]]: ...
@overload
def binding(
    f: Callable[Concatenate[S, Collector[E], P], T], /
) -> Callable[Concatenate[S, P], Result[T, E]]: ...
def binding(f: Callable[..., Any], /) -> Callable[..., Any]:
    """Make a function, method or coroutine function a block that gathers results.

    Its first parameter (after `self` or `cls`) gets a new `Collector`, which callers do not pass.
    `c.bind(r)` gives the value of `r`, or leaves the block if `r` failed. If anything failed, the
    call returns an `Err` of all that was recorded, whatever the block returned or caught;
    otherwise an `Ok` of what it returned.
    """
    require_decoratable("binding", f)
    position, name = _locate_collector(f)

    def call(*args: object, **kwargs: object) -> Result[Any, Any]:
        collector, value = _open_block(), None
        try:
            value = f(*args[:position], collector, *args[position:], **kwargs)
            refuse_coroutine(value, "put @binding on an async def that awaits it")
        except BaseException as error:
            if not _leaves_block(error, collector):
                raise
        finally:
            _close_block(collector)
        return collector.finish(value)

    async def call_async(*args: object, **kwargs: object) -> Result[Any, Any]:
        collector, value = _open_block(), None
        try:
            value = await f(*args[:position], collector, *args[position:], **kwargs)
        except BaseException as error:
            if not _leaves_block(error, collector):
                raise
        finally:
            _close_block(collector)
        return collector.finish(value)

    return returning_result(call_async if is_async(f) else call, f, hidden=name)
