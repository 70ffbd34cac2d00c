"""Data as JSON would hold it. PyYAML gives keys that are not texts, and it and TOML give dates."""

import datetime
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from ._keys import as_segment

Path = tuple[str | int, ...]
_MOMENTS = (datetime.date, datetime.time)


class _Twin(str):
    """The text of a key such as `1` in an object that also has `"1"`. It equals no other key."""

    __slots__ = ()
    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other


class JsonView:
    """`data` is what was given, or a copy of it with texts for its keys and its dates."""

    def __init__(self, given: object, *, keeps_dates: bool = False) -> None:
        self.data: Any = given
        self.is_copy = self.has_decimals = False
        self._moments = () if keeps_dates else _MOMENTS
        self._objects: dict[int, tuple[dict[Any, Any], dict[str, object]]] = {}
        """For the `id` of each copied object, the original, and its key for each text."""
        self._copies: dict[int, Any] = {}
        """For the `id` of each given object and array, its copy."""
        containers = self._scan(given)
        if self.is_copy:
            self.data = self._copy(given, containers)

    def _scan(self, given: object) -> dict[int, Any]:
        """Return each object and array once, as aliases can repeat one, even inside itself."""
        containers: dict[int, Any] = {}
        pending = [given]
        while pending:
            value = pending.pop()
            if isinstance(value, (dict, list)):
                if id(value) in containers:
                    continue
                containers[id(value)] = value
                if isinstance(value, dict):
                    self.is_copy = self.is_copy or not all(isinstance(key, str) for key in value)
                pending += value.values() if isinstance(value, dict) else value
            elif isinstance(value, self._moments):
                self.is_copy = True
            elif isinstance(value, Decimal):
                self.has_decimals = True
        return containers

    def _copy(self, given: object, containers: dict[int, Any]) -> object:
        self._copies = {at: {} if isinstance(each, dict) else [] for at, each in containers.items()}
        for at, original in containers.items():
            copy = self._copies[at]
            if isinstance(original, list):
                copy += map(self._copy_of, original)
                continue
            keys: dict[str, object] = {}
            for key, value in original.items():
                text = key if isinstance(key, str) else str(as_segment(key))
                if text is not key and (text in original or text in keys):
                    text = _Twin(text)
                copy[text], keys[text] = self._copy_of(value), key
            self._objects[id(copy)] = original, keys
        return self._copy_of(given)

    def _copy_of(self, value: object) -> object:
        if isinstance(value, self._moments):
            return as_segment(value)
        return self._copies.get(id(value), value)

    def keep_added_keys(self) -> None:
        """Give the original the keys that a validator added to the copy, such as defaults."""
        for copy in self._copies.values():
            if isinstance(copy, dict):
                original, keys = self._objects[id(copy)]
                original.update({key: copy[key] for key in copy if key not in keys})

    def given_steps(self, path: Path) -> list[object]:
        """Return a path in `data` with the keys that were given, where `200` is a number."""
        if not self.is_copy:
            return list(path)
        here, found = self.data, []
        for step in path:
            keys: dict[Any, object] = self._objects.get(id(here), (None, {}))[1]
            found.append(keys.get(step, step))
            here = value_at(here, [step])
        return found


def value_at(data: Any, path: Iterable[object]) -> Any:
    """Return the member at `path`, or `None` if there is none."""
    for step in path:
        if isinstance(data, dict):
            data = data.get(step)
        elif isinstance(data, list | tuple) and isinstance(step, int) and 0 <= step < len(data):
            data = data[step]
        else:
            return None
    return data
