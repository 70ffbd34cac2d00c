"""Tells what a signal handler raised from what the interrupted code raised itself.

A timeout's handler may raise any class, so a fallback for "`str` failed" would swallow it.
"""

import inspect
import signal
from collections.abc import Iterator
from types import FrameType, TracebackType


def in_handler(traceback: TracebackType | None) -> bool:
    """Tell whether any frame of `traceback` is that of a signal handler."""
    handlers = map(signal.getsignal, range(1, signal.NSIG))
    codes = [getattr(getattr(handler, "func", handler), "__code__", None) for handler in handlers]
    frames = _frames(traceback)
    return any(frame.f_code in codes or _was_given_its_caller(frame) for frame in frames)


def _frames(traceback: TracebackType | None) -> Iterator[FrameType]:
    while traceback is not None:
        yield traceback.tb_frame
        traceback = traceback.tb_next


def _was_given_its_caller(frame: FrameType) -> bool:
    """A handler is passed the frame that it interrupts. This finds one that has unset itself."""
    names, rest, _, values = inspect.getargvalues(frame)
    arguments = [values.get(name) for name in names]
    if rest is not None and isinstance(more := values.get(rest), tuple):
        arguments += more
    return frame.f_back is not None and any(argument is frame.f_back for argument in arguments)


def raise_if_from_handler(error: BaseException) -> None:
    """Call it first in an `except` block that would drop or replace `error`."""
    if in_handler(error.__traceback__):
        raise error
