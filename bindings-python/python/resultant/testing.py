"""Help for tests: a watch for results that are dropped unread, and assertions that show reports.

With pytest, the fixture `no_losses` or the flag `--resultant-monitor` puts a watch around a test.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar, final

from ._loss import Loss
from ._native import Err, Ok, Problems
from ._result import Result
from ._tracker import Scope, current_watch

if TYPE_CHECKING:
    from ._native import _E1 as _E
    from ._native import _T1 as _T
else:
    _T, _E = TypeVar("_T"), TypeVar("_E")

__all__ = ["Watch", "assert_err", "assert_ok", "watch"]


@final
class Watch:
    """What `watch` has seen."""

    __slots__ = ("_losses", "_scope")

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._losses: list[Loss] | None = None

    @property
    def unobserved(self) -> list[Loss]:
        """A loss for each result that is unread: so far, or when the block ended."""
        return self._scope.losses() if self._losses is None else list(self._losses)


@contextmanager
def watch(*, all: bool = False) -> Iterator[Watch]:
    """Watch the results made in the block, by this thread and by the asyncio tasks that it starts.

    It needs no environment variable and no garbage collection. With `all`, an `Ok` that nobody
    checked is a loss too.
    """
    scope = Scope(successes=all, reports=False)
    seen, token = Watch(scope), current_watch.set(scope)
    try:
        yield seen
    finally:
        seen._losses = scope.close()
        current_watch.reset(token)


def assert_ok(result: Result[_T, object], /) -> _T:
    """Return the value, or raise `AssertionError` with the report."""
    __tracebackhide__ = True
    if isinstance(result, Ok):
        return result.value
    raise _unexpected("an Ok", result)


def assert_err(result: Result[object, _E], /) -> Problems[_E]:
    """Return the problems, or raise `AssertionError` with the value and the report."""
    __tracebackhide__ = True
    if isinstance(result, Err):
        return result.problems
    raise _unexpected("an Err", result)


def _unexpected(wanted: str, got: object) -> AssertionError:
    if not isinstance(got, (Ok, Err)):
        return AssertionError(f"expected {wanted}, but got no result at all: {got!r}")
    case = f"Ok({got.value!r})" if isinstance(got, Ok) else "an Err"
    return AssertionError(f"expected {wanted}, but got {case}\n{got.report()}")
