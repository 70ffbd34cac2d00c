"""The monitor and the test kit. The conformance cases say which operations count as reading."""

import asyncio
import contextlib
import copy
import gc
import inspect
import pickle
import threading
import tracemalloc
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest

from resultant import (
    Collector,
    Err,
    Ok,
    adopt,
    binding,
    catching,
    collect_async,
    combine,
    export,
    lazy,
    ok,
    problem,
    traverse,
    traverse_async,
    using,
)
from resultant.testing import assert_err, assert_ok, watch

from support import messages, monitored, raising, run_alone


def lost(f, **options):
    with watch(**options) as w:
        f()
    return [",".join(messages([*loss.problems, *loss.warnings])) or "ok" for loss in w.unobserved]


def read(result):
    result.report()
    return result


async def give(value):
    return value


def test_a_loss_names_the_line_that_made_each_problem():
    line = inspect.currentframe().f_lineno
    with watch() as w:
        first = catching(raising(ValueError("a")))
        first.at("k").warn("w")
    [loss] = w.unobserved
    assert loss.origin == f"{__file__}:{line + 2}"
    assert str(loss) == (
        "resultant: a result was dropped unread\n"
        f"  error: k: a\n    made at {__file__}:{line + 2}\n"
        f"  warning: w\n    made at {__file__}:{line + 3}"
    )


def test_a_watch_shows_what_is_unread_so_far_and_is_fixed_when_it_ends():
    with watch() as w:
        first, second = problem("a"), problem("b")
        assert len(w.unobserved) == 2
        first.ignore()
        assert len(w.unobserved) == 1
    second.ignore()
    assert [messages(loss.problems) for loss in w.unobserved] == [["b"]]


@pytest.mark.parametrize(
    "leave", [pickle.dumps, lambda r: adopt(export(r)).ignore(), lambda r: r == ok()]
)
def test_leaving_the_process_or_being_compared_is_no_loss(leave):
    assert lost(lambda: leave(problem("a").warn("w")), all=True) == []


def test_what_arrives_is_a_new_duty():
    assert lost(lambda: adopt(export(problem("a")))) == ["a"]
    assert lost(lambda: copy.deepcopy(problem("a"))) == ["a"]


def test_match_reads_what_it_binds():
    def match(result):
        match result:
            case Ok(_) | Err(error="read"):
                pass

    assert lost(lambda: [match(ok()), match(problem("read"))], all=True) == []
    assert lost(lambda: (bool(ok()), bool(problem("a"))), all=True) == ["a"]


def test_only_the_unread_among_many_are_reported():
    assert lost(lambda: combine(problem("a"), read(problem("b")), problem("c"))) == ["a,c"]
    assert lost(lambda: read(ok().note("m").warn("v")).note("n").warn("w").at("k")) == ["n,w"]
    assert lost(lambda: read(ok().note("m").warn("v")).note("n").warn("w").strict()) == ["v,w,n"]
    assert lost(lambda: read(problem("a").warn("v")).fail("b").lenient(0)) == ["b"]


def test_two_branches_from_one_failure_are_one_loss():
    def branch():
        failure = problem("a")
        return failure.at("x"), combine(failure, failure)

    assert lost(branch) == ["a"]


def test_what_an_exception_cuts_short_is_a_loss():
    def interrupted(f):
        with contextlib.suppress(ZeroDivisionError):
            f()

    assert lost(lambda: interrupted(lambda: traverse([1, 0], lambda n: problem(1 // n)))) == ["1"]
    assert lost(lambda: interrupted(binding(lambda c: (c.add("a"), c.add("b"), 1 / 0)))) == ["a,b"]


def test_a_collector_that_goes_on_after_finishing():
    def go_on():
        collector = Collector()
        collector.add("a")
        collector.finish().ignore()
        collector.add("b")

    assert lost(go_on) == ["b"]


@pytest.mark.parametrize(
    "make",
    [
        lambda r: using(contextlib.nullcontext(), lambda _: r),
        lambda r: binding(lambda c: c.bind(r))(),
        lambda r: lazy(ok).at("k").then(lambda _: lazy(lambda: r)).get(),
        lambda r: asyncio.run(ok().then_async(lambda _: give(r))),
        lambda r: asyncio.run(collect_async([give(r)])),
        lambda r: asyncio.run(traverse_async([r], give)),
    ],
)
def test_the_python_layer_hands_on_the_duty_and_adds_none(make):
    assert lost(lambda: make(problem("a").warn("w")), all=True) == ["a,w"]
    assert lost(lambda: make(ok()), all=True) == ["ok"]
    assert lost(lambda: make(problem("a")).ignore(), all=True) == []


def test_a_left_fold_stays_linear():
    def bytes_allocated(count):
        """Sums how far each step raises the memory in use, as a copy of the list would."""
        r, total = problem(0), 0
        for n in range(count):
            before = tracemalloc.get_traced_memory()[0]
            tracemalloc.reset_peak()
            r = r.fail(n)
            total += tracemalloc.get_traced_memory()[1] - before
        return total

    tracemalloc.start()
    try:
        with watch() as w:
            small, large = bytes_allocated(300), bytes_allocated(3000)
    finally:
        tracemalloc.stop()
    assert large <= 12 * small
    assert str(w.unobserved[1]).endswith("\n  ... and 2981 more")


def test_watches_in_threads_tasks_and_each_other_keep_apart():
    both = threading.Barrier(2)

    def in_thread(name):
        return lost(lambda: (both.wait(), problem(name), both.wait()))

    async def in_task(name):
        with watch() as w:
            await asyncio.sleep(0)
            problem(name)
            await asyncio.sleep(0)
        return messages(*(loss.problems for loss in w.unobserved))

    async def main():
        return await asyncio.gather(in_task("a"), in_task("b"))

    with watch() as outer, ThreadPoolExecutor(2) as pool:
        assert list(pool.map(in_thread, "ab")) == asyncio.run(main()) == [["a"], ["b"]]
    assert outer.unobserved == []


def test_a_watch_keeps_no_error_that_was_read():
    with watch():
        error = type("Error", (), {})()
        alive = weakref.ref(error)
        problem(error).at("k").ignore()
        del error
        assert alive() is None


def test_off_a_result_refers_to_nothing_but_its_contents():
    lost(ok)
    assert gc.get_referents(problem("e")) == ["e", Err]


def test_the_assertions_show_the_report():
    assert (assert_ok(ok(1)), messages(assert_err(problem("a")))) == (1, ["a"])
    with pytest.raises(AssertionError, match="got an Err\nerror: k: a\n1 problem"):
        assert_ok(problem("a").at("k"))
    with pytest.raises(AssertionError, match=r"got Ok\(1\)\nwarning: w"):
        assert_err(ok(1).warn("w"))
    with pytest.raises(AssertionError, match="no result at all: 1"):
        assert_ok(1)


PROGRAM = """
    import gc
    def drop():
        problem("dropped")
        problem("dropped")
        ok("unchecked")
        problem("read").unwrap_or(0)
        c = Collector()
        c.take(problem("taken"))
        c.add("added")
        del c  # the order in which a frame frees its variables differs between versions
        box = []
        box.append(problem(ValueError("in a cycle")).fail(box).map_error(lambda e: e or "box"))
    drop()
    gc.collect()
    kept = problem("kept to the end")
"""


@pytest.mark.parametrize(("setting", "successes"), [("1", 0), ("all", 1)])
def test_the_variable_reports_each_loss_once_as_a_warning(setting, successes):
    output = run_alone(PROGRAM, env=monitored(setting)).stderr
    shown = [line[9:] for line in output.splitlines() if line.startswith("  error: ")]
    assert shown == ["dropped", "dropped", "taken", "added", "in a cycle", "box", "kept to the end"]
    assert output.count("LossWarning: resultant: a result was dropped unread") == 5
    assert output.count("a success was dropped unchecked") == successes
    assert output.startswith("<string>:5: LossWarning")


@pytest.mark.parametrize("setting", ["", "0", "yes"])
def test_any_other_value_leaves_it_off(setting):
    why = 'resultant: RESULTANT_MONITOR is "yes", not 0, 1 or all, so the monitor is off\n'
    output = run_alone(PROGRAM + "    ok().to_json()", env=monitored(setting)).stderr
    assert output == (why if setting == "yes" else "")


def test_a_listener_that_raises_or_makes_results_does_no_harm():
    done = run_alone(
        """
        from resultant.monitor import set_listener
        def listener(loss):
            print(loss.problems[0].message)
            problem("made by the listener")
            raise KeyError("broken listener")
        set_listener(listener)
        problem("a")
        set_listener(None)
        problem("b")
        """,
        env=monitored("1"),
    )
    assert done.stdout == "a\n"
    assert [done.stderr.count(text) for text in ("error: a", "error: b", "by the")] == [1, 1, 0]
    assert "KeyError: 'broken listener'" in done.stderr


def test_on_its_memory_is_bounded_by_the_live_results():
    run_alone(
        """
        import sys
        from resultant.monitor import set_listener
        set_listener(lambda loss: None)
        def churn():
            for n in range(2000):
                problem(n).at("k")
                ok(n).warn("w").ignore()
                Collector().add(n)
            sys._clear_type_cache()  # it holds on to some attribute names
            return sys.getallocatedblocks()
        before = churn()
        assert churn() - before < 100
        """,
        env=monitored("all"),
    )


@pytest.mark.parametrize(
    ("flags", "failed"), [([], 1), (["--resultant-monitor"], 2), (["--resultant-monitor-all"], 3)]
)
def test_the_pytest_fixture_and_flags(pytester, flags, failed):
    pytester.makepyfile("""
        from resultant import ok, problem
        def test_with_the_fixture(no_losses): problem("lost one")
        def test_without(): problem("lost two")
        def test_unchecked(): ok()
        def test_clean(no_losses): assert problem("e") == problem("e")
    """)
    outcome = pytester.runpytest("-p", "no:cacheprovider", *flags)
    outcome.assert_outcomes(failed=failed, passed=4 - failed)
    outcome.stdout.fnmatch_lines(["*error: lost one", "*made at *.py:2"])
