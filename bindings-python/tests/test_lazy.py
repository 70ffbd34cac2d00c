import threading
import traceback
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest

from resultant import Lazy, Ok, lazy, ok, problem

from support import raising, run_alone


def test_it_has_every_chain_operation_of_a_result():
    chain = "map then map_error recover ensure validate on_ok on_err at in_source warn note fail"
    chain += " strict lenient require_value or_default map_present then_present"
    chain += " locate map_problems map_warnings"
    assert {name for name in dir(Lazy) if name[0] != "_"} == {"get", *chain.split()}
    assert {*chain.split()} < {*dir(Ok)}


def test_printing_does_not_force():
    later = lazy(lambda: ok(1))
    assert repr(later) == str(later) == "<Lazy pending>"
    later.get()
    assert repr(later) == "<Lazy Ok(1)>"


def test_recover_and_the_first_function_may_return_a_lazy():
    failed = lazy(lambda: lazy(lambda: problem("e").warn("v")))
    assert failed.recover(lambda _: lazy(ok).warn("w")).get() == ok().warn("v").warn("w")


def test_threads_and_branches_share_one_run():
    runs, everyone = [], threading.Barrier(9)
    release = threading.Event()

    def work():
        runs.append(1)
        assert release.wait(60)
        return ok(100)

    def ask(n):
        everyone.wait()
        return shared.map(lambda value: value + n).get()

    shared = lazy(work)
    with ThreadPoolExecutor(8) as pool:
        answers = pool.map(ask, range(8))
        everyone.wait()
        release.set()
        assert list(answers) == [ok(100 + n) for n in range(8)]
    assert runs == [1]


@pytest.mark.parametrize("error", [ValueError("bug"), KeyboardInterrupt()], ids=repr)
def test_every_get_raises_the_same_exception(error):
    runs, depths = [], set()
    broken = lazy(lambda: runs.append(1) or raising(error)())
    for later in (broken.recover(pytest.fail), broken, broken):
        with pytest.raises(type(error)) as raised:
            later.get()
        assert raised.value is error
        depths.add(len(traceback.extract_tb(error.__traceback__)))
    assert (runs, len(depths)) == ([1], 1)


def test_a_lazy_that_needs_itself_raises():
    direct = lazy(lambda: direct.get())
    through_a_step = lazy(lambda: through_a_step.map(str).get())
    returned = lazy(ok).then(lambda _: returned.map(str))
    for later in (direct, through_a_step, returned) * 2:
        with pytest.raises(RuntimeError, match="asked for itself"):
            later.get()


def test_two_threads_that_need_each_other_raise():
    run_alone("""
        import threading
        from concurrent.futures import ThreadPoolExecutor
        both = threading.Barrier(2)
        a = lazy(lambda: (both.wait(), b.get())[1])
        b = lazy(lambda: (both.wait(), a.get())[1])
        with ThreadPoolExecutor(2) as pool:
            for asked in [pool.submit(a.get), pool.submit(b.get)]:
                assert "asked for itself" in str(asked.exception())
    """)


def test_once_forced_it_lets_go_of_its_closures_and_of_earlier_values():
    class Box:
        def __call__(self, *_):
            return ok(Box())

    first, second, values = Box(), Box(), []
    later = lazy(first).on_ok(lambda value: values.append(weakref.ref(value))).then(second)
    alive = [weakref.ref(first), weakref.ref(second)]
    del first, second
    assert all(reference() for reference in alive)
    later.get()
    assert [reference() for reference in alive + values] == [None] * 3


def test_a_million_steps_are_built_forced_and_freed():
    run_alone("""
        import gc
        gc.disable()
        def chain(step=(1).__add__):
            later = lazy(lambda: ok(0))
            for _ in range(10**6):
                later = later.map(step)
            return later
        chain()
        assert chain().get() == ok(10**6)
    """)


def test_lazies_that_return_lazies_use_no_stack():
    def countdown(n):
        return lazy(ok).then(lambda _: countdown(n - 1) if n else ok("done"))

    assert countdown(20_000).get() == ok("done")
