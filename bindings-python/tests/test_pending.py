"""Work that has not ended never passes for a verdict, a result or a success."""

import asyncio
import inspect
import re
import threading
from collections.abc import Awaitable, Coroutine
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import nullcontext
from multiprocessing.pool import ThreadPool
from typing import get_type_hints

import pytest

from resultant import (
    Collector,
    build,
    catches,
    catching,
    collect,
    collect_async,
    combine,
    lazy,
    ok,
    problem,
    traverse,
    traverse_async,
    traverse_until_problem,
    using,
)

from support import raising


class Query:
    """An awaitable that is neither a coroutine nor a future."""

    def __init__(self, f):
        self.f = f

    def __await__(self):
        return asyncio.to_thread(self.f).__await__()


AWAITABLES = {
    "coroutine": asyncio.to_thread,
    "task": lambda f: asyncio.create_task(asyncio.to_thread(f)),
    "future": lambda f: asyncio.get_running_loop().run_in_executor(None, f),
    "other": Query,
}
awaitables = pytest.mark.parametrize("start", AWAITABLES.values(), ids=AWAITABLES)


def on_a_loop(f):
    async def main():
        returned = f()
        return await returned if inspect.isawaitable(returned) else returned

    return asyncio.run(main())


@awaitables
@pytest.mark.parametrize("made", [ok, lambda n: lazy(lambda: ok(n))], ids=["result", "lazy"])
def test_ensure_refuses_what_must_be_awaited(start, made):
    def check():
        checked = made("root").ensure(lambda _: start(bool), "is taken")
        return checked.get()

    with pytest.raises(TypeError, match=r"given to ensure\(\) returned a .*then_async"):
        on_a_loop(check)


def test_ensure_refuses_the_futures_of_pools():
    with ThreadPoolExecutor(1) as executor, ThreadPool(1) as pool:
        for start in (executor.submit, pool.apply_async):
            with pytest.raises(TypeError, match="no verdict yet; wait for its outcome"):
                ok(bool).ensure(start, "e")


def test_an_awaitable_with_a_truth_of_its_own_is_a_verdict():
    class Rows(Query):
        def __len__(self):
            return self.f

    assert [ok(n).ensure(Rows, "e").is_ok() for n in (0, 2)] == [False, True]
    assert ok("a").ensure(re.compile("a").match, "e") == ok("a")


def test_a_side_effect_may_start_a_task_and_a_value_may_be_one():
    async def main():
        assert ok(bool).on_ok(AWAITABLES["task"]) == ok(bool)
        assert await ok(bool).map(AWAITABLES["task"]).unwrap() is False
        assert await catching(lambda: AWAITABLES["future"](int)).unwrap() == 0

    asyncio.run(main())


@awaitables
@pytest.mark.parametrize(
    ("step", "form"),
    [
        (lambda f: ok(1).then(f), "then_async"),
        (lambda f: ok(1).warn("w").then(f), "then_async"),
        (lambda f: ok(1).then_present(f), "then_async"),
        (lambda f: ok(1).validate(f), "then_async"),
        (lambda f: problem("e").recover(f), "recover_async"),
        (lambda f: traverse([1], f), "traverse_async"),
        (lambda f: traverse_until_problem([1], f), "traverse_async"),
        (lambda f: lazy(lambda: f(1)).get(), "use a task"),
    ],
)
def test_the_advice_for_a_function_names_the_async_form(step, form, start):
    with pytest.raises(TypeError, match=form) as raised:
        on_a_loop(lambda: step(lambda _: start(ok)))
    assert not re.search(r"\b(ok|map|map_present)\(", str(raised.value))


async def give(value):
    return value


@pytest.mark.parametrize(
    ("step", "form"),
    [
        (lambda work: collect([work]), "collect_async"),
        (combine, "collect_async"),
        (lambda work: build(dict, a=work), "collect_async"),
        (lambda work: Collector().take(work), "await it first"),
        (lambda work: ok(work).branch(int, int, len), "map_async"),
        (lambda work: ok(work).then_async(give), "await that too"),
        (lambda work: collect_async([give(work)]), "await that too"),
        (lambda work: traverse_async([work], give), "await that too"),
        (lambda work: using(nullcontext(work), give), "await it"),
        (lambda _: ok(1).map_async(lambda _: Future()), "to_thread"),
    ],
)
def test_the_advice_for_an_argument_is_to_await_it(step, form):
    with pytest.raises(TypeError, match=form) as raised:
        on_a_loop(lambda: step(Query(ok)))
    assert not re.search(r"\b(ok|map)\(", str(raised.value))


@awaitables
def test_catches_awaits_what_a_plain_function_returns(start):
    caught = catches(KeyError, mapper=repr)(lambda f: start(f))
    assert on_a_loop(lambda: caught(int)) == ok(0)
    assert on_a_loop(lambda: caught(raising(KeyError(1)))) == problem("KeyError(1)")
    with pytest.raises(IndexError):
        on_a_loop(lambda: caught(raising(IndexError())))


def test_cancelling_reaches_the_future_and_is_no_failure():
    async def main():
        future = asyncio.Future()
        task = asyncio.ensure_future(catches()(lambda: future)())
        await asyncio.sleep(0)
        task.cancel()
        await asyncio.wait([task])
        return task.cancelled(), future.cancelled()

    assert asyncio.run(main()) == (True, True)


def test_catches_gives_a_future_for_a_future():
    with ThreadPoolExecutor(1) as pool:
        submit = catches(KeyError, mapper=repr)(pool.submit)
        assert submit(int).result() == ok(0)
        assert submit(raising(KeyError(1))).result() == problem("KeyError(1)")
        assert isinstance(submit(raising(IndexError())).exception(), IndexError)

        started, may_end = threading.Event(), threading.Event()
        running, waiting = submit(lambda: started.set() or may_end.wait()), submit(int)
        started.wait()
        states = running.running(), running.cancel(), waiting.cancel(), waiting.cancelled()
        may_end.set()
        assert states == (True, False, True, True)
        assert not wait([running, waiting], timeout=60).not_done
        assert running.result() == ok(True)


@pytest.mark.parametrize(
    ("annotation", "outcome"),
    [
        (Awaitable[int], asyncio.run),
        (Coroutine[None, None, int], asyncio.run),
        ("asyncio.Task[NotYetDefined | None]", asyncio.run),
        (Future[int], Future.result),
        ("Future[int]", Future.result),
        ("Future[int] | None", lambda result: result),
        ("Task", lambda result: result),
        (int, lambda result: result),
    ],
)
def test_an_exception_before_the_return_comes_in_the_declared_form(annotation, outcome):
    def f():
        raise KeyError(1)

    f.__annotations__["return"] = annotation
    assert outcome(catches(mapper=repr)(f)()) == problem("KeyError(1)")


def test_no_annotation_claims_a_result_for_what_must_be_awaited():
    @catches()
    def f(n: int) -> Awaitable[int]: ...

    assert get_type_hints(f) == {"n": int}


def test_an_awaitable_client_stays_a_value():
    class Client(Query):
        async def __aenter__(self): ...

    assert isinstance(catches()(Client)(int).unwrap(), Client)
