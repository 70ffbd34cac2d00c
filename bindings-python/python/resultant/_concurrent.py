"""Chains and gathering with asyncio, which is imported only when it is needed."""

from __future__ import annotations

from collections import deque
from collections.abc import Awaitable, Callable, Coroutine, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar, overload

from ._callables import require_callable
from ._native import Err, Ok, collect, traverse
from ._pending import advice, is_pending
from ._result import Result

K = TypeVar("K")
T = TypeVar("T")
if TYPE_CHECKING:
    import asyncio

    from typing_extensions import Self

    from ._native import _E1 as E
    from ._native import _T1 as U
else:
    U, E = TypeVar("U"), TypeVar("E")


def _awaitable(operation: str, given: object) -> Awaitable[Any]:
    if not isinstance(given, Awaitable):
        what_to_do = f"use {operation.removesuffix('_async')}() for work that is not async"
        kind: type = type(given)
        if is_pending(kind):
            what_to_do = "run the work with asyncio.to_thread() or loop.run_in_executor()"
        raise TypeError(
            f"{operation}() needs something to await, not {kind.__name__}; {what_to_do}"
        )
    return given


def _result(operation: str, given: object) -> Result[Any, Any]:
    if not isinstance(given, (Ok, Err)):
        for_value = "use map_async() for" if operation == "then_async" else "call ok() on"
        what_to_do = advice(given, "await that too") or f"{for_value} a plain value"
        raise TypeError(
            f"what {operation}() awaits must give a result, not {type(given).__name__}; "
            f"{what_to_do}"
        )
    return given


async def map_async(result: Result[Any, Any], f: Callable[[Any], object]) -> Result[Any, Any]:
    if isinstance(result, Err):
        return result
    value = await _awaitable("map_async", f(result.value))
    return result.map(lambda _: value)


async def then_async(result: Result[Any, Any], f: Callable[[Any], object]) -> Result[Any, Any]:
    if isinstance(result, Err):
        return result
    following = _result("then_async", await _awaitable("then_async", f(result.value)))
    return result.then(lambda _: following)


async def recover_async(result: Result[Any, Any], f: Callable[[Any], object]) -> Result[Any, Any]:
    if isinstance(result, Ok):
        return result
    following = _result("recover_async", await _awaitable("recover_async", f(result.problems)))
    return result.recover(lambda _: following)


class _Tasks:
    """The tasks of one gathering. On leaving its block, none of them is running."""

    def __init__(self, operation: str) -> None:
        import asyncio

        self.operation, self.ensure_future = operation, asyncio.ensure_future
        self.running: set[asyncio.Future[Any]] = set()
        self.given: set[asyncio.Future[Any]] = set()
        """The tasks that were running before the call. They do not count against its limit."""
        self.ended: asyncio.Queue[asyncio.Future[Any]] = asyncio.Queue()

    def start(self, work: object) -> asyncio.Future[Any]:
        task = self.ensure_future(_awaitable(self.operation, work))
        if task not in self.running:
            self.running.add(task)
            task.add_done_callback(self.ended.put_nowait)
        return task

    async def until_room(self, limit: float) -> None:
        while len(self.running) - len(self.given) >= limit or not self.ended.empty():
            await self._check_next()

    async def until_done(self) -> None:
        while self.running:
            await self._check_next()

    async def _check_next(self) -> None:
        """Wait for a task to end, and raise what it raised."""
        task = await self.ended.get()
        self.running.remove(task)
        self.given.discard(task)
        _result(self.operation, task.result())

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, _kind: object, error: object, _traceback: object) -> None:
        import asyncio

        # A second exception is left in its task, and asyncio logs it as never retrieved.
        for task in self.running:
            if not task.done():
                task.cancel()
        cancelled = None
        while self.running and not isinstance(error, GeneratorExit):
            try:
                self.running.remove(await self.ended.get())
            except asyncio.CancelledError as again:
                cancelled = again
        if cancelled is not None:
            raise cancelled


def _checked_limit(limit: object) -> float:
    if limit is None:
        return float("inf")
    if not isinstance(limit, int) or isinstance(limit, bool):
        raise TypeError(f"limit must be an int or None, not {type(limit).__name__}")
    if limit < 1:
        raise ValueError(f"limit must be at least 1, or None for no limit, not {limit}")
    return limit


async def collect_async(
    awaitables: Iterable[Awaitable[Result[U, E]]], /, *, limit: int | None = None
) -> Result[list[U], E]:
    """Await the results, at most `limit` at once: a list of all values, or all problems.

    Both are in input order. An exception cancels the rest and propagates, once they have ended.
    """
    import asyncio

    not_started: deque[Any] = deque()
    try:
        not_started.extend(awaitables)
        async with _Tasks("collect_async") as tasks:
            most = _checked_limit(limit)
            tasks.given.update(map(tasks.start, filter(asyncio.isfuture, not_started)))
            started = []
            while not_started:
                await tasks.until_room(most)
                work = not_started.popleft()
                started.append(work if asyncio.isfuture(work) else tasks.start(work))
            await tasks.until_done()
    finally:
        for work in not_started:
            if isinstance(work, Coroutine):
                work.close()
    return collect(task.result() for task in started)


@overload
async def traverse_async(  # type: ignore[overload-overlap]
    items: Mapping[K, T], f: Callable[[T], Awaitable[Result[U, E]]], /, *, limit: int | None = None
) -> Result[dict[K, U], E]: ...
@overload
async def traverse_async(
    items: Iterable[T], f: Callable[[T], Awaitable[Result[U, E]]], /, *, limit: int | None = None
) -> Result[list[U], E]: ...
async def traverse_async(
    items: Iterable[Any], f: Callable[[Any], object], /, *, limit: int | None = None
) -> Result[Any, Any]:
    """As `traverse` with an async `f`, on at most `limit` items at once.

    Values and problems are in input order. An exception cancels the rest and propagates, once
    they have ended.
    """
    require_callable("traverse_async", f)
    most = _checked_limit(limit)
    keyed = dict(items) if isinstance(items, Mapping) else None
    started = []
    async with _Tasks("traverse_async") as tasks:
        for item in items if keyed is None else keyed.values():
            started.append(tasks.start(f(item)))
            await tasks.until_room(most)
        await tasks.until_done()
    placed = started if keyed is None else dict(zip(keyed, started, strict=True))
    return traverse(placed, lambda task: task.result())
