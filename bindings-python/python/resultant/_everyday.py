"""The JSON forms of everyday types, as pydantic writes them.

An object's package is loaded already, so each type is looked up in `sys.modules`, never imported.
"""

import functools
import json
import sys
from collections import deque
from collections.abc import Callable, Iterable
from collections.abc import Set as AbstractSet
from decimal import Decimal
from typing import Any

from ._signals import raise_if_from_handler

_NANOSECONDS = 10**9


def plain(value: object) -> object:
    """Return what to write for `value`, or `value` itself if its type is not known here.

    Raise `TypeError` for an object of a known type that has no JSON form.
    """
    kind: Any = type(value)
    convert = _converter(kind)
    return value if convert is None else convert(value)


@functools.lru_cache(256)
def _converter(kind: type) -> Callable[[Any], object] | None:
    for module, name, convert in _CONVERTERS:
        known = getattr(sys.modules.get(module), name, None)
        if isinstance(known, type) and issubclass(kind, known):
            return convert
    return list if issubclass(kind, AbstractSet | deque) else None


def _moment(value: Any) -> str:
    text: str = value.isoformat()
    return text.removesuffix("+00:00") + "Z" if text.endswith("+00:00") else text


def _timedelta(value: Any) -> str:
    microseconds = (value.days * 86_400 + value.seconds) * 10**6 + value.microseconds
    return _duration(microseconds * 1000 + getattr(value, "nanoseconds", 0))


def _duration(nanoseconds: int) -> str:
    """Write ISO 8601, with a year of 365 days."""
    seconds, fraction = divmod(abs(nanoseconds), _NANOSECONDS)
    minutes, seconds = divmod(seconds, 60)
    hours, minutes = divmod(minutes, 60)
    days, hours = divmod(hours, 24)
    years, days = divmod(days, 365)
    exact = f"{seconds}.{fraction:09}".rstrip("0") if fraction else seconds

    def parts(*amounts: tuple[object, str]) -> str:
        return "".join(f"{amount}{unit}" for amount, unit in amounts if amount)

    date, time = parts((years, "Y"), (days, "D")), parts((hours, "H"), (minutes, "M"), (exact, "S"))
    if not date and not time:
        return "PT0S"
    return f"{'-' if nanoseconds < 0 else ''}P{date}{'T' if time else ''}{time}"


def _sorted(items: Iterable[Any]) -> list[object]:
    """A set's own order changes from run to run, so it is used only for items that have none."""
    try:
        return sorted(items)
    except (TypeError, ArithmeticError) as error:
        raise_if_from_handler(error)
        return list(items)


def _model(value: Any) -> object:
    dump = value.model_dump_json if hasattr(value, "model_dump_json") else value.json
    try:
        return json.loads(dump())
    except ValueError as error:
        raise_if_from_handler(error)
        raise TypeError(f"pydantic refused it: {error}") from error


def _numpy_float(value: Any) -> object:
    """Convert by way of the text, so that a 32-bit 0.1 is not 0.10000000149011612."""
    return float(str(value)) if value.itemsize <= 8 else Decimal(str(value))


def _numpy_moment(value: Any) -> object:
    coarse = value if not isinstance(value.item(), int) else value.astype("datetime64[us]")
    item = coarse.item()
    if item is None:
        return None
    return _moment(item) if coarse == value and not isinstance(item, int) else str(value)


def _numpy_duration(value: Any) -> object:
    item = value.item()
    if not isinstance(item, int):
        return None if item is None else _timedelta(item)
    if value.dtype != "timedelta64[ns]":
        raise TypeError(f"{value.dtype} is not a fixed number of nanoseconds")
    return _duration(item)


# The first that fits is used: NumPy's duration is one of its integers.
_CONVERTERS: list[tuple[str, str, Callable[[Any], object]]] = [
    ("builtins", "set", _sorted),
    ("builtins", "frozenset", _sorted),
    ("decimal", "Decimal", str),  # as a key; a value keeps its digits as a number
    ("datetime", "date", _moment),
    ("datetime", "time", _moment),
    ("datetime", "timedelta", _timedelta),
    ("uuid", "UUID", str),
    ("pathlib", "PurePath", str),
    ("pydantic.main", "BaseModel", _model),
    ("pydantic.v1.main", "BaseModel", _model),
    ("pydantic.types", "SecretStr", str),
    ("pydantic.networks", "AnyUrl", str),
    ("numpy", "datetime64", _numpy_moment),
    ("numpy", "timedelta64", _numpy_duration),
    ("numpy", "bool_", bool),
    ("numpy", "integer", int),
    ("numpy", "floating", _numpy_float),
]
