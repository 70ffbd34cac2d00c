"""Nothing here sleeps: work ends when the test says so, and `turns` lets the loop catch up."""

import asyncio
import functools
import inspect

import pytest

from resultant import collect_async, ok, problem, traverse_async

from support import errors, messages


def on_a_loop(test):
    @functools.wraps(test)
    def run(*args, **kwargs):
        async def main():
            await test(*args, **kwargs)
            assert asyncio.all_tasks() == {asyncio.current_task()}

        asyncio.run(main())

    return run


async def turns():
    for _ in range(10):
        await asyncio.sleep(0)


async def give(value):
    return value


class Jobs:
    """Numbered pieces of work, each waiting for its answer."""

    def __init__(self, count):
        self.answers = [asyncio.Future() for _ in range(count)]
        self.started, self.running = [], set()
        self.may_clean_up = asyncio.Event()
        self.may_clean_up.set()

    async def run(self, n):
        self.started.append(n)
        self.running.add(n)
        try:
            return await self.answers[n]
        finally:
            await self.may_clean_up.wait()
            self.running.remove(n)


@pytest.fixture(params=["collect", "traverse"])
def start(request):
    async def gather(count, limit=None):
        jobs = Jobs(count)
        if request.param == "collect":
            work = collect_async([jobs.run(n) for n in range(count)], limit=limit)
        else:
            work = traverse_async(range(count), jobs.run, limit=limit)
        task = asyncio.create_task(work)
        await turns()
        return jobs, task

    return gather


@on_a_loop
async def test_the_async_steps_match_the_plain_ones():
    for r in (ok(1).warn("v"), problem("a").warn("v")):
        for other in (ok(2).warn("w"), problem("b").warn("w")):
            for name in ("map", "then", "recover"):
                answer = await getattr(r, f"{name}_async")(lambda _, other=other: give(other))
                assert answer == getattr(r, name)(lambda _, other=other: other)


@on_a_loop
async def test_wrong_callbacks_say_what_to_use():
    with pytest.raises(TypeError, match=r"use map\(\)"):
        await ok(1).map_async(str)
    with pytest.raises(TypeError, match=r"use map_async\(\)"):
        await ok(1).then_async(give)
    with pytest.raises(TypeError, match=r"use traverse\(\)"):
        await traverse_async([1], ok)
    with pytest.raises(TypeError, match="must give a result, not int"):
        await collect_async([give(1), asyncio.Event().wait()])


@on_a_loop
async def test_input_order_whatever_order_the_work_ends_in(start):
    jobs, task = await start(3)
    assert jobs.running == {0, 1, 2}
    for n, answer in [(2, problem("c")), (1, ok().warn("w")), (0, problem("a").warn("v"))]:
        jobs.answers[n].set_result(answer)
        await turns()
    assert (errors(await task), messages(task.result().warnings)) == (["a", "c"], ["v", "w"])


@on_a_loop
async def test_places_and_values():
    assert await traverse_async({"k": problem("e")}, give) == problem("e").at("k")
    assert await traverse_async([ok(), problem("e")], give) == problem("e").at(1)
    assert await traverse_async({"k": ok(1)}, give) == ok({"k": 1})
    assert await collect_async(give(r) for r in [ok(), problem("e")]) == problem("e")
    assert await collect_async([]) == await traverse_async([], give) == ok([])


@on_a_loop
async def test_the_limit_is_kept_and_used(start):
    jobs, task = await start(4, limit=2)
    for n, running in [(1, {0, 1}), (2, {0, 2}), (0, {0, 3}), (3, {3})]:
        assert jobs.running == running
        jobs.answers[n].set_result(ok(n))
        await turns()
    assert await task == ok([0, 1, 2, 3])


@pytest.mark.parametrize(("limit", "kind"), [(0, ValueError), (-1, ValueError), (1.5, TypeError)])
@on_a_loop
async def test_a_wrong_limit_is_refused(start, limit, kind):
    jobs, task = await start(2, limit)
    with pytest.raises(kind, match="limit must be"):
        await task
    assert jobs.started == []


@on_a_loop
async def test_an_exception_cancels_the_rest_and_propagates(start):
    jobs, task = await start(4, limit=3)
    bug = KeyError("bug")
    jobs.answers[0].set_result(ok())
    jobs.answers[1].set_exception(bug)
    with pytest.raises(KeyError) as raised:
        await task
    assert raised.value is bug
    assert (jobs.started, jobs.running) == ([0, 1, 2], set())


@on_a_loop
async def test_cancellation_waits_for_the_tasks_even_when_repeated(start):
    jobs, task = await start(3, limit=2)
    jobs.may_clean_up.clear()
    for _ in range(2):
        task.cancel()
        await turns()
        assert not task.done()
    jobs.may_clean_up.set()
    await turns()
    assert task.cancelled()
    assert (jobs.started, jobs.running) == ([0, 1], set())


@on_a_loop
async def test_a_cancelled_task_is_not_a_problem(start):
    jobs, task = await start(2)
    jobs.answers[0].cancel()
    await turns()
    assert task.cancelled()
    assert jobs.running == set()


@on_a_loop
async def test_tasks_that_run_already_are_gathered_and_cancelled_too():
    done = asyncio.create_task(give(ok(1)))
    assert await collect_async([done, give(ok(2)), done], limit=1) == ok([1, 2, 1])
    failing, unstarted, endless = asyncio.Future(), give(ok()), asyncio.Future()
    failing.set_exception(KeyError())
    with pytest.raises(KeyError):
        await collect_async([failing, unstarted, endless], limit=1)
    assert endless.cancelled()
    assert inspect.getcoroutinestate(unstarted) == inspect.CORO_CLOSED


@on_a_loop
async def test_a_future_that_was_given_takes_no_place_from_the_work_that_it_waits_for():
    async def answer():
        return ok(future.set_result(ok(1)))

    future = asyncio.Future()
    assert await collect_async([future, answer()], limit=1) == ok([1, None])
