"""Pickling of errors that Python cannot pickle by itself.

Stored pickles name `exception_v1`, so it keeps its name and arguments in every release.
"""

import copy
import pickle
from typing import Any

from ._native import Problem, Problems
from ._signals import raise_if_from_handler


def exception_v1(kind: type[BaseException], args: tuple[object, ...]) -> BaseException:
    """Make an exception without calling its `__init__`."""
    error = kind.__new__(kind)
    error.args = args
    return error


class _WithoutInit:
    """Unpickles as the exception that it wraps."""

    def __init__(self, error: BaseException) -> None:
        self.error = error

    def __reduce__(self) -> tuple[Any, ...]:
        return exception_v1, (type(self.error), self.error.args), vars(self.error)


def faithful(error: BaseException) -> object:
    """Return what to pickle so that `error` comes back as it is.

    Python unpickles an exception by calling its class with its `args`. Where `__init__` takes
    other arguments, that changes the text or raises, which breaks a process pool.
    """
    if type(error).__reduce__ not in (BaseException.__reduce__, OSError.__reduce__):
        return error
    try:
        survives = copy.copy(error).args == error.args
    except Exception as failure:
        raise_if_from_handler(failure)
        survives = False
    return error if survives else _WithoutInit(error)


def picklable(problems: Problems[object]) -> Problems[object]:
    """Return the problems, with its message standing in for each error that cannot be pickled."""
    return Problems(map(_picklable, problems))


def _picklable(problem: Problem[object]) -> Problem[object]:
    if isinstance(problem.error, str):
        return problem
    try:
        pickle.dumps(problem)
    except Exception as failure:
        raise_if_from_handler(failure)
        return Problem(
            problem.message,
            code=problem.code,
            help=problem.help,
            path=problem.path,
            source=problem.source,
            causes=problem.causes,
        )
    return problem
