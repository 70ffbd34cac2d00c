"""Pickling of errors that Python cannot pickle by itself.

Stored pickles name the functions whose names end in a version, so those keep their names and
arguments in every release.
"""

import copy
import pickle
from collections import OrderedDict
from collections.abc import Iterator
from contextlib import suppress
from types import FrameType, MemberDescriptorType
from typing import Any

from ._native import Problem, Problems
from ._signals import raise_if_from_handler

_Fields = tuple[tuple[object, ...], dict[str, object], dict[str, object]]
_CONTAINERS = (tuple, list, set, frozenset, dict, OrderedDict)
_NOT_KEPT = {"BaseException.__suppress_context__", "AttributeError.obj"}
_GROUP_FIELDS = ("message", "exceptions")


def exception_v1(kind: type[BaseException], args: tuple[object, ...]) -> BaseException:
    """Make an exception without calling its `__init__`."""
    error = exception_v2(kind, ())
    set_fields_v2(error, (args, {}, {}))
    return error


def exception_v2(kind: type[BaseException], group: tuple[object, ...]) -> BaseException:
    """Make an exception without its class's `__new__` or `__init__`.

    `group` is the message and the members of an exception group, which cannot be set later.
    """
    constructors = (vars(base).get("__new__") for base in kind.__mro__)
    built_in = next(new for new in constructors if new and not isinstance(new, staticmethod))
    error: BaseException = built_in(kind, *group)
    return error


def set_fields_v2(error: BaseException, fields: _Fields) -> None:
    """Set an exception's arguments, attributes and slots without its class's `__setattr__`."""
    args, attributes, slots = fields
    vars(BaseException)["args"].__set__(error, args)
    vars(error).update(attributes)
    for slot in _slots(type(error)):
        if slot.__name__ in slots:
            with suppress(AttributeError):  # it is read-only
                slot.__set__(error, slots[slot.__name__])


def _slots(kind: type) -> Iterator[MemberDescriptorType]:
    """Yield the `__slots__`, and the fields of built-in classes, such as `errno`."""
    for base in kind.__mro__:
        for slot in vars(base).values():
            if isinstance(slot, MemberDescriptorType) and slot.__qualname__ not in _NOT_KEPT:
                yield slot


def _slot_values(error: BaseException) -> dict[str, object]:
    values = {}
    for slot in _slots(type(error)):
        with suppress(AttributeError):  # it is not set
            value = slot.__get__(error)
            # An `OSError` prints a field that was set to `None` and not one that was never set.
            if slot.__objclass__.__module__ != "builtins" or value is not None:
                values[slot.__name__] = value
    return values


class _ByFields:
    """Unpickles as the exception that it wraps. The fields come second, since they may hold it."""

    def __init__(self, error: BaseException, made: dict[int, Any]) -> None:
        self.error, self.made = error, made

    def _parts(self) -> Any:
        error = self.error
        slots = _slot_values(error)
        is_group = any(base.__name__ == "BaseExceptionGroup" for base in type(error).__mro__)
        group = tuple(slots.pop(name) for name in _GROUP_FIELDS if is_group and name in slots)
        return for_pickling((group, (error.args, vars(error), slots)), self.made)

    def __reduce__(self) -> tuple[Any, ...]:
        group, fields = self._parts()
        return exception_v2, (type(self.error), group), fields, None, None, set_fields_v2

    def __deepcopy__(self, memo: dict[int, Any]) -> BaseException:
        group, fields = self._parts()
        new = exception_v2(type(self.error), copy.deepcopy(group, memo))
        # A member may have made its group already.
        duplicate: BaseException = memo.setdefault(id(self), new)
        set_fields_v2(duplicate, copy.deepcopy(fields, memo))
        return duplicate


def for_pickling(value: Any, made: dict[int, Any] | None = None) -> Any:
    """Return what to pickle so that each exception in `value` comes back as it is.

    Python unpickles an exception by calling its class with its `args`, and then setting its
    attributes. That loses slots, and may change the text or raise, which breaks a process pool.
    `made` has each object met so far and its answer, by its `id`.
    """
    if not isinstance(value, BaseException) and type(value) not in _CONTAINERS:
        return value
    made = {} if made is None else made
    if id(value) in made:
        return made[id(value)][1]
    if isinstance(value, BaseException):
        made[id(value)] = value, _ByFields(value, made)
        inner = (value.args, dict(vars(value)), _slot_values(value))
        if _survives(value) and (_has_own_form(value) or for_pickling(inner, made) is inner):
            made[id(value)] = value, value
    else:
        made[id(value)] = value, value
        items = list(value.items() if isinstance(value, dict) else value)
        new = [for_pickling(item, made) for item in items]
        if any(a is not b for a, b in zip(items, new, strict=True)):
            made[id(value)] = value, type(value)(new)
    return made[id(value)][1]


def _has_own_form(error: BaseException) -> bool:
    """Tell whether the class says in Python how it is pickled."""
    kind = type(error)
    return hasattr(kind.__reduce__, "__code__") or hasattr(kind.__reduce_ex__, "__code__")


def _survives(error: BaseException) -> bool:
    try:
        duplicate = copy.copy(error)
        return _has_own_form(error) or (
            duplicate.args == error.args and _slot_values(duplicate) == _slot_values(error)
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
