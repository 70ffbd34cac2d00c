import copy
import dataclasses
import multiprocessing
import pickle
import threading
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import cloudpickle
import pytest
from exceptiongroup import ExceptionGroup

from resultant import Collector, Err, Problem, ProblemError, Source, catching, lazy, ok, problem

from support import messages, raising

FULL = Problem(
    {"max": 9},
    message="too big",
    code="range",
    help="try 8",
    path=("a", 0),
    source=Source("f", 1, 2, 3, 4),
    causes=["why"],
)
FAILURE = problem(FULL).fail("bare").warn("w").note(FULL)
SAMPLES = [ok(None), ok([1]).note("n"), FAILURE, FAILURE.problems, FAILURE.warnings[1], FULL.source]


class TwoArguments(Exception):
    def __init__(self, table, key):
        super().__init__(f"no {key} in {table}")
        self.key = key


class OneArgument(Exception):
    def __init__(self, key):
        super().__init__(f"no {key}")


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_round_trip(protocol):
    assert pickle.loads(pickle.dumps(SAMPLES, protocol)) == SAMPLES


def test_a_pickle_from_the_first_release_loads():
    frozen = Path(__file__).with_name("frozen") / "v1.pickle"
    samples, error, rebuilt = pickle.loads(frozen.read_bytes())
    assert samples == SAMPLES
    assert error.problems == FAILURE.problems
    assert repr(rebuilt) == "Err(KeyError('k'))"


def test_a_message_that_was_not_given_still_follows_the_error():
    restored = pickle.loads(pickle.dumps(FAILURE))
    assert messages(restored.map_error(lambda _: "new").problems) == ["too big", "new"]


def test_copies():
    value = [1]
    assert copy.copy(ok(value)).value is value
    assert copy.deepcopy(ok(value)).value is not value
    assert copy.deepcopy(SAMPLES) == [copy.copy(sample) for sample in SAMPLES] == SAMPLES


def test_a_cycle_survives():
    box = []
    box.append(ok(box))
    restored = pickle.loads(pickle.dumps(box[0]))
    assert restored.value[0] is restored


@pytest.mark.parametrize("error", [TwoArguments("users", 7), OneArgument(7), OSError(2, "m", "f")])
def test_an_exception_comes_back_as_it_was_whatever_its_init_takes(error):
    for restored in (pickle.loads(pickle.dumps(problem(error))), copy.deepcopy(problem(error))):
        assert type(restored.error) is type(error)
        assert (str(restored.error), vars(restored.error)) == (str(error), vars(error))


def test_problem_error_keeps_its_problems_and_attributes():
    error = ProblemError(FAILURE.problems)
    error.request = 7
    restored = pickle.loads(pickle.dumps(error))
    assert (restored.problems, str(restored), restored.request) == (error.problems, str(error), 7)


def unwrap_a_failure():
    locked = Problem(threading.Lock(), message="cannot be pickled", code="lock")
    return problem(FULL).fail(TwoArguments("users", 7)).fail(locked).unwrap()


def test_a_process_pool_gets_the_problems_and_lives():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        with pytest.raises(ProblemError) as raised:
            pool.submit(unwrap_a_failure).result()
        assert pool.submit(ok, 1).result() == ok(1)
    first, second, third = raised.value.problems
    assert (first, second.error.key, third) == (FULL, 7, Problem("cannot be pickled", code="lock"))


@dataclasses.dataclass(frozen=True)
class Frozen(Exception):
    key: int


@dataclasses.dataclass(frozen=True, slots=True)
class FrozenSlots(Exception):
    key: int


class Slotted(Exception):
    __slots__ = ("__private", "key", "unset")

    def __init__(self, *, key=None):
        super().__init__("slotted")
        self.key, self.__private = key, None


class OwnNew(Exception):
    def __new__(cls, *, key):
        return super().__new__(cls)

    def __init__(self, *, key):
        self.key = key


class NoFile(FileNotFoundError):
    def __init__(self, key):
        super().__init__(2, "gone", "f.txt")
        self.key = key


class BadReduce(TwoArguments):
    def __reduce__(self):
        return BadReduce, ()


def awkward():
    named = (Frozen, FrozenSlots, Slotted, OwnNew, NoFile)
    return [Frozen(7), BadReduce("users", 7), *(kind(key=7) for kind in named)]


def copies(thing):
    protocols = (0, 2, pickle.HIGHEST_PROTOCOL)
    return [copy.deepcopy(thing), *(pickle.loads(pickle.dumps(thing, p)) for p in protocols)]


@pytest.mark.parametrize("error", awkward(), ids=lambda error: type(error).__name__)
def test_an_awkward_exception_comes_back_whole_wherever_it_is(error):
    wrapped = [problem(error), ok(error), problem(KeyError({"why": [error]}))]
    for failed, value, outer, group in copies([*wrapped, problem(ExceptionGroup("all", [error]))]):
        nested = (outer.error.args[0]["why"][0], group.error.exceptions[0])
        for restored in (failed.error, value.value, *nested):
            assert (type(restored), str(restored), restored.key) == (type(error), str(error), 7)
            assert not hasattr(restored, "unset")
        assert group.error.message == "all"


def catch_frozen():
    return catching(lambda: raising(Frozen(7))(None))


def test_a_caught_frozen_exception_leaves_the_pool_alive():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(catch_frozen).result().error == Frozen(7)
        assert pool.submit(ok, 1).result() == ok(1)


def test_what_cannot_be_pickled_says_so_by_name():
    broken = lazy(lambda: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        broken.get()
    for thing in (lazy(ok), lazy(ok).map(str), broken, Collector()):
        for protocol in (0, pickle.HIGHEST_PROTOCOL):
            with pytest.raises(TypeError, match=f"cannot pickle .*{type(thing).__name__}.*instead"):
                pickle.dumps([thing], protocol)


def test_a_stored_lazy_opens():
    frozen = Path(__file__).with_name("frozen") / "lazy-v1.pickle"
    assert pickle.loads(frozen.read_bytes()).map(str).get() == ok("7").warn("w")


def test_a_lazy_is_pickled_and_copied_where_that_can_work():
    pending = lazy(lambda: ok(1))
    twins = [copy.copy(pending), copy.deepcopy(pending), pickle.loads(cloudpickle.dumps(pending))]
    assert [twin.get() for twin in twins] == [pending.get()] * 3
    assert pickle.loads(pickle.dumps(pending)).get() == ok(1)


@pytest.mark.parametrize("error", [[], [1], [Problem("a")], [[]], ()])
def test_the_printed_form_of_a_failure_evaluates_back(error):
    assert eval(repr(problem(error)), {"Err": Err, "Problem": Problem}) == problem(error)


def test_exceptions_that_refer_to_each_other_survive():
    first, second = OneArgument(1), KeyError(2)
    group = ExceptionGroup("all", [first])
    first.own, first.other, first.group, second.other = first, second, group, first
    for restored in copies(problem(first)):
        error = restored.error
        assert error.own is error.other.other is error.group.exceptions[0] is error
        assert str(error) == "no 1"
    for restored in copies(problem(group)):
        assert restored.error.exceptions[0].group is restored.error


def test_fields_that_were_set_later_and_exceptions_in_sets_and_keys_survive():
    error = OSError("x")
    error.errno, error.seen = 3, ({TwoArguments("users", 7)}, {Frozen(7): 1})
    for restored in copies(problem(error)):
        [member], [key] = restored.error.seen
        assert (restored.error.errno, member.key, key) == (3, 7, Frozen(7))
