"""Works out deferred steps: each at most once, with no recursion, from any number of threads.

The tables here are changed by single dict operations, which the GIL makes atomic.
"""

from __future__ import annotations

import os
from _thread import allocate_lock, get_ident
from collections.abc import Callable
from typing import Any


class Node:
    """One step. Until it has an outcome it holds its work, and afterwards nothing else.

    `step` takes the result of the node `before`. It gives a result, or a new node whose work this
    one takes over.
    """

    __slots__ = ("outcome", "work")

    def __init__(self, before: Node | None, step: Callable[[Any], Any]) -> None:
        self.work: tuple[Node | None, Callable[[Any], Any]] | None = (before, step)
        self.outcome: Any = None


class Thrown:
    """An exception with the traceback that it had, so that raising it again does not grow that."""

    def __init__(self, error: BaseException) -> None:
        self.error, self.traceback = error, error.__traceback__


class _Claim:
    """A thread's right to run one step. The lock is held until the step has ended."""

    __slots__ = ("lock", "thread")

    def __init__(self) -> None:
        self.thread, self.lock = get_ident(), allocate_lock()
        self.lock.acquire()


_claims: dict[Node, _Claim] = {}
_blocked_threads: dict[int, _Claim] = {}


def evaluate(target: Node) -> Any:
    """Return the result of `target`, or raise what it or a step before it raised."""
    path = {target: None}  # a stack with a quick test for membership
    node = target
    while path:
        work = node.work
        if work is None:
            path.popitem()
            node = next(reversed(path), target)
        elif (before := work[0]) is not None and before.work is not None:
            if before in path:
                raise _needs_itself()
            path[node := before] = None
        else:
            _run_or_wait(node, work)
    if isinstance(thrown := target.outcome, Thrown):
        raise thrown.error.with_traceback(thrown.traceback)
    return target.outcome


def _run_or_wait(node: Node, work: tuple[Node | None, Callable[[Any], Any]]) -> None:
    claim = _Claim()
    try:
        if (holder := _claims.setdefault(node, claim)) is not claim:
            _wait_for(holder)
        elif node.work is work:
            _run(node, *work)
    finally:
        if _claims.get(node) is claim:
            del _claims[node]
        claim.lock.release()


def _run(node: Node, before: Node | None, step: Callable[[Any], Any]) -> None:
    outcome = None if before is None else before.outcome
    try:
        if not isinstance(outcome, Thrown):
            outcome = step(outcome)
    except BaseException as error:
        outcome = Thrown(error)
    if isinstance(outcome, Node):
        node.work = outcome.work
    else:
        node.outcome, node.work = outcome, None


def _wait_for(claim: _Claim) -> None:
    """Wait, unless the holder waits in turn, directly or through others, for this thread."""
    me = get_ident()
    _blocked_threads[me] = claim
    try:
        chain = [claim]
        while (following := _blocked_threads.get(chain[-1].thread)) and following not in chain:
            chain.append(following)
        # There is no deadlock if one of the claims has ended meanwhile.
        if any(link.thread == me for link in chain) and {*chain} <= {*_claims.values()}:
            raise _needs_itself()
        with claim.lock:
            pass
    finally:
        _blocked_threads.pop(me, None)


def _needs_itself() -> RuntimeError:
    return RuntimeError("a lazy result asked for itself")


def _end_other_threads_steps() -> None:
    """A child has only the thread that forked. The steps that others had begun will never end."""
    why = "a lazy result was being worked out on another thread when the process forked"
    _blocked_threads.clear()
    for node, claim in list(_claims.items()):
        if claim.thread != get_ident():
            if node.work is not None:
                node.outcome, node.work = Thrown(RuntimeError(why)), None
            del _claims[node]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_end_other_threads_steps)
