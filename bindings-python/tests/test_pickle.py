import copy
import multiprocessing
import pickle
import threading
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest

from resultant import Problem, ProblemError, Source, ok, problem

from support import messages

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
