import asyncio
import contextlib
import inspect
import sys

import pytest

from resultant import Collector, binding, catching, ok, problem, using

from support import errors


def test_the_collector_is_hidden_from_callers():
    class Shop:
        @binding
        def method(self, c, n: int, *, k=1) -> int:
            return self, c.bind(ok(n + k))

        @binding
        def unconventional(this, c: Collector[str], n):
            return this, c.bind(ok(n))

        @classmethod
        @binding
        def on_class(cls, c, n):
            return cls, c.bind(ok(n))

        @staticmethod
        @binding
        def static(c, n):
            return c.bind(ok(n))

    shop = Shop()
    assert shop.method(1) == shop.method(n=0, k=2) == shop.unconventional(2) == ok((shop, 2))
    assert (shop.on_class(1), shop.static(1)) == (ok((Shop, 1)), ok(1))
    assert str(inspect.signature(shop.method)).startswith("(n: int, *, k=1) -> ")


def test_catching_the_signal_by_hand_hides_nothing():
    @binding
    def block(c):
        c.take(problem("taken"))
        with contextlib.suppress(BaseException):
            c.bind(problem("bound"))
        return "fine"

    assert errors(block()) == ["taken", "bound"]


def test_the_signal_passes_catching_using_and_other_blocks():
    @binding
    def inner(_, outer_collector):
        with contextlib.suppress(Exception):
            using(contextlib.nullcontext(), lambda _: catching(lambda: outer_collector.bind(bad)))
        pytest.fail("the inner block went on")

    @binding
    def outer(c):
        inner(c)
        pytest.fail("the outer block went on")

    bad = problem("e")
    assert outer() == bad


def test_an_inner_block_ends_alone():
    inner = binding(lambda c: c.bind(problem("inner")))
    assert binding(lambda _: errors(inner()))() == ok(["inner"])


def test_a_bug_propagates_even_after_a_failure():
    with pytest.raises(ZeroDivisionError):
        binding(lambda c: (c.add("e"), 1 / 0))()


def test_a_collector_takes_nothing_after_its_block():
    escaped = binding(lambda c: c)().value
    for verb, argument in [("bind", ok()), ("take", ok()), ("add", "e"), ("warn", "w")]:
        with pytest.raises(RuntimeError, match=f"{verb}.. was called after its @binding block"):
            getattr(escaped, verb)(argument)


def test_bind_needs_a_block():
    with pytest.raises(RuntimeError, match="use take"):
        Collector().bind(ok())


def test_work_that_has_not_run_yet_is_refused():
    with pytest.raises(TypeError, match="generator function"):
        binding(lambda c: (yield))
    with pytest.raises(TypeError, match="async def"):
        binding(lambda _: asyncio.sleep(0))()


def test_an_async_block():
    @binding
    async def block(c, result):
        c.warn("w")
        return c.bind(await asyncio.sleep(0, result)) + 1

    assert inspect.iscoroutinefunction(block)
    assert asyncio.run(block(ok(1))) == ok(2).warn("w")
    assert asyncio.run(block(problem("e"))) == problem("e").warn("w")


def test_cancelling_an_async_block_is_not_a_failure():
    @binding
    async def block(c):
        c.add("e")
        await asyncio.Event().wait()

    async def main():
        task = asyncio.create_task(block())
        await asyncio.sleep(0)
        task.cancel()
        await asyncio.wait([task])
        return task.cancelled()

    assert asyncio.run(main())


@pytest.mark.skipif(sys.version_info < (3, 11), reason="task groups came with 3.11")
def test_a_task_of_the_block_may_bind():
    @binding
    async def block(c):
        async def check(text):
            c.bind(problem(text))

        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(check("a"))
            tasks.create_task(asyncio.Event().wait())

    assert asyncio.run(block()) == problem("a")
