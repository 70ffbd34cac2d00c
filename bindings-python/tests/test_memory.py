"""Cycles, leaks, depth and shutdown."""

import contextlib
import gc
import sys
import weakref

import pytest

from resultant import (
    Collector,
    Problem,
    ProblemError,
    adopt,
    binding,
    build,
    catching,
    collect,
    combine,
    export,
    ok,
    problem,
    traverse,
)

from support import raising, run_alone


class Box:
    pass


def collector_of(error):
    collector = Collector()
    collector.add(error)
    collector.add(collector)
    return collector


def among_texts(box):
    return problem("a").fail("b").fail(box).at("k").fail("c").fail("d")


def shared(box):
    start = problem(box).fail("b")
    longer = start.fail("c")
    return start, longer, combine(longer, start), list(longer.problems), iter(start.problems)


@pytest.mark.parametrize(
    "hold",
    [
        ok,
        lambda box: ok(box).warn("w"),
        lambda box: ok(ok(box)),
        problem,
        Problem,
        shared,
        collector_of,
        among_texts,
    ],
)
def test_a_cycle_is_collected_but_only_when_unreachable(hold):
    recycled = [ok(n) for n in range(100)]
    del recycled
    box = Box()
    box.held = held = hold(box)
    alive = weakref.ref(box)
    del box
    gc.collect()
    assert alive().held is held
    del held
    gc.collect()
    assert alive() is None


def test_problems_that_cannot_be_in_a_cycle_cost_the_collector_nothing():
    problems = problem("a").fail(1).at("k").fail("b").problems
    assert not gc.is_tracked(problems)
    assert not gc.is_tracked(problems[0])


def test_a_cycle_through_a_traceback_is_collected():
    def frame():
        box = Box()
        result = catching(lambda: box.missing)
        box.result = result
        return weakref.ref(box)

    alive = frame()
    gc.collect()
    assert alive() is None


def test_a_value_is_freed_with_its_last_result():
    for hold in (ok, problem, lambda box: ok(box).warn("w").map(lambda same: [same])):
        box = Box()
        alive, result = weakref.ref(box), hold(box)
        del box
        assert alive() is not None
        del result
        assert alive() is None


def test_no_path_leaks_a_reference():
    def work():
        for r in (ok(item), ok(item).warn("w"), problem(item), problem(item).fail(item).warn("w")):
            r.map(lambda x: x).then(ok).at("k").recover(lambda _: ok(item)).unwrap_or(item)
            traverse([r], lambda x: x), build(dict, a=r), collect([r]), hash(r), repr(r), r.report()
            binding(lambda c, r: c.bind(r))(r)
            for f in (r.unwrap, r.to_json, lambda r=r: adopt(export(r))):
                with contextlib.suppress(ProblemError, TypeError):
                    f()
            for f in (lambda x: x, raising(TypeError), item):
                with contextlib.suppress(TypeError):
                    r.then(f)

    def counts():
        gc.collect()
        return [sys.getrefcount(counted) for counted in (item, type(ok()), type(problem("")))]

    item = Box()
    work()
    before = counts()
    for _ in range(20):
        work()
    after = counts()
    assert after == before


def test_a_result_is_as_small_as_an_object_with_one_slot():
    one_slot = type("OneSlot", (), {"__slots__": ("value",)})()
    assert sys.getsizeof(ok(1)) == sys.getsizeof(problem("e")) == sys.getsizeof(one_slot)


@pytest.mark.parametrize(
    "wrap", ["ok(r)", "problem(r)", "problem(Problem(r)).fail('e')", "ok([r])"]
)
def test_a_deep_nest_is_freed_and_other_walks_of_it_raise(wrap):
    depth = 10**6 if wrap == "ok(r)" else 10**5
    run_alone(f"""
        import pickle
        def nest():
            r = ok()
            for _ in range({depth}):
                r = {wrap}
            return r
        a, b = nest(), nest()
        for walk in (hash, repr, pickle.dumps, b.__eq__):
            try:
                walk(a)
            except (RecursionError, TypeError):
                pass
            else:
                raise AssertionError(walk)
        a.report()
        del a, b
    """)


@pytest.mark.parametrize("step", ["combine(r, problem(n))", "r.fail(n)", "r.warn('w')"])
def test_a_left_fold_of_a_million(step):
    """It would not end in time if it were quadratic, and the small stack allows no recursion."""
    run_alone(f"""
        import gc, threading
        from concurrent.futures import ThreadPoolExecutor
        def fold():
            r = problem(0)
            for n in range(1, 10**6):
                r = {step}
            return r
        def check():
            fold()
            r = fold()
            assert sum(1 for _ in r.problems) + len(r.warnings) == 10**6
            assert r == r.at()
            assert r.to_json().count('"message"') == 10**6
        gc.disable()
        threading.stack_size(256 << 10)
        ThreadPoolExecutor().submit(check).result()
    """)


def test_a_fold_that_reads_its_ends_stays_linear():
    def references_held(count, read):
        """Keeps every step, so that each list that a step has copied is still there to count."""
        steps = [problem(0)]
        for n in range(1, count):
            steps.append(steps[-1].fail(n))
            read(steps[-1], n)
        return sum(len(gc.get_referents(step.problems)) for step in steps)

    def ends(r, n):
        assert (r.error, r.problems[-1].error, len(r.problems)) == (0, n, n + 1)

    def middle(r, n):
        assert r.problems[n // 2].error == n // 2

    assert references_held(2000, ends) <= 11 * references_held(200, ends)
    # Reading the middle does copy, which shows that the count would see it.
    assert references_held(2000, middle) > 50 * references_held(200, middle)


def test_more_problems_than_memory_holds_raise():
    r = problem("e")
    for _ in range(62):
        r = combine(r, r)
    with pytest.raises(MemoryError):
        r.report()
    with pytest.raises(OverflowError, match="too many problems"):
        combine(r, r)


@pytest.mark.parametrize(
    "work",
    [
        "ok().map(spin)",
        "ok().warn('w').then(spin)",
        "build(spin)",
        "collect(iter(spin, 1))",
        "problem(Spinning()).report()",
        "repr(ok(Spinning()))",
        "hash(ok(Spinning()))",
        "ok(Spinning()) == ok(1)",
        "ok().ensure(lambda _: Spinning(), 'e')",
        "Source(Spinning())",
        "ok(SlowToFree()) and None",
        "forever(lambda: partition([ok(1)]))",
        "forever(lambda: catching(problem('e').unwrap))",
        "forever(lambda: ok(dataclasses.make_dataclass('D', 'a')(1)).to_json())",
    ],
)
def test_shutdown_with_a_daemon_thread_inside_a_callback(work):
    run_alone(f"""
        import dataclasses, sys, threading, time
        inside = threading.Event()
        def spin(*_, sleep=time.sleep):
            inside.set()
            while True:
                sleep(0)
        class Spinning:
            __str__ = __repr__ = __hash__ = __eq__ = __bool__ = __fspath__ = spin
        class SlowToFree:
            __del__ = spin
        def forever(f):
            while True:
                f()
                inside.set()
        class HandsOverTheGil:
            def __del__(self, sleep=time.sleep):
                sleep(0.02)
        sys.modules["late"] = HandsOverTheGil()
        threading.Thread(target=lambda: {work}, daemon=True).start()
        inside.wait()
    """)


@pytest.mark.parametrize(
    "step",
    ["traverse([n], rec)", "ok(n).then(rec)", "ok(n).validate(rec)", "collect(map(rec, [n]))"],
)
@pytest.mark.parametrize("stack_size", [0, 512 << 10])
def test_endless_recursion_raises_whatever_the_limit(step, stack_size):
    run_alone(f"""
        import sys, threading
        from concurrent.futures import ThreadPoolExecutor
        sys.setrecursionlimit(10**6)
        threading.stack_size({stack_size})
        def rec(n):
            return {step}
        assert isinstance(ThreadPoolExecutor().submit(rec, 0).exception(), RecursionError)
        assert not catching(lambda: rec(0), RecursionError)
    """)
