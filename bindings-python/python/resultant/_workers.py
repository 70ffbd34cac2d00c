"""The end of a worker that `multiprocessing` forked, which may leave without running `atexit`."""

import os
import sys
import threading
from collections.abc import Callable

_Hook = Callable[[], None]

_LAST = -sys.maxsize
"""Finalizers run in order of falling priority, and another one may still read a result."""


def when_a_worker_ends(hook: _Hook) -> None:
    """Have `hook` called at the end of this process and of its forks, where they are such workers.

    It may be called more than once. `multiprocessing` is not imported for a program that has none.
    """
    is_registered = False

    def register() -> None:
        nonlocal is_registered
        if not is_registered and "multiprocessing.util" in sys.modules:
            from multiprocessing import parent_process, util

            is_registered = True
            # A new worker forgets its parent's finalizers, and then calls these functions.
            util.register_after_fork(hook, _add_finalizer)
            if parent_process() is not None:
                _add_finalizer(hook)

    register()
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=register)


def _add_finalizer(hook: _Hook) -> None:
    from multiprocessing import get_start_method, util

    if get_start_method(allow_none=True) != "spawn":  # a spawned worker exits as any program does
        util.Finalize(None, _after_other_threads, [hook], exitpriority=_LAST)


def _after_other_threads(hook: _Hook) -> None:
    """A worker may wait for its threads only after its finalizers. It then waits for this one."""
    ours = (threading.main_thread(), threading.current_thread())
    others = [each for each in threading.enumerate() if not each.daemon and each not in ours]
    if not others:
        hook()
    elif threading.current_thread() is threading.main_thread():
        threading.Thread(target=_after_other_threads, args=[hook]).start()
    else:
        for thread in others:
            thread.join()
        _after_other_threads(hook)
