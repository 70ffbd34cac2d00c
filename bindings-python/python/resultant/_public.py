"""What a client may be told of an error."""

import re
from collections.abc import Collection, Mapping
from types import FunctionType

from ._exit import ProblemError
from ._native import Err, Ok, Problem, Problems, _display, _generated_name, _message_state

# As dataclasses, attrs, named tuples and `object` itself print.
_GENERATED = re.compile(r"[\w.<>]+\((\w+=|\)$)|<[\w.<>]+ object at 0x")
# These exceptions quote the data that was refused, by package and class.
_QUOTING = {
    ("fastapi", "ValidationException"),
    ("jsonschema", "ValidationError"),
    ("pydantic_core", "ValidationError"),
}


def public_message(problem: Problem[object]) -> str:
    """Return the message, with a name for the error's type in place of a list of its fields."""
    has_message, is_given = _message_state(problem)
    error, message, original = problem.error, problem.message, problem.original
    if not has_message:
        message = _public_text(error, message)
    elif _is_data(error) and (not is_given or message.startswith(_display(error))):
        message = _by_text(error, message)
    if original is None:
        return message
    # The problem was a warning in between, so its text may be that of the error that it had before.
    text = _display(original)
    if text in message:
        return message.replace(text, _public_text(original, text))
    return _by_text(original, message) if _is_data(original) and not is_given else message


def _public_text(error: object, text: str) -> str:
    """Return the display text of `error`, or a name for its type if that text is generated."""
    kind = type(error)
    if isinstance(error, ProblemError) and text == str(error.problems):
        public = (Problem(each, message=public_message(each)) for each in error.problems)
        return str(Problems(public))
    if any((base.__module__.partition(".")[0], base.__name__) in _QUOTING for base in kind.__mro__):
        return kind.__name__
    if isinstance(error, str) or _has_own_text(kind):
        return text
    if isinstance(error, BaseException):
        # With several arguments, an exception prints them as a tuple.
        has_fields = hasattr(kind, "__dataclass_fields__") or text == str(error.args)
        return kind.__name__ if has_fields else text
    if (
        isinstance(error, Ok | Err)
        or hasattr(kind, "__pydantic_fields__")
        or _GENERATED.match(text)
    ):
        return kind.__name__
    if isinstance(error, Collection):
        return "object" if isinstance(error, Mapping) else "array"
    return text


def _is_data(error: object) -> bool:
    is_collection = isinstance(error, Collection) and not isinstance(error, str)
    return is_collection and not _has_own_text(type(error))


def _by_text(error: object, message: str) -> str:
    """Apply the core's rule for a message that was read, and so may list the error's fields."""
    keys = [_display(key) for key in error] if isinstance(error, Mapping) else None
    return _generated_name(message, keys) or message


def _has_own_text(kind: type) -> bool:
    owner = next(base for base in kind.__mro__ if "__str__" in vars(base))
    is_pydantic = owner.__module__.startswith("pydantic.")
    return isinstance(vars(owner)["__str__"], FunctionType) and not is_pydantic
