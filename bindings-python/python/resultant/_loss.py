"""What the monitor reports, and to whom."""

import sys
import traceback
import warnings
from collections.abc import Callable, Sequence
from threading import get_ident
from typing import Any, final

from ._native import Problem, Problems

Origin = tuple[str, int]
"""A file and a line of the user's code."""

_LINES_SHOWN = 20


class LossWarning(RuntimeWarning):
    """A result was dropped unread. This is how losses are reported unless a listener is set."""

    __module__ = "resultant.monitor"


@final
class Loss:
    """What one result still held unread when it was dropped: nothing, for an unchecked `Ok`.

    `str` gives the monitor's report.
    """

    __module__ = "resultant.monitor"
    __slots__ = ("_origins", "_unread")

    def __init__(self, unread: Sequence[Problem[Any]], origins: Sequence[Origin]) -> None:
        self._unread, self._origins = unread, origins

    @property
    def problems(self) -> Problems[object]:
        """The unread problems."""
        return Problems(p for p in self._unread if p.severity == "error")

    @property
    def warnings(self) -> Problems[str]:
        """The unread warnings and notes."""
        return Problems(p for p in self._unread if p.severity != "error")

    @property
    def origin(self) -> str:
        """Where the first of them was made: `app/config.py:14`."""
        return "{}:{}".format(*self._origins[0])

    def __str__(self) -> str:
        if not self._unread:
            return f"resultant: a success was dropped unchecked\n  made at {self.origin}"
        lines = ["resultant: a result was dropped unread"]
        for problem, (file, line) in zip(self._unread[:_LINES_SHOWN], self._origins, strict=False):
            lines.append(f"  {problem}\n    made at {file}:{line}")
        if len(self._unread) > _LINES_SHOWN:
            lines.append(f"  ... and {len(self._unread) - _LINES_SHOWN} more")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Loss of {[str(p) for p in self._unread[:3]] or 'an Ok'} at {self.origin}>"


def _warn(loss: Loss) -> None:
    warnings.warn_explicit(str(loss), LossWarning, *loss._origins[0])


_listener: Callable[[Loss], object] = _warn
listening: set[int] = set()
"""The threads that are inside the listener. What they make there is not monitored."""


def set_listener(listener: Callable[[Loss], object] | None, /) -> None:
    """Send the losses that `RESULTANT_MONITOR` finds to `listener`; with `None`, to `warnings`.

    It runs wherever the result is freed. Results that it makes are not monitored, and if it
    raises, the loss goes to standard error.
    """
    global _listener
    if listener is not None and not callable(listener):
        raise TypeError(f"set_listener() takes a function or None, not {type(listener).__name__}")
    _listener = _warn if listener is None else listener


def report(loss: Loss) -> None:
    thread = get_ident()
    outermost = thread not in listening
    listening.add(thread)
    try:
        _listener(loss)
    except Exception as error:
        print(loss, file=sys.stderr)
        if not isinstance(error, LossWarning):
            traceback.print_exc()
    finally:
        if outermost:
            listening.discard(thread)
