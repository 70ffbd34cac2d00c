from collections.abc import Awaitable, Callable, Iterable, Iterator, Mapping, Sequence
from os import PathLike
from types import GenericAlias
from typing import (
    Any,
    Generic,
    Literal,
    NamedTuple,
    Protocol,
    SupportsIndex,
    TypeAlias,
    final,
    overload,
)

from typing_extensions import Never, Self, TypeVar

__version__: str

_T = TypeVar("_T")
_U = TypeVar("_U")
_K = TypeVar("_K")
_E = TypeVar("_E")
_F = TypeVar("_F")
_T_co = TypeVar("_T_co", covariant=True)
_E_co = TypeVar("_E_co", covariant=True)
_P = TypeVar("_P", bound=PathLike[str])
_R = TypeVar("_R", bound=Ok[Any] | Err[Any])

# An argument known to be an `Ok` says nothing about errors, and an `Err` nothing about values.
_T1 = TypeVar("_T1", default=Never)
_T2 = TypeVar("_T2", default=Never)
_T3 = TypeVar("_T3", default=Never)
_T4 = TypeVar("_T4", default=Never)
_T5 = TypeVar("_T5", default=Never)
_T6 = TypeVar("_T6", default=Never)
_T7 = TypeVar("_T7", default=Never)
_T8 = TypeVar("_T8", default=Never)
_T9 = TypeVar("_T9", default=Never)
_T10 = TypeVar("_T10", default=Never)
_E1 = TypeVar("_E1", default=Never)
_E2 = TypeVar("_E2", default=Never)
_E3 = TypeVar("_E3", default=Never)
_E4 = TypeVar("_E4", default=Never)
_E5 = TypeVar("_E5", default=Never)
_E6 = TypeVar("_E6", default=Never)
_E7 = TypeVar("_E7", default=Never)
_E8 = TypeVar("_E8", default=Never)
_E9 = TypeVar("_E9", default=Never)
_E10 = TypeVar("_E10", default=Never)

_Either: TypeAlias = Ok[_T] | Err[_E]
_Segment: TypeAlias = str | SupportsIndex
_Name: TypeAlias = str | PathLike[str]
_Format: TypeAlias = Literal["json", "jsonl", "yaml", "toml", "csv"]
_Warning: TypeAlias = str | Problem[object] | Problems[object]

@final
class Source:
    """Where in a text a problem is. Every part is optional.

    Lines and columns count from 1, columns in code points, and the end is exclusive.
    """

    __match_args__ = ("name", "line", "column", "end_line", "end_column")
    def __new__(
        cls,
        name: _Name | None = None,
        line: int | None = None,
        column: int | None = None,
        end_line: int | None = None,
        end_column: int | None = None,
    ) -> Self: ...
    @property
    def name(self) -> str | None:
        """The text's name, usually a file's."""
    @property
    def line(self) -> int | None:
        """The first line."""
    @property
    def column(self) -> int | None:
        """The first column."""
    @property
    def end_line(self) -> int | None:
        """The last line."""
    @property
    def end_column(self) -> int | None:
        """The column after the last."""
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Problem(Generic[_E_co]):
    """An error and its place. `str` gives it as one line.

    `error` is any object. An exception brings its causes, a syntax error its line and column, and
    an `OSError` its file and its errno's name. Given a `Problem`, this makes a copy with the named
    fields replaced.
    """

    __match_args__ = ("error",)
    @overload
    def __new__(
        cls,
        error: Problem[_E],
        *,
        message: str | None = None,
        code: str | None = None,
        help: str | None = None,
        path: Iterable[_Segment] | int | None = None,
        source: Source | _Name | None = None,
        causes: Iterable[str] | None = None,
    ) -> Problem[_E]: ...
    @overload
    def __new__(
        cls,
        error: _E,
        *,
        message: str | None = None,
        code: str | None = None,
        help: str | None = None,
        path: Iterable[_Segment] | int | None = None,
        source: Source | _Name | None = None,
        causes: Iterable[str] | None = None,
    ) -> Problem[_E]: ...
    @property
    def error(self) -> _E_co:
        """The error. For a warning or a note, its text."""
    @property
    def original(self) -> object | None:
        """For a warning or a note, the error that `lenient`, `warn` or `note` made it from."""
    @property
    def message(self) -> str:
        """The text that was given, or else `str(error)`."""
    @property
    def severity(self) -> Literal["error", "warning", "note"]:
        """Set by the operation that added the problem."""
    @property
    def code(self) -> str | None:
        """A name for programs, such as "port.range"."""
    @property
    def help(self) -> str | None:
        """How to fix it, for people."""
    @property
    def path(self) -> tuple[str | int, ...]:
        """The keys and indexes that lead to it in the data, outermost first."""
    @property
    def source(self) -> Source | None:
        """Where it is in a text."""
    @property
    def causes(self) -> tuple[str, ...]:
        """The texts of the exceptions that led to it, nearest first."""
    def __copy__(self) -> Self: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...

@final
class Problems(Sequence[Problem[_E_co]]):
    """A read-only sequence of `Problem` objects. `str` lists the first 20, one to a line."""

    def __new__(cls, problems: Iterable[Problem[_E_co]] | None = None, /) -> Self: ...
    def __len__(self) -> int: ...
    @overload
    def __getitem__(self, index: SupportsIndex, /) -> Problem[_E_co]: ...
    @overload
    def __getitem__(self, index: slice, /) -> Problems[_E_co]: ...
    def __iter__(self) -> Iterator[Problem[_E_co]]: ...
    def index(self, value: object, start: int = 0, stop: int | None = None, /) -> int: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...

@final
class SourceFile:
    """A JSON, JSON Lines, YAML, TOML or CSV file that a person wrote.

    It knows the place of every member of its data. By default the extension of `name` says its
    format, and failing that it is the first of JSON, TOML and YAML that parses. With `omit_empty`,
    the empty cells of a CSV are absent from its data.
    """

    def __new__(
        cls, name: _Name, text: str, format: _Format | None = None, *, omit_empty: bool = False
    ) -> Self: ...
    @staticmethod
    def read(path: _Name, format: _Format | None = None, *, omit_empty: bool = False) -> SourceFile:
        """Read a file in UTF-8 or UTF-16, named by the path. If that fails, `parse` says why."""
    @property
    def name(self) -> str:
        """The name that problems get as their source."""
    @property
    def text(self) -> str:
        """The text, without a byte-order mark. It is empty if the file could not be read."""
    @property
    def headings(self) -> list[str] | None:
        """The headings of a CSV. `None` for another format, or if the file does not parse."""
    def parse(self) -> Ok[Any] | Err[str]:
        """Return the plain data, or the problems of reading it, each with its line."""
    def check(self, f: Callable[[Any], Ok[_T1] | Err[_E1]], /) -> Ok[_T1] | Err[_E1 | str]:
        """`parse`, then `f` on the data, and then `locate` in this file.

        After a repeated key, `f` still runs, on the last value. Where `f` finds the same problem
        in several records of a CSV, for a column that the header lacks, that problem is given
        once, on the header's line.
        """
    @overload
    def source_of(self, *path: _Segment) -> Source | None:
        """Return the place of the member or item at a path, or `None` if the file lacks it."""
    @overload
    def source_of(self, path: Iterable[_Segment], /) -> Source | None: ...

@final
class NativeFunctions:
    """The functions that a native library offers through `resultant_ffi::functions!`."""

    @staticmethod
    def load(path: _Name) -> NativeFunctions:
        """Load the library at `path`, for good. This runs its code, so load only what you trust.

        It raises `OSError` if the file is missing, is no library, or has no table of functions.
        """
    def names(self) -> list[str]:
        """Return the names of the functions."""
    def function(self, name: str) -> Callable[[object], Ok[Any] | Err[Any]]:
        """Return a function as a step for `then`, or raise `LookupError`.

        It takes and gives plain data, runs without the GIL, and can be pickled. A panic in it
        raises `RuntimeError`.
        """

class _Result:
    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> Any: ...
    @property
    def warnings(self) -> Problems[str]:
        """Every warning and note, in order."""
    def ignore(self) -> None:
        """Discard the result on purpose."""
    def map_warnings(self, f: Callable[[Problem[str]], Problem[object]], /) -> Self:
        """Replace each warning and note with `f(warning)`. The order and the severities stay."""
    @overload
    def locate(self, name: _Name, text: str, format: _Format | None = None) -> Self:
        """Give each problem and warning the span that its path points at in `text`.

        By default the extension of `name` says the format, and failing that it is the first of
        JSON, TOML and YAML that parses. A problem that has a line already, or a source of another
        name, is left alone. If the text does not parse, each gets the name alone, and a note says
        why.
        """
    @overload
    def locate(self, name: SourceFile | Iterable[SourceFile]) -> Self:
        """The same in a file, or in layers of settings, where each overrides those before it.

        A problem is placed in the last file that has its whole path, or else in the last that has
        most of it.
        """
    @overload
    def report(
        self,
        sources: Mapping[str, str] | Mapping[_P, str] | None = None,
        *,
        color: bool = False,
        limit: int | None = None,
    ) -> str:
        """Return the problems, then the warnings, with their help and causes, and then a count.

        `sources` maps a source's name to its text, so that lines are shown with their spans
        underlined. `limit` caps how many are shown. See `use_color` for `color`.
        """
    @overload
    def report(
        self,
        sources: Mapping[str, str] | Mapping[_P, str] | None = None,
        *,
        color: bool = False,
        limit: int | None = None,
        sort: bool = False,
    ) -> str:
        """`sort` orders the entries by source name, line and column. Those with none come last."""
    @overload
    def report(
        self,
        sources: SourceFile | Iterable[SourceFile],
        *,
        color: bool = False,
        limit: int | None = None,
        sort: bool = False,
    ) -> str:
        """Show the lines of these files. For a CSV, a path is shown without its record's index."""
    def to_sarif(self, tool: str, version: str | None = None) -> str:
        """Return a SARIF 2.1.0 log, with a result for each problem, warning and note."""
    def to_json(
        self,
        dialect: Literal["standard", "success_failure"] = "standard",
        *,
        default: Callable[[Any], object] | None = None,
    ) -> str:
        """Return compact JSON that every language reads. `default` works as in `json.dumps`.

        A value that JSON cannot hold raises `TypeError` or `ValueError` with its place; such an
        error is written as its message alone.
        """
    @overload
    def to_problem_details(
        self,
        status: int | None = None,
        *,
        type: str | None = None,
        title: str | None = None,
        detail: str | None = None,
    ) -> str: ...
    @overload
    def to_problem_details(
        self,
        status: int | None = None,
        *,
        type: str | None = None,
        title: str | None = None,
        detail: str | None = None,
        limit: int | None = None,
        instance: str | None = None,
        extensions: Mapping[str, object] | None = None,
    ) -> str:
        """Return an `application/problem+json` body (RFC 9457). The status is 422 unless given.

        It has the message, pointer and code of at most `limit` problems, and `extensions` as
        further members. Error data, help, causes, sources and warnings stay out of it.
        """
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...

@final
class Ok(_Result, Generic[_T_co]):
    """A success: a value, and any warnings. It is truthy."""

    __match_args__ = ("value", "warnings")
    @overload
    def __new__(cls, /) -> Ok[None]: ...
    @overload
    def __new__(cls, value: _T_co, /) -> Ok[_T_co]: ...
    def __bool__(self) -> Literal[True]: ...
    @property
    def value(self) -> _T_co:
        """The value."""
    @property
    def problems(self) -> Problems[Never]:
        """Every problem, in order. An `Ok` has none."""
    def is_ok(self) -> Literal[True]:
        """Tell whether this is an `Ok`. To narrow the type, test the result itself: `if r:`."""
    def is_err(self) -> Literal[False]:
        """Tell whether this is an `Err`. To narrow the type, test the result: `if not r:`."""
    def map(self, f: Callable[[_T_co], _U], /) -> Ok[_U]:
        """On `Ok`, replace the value with `f(value)`."""
    def then(self, f: Callable[[_T_co], _R], /) -> _R:
        """On `Ok`, the result that `f(value)` returns. Earlier warnings stay in front."""
    def map_error(self, f: Callable[[Any], object], /) -> Ok[_T_co]:
        """Replace each problem's error with `f(error)`. Its other fields stay."""
    def map_problems(self, f: Callable[[Any], object], /) -> Ok[_T_co]:
        """Replace each whole problem with `f(problem)`. The order stays."""
    def recover(self, f: Callable[[Any], object], /) -> Ok[_T_co]:
        """On `Err`, the result that `f(problems)` returns. Earlier warnings stay in front."""
    @overload
    def ensure(self, test: Callable[[_T_co], object], error: Problem[_F], /) -> Ok[_T_co] | Err[_F]:
        """On `Ok` with a value that fails `test`, an `Err` of `error`."""
    @overload
    def ensure(self, test: Callable[[_T_co], object], error: _F, /) -> Ok[_T_co] | Err[_F]: ...
    def validate(self, *checks: Callable[[_T_co], Ok[object] | Err[_E1]]) -> Ok[_T_co] | Err[_E1]:
        """On `Ok`, run every check and gather what they report. The value stays if none failed."""
    def on_ok(self, f: Callable[[_T_co], object], /) -> Ok[_T_co]:
        """On `Ok`, call `f(value)`. The same result comes back."""
    def on_err(self, f: Callable[[Any], object], /) -> Ok[_T_co]:
        """On `Err`, call `f(problems)`. The same result comes back."""
    def at(self, *segments: _Segment) -> Ok[_T_co]:
        """Put keys and indexes in front of the path of every problem and warning."""
    def in_source(self, name: _Name, /) -> Ok[_T_co]:
        """Name the source of every problem and warning whose source has no name."""
    def warn(self, warning: _Warning, /) -> Ok[_T_co]:
        """Append a warning: a text or a `Problem`."""
    def note(self, note: _Warning, /) -> Ok[_T_co]:
        """Append a note: a text or a `Problem`."""
    @overload
    def fail(self, error: Problem[_F] | Problems[_F], /) -> Err[_F]:
        """Append a problem. An `Ok` becomes an `Err`."""
    @overload
    def fail(self, error: _F, /) -> Err[_F]: ...
    @overload
    def strict(self, f: None = None, /) -> Ok[_T_co] | Err[str]:
        """Append the warnings, but not the notes, to the problems. `f` makes each error."""
    @overload
    def strict(self, f: Callable[[str], _F], /) -> Ok[_T_co] | Err[_F]: ...
    def lenient(self, value: object, /) -> Ok[_T_co]:
        """On `Err`, append the problems to the warnings and succeed with `value`."""
    @overload
    def require_value(self: Ok[_T | None], error: Problem[_F], /) -> Ok[_T] | Err[_F]:
        """On `Ok(None)`, an `Err` of `error`."""
    @overload
    def require_value(self: Ok[_T | None], error: _F, /) -> Ok[_T] | Err[_F]: ...
    def or_default(self: Ok[_T | None], value: _U, /) -> Ok[_T | _U]:
        """On `Ok(None)`, an `Ok` of `value`."""
    def map_present(self: Ok[_T | None], f: Callable[[_T], _U], /) -> Ok[_U | None]:
        """As `map`, but `Ok(None)` passes through."""
    def then_present(self: Ok[_T | None], f: Callable[[_T], _R], /) -> _R | Ok[None]:
        """As `then`, but `Ok(None)` passes through."""
    async def map_async(self, f: Callable[[_T_co], Awaitable[_U]], /) -> Ok[_U]:
        """As `map` with an async `f`. Await it."""
    async def then_async(self, f: Callable[[_T_co], Awaitable[_R]], /) -> _R:
        """As `then` with an async `f`. Await it."""
    async def recover_async(self, f: Callable[[Any], object], /) -> Ok[_T_co]:
        """As `recover` with an async `f`. Await it."""
    def fold(self, on_ok: Callable[[_T_co], _U], on_err: Callable[[Any], object]) -> _U:
        """Return `on_ok(value)` or `on_err(problems)`."""
    def branch(
        self: Ok[bool],
        if_true: Callable[[], _T],
        if_false: Callable[[], _U],
        on_err: Callable[[Any], object],
    ) -> _T | _U:
        """For a result of a boolean, return `if_true()`, `if_false()` or `on_err(problems)`."""
    def unwrap(self) -> _T_co:
        """Return the value, or raise `ProblemError`."""
    def unwrap_or(self, default: object, /) -> _T_co:
        """Return the value, or `default`."""
    def unwrap_or_else(self, f: Callable[[Any], object], /) -> _T_co:
        """Return the value, or `f(problems)`."""
    def unwrap_or_raise(self, f: Callable[[Any], BaseException], /) -> _T_co:
        """Return the value, or raise the exception that `f(problems)` makes."""

@final
class Err(_Result, Generic[_E_co]):
    """A failure: one or more problems, and any warnings. It is falsy.

    It is made from an error, a `Problem`, a `Problems` or a list of `Problem` objects.
    """

    __match_args__ = ("problems", "warnings")
    @overload
    def __new__(cls, error: Problem[_E] | Problems[_E] | list[Problem[_E]], /) -> Err[_E]: ...
    @overload
    def __new__(cls, error: _E_co, /) -> Err[_E_co]: ...
    def __bool__(self) -> Literal[False]: ...
    @property
    def error(self) -> _E_co:
        """The error of the first problem."""
    @property
    def problems(self) -> Problems[_E_co]:
        """Every problem, in order. An `Ok` has none."""
    def is_ok(self) -> Literal[False]:
        """Tell whether this is an `Ok`. To narrow the type, test the result itself: `if r:`."""
    def is_err(self) -> Literal[True]:
        """Tell whether this is an `Err`. To narrow the type, test the result: `if not r:`."""
    def map(self, f: Callable[[Any], object], /) -> Err[_E_co]:
        """On `Ok`, replace the value with `f(value)`."""
    def then(self, f: Callable[[Any], object], /) -> Err[_E_co]:
        """On `Ok`, the result that `f(value)` returns. Earlier warnings stay in front."""
    def map_error(self, f: Callable[[_E_co], _F], /) -> Err[_F]:
        """Replace each problem's error with `f(error)`. Its other fields stay."""
    def map_problems(self, f: Callable[[Problem[_E_co]], Problem[_F]], /) -> Err[_F]:
        """Replace each whole problem with `f(problem)`. The order stays."""
    def recover(self, f: Callable[[Problems[_E_co]], _R], /) -> _R:
        """On `Err`, the result that `f(problems)` returns. Earlier warnings stay in front."""
    def ensure(self, test: Callable[[Any], object], error: object, /) -> Err[_E_co]:
        """On `Ok` with a value that fails `test`, an `Err` of `error`."""
    def validate(self, *checks: Callable[[Any], object]) -> Err[_E_co]:
        """On `Ok`, run every check and gather what they report. The value stays if none failed."""
    def on_ok(self, f: Callable[[Any], object], /) -> Err[_E_co]:
        """On `Ok`, call `f(value)`. The same result comes back."""
    def on_err(self, f: Callable[[Problems[_E_co]], object], /) -> Err[_E_co]:
        """On `Err`, call `f(problems)`. The same result comes back."""
    def at(self, *segments: _Segment) -> Err[_E_co]:
        """Put keys and indexes in front of the path of every problem and warning."""
    def in_source(self, name: _Name, /) -> Err[_E_co]:
        """Name the source of every problem and warning whose source has no name."""
    def warn(self, warning: _Warning, /) -> Err[_E_co]:
        """Append a warning: a text or a `Problem`."""
    def note(self, note: _Warning, /) -> Err[_E_co]:
        """Append a note: a text or a `Problem`."""
    @overload
    def fail(self, error: Problem[_F] | Problems[_F], /) -> Err[_E_co | _F]:
        """Append a problem. An `Ok` becomes an `Err`."""
    @overload
    def fail(self, error: _F, /) -> Err[_E_co | _F]: ...
    @overload
    def strict(self, f: None = None, /) -> Err[_E_co | str]:
        """Append the warnings, but not the notes, to the problems. `f` makes each error."""
    @overload
    def strict(self, f: Callable[[str], _F], /) -> Err[_E_co | _F]: ...
    def lenient(self, value: _U, /) -> Ok[_U]:
        """On `Err`, append the problems to the warnings and succeed with `value`."""
    def require_value(self, error: object, /) -> Err[_E_co]:
        """On `Ok(None)`, an `Err` of `error`."""
    def or_default(self, value: object, /) -> Err[_E_co]:
        """On `Ok(None)`, an `Ok` of `value`."""
    def map_present(self, f: Callable[[Any], object], /) -> Err[_E_co]:
        """As `map`, but `Ok(None)` passes through."""
    def then_present(self, f: Callable[[Any], object], /) -> Err[_E_co]:
        """As `then`, but `Ok(None)` passes through."""
    async def map_async(self, f: Callable[[Any], object], /) -> Err[_E_co]:
        """As `map` with an async `f`. Await it."""
    async def then_async(self, f: Callable[[Any], object], /) -> Err[_E_co]:
        """As `then` with an async `f`. Await it."""
    async def recover_async(self, f: Callable[[Problems[_E_co]], Awaitable[_R]], /) -> _R:
        """As `recover` with an async `f`. Await it."""
    def fold(self, on_ok: Callable[[Any], object], on_err: Callable[[Problems[_E_co]], _U]) -> _U:
        """Return `on_ok(value)` or `on_err(problems)`."""
    def branch(
        self,
        if_true: Callable[[], object],
        if_false: Callable[[], object],
        on_err: Callable[[Problems[_E_co]], _U],
    ) -> _U:
        """For a result of a boolean, return `if_true()`, `if_false()` or `on_err(problems)`."""
    def unwrap(self) -> Never:
        """Return the value, or raise `ProblemError`."""
    def unwrap_or(self, default: _U, /) -> _U:
        """Return the value, or `default`."""
    def unwrap_or_else(self, f: Callable[[Problems[_E_co]], _U], /) -> _U:
        """Return the value, or `f(problems)`."""
    def unwrap_or_raise(self, f: Callable[[Problems[_E_co]], BaseException], /) -> Never:
        """Return the value, or raise the exception that `f(problems)` makes."""

@final
class Collector(Generic[_E]):
    """Gathers problems and warnings while plain code goes on. Threads may share one."""

    def __new__(cls) -> Self: ...
    def take(self, result: Ok[_T1] | Err[_E], /) -> _T1 | None:
        """Record what `result` reports, and return its value, or `None` if it failed."""
    def bind(self, result: Ok[_T1] | Err[_E], /) -> _T1:
        """Inside a `@binding` block: as `take`, but leave the block if `result` failed."""
    def add(self, error: Problem[_E] | Problems[_E] | _E, /) -> None:
        """Record a problem: an error or a whole `Problem`."""
    def warn(self, warning: _Warning, /) -> None:
        """Record a warning: a text or a `Problem`."""
    def note(self, note: _Warning, /) -> None:
        """Record a note: a text or a `Problem`."""
    def is_ok(self) -> bool:
        """Tell whether no problem has been recorded."""
    @overload
    def finish(self, /) -> Ok[None] | Err[_E]:
        """Return an `Err` of the problems so far, or if there are none an `Ok` of `value`."""
    @overload
    def finish(self, value: _T, /) -> Ok[_T] | Err[_E]: ...
    def finish_with(self, f: Callable[[], _T], /) -> Ok[_T] | Err[_E]:
        """As `finish`, with the value that `f()` makes. `f` runs only if all is well."""
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...

class Partition(NamedTuple, Generic[_T, _E_co]):
    """The good values, all problems and all warnings of many results."""

    values: list[_T]
    problems: Problems[_E_co]
    warnings: Problems[str]

class _Stream(Protocol):
    def isatty(self) -> bool: ...

@overload
def ok() -> Ok[None]:
    """Make a success. `None` is a value like any other."""

@overload
def ok(value: _T, /) -> Ok[_T]: ...
@overload
def problem(error: Problem[_E] | Problems[_E], /) -> Err[_E]:
    """Make a failure from an error or a whole `Problem`."""

@overload
def problem(error: _E, /) -> Err[_E]: ...
@overload
def from_problems(items: Iterable[Problem[_E]], /) -> Err[_E]:
    """Make a failure from errors or whole `Problem` objects. There must be at least one."""

@overload
def from_problems(items: Iterable[Problem[_E] | _E], /) -> Err[_E]: ...
def collect(results: Iterable[_Either[_T1, _E1]], /) -> _Either[list[_T1], _E1]:
    """A list of all values, or all problems."""

def partition(results: Iterable[_Either[_T1, _E1]], /) -> Partition[_T1, _E1]:
    """The good values, all problems and all warnings, as a named triple."""

@overload
def traverse(  # type: ignore[overload-overlap]
    items: Mapping[_K, _T], f: Callable[[_T], _Either[_T1, _E1]], /
) -> _Either[dict[_K, _T1], _E1]:
    """Call `f` on every item, and place what it reports at the item's index.

    For a mapping, `f` gets each value, the place is its key, and the result's value is a dict.
    """

@overload
def traverse(
    items: Iterable[_T], f: Callable[[_T], _Either[_T1, _E1]], /
) -> _Either[list[_T1], _E1]: ...
@overload
def traverse_until_problem(  # type: ignore[overload-overlap]
    items: Mapping[_K, _T], f: Callable[[_T], _Either[_T1, _E1]], /
) -> _Either[dict[_K, _T1], _E1]:
    """As `traverse`, but read no item after the first failure."""

@overload
def traverse_until_problem(
    items: Iterable[_T], f: Callable[[_T], _Either[_T1, _E1]], /
) -> _Either[list[_T1], _E1]: ...
@overload
def build(
    factory: type[dict[Any, Any]], /, **results: _Either[_T1, _E1]
) -> _Either[dict[str, _T1], _E1]:
    """Call `factory` with the values of the named results, or gather their problems.

    Each problem and warning is placed at its result's name.
    """

@overload
def build(factory: Callable[..., _T], /, **results: _Either[object, _E1]) -> _Either[_T, _E1]: ...
@overload
def combine(r1: _Either[_T1, _E1], r2: _Either[_T2, _E2], /) -> _Either[tuple[_T1, _T2], _E1 | _E2]:
    """A tuple of all values, or all problems."""

@overload
def combine(
    r1: _Either[_T1, _E1], r2: _Either[_T2, _E2], r3: _Either[_T3, _E3], /
) -> _Either[tuple[_T1, _T2, _T3], _E1 | _E2 | _E3]: ...
@overload
def combine(
    r1: _Either[_T1, _E1], r2: _Either[_T2, _E2], r3: _Either[_T3, _E3], r4: _Either[_T4, _E4], /
) -> _Either[tuple[_T1, _T2, _T3, _T4], _E1 | _E2 | _E3 | _E4]: ...
@overload
def combine(
    r1: _Either[_T1, _E1],
    r2: _Either[_T2, _E2],
    r3: _Either[_T3, _E3],
    r4: _Either[_T4, _E4],
    r5: _Either[_T5, _E5],
    /,
) -> _Either[tuple[_T1, _T2, _T3, _T4, _T5], _E1 | _E2 | _E3 | _E4 | _E5]: ...
@overload
def combine(
    r1: _Either[_T1, _E1],
    r2: _Either[_T2, _E2],
    r3: _Either[_T3, _E3],
    r4: _Either[_T4, _E4],
    r5: _Either[_T5, _E5],
    r6: _Either[_T6, _E6],
    /,
) -> _Either[tuple[_T1, _T2, _T3, _T4, _T5, _T6], _E1 | _E2 | _E3 | _E4 | _E5 | _E6]: ...
@overload
def combine(
    r1: _Either[_T1, _E1],
    r2: _Either[_T2, _E2],
    r3: _Either[_T3, _E3],
    r4: _Either[_T4, _E4],
    r5: _Either[_T5, _E5],
    r6: _Either[_T6, _E6],
    r7: _Either[_T7, _E7],
    /,
) -> _Either[tuple[_T1, _T2, _T3, _T4, _T5, _T6, _T7], _E1 | _E2 | _E3 | _E4 | _E5 | _E6 | _E7]: ...
@overload
def combine(
    r1: _Either[_T1, _E1],
    r2: _Either[_T2, _E2],
    r3: _Either[_T3, _E3],
    r4: _Either[_T4, _E4],
    r5: _Either[_T5, _E5],
    r6: _Either[_T6, _E6],
    r7: _Either[_T7, _E7],
    r8: _Either[_T8, _E8],
    /,
) -> _Either[
    tuple[_T1, _T2, _T3, _T4, _T5, _T6, _T7, _T8], _E1 | _E2 | _E3 | _E4 | _E5 | _E6 | _E7 | _E8
]: ...
@overload
def combine(
    r1: _Either[_T1, _E1],
    r2: _Either[_T2, _E2],
    r3: _Either[_T3, _E3],
    r4: _Either[_T4, _E4],
    r5: _Either[_T5, _E5],
    r6: _Either[_T6, _E6],
    r7: _Either[_T7, _E7],
    r8: _Either[_T8, _E8],
    r9: _Either[_T9, _E9],
    /,
) -> _Either[
    tuple[_T1, _T2, _T3, _T4, _T5, _T6, _T7, _T8, _T9],
    _E1 | _E2 | _E3 | _E4 | _E5 | _E6 | _E7 | _E8 | _E9,
]: ...
@overload
def combine(
    r1: _Either[_T1, _E1],
    r2: _Either[_T2, _E2],
    r3: _Either[_T3, _E3],
    r4: _Either[_T4, _E4],
    r5: _Either[_T5, _E5],
    r6: _Either[_T6, _E6],
    r7: _Either[_T7, _E7],
    r8: _Either[_T8, _E8],
    r9: _Either[_T9, _E9],
    r10: _Either[_T10, _E10],
    /,
) -> _Either[
    tuple[_T1, _T2, _T3, _T4, _T5, _T6, _T7, _T8, _T9, _T10],
    _E1 | _E2 | _E3 | _E4 | _E5 | _E6 | _E7 | _E8 | _E9 | _E10,
]: ...
@overload
def combine(*results: _Either[_T1, _E1]) -> _Either[tuple[_T1, ...], _E1]: ...
def from_json(
    text: str | bytes | bytearray | memoryview, /, *, max_bytes: int | None = None
) -> _Either[Any, Any]:
    """Read a result from JSON in either dialect, given as text or as UTF-8 or UTF-16 bytes.

    What is not a result, or is longer than `max_bytes` (256 MiB unless given), reads as an `Err`
    with the code "resultant.decode". A number that a `float` would change reads as a `Decimal`.
    """

def from_problem_details(text: str | bytes | bytearray | memoryview, /) -> Err[str]:
    """Return the failure that an HTTP error body describes, with messages, paths and codes.

    It reads RFC 9457's `errors`, RFC 7807's `invalid-params`, and the lists of ASP.NET and FastAPI.
    With none of them it gives one problem, from `detail` or else `title`. Other text gives one with
    the code "resultant.decode".
    """

def parse_path(text: str, /) -> tuple[str | int, ...]:
    """Return the segments of a JSON pointer or of a dotted path: `result.at(*parse_path(text))`.

    In a pointer, digits are an index. A text that has neither form is one key.
    """

def use_color(stream: _Stream | None = None, /) -> bool:
    """Tell whether a report on `stream` (by default standard error) should have colour.

    It should if the stream is a terminal, `NO_COLOR` is unset or empty, and `TERM` is not "dumb".
    """

def adopt(address: int | None, /) -> _Either[Any, Any]:
    """Take the result out of the `rslt_result_t *` at `address`, and free the handle.

    As with `ctypes`, the address is trusted: it must be a live handle that nothing else uses, or
    else 0 or `None`. NULL, a wrong tag or another ABI version gives an `Err` with the code
    "resultant.misuse".
    """

def export(result: _Either[object, object], /) -> int:
    """Copy `result` into a new `rslt_result_t *` and return its address, for another to free.

    The value may be `bytes`, any `float`, or whatever `to_json` takes.
    """

class _LeaveBlock(BaseException): ...

def _set_monitored(on: bool) -> None: ...
def _open_block() -> Collector[Any]: ...
def _close_block(collector: Collector[Any]) -> None: ...
def _placed_problem(message: str, code: str, path: Iterable[_Segment], /) -> Problem[str]: ...
def _display(error: object) -> str: ...
def _message_state(problem: Problem[object], /) -> tuple[bool, bool]: ...
def _generated_name(message: str, keys: list[str] | None, /) -> str | None: ...
def _did_you_mean(word: str, known: list[str], /) -> str | None: ...
