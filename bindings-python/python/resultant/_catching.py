"""Exceptions into problems."""

import sys
from collections.abc import Awaitable, Callable, Coroutine
from typing import TYPE_CHECKING, Any, NamedTuple, ParamSpec, Protocol, TypeVar, overload

from ._callables import (
    declared_class,
    group_members,
    is_async,
    refuse_coroutine,
    require_callable,
    require_decoratable,
    returning_result,
)
from ._native import Err, Problem, Problems, from_problems, ok
from ._pending import how_to_follow
from ._result import Result

if TYPE_CHECKING:
    from concurrent.futures import Future

P = ParamSpec("P")
T = TypeVar("T")
E = TypeVar("E")
X = TypeVar("X", bound=Exception)
E_co = TypeVar("E_co", covariant=True)
R = TypeVar("R", bound="_Resource")

_Types = tuple[type[BaseException], ...]


def _is_fatal(error: BaseException, types: _Types) -> bool:
    if not isinstance(error, Exception) or isinstance(error, (MemoryError, SystemError)):
        return True
    if isinstance(error, RecursionError):
        return not any(issubclass(named, RecursionError) for named in types)
    # Unlike asyncio's, this cancellation derives from Exception.
    futures = sys.modules.get("concurrent.futures")
    return isinstance(error, getattr(futures, "CancelledError", ()))


class Leaf(NamedTuple):
    """An exception that is not a group."""

    error: BaseException
    from_groups: list[str]
    """What a traceback shows of the groups around it, nearest first."""

    def problem(self) -> Problem[BaseException]:
        own = Problem(self.error)
        return Problem(own, causes=[*own.causes, *self.from_groups]) if self.from_groups else own


def catchable(error: BaseException, types: _Types = ()) -> list[Leaf]:
    """Return the leaves of `error` if every one may become a problem, else an empty list."""
    leaves = []
    pending = [(Leaf(error, []), not types)]
    while pending:
        current, wanted = pending.pop()
        wanted = wanted or isinstance(current.error, types)
        if members := group_members(current.error):
            from ._exceptions import causes_from_group

            around = causes_from_group(*current)
            pending += [(Leaf(member, around), wanted) for member in reversed(members)]
        elif wanted and not _is_fatal(current.error, types):
            leaves.append(current)
        else:
            return []
    return leaves


def _failure(leaves: list[Leaf], mapper: Callable[[Any], object] | None) -> Err[Any]:
    return from_problems(
        [mapper(leaf.error) if mapper is not None else leaf.problem() for leaf in leaves]
    )


def _check_arguments(operation: str, types: tuple[object, ...], mapper: object) -> None:
    for given in types:
        if not (isinstance(given, type) and issubclass(given, BaseException)):
            advice = "; write @catches() to catch every Exception" if operation == "catches" else ""
            raise TypeError(f"{operation}() takes exception classes, not {given!r}{advice}")
        fatal = issubclass(given, (MemoryError, SystemError)) or not issubclass(given, Exception)
        if fatal and given is not BaseException:
            raise TypeError(f"{given.__name__} never becomes a problem; handle it with try/except")
    if mapper is not None and not callable(mapper):
        raise TypeError(f"mapper must be a function, not {type(mapper).__name__}")


@overload
def catching(f: Callable[[], T], /) -> Result[T, Exception]: ...
@overload
def catching(f: Callable[[], T], /, *types: type[X]) -> Result[T, X]: ...
@overload
def catching(
    f: Callable[[], T], /, *, mapper: Callable[[Exception], Problem[E]]
) -> Result[T, E]: ...
@overload
def catching(
    f: Callable[[], T], /, *, mapper: Callable[[Exception], Problem[E] | Problems[E]]
) -> Result[T, E]: ...
@overload
def catching(f: Callable[[], T], /, *, mapper: Callable[[Exception], E]) -> Result[T, E]: ...
@overload
def catching(
    f: Callable[[], T], /, *types: type[X], mapper: Callable[[X], Problem[E]]
) -> Result[T, E]: ...
@overload
def catching(
    f: Callable[[], T], /, *types: type[X], mapper: Callable[[X], Problem[E] | Problems[E]]
) -> Result[T, E]: ...
@overload
def catching(f: Callable[[], T], /, *types: type[X], mapper: Callable[[X], E]) -> Result[T, E]: ...
def catching(
    f: Callable[[], T], /, *types: type[Exception], mapper: Callable[[Any], object] | None = None
) -> Result[T, Any]:
    """Run `f` now. An exception of one of `types` (by default any) becomes a problem.

    `mapper` turns the exception into an error, a `Problem` or `Problems`. An exception group
    gives one problem for each leaf, and propagates whole unless every leaf is caught.
    Cancellation, interrupts, exit requests, `MemoryError` and `SystemError` always propagate, and
    so does `RecursionError` unless `types` names it.
    """
    require_callable("catching", f)
    _check_arguments("catching", types, mapper)
    try:
        value = f()
    except Exception as error:
        if leaves := catchable(error, types):
            return _failure(leaves, mapper)
        raise
    refuse_coroutine(value, "decorate the async function with @catches() and await it")
    return ok(value)


class _Resource(Protocol):
    """What `async with` takes. A client or a pool may be awaitable too, and is still a value."""

    def __aenter__(self) -> Awaitable[object]: ...


class _Catches(Protocol[E_co]):  # type: ignore[misc]  # a future is invariant, but is only read
    @overload
    def __call__(  # type: ignore[overload-overlap]
        self, f: Callable[P, Coroutine[Any, Any, T]], /
    ) -> Callable[P, Coroutine[Any, Any, Result[T, E_co]]]: ...
    @overload
    def __call__(self, f: Callable[P, R], /) -> Callable[P, Result[R, E_co]]: ...
    @overload
    def __call__(  # type: ignore[overload-overlap]
        self, f: Callable[P, Awaitable[T]], /
    ) -> Callable[P, Awaitable[Result[T, E_co]]]: ...
    @overload
    def __call__(  # type: ignore[overload-overlap]
        self, f: "Callable[P, Future[T]]", /
    ) -> "Callable[P, Future[Result[T, E_co]]]": ...
    @overload
    def __call__(self, f: Callable[P, T], /) -> Callable[P, Result[T, E_co]]: ...


@overload
def catches() -> _Catches[Exception]: ...
@overload
def catches(*types: type[X]) -> _Catches[X]: ...
@overload
def catches(*, mapper: Callable[[Exception], Problem[E]]) -> _Catches[E]: ...
@overload
def catches(*, mapper: Callable[[Exception], Problem[E] | Problems[E]]) -> _Catches[E]: ...
@overload
def catches(*, mapper: Callable[[Exception], E]) -> _Catches[E]: ...
@overload
def catches(*types: type[X], mapper: Callable[[X], Problem[E]]) -> _Catches[E]: ...
@overload
def catches(*types: type[X], mapper: Callable[[X], Problem[E] | Problems[E]]) -> _Catches[E]: ...
@overload
def catches(*types: type[X], mapper: Callable[[X], E]) -> _Catches[E]: ...
def catches(*types: type[Exception], mapper: Callable[[Any], object] | None = None) -> Any:
    """Make a function, method or coroutine function return a result, as `catching` does.

    A function that returns a future or another awaitable then returns one of the result, so that
    a later failure is caught too. To keep the future as the value, use `catching`.
    """
    _check_arguments("catches", types, mapper)

    def failed(error: Exception) -> Err[Any] | None:
        return _failure(leaves, mapper) if (leaves := catchable(error, types)) else None

    def settle(outcome: Callable[[], object]) -> Result[Any, Any]:
        try:
            return ok(outcome())
        except Exception as error:
            if (failure := failed(error)) is None:
                raise
            return failure

    async def settle_async(start: Callable[[], Awaitable[object]]) -> Result[Any, Any]:
        try:
            return ok(await start())
        except Exception as error:
            if (failure := failed(error)) is None:
                raise
            return failure

    def decorate(f: Callable[..., Any]) -> Callable[..., Any]:
        require_decoratable("catches", f)

        async def call_async(*args: object, **kwargs: object) -> Result[Any, Any]:
            return await settle_async(lambda: f(*args, **kwargs))

        if is_async(f):
            return returning_result(call_async, f)
        declared = how_to_follow(declared_class(f))

        def call(*args: object, **kwargs: object) -> object:
            try:
                value = f(*args, **kwargs)
            except Exception as error:
                if (failure := failed(error)) is None:
                    raise
                return _as_declared(failure, declared)
            kind: type = type(value)
            if (way := how_to_follow(kind)) is None:
                return ok(value)
            if way == "await":
                return settle_async(lambda: value)
            from ._futures import Following

            return Following(value, settle)

        return returning_result(call, f, is_annotated=declared is None)

    return decorate


def _as_declared(failure: Err[Any], way: str | None) -> object:
    """Return the failure of a call that raised at once, in the form that its caller waits for."""
    if way == "callback":
        from ._futures import ended

        return ended(failure)
    return failure if way is None else _ready(failure)


async def _ready(failure: Err[Any]) -> Err[Any]:
    return failure
