"""A cache of pydantic's `TypeAdapter`s, which take far longer to make than to use."""

from collections.abc import Mapping
from typing import Any

from pydantic import TypeAdapter

from . import _pydantic_overrides as own
from ._pydantic_schema import Schemas
from ._signals import raise_if_from_handler

_MAX_CACHED = 256
"""A full cache is emptied, so that it does not keep every type that a program has ever made."""


class Adapted:
    """A type, its adapter, and what has been worked out from its schema."""

    __slots__ = (
        "_schemas",
        "adapter",
        "inner_models",
        "is_plain",
        "model",
        "overrides",
        "own_validator",
    )

    def __init__(self, model: Any) -> None:
        self.model = model  # kept alive, so that no other object gets its `id`
        checked = own.with_tables_checked(model)
        self.adapter = model if isinstance(model, TypeAdapter) else TypeAdapter(checked)
        self.overrides = own.overrides(model) and checked is model
        self.is_plain = (
            type(self.adapter) is TypeAdapter and checked is model and not self.overrides
        )
        """Whether its validator may be called directly. A subclass may validate in its own way."""
        self.own_validator = getattr(model, "__pydantic_validator__", None)
        is_ours = self.adapter is not model and self.own_validator is None
        self.inner_models = _models_in(self.adapter.core_schema) if is_ours else []
        self._schemas: Schemas | None = None

    def validate(self, given: Any, options: Mapping[str, Any], *, is_json: bool) -> Any:
        """Validate in the way that suits any type and options."""
        method = self.adapter.validate_json if is_json else self.adapter.validate_python
        token = own.options.set(options)
        try:
            if self.overrides and not is_json:
                return own.by_override(self.model, given, options, lambda: method(given, **options))
            return method(given, **options)
        finally:
            own.options.reset(token)

    def schemas(self) -> Schemas:
        if self._schemas is None or self._schemas.root is not self.adapter.core_schema:
            self._schemas = Schemas(self.adapter.core_schema)
        return self._schemas


_cache: dict[object, Adapted] = {}


def adapted(model: Any) -> Adapted:
    """Return the adapter for a type. It is made again once a model in it has been rebuilt."""
    key: object = id(model)
    found = _cache.get(key)
    if found is None and not _keeps_its_identity(model):
        # The text is part of the key, since `int | str` equals `str | int` but validates otherwise.
        key = (model, repr(model))
        try:
            found = _cache.get(key)
        except TypeError as error:  # `Annotated` may hold something that has no hash
            raise_if_from_handler(error)
            return Adapted(model)
    if found is not None and found.own_validator is getattr(model, "__pydantic_validator__", None):
        for inner, validator in found.inner_models:
            if inner.__pydantic_validator__ is not validator:
                break
        else:
            return found
    found = Adapted(model)
    if found.adapter.pydantic_complete:
        if len(_cache) >= _MAX_CACHED:
            _cache.clear()
        _cache[key] = found
    return found


def _models_in(schema: object) -> list[tuple[Any, object]]:
    """Return each model in a schema with its validator, which rebuilding the model replaces."""
    models, seen, pending = {}, set(), [schema]
    while pending:
        part = pending.pop()
        if type(part) in (dict, list, tuple) and id(part) not in seen:
            seen.add(id(part))
            pending += part.values() if isinstance(part, dict) else part  # type: ignore[arg-type]
        elif isinstance(part, type) and "__pydantic_validator__" in vars(part):
            models[part] = vars(part)["__pydantic_validator__"]
    return list(models.items())


def _keeps_its_identity(model: object) -> bool:
    """Tell a class or an adapter from an annotation such as `list[Row]`, which is made anew."""
    return issubclass(type(model), type | TypeAdapter)
