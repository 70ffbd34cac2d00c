import asyncio
import builtins
import concurrent.futures
import inspect
import sys
from typing import Any, get_type_hints

import pytest

from resultant import Problem, Result, Source, binding, catches, catching, ok, problem

from support import errors, raising

FATAL = [
    KeyboardInterrupt(),
    SystemExit(),
    GeneratorExit(),
    MemoryError(),
    SystemError(),
    RecursionError(),
    asyncio.CancelledError(),
    concurrent.futures.CancelledError(),
]


@pytest.fixture
def group():
    if hasattr(builtins, "ExceptionGroup"):
        return builtins.BaseExceptionGroup
    return pytest.importorskip("exceptiongroup").BaseExceptionGroup


def test_only_the_named_types_are_caught():
    error = KeyError()
    assert catching(raising(error), ValueError, LookupError).error is error
    with pytest.raises(KeyError):
        catching(raising(error), ValueError)


@pytest.mark.parametrize("types", [(), (Exception,), (BaseException,)])
@pytest.mark.parametrize("error", FATAL, ids=repr)
def test_what_is_fatal_propagates(error, types):
    with pytest.raises(type(error)):
        catching(raising(error), *types)


def test_a_recursion_error_is_caught_by_name():
    assert not catching(raising(RecursionError()), RecursionError)


def test_a_mapper_makes_the_error_or_the_problem():
    assert catching(lambda: {}["k"], mapper=lambda e: e.args) == problem(("k",))
    public = Problem("unavailable", code="db")
    assert catching(raising(OSError("secret")), mapper=lambda _: public) == problem(public)


def test_a_missing_file_is_placed(tmp_path):
    [p] = catching((tmp_path / "absent").read_text).problems
    assert (p.code, p.source) == ("ENOENT", Source(tmp_path / "absent"))


def test_a_group_gives_a_problem_for_each_leaf(group):
    leaves = [ValueError(1), KeyError(2), ValueError(3)]
    nested = group("outer", [group("inner", leaves[:2]), leaves[2]])
    assert errors(catching(raising(nested))) == leaves
    assert errors(catching(raising(nested), mapper=lambda e: e.args[0])) == [1, 2, 3]


@pytest.mark.parametrize("other", [KeyError(), MemoryError(), KeyboardInterrupt()], ids=repr)
def test_a_group_propagates_whole_unless_every_leaf_is_caught(group, other):
    mixed = group("mixed", [ValueError(), other])
    with pytest.raises(group) as raised:
        catching(raising(mixed), ValueError)
    assert raised.value is mixed


def test_catches_keeps_the_function_as_it_was():
    class Parser:
        @catches(ValueError)
        def parse(self, text: str, *, base: int = 10) -> "int":
            """Read a number."""
            return int(text, base)

    parse = Parser().parse
    assert parse("ff", base=16) == ok(255)
    assert isinstance(parse("ff").error, ValueError)
    assert (parse.__name__, parse.__doc__) == ("parse", "Read a number.")
    assert str(inspect.signature(parse)).startswith("(text: str, *, base: int = 10) -> ")
    assert get_type_hints(parse) == {"text": str, "base": int, "return": Result[int, Any]}
    assert catches(ValueError)(int)("7") == ok(7)


def test_catches_on_a_coroutine_function():
    @catches()
    async def parse(text):
        await asyncio.sleep(0)
        return int(text)

    assert inspect.iscoroutinefunction(parse)
    assert asyncio.run(parse("1")) == ok(1)
    assert isinstance(asyncio.run(parse("x")).error, ValueError)


def test_cancellation_passes_through_catches():
    async def main():
        task = asyncio.create_task(catches()(asyncio.Event().wait)())
        await asyncio.sleep(0)
        task.cancel()
        await asyncio.wait([task])
        return task.cancelled()

    assert asyncio.run(main())


def test_work_that_has_not_run_yet_is_refused():
    def generator():
        yield

    async def async_generator():
        yield

    for f in (generator, async_generator):
        with pytest.raises(TypeError, match="generator function"):
            catches()(f)
    with pytest.raises(TypeError, match="@catches"):
        catching(lambda: asyncio.sleep(0))


@pytest.mark.skipif(sys.version_info < (3, 14), reason="annotations are worked out at once")
def test_an_annotation_may_name_a_class_that_is_not_defined_yet():
    class Node:
        @catches()
        def copy(self) -> Node:  # noqa: F821
            return self

        @binding
        def join(self, c, other: Node) -> Node:  # noqa: F821
            return c.bind(other.copy())

    node = Node()
    assert node.join(node) == ok(node)
