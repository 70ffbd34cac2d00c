"""Coroutines, futures and other awaitables: work that has not ended, and so may yet fail."""

import sys
from collections.abc import Awaitable, Coroutine
from functools import lru_cache
from types import CoroutineType
from typing import Literal

_FUTURES = [("concurrent.futures", "Future"), ("multiprocessing.pool", "AsyncResult")]

_ASYNC_FORMS = {
    "then": "use then_async()",
    "recover": "use recover_async()",
    "traverse": "use traverse_async()",
    "traverse_until_problem": "use traverse_async(), which goes on after a failure",
    "lazy": "a lazy result cannot await, so use a task",
}


@lru_cache(256)
def is_pending(kind: type) -> bool:
    """Tell whether objects of this class are awaited, or are the futures of a pool."""
    futures = (getattr(sys.modules.get(module), name, ()) for module, name in _FUTURES)
    return issubclass(kind, (Awaitable, *futures))


@lru_cache(256)
def is_no_verdict(kind: type) -> bool:
    """Tell whether objects of this class are pending, and are true whatever their outcome."""
    return is_pending(kind) and not hasattr(kind, "__bool__") and not hasattr(kind, "__len__")


@lru_cache(256)
def how_to_follow(kind: type) -> Literal["await", "callback"] | None:
    """Tell how `@catches` learns the outcome of an object of this class, if it is not a value.

    A client or a pool may be awaitable, but `async with` shows that it is a resource.
    """
    if issubclass(kind, Awaitable):
        return "await" if issubclass(kind, Coroutine) or not hasattr(kind, "__aenter__") else None
    future = getattr(sys.modules.get("concurrent.futures"), "Future", ())
    return "callback" if issubclass(kind, future) else None


def advice(given: object, for_awaitable: str) -> str | None:
    """Return what to do with `given` if it is pending. `ok` or `map` would let it pass unseen."""
    kind: type = type(given)
    if not is_pending(kind):
        return None
    return for_awaitable if isinstance(given, Awaitable) else "wait for its outcome first"


def advice_for_callback(operation: str, returned: object) -> str | None:
    """Return the advice if the function given to `operation` returned something pending.

    A coroutine is closed, since nobody else has it.
    """
    if type(returned) is CoroutineType:
        returned.close()
    return advice(returned, _ASYNC_FORMS.get(operation, "await it in then_async()"))
