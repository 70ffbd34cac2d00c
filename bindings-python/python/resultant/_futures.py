"""The futures of `concurrent.futures` that `@catches` returns."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar

T = TypeVar("T")


class Following(Future[T]):
    """Ends when another future does, with what `settle` makes of that one's `result` method."""

    def __init__(self, first: Future[Any], settle: Callable[[Callable[[], Any]], T]) -> None:
        super().__init__()
        self._first, self._settle = first, settle
        first.add_done_callback(self._end)

    def cancel(self) -> bool:
        return self._first.cancel()

    def running(self) -> bool:
        return self._first.running()

    def _end(self, first: Future[Any]) -> None:
        if first.cancelled():
            super().cancel()
        if self.set_running_or_notify_cancel():
            try:
                self.set_result(self._settle(first.result))
            except BaseException as error:  # whoever asks for the result gets it
                self.set_exception(error)


def ended(value: T) -> Future[T]:
    """Return a future that has its value already."""
    future: Future[T] = Future()
    future.set_result(value)
    return future
