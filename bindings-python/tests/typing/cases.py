"""What mypy and pyright must infer. A line marked `rejected` must be an error in both."""

# pyright: strict, reportUnusedExpression=false

import asyncio
import io
from collections.abc import Awaitable, Callable, Generator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypedDict

from typing_extensions import assert_never, assert_type

from resultant import (
    Collector,
    Err,
    Lazy,
    Ok,
    Problem,
    Problems,
    Result,
    Source,
    SourceFile,
    binding,
    build,
    catches,
    catching,
    collect,
    collect_async,
    combine,
    from_problems,
    lazy,
    ok,
    parse_path,
    partition,
    problem,
    traverse,
    traverse_async,
    using,
)
from resultant.pydantic import validate
from resultant.testing import assert_err, assert_ok, watch


@dataclass
class NotFound:
    key: int


class Listener(TypedDict):
    port: int


def port(n: int) -> Result[int, str]:
    return ok(n) if 0 < n < 65536 else problem(Problem("out of range", code="port.range"))


def find(key: int) -> Result[bytes, NotFound]:
    return Ok(b"") if key else Err(NotFound(key))


def making() -> None:
    assert_type(ok(), Ok[None])
    assert_type(ok(NotFound(1)), Ok[NotFound])
    assert_type(problem(NotFound(1)), Err[NotFound])
    assert_type(problem(Problem(NotFound(1))), Err[NotFound])
    assert_type(Err(find(1).problems), Err[NotFound])
    assert_type(from_problems([Problem(NotFound(1))]), Err[NotFound])
    assert_type(from_problems([NotFound(1)]), Err[NotFound])
    Problem("e", code=404)  # rejected


def covariance(r: Result[bool, KeyError]) -> Result[int, Exception]:
    wide: Sequence[Problem[Exception]] = r.problems
    print(wide)
    return r


def no_contravariance(r: Result[int, Exception]) -> Result[int, KeyError]:
    return r  # rejected


def narrowing_by_truth(r: Result[int, str]) -> Result[bytes, str]:
    if not r:
        assert_type(r.error, str)
        return r
    assert_type(r.value, int)
    return ok(bytes(r.value))


def narrowing_by_match(r: Result[int, NotFound | str]) -> None:
    match r:
        case Ok(value, warnings):
            assert_type(value, int)
            assert_type(warnings, Problems[str])
        case Err(error=NotFound(key)):
            assert_type(key, int)
        case Err(problems):
            assert_type(problems[0].path, tuple[str | int, ...])
        case _:
            assert_never(r)


def unchecked_access(r: Result[int, str]) -> None:
    r.value  # rejected
    r.error  # rejected
    if r:
        r.value = 1  # rejected


def chains(r: Result[int, str], maybe: Result[int | None, str]) -> None:
    assert_type(r.map(lambda n: n / 2), Result[float, str])
    assert_type(r.then(find), Ok[bytes] | Err[NotFound] | Err[str])
    assert_type(r.map_error(len), Result[int, int])
    assert_type(r.recover(lambda problems: find(len(problems))), Ok[int] | Result[bytes, NotFound])
    assert_type(r.ensure(lambda n: n > 1, Problem(NotFound(1))), Result[int, str] | Err[NotFound])
    assert_type(r.validate(port, port).at("a", 0).in_source(Path()).warn("w"), Result[int, str])
    assert_type(maybe.require_value(NotFound(1)), Result[int, str] | Err[NotFound])
    assert_type(maybe.or_default(0), Result[int, str])
    assert_type(maybe.map_present(bytes), Result[bytes | None, str])
    r.then(str)  # rejected
    r.map(str.upper)  # rejected
    r.warn(3)  # rejected
    r.at(1.5)  # rejected


def then_gives_the_union_of_errors() -> Result[bytes, str | NotFound]:
    return port(1).then(find)


def strict_adds_text_errors() -> Result[bytes, str | NotFound]:
    return find(1).strict()


def strict_is_not_silent_about_them() -> Result[bytes, NotFound]:
    return find(1).strict()  # rejected


def then_forgets_no_error() -> Result[bytes, NotFound]:
    return port(1).then(find)  # rejected


def exits(r: Result[int, str], flag: Result[bool, str]) -> None:
    assert_type(r.unwrap(), int)
    assert_type(r.unwrap_or(None), int | None)
    assert_type(r.unwrap_or_else(len), int)
    assert_type(r.fold(bytes, len), bytes | int)
    assert_type(flag.branch(int, int, len), int)
    r.report({"a": "text"})
    r.report({Path(): "text"})
    r.branch(int, int, len)  # rejected
    r.to_json("yaml")  # rejected


def gathering(p: Result[int, str], f: Result[bytes, NotFound], good: Ok[float]) -> None:
    assert_type(combine(p, f), Result[tuple[int, bytes], str | NotFound])
    assert_type(combine(p, good), Result[tuple[int, float], str])
    ten = combine(p, p, p, p, p, p, p, p, p, f).unwrap()
    assert_type(ten, tuple[int, int, int, int, int, int, int, int, int, bytes])
    assert_type(collect([p, p]), Result[list[int], str])
    assert_type(traverse([1], find), Result[list[bytes], NotFound])
    assert_type(traverse({b"": 1}, port), Result[dict[bytes, int], str])
    assert_type(partition([p]).values, list[int])
    assert_type(partition([p]).problems, Problems[str])
    assert_type(build(NotFound, key=p), Result[NotFound, str])
    assert_type(build(dict, a=p, b=p), Result[dict[str, int], str])
    assert_type(build(Listener, port=p), Result[Listener, str])
    combine(p, 1)  # rejected
    traverse(["text"], port)  # rejected
    build(NotFound, key=1)  # rejected


def collecting(c: Collector[str]) -> None:
    assert_type(c.take(port(1)), int | None)
    assert_type(c.finish(NotFound(1)), Result[NotFound, str])
    c.add(Problem("e"))
    c.take(find(1))  # rejected


@binding
def span(c: Collector[str], low: int, *, high: int) -> int:
    return c.bind(port(high)) - c.bind(port(low))


@catches(ValueError)
def parse(text: str) -> int:
    return int(text)


class Service:
    @binding
    def method(self, c: Collector[str | NotFound], n: int) -> bytes:
        return c.bind(find(c.bind(port(n))))

    @binding
    async def slowly(self, c: Collector[str], n: int) -> int:
        return c.bind(port(n))

    @catches(KeyError, mapper=lambda _: NotFound(0))
    async def fetch(self, n: int) -> bytes:
        return bytes(n)


class Client:
    def __await__(self) -> Generator[None, None, None]:
        yield

    async def __aenter__(self) -> None: ...


async def later(
    awaitable: Callable[[], Awaitable[int]],
    task: Callable[[str], asyncio.Task[int]],
    future: Callable[[], Future[int]],
) -> None:
    assert_type(await catches()(awaitable)(), Result[int, Exception])
    assert_type(await catches(KeyError)(task)("a"), Result[int, KeyError])
    assert_type(catches()(future)().result(), Result[int, Exception])
    assert_type(catches()(Client)(), Result[Client, Exception])
    catches()(awaitable)().is_ok()  # rejected


async def decorators(service: Service) -> None:
    assert_type(span(1, high=2), Result[int, str])
    assert_type(parse(text="1"), Result[int, ValueError])
    assert_type(service.method(1), Result[bytes, str | NotFound])
    assert_type(await service.slowly(1), Result[int, str])
    assert_type(await service.fetch(n=1), Result[bytes, NotFound])
    span(1, 2)  # rejected
    parse(1)  # rejected
    service.method("1")  # rejected


async def exceptions(lock: asyncio.Lock) -> None:
    async def read(_: object) -> Result[int, str]:
        return port(1)

    def as_problem(_: Exception) -> Problem[NotFound]:
        return Problem(NotFound(1))

    assert_type(catching(lambda: int("1")), Result[int, Exception])
    assert_type(catching(lambda: int("1"), ValueError), Result[int, ValueError])
    assert_type(catching(lambda: int("1"), mapper=lambda _: NotFound(1)), Result[int, NotFound])
    assert_type(catching(int, mapper=as_problem), Result[int, NotFound])
    assert_type(using(io.StringIO(), lambda f: port(f.tell())), Result[int, str | Exception])
    assert_type(await using(lock, read), Result[int, str | Exception])
    catching(int, KeyboardInterrupt)  # rejected


def deferred(maybe: Lazy[int | None, str]) -> Lazy[object, object]:
    later = lazy(lambda: port(1))
    assert_type(later, Lazy[int, str])
    assert_type(later.map(bytes).at("k").warn("w").get(), Result[bytes, str])
    assert_type(later.then(find), Lazy[bytes, str | NotFound])
    assert_type(later.then(lambda _: maybe), Lazy[int | None, str])
    assert_type(later.recover(lambda _: find(1)), Lazy[int | bytes, NotFound])
    assert_type(maybe.require_value(NotFound(1)), Lazy[int, str | NotFound])
    assert_type(maybe.or_default(1), Lazy[int, str])
    later.then(str)  # rejected
    later.unwrap()  # rejected
    return later


async def concurrently(service: Service, r: Result[int, str]) -> None:
    async def halve(n: int) -> float:
        return n / 2

    async def retry(problems: Problems[str]) -> Result[int, NotFound]:
        return ok(len(problems))

    assert_type(await r.map_async(halve), Result[float, str])
    assert_type(await r.then_async(service.fetch), Result[bytes, NotFound] | Err[str])
    assert_type(await r.recover_async(retry), Result[int, NotFound])
    assert_type(await collect_async([service.slowly(1)], limit=2), Result[list[int], str])
    assert_type(await traverse_async([1], service.fetch), Result[list[bytes], NotFound])
    assert_type(await traverse_async({b"": 1}, service.slowly), Result[dict[bytes, int], str])
    await r.then_async(halve)  # rejected
    await traverse_async([1], port)  # rejected


def files(r: Result[int, NotFound]) -> None:
    file = SourceFile.read(Path("app.yaml"))
    assert_type(SourceFile("stock.txt", "", "csv", omit_empty=True), SourceFile)
    assert_type(file.parse(), Result[Any, str])
    assert_type(file.check(port), Result[int, str])
    assert_type(file.check(find), Result[bytes, NotFound | str])
    assert_type(file.check(lambda data: validate(NotFound, data)), Result[NotFound, str])
    assert_type(file.source_of("servers", 0), Source | None)
    assert_type(file.source_of(parse_path("/servers/0")), Source | None)
    assert_type(file.headings, list[str] | None)
    assert_type(r.locate(file), Result[int, NotFound])
    assert_type(r.locate([file, file]), Result[int, NotFound])
    assert_type(r.report([file], sort=True), str)
    SourceFile.read("app.ini", "ini")  # rejected
    file.check(str)  # rejected
    file.source_of(1.5)  # rejected
    file.text = ""  # rejected
    r.locate(Path("app.yaml"))  # rejected


def other_tools(r: Result[int, NotFound]) -> None:
    assert_type(parse_path("servers[0]"), tuple[str | int, ...])
    assert_type(r.at(*parse_path("/servers/0")), Result[int, NotFound])
    assert_type(r.to_sarif("check", version="1.0"), str)
    parse_path(["servers", 0])  # rejected
    r.to_sarif()  # rejected


def kits_and_frameworks() -> None:
    assert_type(assert_ok(find(1)), bytes)
    assert_type(assert_err(find(1)), Problems[NotFound])
    assert_type(validate(NotFound, {"key": 1}), Result[NotFound, str])
    with watch() as w:
        assert_type(w.unobserved[0].origin, str)
