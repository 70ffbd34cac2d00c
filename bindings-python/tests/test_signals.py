"""Whatever a signal handler raises reaches the caller, and no answer changes because of it."""

import collections
import dataclasses
import decimal
import functools
import gc
import itertools
import pickle
import signal

import pytest

from resultant import (
    Problem,
    ProblemError,
    Source,
    collect,
    from_json,
    from_problems,
    ok,
    problem,
    traverse,
    use_color,
)

from support import raising, run_alone


class Timeout(TypeError, ValueError, ArithmeticError):
    """Of every class that some fallback looks for."""


def on_signal(number, frame):
    del number, frame
    raise Timeout


def once(*_):
    signal.signal(signal.SIGVTALRM, signal.SIG_IGN)
    raise Timeout


class Handler:
    def __call__(self, number, frame):
        raise Timeout


@pytest.fixture(autouse=True)
def restore_handlers():
    before = {number: signal.getsignal(number) for number in (signal.SIGALRM, signal.SIGVTALRM)}
    # Python itself drops what a handler raises inside a finalizer or a callback of the collector.
    gc.disable()
    yield
    signal.setitimer(signal.ITIMER_REAL, 0)
    gc.enable()
    for number, handler in before.items():
        signal.signal(number, handler)


def interrupted(*_):
    signal.raise_signal(signal.SIGVTALRM)


class Interrupted:
    __str__ = __index__ = __fspath__ = __reduce__ = isatty = interrupted


class InterruptedClass:
    __class__ = property(interrupted)


@pytest.mark.parametrize("handler", [on_signal, once, Handler(), functools.partial(on_signal)])
@pytest.mark.parametrize(
    "work",
    [
        lambda: problem(Interrupted()).report(),
        lambda: problem(Interrupted()).lenient(0),
        lambda: problem(object()).to_json(default=interrupted),
        lambda: problem("p").problems[Interrupted()],
        lambda: problem(OSError(2, "gone", Interrupted())),
        lambda: pickle.dumps(ProblemError(problem(Interrupted()).problems)),
        lambda: traverse(InterruptedClass(), ok),
        lambda: ok().report(InterruptedClass()),
        lambda: use_color(Interrupted()),
    ],
)
def test_no_fallback_takes_a_handlers_exception_for_its_own(handler, work):
    signal.signal(signal.SIGVTALRM, handler)
    with pytest.raises(Timeout):
        work()


def test_an_errors_own_exception_still_falls_back():
    class Broken:
        __str__ = raising(Timeout())

    signal.signal(signal.SIGVTALRM, on_signal)
    assert problem(Broken()).problems[0].message == "Broken"


@dataclasses.dataclass
class Typed:
    n: int

    def __repr__(self):
        # The generated one keeps state, which an interrupt can leave wrong.
        return f"Typed({self.n})"


MIXED = from_problems(["text", Typed(1), 2, Problem("p", source=Source("a", 1, 2), path="k")] * 5)
CHAINED = collections.ChainMap({"a": decimal.Decimal("1.5")}, {"b": 10**30})


@pytest.mark.parametrize(
    "work",
    [
        lambda: traverse((1, 2), ok),
        lambda: traverse(CHAINED, ok),
        lambda: ok(CHAINED).to_json(),
        lambda: repr(MIXED),
        lambda: MIXED.report(collections.ChainMap({"a": "line"})),
        lambda: from_json(MIXED.to_json()).map_error(str).report(),
    ],
)
def test_an_alarm_at_any_moment_arrives_and_changes_no_answer(work):
    expected, rung = work(), []

    def ring(*_):
        rung.append(True)
        raise Timeout

    def work_until_rung(delay):
        signal.setitimer(signal.ITIMER_REAL, delay)
        while not rung:
            assert work() == expected

    signal.signal(signal.SIGALRM, ring)
    for microseconds in range(50, 350):
        rung.clear()
        with pytest.raises(Timeout):
            work_until_rung(microseconds / 1e6)


@pytest.mark.parametrize(
    "endless",
    [
        "collect(itertools.repeat(ok()))",
        "traverse(itertools.repeat(1), ok)",
        "from_problems(itertools.repeat('p'))",
        "ok(functools.reduce(lambda inner, _: [inner] * 9, range(50), 0)).to_json()",
    ],
)
def test_a_native_loop_with_no_end_can_be_stopped(endless):
    done = run_alone(f"""
        import functools, itertools, resource, signal, sys
        if sys.platform == "linux":  # it guards the machine if the loop goes on; macOS refuses it
            resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        try:
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            {endless}
        except KeyboardInterrupt:
            print("stopped")
    """)
    assert done.stdout == "stopped\n"


def test_handlers_run_while_results_are_gathered():
    results, left = itertools.repeat(ok(), 3_000_000), []
    signal.signal(signal.SIGALRM, lambda *_: left.append(results.__length_hint__()))
    signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
    assert collect(results)
    assert any(0 < count < 3_000_000 for count in left)
