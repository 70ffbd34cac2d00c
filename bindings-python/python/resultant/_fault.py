"""Whose fault a failure is: a server hides its own outages and bugs from its clients."""

import sys
from collections.abc import Callable, Iterable, Iterator

from ._callables import group_members
from ._exit import ProblemError
from ._native import Problem

_MAX_CAUSES = 100
_BUG_CODES = {"resultant.encode", "resultant.misuse", "resultant.panic"}
_BUILT_IN = (
    OSError,
    AssertionError,
    AttributeError,
    ImportError,
    MemoryError,
    NameError,
    NotImplementedError,
    SystemError,
)
_IN_ANY_PACKAGE = {
    "DatabaseError",
    "InterfaceError",
    "PostgresError",
    "PyMongoError",
    "RedisError",
    "SQLAlchemyError",
    "TransportError",
}
# By their top-level packages, so that none is imported.
_BY_PACKAGE = {
    "aiohttp": {"ClientError"},
    "asyncio": {"TimeoutError"},  # a class of its own before Python 3.11, as is the next one
    "concurrent": {"TimeoutError", "BrokenExecutor"},
    "botocore": {"BotoCoreError", "ClientError"},
    "grpc": {"RpcError"},
    "http": {"HTTPException"},
    "httpx": {"HTTPError"},
    "httpx2": {"HTTPError"},
    "multiprocessing": {"ProcessError"},
    "subprocess": {"SubprocessError"},
    "urllib3": {"HTTPError"},
}


def unexplained(
    problems: Iterable[Problem[object]], is_handled: Callable[[BaseException], bool]
) -> Iterator[BaseException | Problem[object]]:
    """Yield each exception that was given no message, and each problem with the code of a bug.

    A `ProblemError` or an exception group stands for what it holds, unless it `is_handled`.
    """
    pending, seen = [*problems][::-1], set()
    while pending:
        problem = pending.pop()
        if problem.code in _BUG_CODES:
            yield problem
        # After `lenient` and `strict` the error is a text, and the exception is its original.
        error = problem.error if isinstance(problem.error, BaseException) else problem.original
        if not isinstance(error, BaseException) or id(error) in seen:
            continue
        if problem.message == Problem(error).message:
            seen.add(id(error))
            yield error
            if not is_handled(error):
                pending += reversed(_held(error))


def _held(error: BaseException) -> list[Problem[object]]:
    if isinstance(error, ProblemError):
        return [*error.problems]
    return [Problem(member) for member in group_members(error) or ()]


def is_servers(error: BaseException) -> bool:
    """Tell whether `error` is an outage or a bug, or quotes one that it wraps."""
    if _is_outage_or_bug(error):
        return True
    text = Problem(error).message
    quoted = (cause for cause in _wrapped(error) if Problem(cause).message in text)
    return any(map(_is_outage_or_bug, quoted))


def _wrapped(error: BaseException) -> list[BaseException]:
    """Return the exceptions in the causes, arguments and problems of `error`."""
    found = [error]
    for outer in found:
        inner = [outer.__cause__ or outer.__context__, *outer.args]
        if isinstance(outer, ProblemError):
            inner += (problem.error for problem in outer.problems)
        room = _MAX_CAUSES + 1 - len(found)
        found += [each for each in inner if isinstance(each, BaseException)][:room]
    return found[1:]


def _is_outage_or_bug(error: BaseException) -> bool:
    bases = type(error).__mro__
    if any(base.__name__ == "JSONDecodeError" for base in bases):  # that of requests is an OSError
        return False
    # A panic or a cancellation is no `Exception`. `to_json` marks what it raises with its code.
    if not isinstance(error, Exception) or vars(error).get("_resultant_code") in _BUG_CODES:
        return True
    return isinstance(error, _BUILT_IN) or any(map(_is_outage_class, bases))


def _is_outage_class(kind: type) -> bool:
    package = kind.__module__.partition(".")[0]
    # The base class of a DB-API driver's errors is called `Error`.
    if kind.__name__ == "Error" and hasattr(sys.modules.get(package), "apilevel"):
        return True
    return kind.__name__ in _IN_ANY_PACKAGE or kind.__name__ in _BY_PACKAGE.get(package, ())
