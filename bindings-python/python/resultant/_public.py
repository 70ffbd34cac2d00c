"""What a client may be told of an error."""

import re
import sys
from collections.abc import Collection, Mapping
from types import FunctionType

from ._exit import ProblemError
from ._native import Err, Ok, Problem, Problems

# As dataclasses, attrs, named tuples and `object` itself print.
_GENERATED = re.compile(r"[\w.<>]+\((\w+=|\)$)|<[\w.<>]+ object at 0x")
_STORAGE_ERRORS = {
    "DatabaseError",
    "InterfaceError",
    "PostgresError",
    "PyMongoError",
    "RedisError",
    "SQLAlchemyError",
    "TransportError",
}


def public_message(error: object, message: str, is_given: bool) -> str:
    """Return `message`, or a name for the error's type if it only lists the error's fields."""
    kind = type(error)
    if isinstance(error, ProblemError) and message == str(error.problems):
        return str(Problems(map(_public_problem, error.problems)))
    if _has_own_text(kind):
        return message
    if isinstance(error, BaseException):
        # With several arguments, an exception prints them as a tuple.
        has_fields = hasattr(kind, "__dataclass_fields__") or message == str(error.args)
        return kind.__name__ if has_fields else message
    is_record = isinstance(error, Ok | Err) or hasattr(kind, "__pydantic_fields__")
    if not is_given and (is_record or _GENERATED.match(message)):
        return kind.__name__
    # A record that was read from JSON is a mapping, with the text that it had.
    name = re.match(r"[\w.$<>]+(?=[(\[])", message)
    if (
        name
        and isinstance(error, Mapping)
        and is_given
        and all(f"{key}=" in message for key in error)
    ):
        return name[0]
    # Data that was read with no message was given its own JSON as the message.
    if isinstance(error, Collection) and (not is_given or message.startswith(("{", "["))):
        return "object" if isinstance(error, Mapping) else "array"
    return message


def _public_problem(problem: Problem[object]) -> Problem[object]:
    if isinstance(problem.error, str) or problem.message != Problem(problem.error).message:
        return problem
    return Problem(problem, message=public_message(problem.error, problem.message, False))


def _has_own_text(kind: type) -> bool:
    owner = next(base for base in kind.__mro__ if "__str__" in vars(base))
    is_pydantic = owner.__module__.startswith("pydantic.")
    return isinstance(vars(owner)["__str__"], FunctionType) and not is_pydantic


def storage_failure(problem: Problem[object]) -> BaseException | None:
    """Return the error, if it is an I/O or database exception that was given no message."""
    error = problem.error
    if not isinstance(error, BaseException) or problem.message != Problem(error).message:
        return None
    # A wrapper often quotes what it wraps.
    quoted = (cause for cause in _wrapped(error) if str(cause) and str(cause) in problem.message)
    return error if any(map(_is_storage_error, [error, *quoted])) else None


def _wrapped(error: BaseException) -> list[BaseException]:
    """Return the exceptions in the causes, arguments and problems of `error`, at most 100."""
    found = [error]
    for outer in found:
        inner = [outer.__cause__ or outer.__context__, *outer.args]
        if isinstance(outer, ProblemError):
            inner += (problem.error for problem in outer.problems)
        found += [each for each in inner if isinstance(each, BaseException)][: 101 - len(found)]
    return found[1:]


def _is_storage_error(error: BaseException) -> bool:
    bases = type(error).__mro__
    if any(base.__name__ == "JSONDecodeError" for base in bases):  # that of requests is an OSError
        return False
    return isinstance(error, OSError) or any(map(_is_storage_class, bases))


def _is_storage_class(kind: type) -> bool:
    """The base class of a DB-API driver's errors is called `Error`."""
    package = sys.modules.get(kind.__module__.partition(".")[0])
    is_driver_base = kind.__name__ == "Error" and hasattr(package, "apilevel")
    return is_driver_base or kind.__name__ in _STORAGE_ERRORS
