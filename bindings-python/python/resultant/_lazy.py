"""Results that are worked out when first asked for."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from operator import methodcaller
from os import PathLike
from typing import TYPE_CHECKING, Any, Generic, NoReturn, SupportsIndex, TypeVar, final, overload

from ._callables import require_callable
from ._evaluation import Node, Thrown, evaluate
from ._native import Err, Ok, Problem, Problems, SourceFile, ok
from ._pending import advice_for_callback
from ._result import Result

T_co = TypeVar("T_co", covariant=True)
E_co = TypeVar("E_co", covariant=True)
T = TypeVar("T")
if TYPE_CHECKING:
    from ._native import _E1 as F
    from ._native import _T1 as U
    from ._native import _Format
else:
    U, F = TypeVar("U"), TypeVar("F")


@final
class Lazy(Generic[T_co, E_co]):
    """A result that is worked out by the first `get()`, and at most once. `lazy` makes one.

    It has the chain operations of a result. Each returns a new `Lazy` and runs nothing.
    """

    __module__ = "resultant"
    __slots__ = ("_node",)

    def __init__(self, f: Callable[[], Result[T_co, E_co] | Lazy[T_co, E_co]], /) -> None:
        require_callable("lazy", f)

        def first(_: None) -> object:
            returned = f()
            if isinstance(returned, Lazy):
                return Node(returned._node, lambda result: result)
            if not isinstance(returned, (Ok, Err)):
                advice = advice_for_callback("lazy", returned) or "wrap a plain value in ok()"
                raise TypeError(
                    "the function given to lazy() must return a result, not "
                    f"{type(returned).__name__}; {advice}"
                )
            return returned

        self._node = Node(None, first)

    def get(self) -> Result[T_co, E_co]:
        """Return the result. While another thread works it out, wait with the GIL released.

        If the work raised, every call raises that same exception.
        """
        result: Result[T_co, E_co] = evaluate(self._node)
        return result

    def __repr__(self) -> str:
        outcome = self._node.outcome
        if isinstance(outcome, Thrown):
            return f"<Lazy raised {outcome.error!r}>"
        return "<Lazy pending>" if outcome is None else f"<Lazy {outcome!r}>"

    def __bool__(self) -> NoReturn:
        raise TypeError("a Lazy is neither true nor false; test the result of get()")

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        if not isinstance(self._node.outcome, Ok | Err):
            from ._pickle import require_picklable

            advice = "cannot pickle this Lazy, which has no result; send what get() gives instead"
            require_picklable(self._node, advice, sys._getframe(1))
        return super().__reduce_ex__(max(2, int(protocol)))

    def _after(self, step: Callable[[Any], object]) -> Lazy[Any, Any]:
        later: Lazy[Any, Any] = object.__new__(Lazy)
        later._node = Node(self._node, step)
        return later

    def _calling(self, operation: str, f: object, *more: object) -> Lazy[Any, Any]:
        require_callable(operation, f)
        return self._after(methodcaller(operation, f, *more))

    def _checked(self, operation: str, *arguments: object) -> Lazy[Any, Any]:
        """Defer an operation, after a trial so that a wrong argument is refused where it stands."""
        step = methodcaller(operation, *arguments)
        step(ok()).ignore()
        return self._after(step)

    def _continuing(self, operation: str, f: Callable[[Any], object]) -> Lazy[Any, Any]:
        """Defer an operation whose function may return another `Lazy`."""
        require_callable(operation, f)

        def step(result: Result[Any, Any]) -> object:
            inner: list[Node] = []

            def call(argument: object) -> object:
                returned = f(argument)
                if not isinstance(returned, Lazy):
                    return returned
                inner.append(returned._node)
                return ok()

            so_far = getattr(result, operation)(call)
            return Node(inner[0], lambda rest: so_far.then(lambda _: rest)) if inner else so_far

        return self._after(step)

    def map(self, f: Callable[[T_co], T], /) -> Lazy[T, E_co]:
        """On `Ok`, replace the value with `f(value)`."""
        return self._calling("map", f)

    def then(self, f: Callable[[T_co], Result[U, F] | Lazy[U, F]], /) -> Lazy[U, E_co | F]:
        """On `Ok`, the result or `Lazy` that `f(value)` returns."""
        return self._continuing("then", f)

    def map_error(self, f: Callable[[E_co], F], /) -> Lazy[T_co, F]:
        """Replace each problem's error with `f(error)`."""
        return self._calling("map_error", f)

    def map_problems(self, f: Callable[[Problem[E_co]], Problem[F]], /) -> Lazy[T_co, F]:
        """Replace each whole problem with `f(problem)`."""
        return self._calling("map_problems", f)

    def map_warnings(self, f: Callable[[Problem[str]], Problem[object]], /) -> Lazy[T_co, E_co]:
        """Replace each warning and note with `f(warning)`."""
        return self._calling("map_warnings", f)

    def recover(
        self, f: Callable[[Problems[E_co]], Result[U, F] | Lazy[U, F]], /
    ) -> Lazy[T_co | U, F]:
        """On `Err`, the result or `Lazy` that `f(problems)` returns."""
        return self._continuing("recover", f)

    @overload
    def ensure(
        self, test: Callable[[T_co], object], error: Problem[F], /
    ) -> Lazy[T_co, E_co | F]: ...
    @overload
    def ensure(self, test: Callable[[T_co], object], error: F, /) -> Lazy[T_co, E_co | F]: ...
    def ensure(self, test: Callable[[T_co], object], error: object, /) -> Lazy[T_co, Any]:
        """On `Ok` with a value that fails `test`, an `Err` of `error`."""
        return self._calling("ensure", test, error)

    def validate(self, *checks: Callable[[T_co], Result[object, F]]) -> Lazy[T_co, E_co | F]:
        """On `Ok`, run every check and gather what they report."""
        for check in checks:
            require_callable("validate", check)
        return self._after(methodcaller("validate", *checks))

    def on_ok(self, f: Callable[[T_co], object], /) -> Lazy[T_co, E_co]:
        """On `Ok`, call `f(value)`."""
        return self._calling("on_ok", f)

    def on_err(self, f: Callable[[Problems[E_co]], object], /) -> Lazy[T_co, E_co]:
        """On `Err`, call `f(problems)`."""
        return self._calling("on_err", f)

    def at(self, *segments: str | SupportsIndex) -> Lazy[T_co, E_co]:
        """Put keys and indexes in front of the path of every problem and warning."""
        return self._checked("at", *segments)

    def in_source(self, name: str | PathLike[str], /) -> Lazy[T_co, E_co]:
        """Name the source of every problem and warning whose source has no name."""
        return self._checked("in_source", name)

    @overload
    def locate(
        self, name: str | PathLike[str], text: str, format: _Format | None = None
    ) -> Lazy[T_co, E_co]: ...
    @overload
    def locate(self, name: SourceFile | Iterable[SourceFile]) -> Lazy[T_co, E_co]: ...
    def locate(
        self, name: object, text: str | None = None, format: _Format | None = None
    ) -> Lazy[T_co, E_co]:
        """Give each problem and warning the span that its path points at in a text or in files."""
        if isinstance(name, Iterable) and not isinstance(name, str | bytes | PathLike):
            name = tuple(name)
        return self._checked("locate", name, text, format)

    def warn(self, warning: str | Problem[object] | Problems[object], /) -> Lazy[T_co, E_co]:
        """Append a warning."""
        return self._checked("warn", warning)

    def note(self, note: str | Problem[object] | Problems[object], /) -> Lazy[T_co, E_co]:
        """Append a note."""
        return self._checked("note", note)

    @overload
    def fail(self, error: Problem[F] | Problems[F], /) -> Lazy[NoReturn, E_co | F]: ...
    @overload
    def fail(self, error: F, /) -> Lazy[NoReturn, E_co | F]: ...
    def fail(self, error: object, /) -> Lazy[NoReturn, Any]:
        """Append a problem."""
        return self._checked("fail", error)

    @overload
    def strict(self, f: None = None, /) -> Lazy[T_co, E_co | str]: ...
    @overload
    def strict(self, f: Callable[[str], F], /) -> Lazy[T_co, E_co | F]: ...
    def strict(self, f: Callable[[str], object] | None = None, /) -> Lazy[T_co, Any]:
        """Append the warnings, but not the notes, to the problems."""
        return self._checked("strict", f)

    def lenient(self, value: T, /) -> Lazy[T_co | T, NoReturn]:
        """On `Err`, append the problems to the warnings and succeed with `value`."""
        return self._checked("lenient", value)

    @overload
    def require_value(self: Lazy[T | None, Any], error: Problem[F], /) -> Lazy[T, E_co | F]: ...
    @overload
    def require_value(self: Lazy[T | None, Any], error: F, /) -> Lazy[T, E_co | F]: ...
    def require_value(self, error: object, /) -> Lazy[Any, Any]:
        """On `Ok(None)`, an `Err` of `error`."""
        return self._checked("require_value", error)

    def or_default(self: Lazy[T | None, Any], value: U, /) -> Lazy[T | U, E_co]:
        """On `Ok(None)`, an `Ok` of `value`."""
        return self._checked("or_default", value)

    def map_present(self: Lazy[T | None, Any], f: Callable[[T], U], /) -> Lazy[U | None, E_co]:
        """As `map`, but `Ok(None)` passes through."""
        return self._calling("map_present", f)

    def then_present(
        self: Lazy[T | None, Any], f: Callable[[T], Result[U, F] | Lazy[U, F]], /
    ) -> Lazy[U | None, E_co | F]:
        """As `then`, but `Ok(None)` passes through."""
        return self._continuing("then_present", f)


def lazy(f: Callable[[], Result[U, F] | Lazy[U, F]], /) -> Lazy[U, F]:
    """Make a `Lazy` of the result that `f` returns. Nothing runs until `get()`."""
    return Lazy(f)
