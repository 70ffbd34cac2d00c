"""Keeps track of what is unread. The native module calls this while the monitor is on.

It is written in Python because a `__del__` method runs before the garbage collector takes a cycle
apart, while the errors in it can still be shown.
"""

from __future__ import annotations

import atexit
import itertools
import os
import sys
import threading
import weakref
from bisect import bisect_left
from collections.abc import MutableMapping, Sequence
from contextvars import ContextVar
from functools import partial
from typing import NamedTuple

from ._loss import Loss, Origin, listening, report
from ._native import Problem, Problems, _set_monitored
from ._workers import when_a_worker_ends

PROBLEMS, WARNINGS = 0, 1
_NONE: Problems[object] = Problems()


class _Run(NamedTuple):
    """Unread problems that are next to each other and were made on one line."""

    start: int
    stop: int
    origin: Origin


class Scope:
    """The owner of trackers: a watch, which keeps its losses, or the process, which reports."""

    def __init__(self, *, successes: bool, reports: bool) -> None:
        self.successes, self.reports = successes, reports
        self.trackers: MutableMapping[int, Tracker] = (
            weakref.WeakValueDictionary() if reports else {}
        )
        self.is_open = True
        self.outer = current_watch.get()
        _count_scopes(+1)

    def losses(self) -> list[Loss]:
        return [loss for tracker in self._snapshot() if (loss := tracker.loss())]

    def close(self) -> list[Loss]:
        """Return what is still unread. It will not be reported again."""
        self.is_open = False
        losses = self.losses()
        for tracker in self._snapshot():
            tracker.mark_all_read()
        _count_scopes(-1)
        return losses

    def _snapshot(self) -> list[Tracker]:
        # Each list is made in one atomic step, so other threads may add trackers meanwhile.
        if isinstance(self.trackers, weakref.WeakValueDictionary):
            return [tracker for reference in self.trackers.valuerefs() if (tracker := reference())]
        return list(self.trackers.values())


current_watch: ContextVar[Scope | None] = ContextVar("resultant.watch", default=None)
_process: Scope | None = None
_serials = itertools.count()
_open_scopes, _counting = 0, threading.RLock()


def _count_scopes(change: int) -> None:
    global _open_scopes
    with _counting:
        _open_scopes += change
        _set_monitored(_open_scopes > 0)


def configure(setting: str) -> None:
    """Act on the value of `RESULTANT_MONITOR`."""
    global _process
    if setting in ("1", "all"):
        _process = Scope(successes=setting == "all", reports=True)
        atexit.register(_report_the_rest, _process)
        when_a_worker_ends(partial(_report_the_rest, _process))
    elif setting != "0":
        why = f'RESULTANT_MONITOR is "{setting}", not 0, 1 or all, so the monitor is off'
        print(f"resultant: {why}", file=sys.stderr)


def _report_the_rest(scope: Scope) -> None:
    for loss in scope.close() if scope.is_open else ():
        report(loss)


def _start_afresh() -> None:
    """A forked child leaves what it inherits to its parent, and has none of the other threads."""
    global _counting
    _counting = threading.RLock()
    listening.intersection_update({threading.get_ident()})
    if _process is not None:
        for tracker in _process._snapshot():
            tracker.mark_all_read()
            if isinstance(tracker, _CollectorTracker):  # the child may yet add to it
                _process.trackers[tracker.serial] = tracker


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_start_afresh)


def _scope() -> Scope | None:
    if threading.get_ident() in listening:
        return None
    scope = current_watch.get()
    while scope is not None and not scope.is_open:
        scope = scope.outer
    return scope or (_process if _process is not None and _process.is_open else None)


def _users_line() -> Origin:
    frame = sys._getframe(1)
    while frame.f_back and str(frame.f_globals.get("__name__")).startswith("resultant."):
        frame = frame.f_back
    return frame.f_code.co_filename, frame.f_lineno


class Tracker:
    """What is unread of one result."""

    __slots__ = ("__weakref__", "lists", "reports", "scope", "serial", "unchecked", "unread")

    def __init__(self, scope: Scope, lists: Sequence[Problems[object]]) -> None:
        self.scope, self.lists, self.reports = scope, lists, scope.reports
        self.unread: list[list[_Run]] = [[], []]
        self.unchecked: Origin | None = None
        self.serial = next(_serials)
        scope.trackers[self.serial] = self

    def mark_read(self, side: int) -> None:
        self.unread[side] = []
        if side == PROBLEMS:
            self.unchecked = None
        if not (self.unchecked or any(self.unread)):
            self.lists = (_NONE, _NONE)
            self.scope.trackers.pop(self.serial, None)

    def mark_all_read(self) -> None:
        self.mark_read(PROBLEMS)
        self.mark_read(WARNINGS)

    def unread_items(self) -> list[tuple[Problem[object], Origin]]:
        return [
            (problem, run.origin)
            for problems, runs in zip(self.lists, self.unread, strict=True)
            for run in runs
            for problem in problems[run.start : run.stop]
        ]

    def loss(self) -> Loss | None:
        if unread_items := self.unread_items():
            return Loss(
                [problem for problem, _ in unread_items], [origin for _, origin in unread_items]
            )
        return None if self.unchecked is None else Loss([], [self.unchecked])

    def __del__(self) -> None:
        if self.reports and self.scope.is_open and (loss := self.loss()):
            report(loss)


class _CollectorTracker(Tracker):
    """Reports what is unread of all that a collector took, as one loss."""

    __slots__ = ("members",)

    def __init__(self, scope: Scope) -> None:
        self.members: dict[int, Tracker] = {}
        super().__init__(scope, (_NONE, _NONE))

    def take_over(self, member: Tracker) -> None:
        if member.scope.trackers.pop(member.serial, None) is not None:
            member.reports = False
            self.members[member.serial] = member

    def mark_all_read(self) -> None:
        for member in list(self.members.values()):
            member.mark_all_read()
        super().mark_all_read()

    def unread_items(self) -> list[tuple[Problem[object], Origin]]:
        found = [item for member in list(self.members.values()) for item in member.unread_items()]
        return sorted(found, key=lambda item: item[0].severity != "error")


def collector(_: object) -> Tracker | None:
    scope = _scope()
    return None if scope is None else _CollectorTracker(scope)


def added(problems: Problems[object]) -> Tracker | None:
    if (scope := _scope()) is None:
        return None
    tracker = Tracker(scope, (problems, _NONE))
    tracker.unread[PROBLEMS] = [_Run(0, len(problems), _users_line())]
    return tracker


_TrackedList = tuple[int, Tracker, int, list[int] | None]
"""Where an input's problems start in the new list; its tracker and side; and which were kept."""


def made(sides: Sequence[tuple[Problems[object], Sequence[_TrackedList]]]) -> Tracker | None:
    """Return the tracker of a new result, which takes over from those of its inputs."""
    inputs = [(tracker, side) for _, tracked in sides for _, tracker, side, _ in tracked]
    with_unread = next((tracker for tracker, side in inputs if tracker.unread[side]), None)
    scope = _scope() or (with_unread.scope if with_unread else None)
    unchecked = scope is not None and scope.successes and not sides[PROBLEMS][0]
    if scope is None or not (with_unread or unchecked):
        return None
    new = Tracker(scope, [problems for problems, _ in sides])
    new.unread = [_move_runs(tracked) for _, tracked in sides]
    new.unchecked = _users_line() if unchecked else None
    for tracker, side in inputs:
        tracker.mark_read(side)
    return new


def _move_runs(tracked: Sequence[_TrackedList]) -> list[_Run]:
    taken: list[_Run] = []
    for offset, tracker, side, picked in tracked:
        runs = tracker.unread[side]
        if picked is not None:
            runs = [
                _Run(bisect_left(picked, run.start), bisect_left(picked, run.stop), run.origin)
                for run in runs
            ]
        else:
            tracker.unread[side] = []
            if offset == 0:  # the list moves whole, which keeps a left fold linear
                taken = runs
                continue
        taken += [_Run(offset + a, offset + b, origin) for a, b, origin in runs if a < b]
    return taken
