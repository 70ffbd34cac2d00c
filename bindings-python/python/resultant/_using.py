"""Context managers whose body and close both report."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Coroutine
from contextlib import AbstractAsyncContextManager, AbstractContextManager
from types import TracebackType
from typing import Any, TypeVar, overload

from ._callables import is_async, require_callable
from ._catching import catchable
from ._native import Collector, Err, Ok
from ._pending import advice
from ._result import Result

R = TypeVar("R")
T = TypeVar("T")
E = TypeVar("E")

_ExcInfo = tuple[type[BaseException] | None, BaseException | None, TracebackType | None]


def _chained(escaping: BaseException, other: BaseException | None) -> BaseException:
    """Keep `other` as the context of `escaping`, since only one exception can propagate."""
    if other is not None:
        if other.__context__ is escaping:
            other.__context__ = escaping.__context__
        escaping.__context__ = other
    return escaping


class _Use:
    """What has happened in one use of a resource. As a context manager, it records exceptions."""

    def __init__(self) -> None:
        self.collector: Collector[Any] = Collector()
        self.value: object = None
        self.raised: BaseException | None = None
        self.escaping: BaseException | None = None

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> bool:
        # Some context managers close by raising the body's exception again.
        if error is None or error is self.raised:
            return True
        earlier, self.raised = self.raised, error
        leaves = catchable(error)
        if not leaves:
            self.escaping = _chained(error, earlier)
        elif self.escaping is not None:
            self.escaping = _chained(self.escaping, error)
        for leaf in leaves:
            self.collector.add(leaf.problem())
        return True

    def record(self, returned: object) -> None:
        if isinstance(returned, (Ok, Err)):
            self.value = self.collector.take(returned)
        else:
            what_to_do = advice(returned, "await it") or "wrap the value in ok()"
            self.raised = self.escaping = TypeError(
                f"the function given to using() must return a result, not "
                f"{type(returned).__name__}; {what_to_do}"
            )

    def exc_info(self) -> _ExcInfo:
        error = self.raised
        return (None, None, None) if error is None else (type(error), error, error.__traceback__)

    def finish(self) -> Result[Any, Any]:
        if self.escaping is not None:
            raise self.escaping
        return self.collector.finish(self.value)


@overload
def using(
    resource: AbstractContextManager[R, Any], f: Callable[[R], Result[T, E]], /
) -> Result[T, E | Exception]: ...
@overload
def using(
    resource: AbstractAsyncContextManager[R, Any] | AbstractContextManager[R, Any],
    f: Callable[[R], Awaitable[Result[T, E]]],
    /,
) -> Coroutine[Any, Any, Result[T, E | Exception]]: ...
@overload
def using(
    resource: AbstractAsyncContextManager[R, Any], f: Callable[[R], Result[T, E]], /
) -> Coroutine[Any, Any, Result[T, E | Exception]]: ...
def using(resource: Any, f: Callable[[Any], Any], /) -> Any:
    """Enter a context manager, run `f` on what it gives, and always exit it.

    `f` returns a result. Its problems or its exception come first, then an exception from the
    exit, each as `catching` would report it. The exit sees an exception of `f` but not an `Err`:
    to roll a transaction back, `unwrap` inside `f`.

    With an asynchronous context manager or an asynchronous `f`, await the call.
    """
    require_callable("using", f)
    is_sync = isinstance(resource, AbstractContextManager)
    if isinstance(resource, AbstractAsyncContextManager) and (not is_sync or is_async(f)):
        return _use_async(resource, f)
    if not is_sync:
        raise TypeError(
            f"using() takes a context manager, not {type(resource).__name__}; "
            "contextlib.closing() makes one of anything with a close method"
        )
    if is_async(f):
        return _use_async(_AsAsync(resource), f)

    use = _Use()
    with use:
        entered = resource.__enter__()
    if use.raised is None:
        with use:
            returned = f(entered)
            if isinstance(returned, Awaitable):
                return _close_async(use, _AsAsync(resource), lambda: returned)
            use.record(returned)
        with use:
            resource.__exit__(*use.exc_info())
    return use.finish()


class _AsAsync(AbstractAsyncContextManager[Any]):
    def __init__(self, resource: AbstractContextManager[Any]) -> None:
        self.resource = resource

    async def __aenter__(self) -> Any:
        return self.resource.__enter__()

    async def __aexit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        self.resource.__exit__(kind, error, traceback)


async def _use_async(
    resource: AbstractAsyncContextManager[Any], f: Callable[[Any], Any]
) -> Result[Any, Any]:
    use = _Use()
    with use:
        entered = await resource.__aenter__()
    if use.raised is not None:
        return use.finish()
    return await _close_async(use, resource, lambda: f(entered))


async def _close_async(
    use: _Use, resource: AbstractAsyncContextManager[Any], body: Callable[[], Any]
) -> Result[Any, Any]:
    with use:
        returned = body()
        use.record(await returned if isinstance(returned, Awaitable) else returned)
    with use:
        await resource.__aexit__(*use.exc_info())
    return use.finish()
