"""Pickling of errors that Python cannot pickle by itself.

Stored pickles name `exception_v1` and `exception_v2`, so they keep their names and arguments in
every release.
"""

import copy
import pickle
from collections.abc import Iterator
from contextlib import suppress
from types import FrameType, MemberDescriptorType
from typing import Any

from ._native import Problem, Problems
from ._signals import raise_if_from_handler

_NOT_KEPT = {"BaseException.__suppress_context__", "AttributeError.obj"}
_GROUP_FIELDS = ("message", "exceptions")


def exception_v1(kind: type[BaseException], args: tuple[object, ...]) -> BaseException:
    """Make an exception without calling its `__init__`."""
    return exception_v2(kind, (), args, {}, {})


def exception_v2(
    kind: type[BaseException],
    group: tuple[object, ...],
    args: tuple[object, ...],
    attributes: dict[str, object],
    slots: dict[str, object],
) -> BaseException:
    """Make an exception without its class's `__new__`, `__init__` or `__setattr__`.

    `group` is the message and the members of an exception group, which cannot be set later.
    """
    constructors = (vars(base).get("__new__") for base in kind.__mro__)
    built_in = next(new for new in constructors if new and not isinstance(new, staticmethod))
    error: BaseException = built_in(kind, *group)
    vars(BaseException)["args"].__set__(error, args)
    vars(error).update(attributes)
    for slot in _slots(kind):
        if slot.__name__ in slots:
            with suppress(AttributeError):  # it is read-only
                slot.__set__(error, slots[slot.__name__])
    return error


def _slots(kind: type) -> Iterator[MemberDescriptorType]:
    """Yield the `__slots__`, and the fields of built-in classes, such as `errno`."""
    for base in kind.__mro__:
        for slot in vars(base).values():
            if isinstance(slot, MemberDescriptorType) and slot.__qualname__ not in _NOT_KEPT:
                yield slot


def _slot_values(error: BaseException, *, built_in: bool) -> dict[str, object]:
    values = {}
    for slot in _slots(type(error)):
        with suppress(AttributeError):  # it is not set
            value = slot.__get__(error)
            # An `OSError` prints a field that was set to `None` and not one that was never set.
            if slot.__objclass__.__module__ != "builtins" or (built_in and value is not None):
                values[slot.__name__] = value
    return values


class _ByFields:
    """Unpickles as the exception that it wraps."""

    def __init__(self, error: BaseException) -> None:
        self.error = error

    def __reduce__(self) -> tuple[Any, ...]:
        error = self.error
        slots = _slot_values(error, built_in=True)
        is_group = any(base.__name__ == "BaseExceptionGroup" for base in type(error).__mro__)
        group = tuple(slots.pop(name) for name in _GROUP_FIELDS if is_group and name in slots)
        fields = faithful((group, error.args, vars(error), slots))
        return exception_v2, (type(error), *fields)


def faithful(value: Any, made: dict[int, Any] | None = None) -> Any:
    """Return what to pickle so that each exception in `value` comes back as it is.

    Python unpickles an exception by calling its class with its `args`, and then setting its
    attributes. That loses slots, and may change the text or raise, which breaks a process pool.
    `made` has the answer for each object met so far, by its `id`.
    """
    if not isinstance(value, BaseException) and type(value) not in (tuple, list, dict):
        return value
    made = {} if made is None else made
    if id(value) in made:
        return made[id(value)][1]
    made[id(value)] = value, value
    if isinstance(value, BaseException):
        inner = (value.args, vars(value), _slot_values(value, built_in=False))
        is_sound = _survives(value) and (_has_own_form(value) or faithful(inner, made) is inner)
        answer = value if is_sound else _ByFields(value)
    else:
        items = list(value.values() if isinstance(value, dict) else value)
        new = [faithful(item, made) for item in items]
        if all(a is b for a, b in zip(items, new, strict=True)):
            return value
        answer = type(value)(zip(value, new, strict=True) if isinstance(value, dict) else new)
    made[id(value)] = value, answer
    return answer


def _has_own_form(error: BaseException) -> bool:
    """Tell whether the class says in Python how it is pickled."""
    kind = type(error)
    return hasattr(kind.__reduce__, "__code__") or hasattr(kind.__reduce_ex__, "__code__")


def _survives(error: BaseException) -> bool:
    try:
        twin = copy.copy(error)
        return _has_own_form(error) or (
            twin.args == error.args
            and _slot_values(twin, built_in=False) == _slot_values(error, built_in=False)
        )
    except Exception as failure:
        raise_if_from_handler(failure)
        return False


def picklable(problems: Problems[object]) -> Problems[object]:
    """Return the problems, with its message standing in for each error that would not load."""
    return Problems(map(_picklable, problems))


def _picklable(problem: Problem[object]) -> Problem[object]:
    if isinstance(problem.error, str):
        return problem
    try:
        pickle.loads(pickle.dumps(problem))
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


def require_picklable(state: object, advice: str, caller: FrameType) -> None:
    """Raise a `TypeError` with `advice` if `pickle` is about to fail on `state`.

    `copy`, and a pickler of another package such as cloudpickle, can take a local function, so
    they are left to try.
    """
    pickler = caller.f_locals.get("self")
    is_other_pickler = hasattr(pickler, "memo") and type(pickler).__module__ != "pickle"
    if is_other_pickler or caller.f_globals is vars(copy):
        return
    try:
        pickle.dumps(state)
    except Exception as failure:
        raise_if_from_handler(failure)
        raise TypeError(advice) from failure
