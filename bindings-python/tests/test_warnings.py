"""A warning's `original`, and the steps that replace whole problems."""

import gc
import pickle
import weakref
from dataclasses import dataclass

import pytest

from resultant import (
    Collector,
    Problem,
    collect,
    from_json,
    lazy,
    ok,
    partition,
    problem,
    traverse,
)


@dataclass(frozen=True)
class Stale:
    days: int


STALE = Stale(3)


def originals(result):
    return [w.original for w in result.warnings]


def test_a_warning_keeps_the_error_that_it_was_made_from():
    collector = Collector()
    collector.note(Problem(STALE))
    made = [problem(STALE).lenient(0), ok().warn(Problem(STALE)), collector.finish()]
    for result in made:
        [warning] = result.warnings
        assert warning.original is STALE
        assert warning.error == "Stale(days=3)"
    assert originals(problem("e").lenient(0)) == ["e"]
    assert originals(ok().warn("w").note(Problem("n", code="c"))) == [None, None]
    assert originals(ok().warn(Problem("e", message="shown"))) == ["e"]
    assert problem(STALE).problems[0].original is None


def test_it_lasts_through_every_step():
    start = problem(STALE).lenient(1)
    ends = [
        start.map(str).then(ok).at("a").in_source("f").locate("f", '{"a": 1}'),
        start.fail("e").map_error(str).recover(lambda _: ok()),
        start.strict().lenient(0),
        start.map_warnings(lambda w: Problem(w, message="alt")),
        start.map_warnings(lambda w: Problem("new")),
        ok().note(start.warnings),
        collect([start]),
        traverse([start], lambda it: it),
        partition([start]),
        lazy(lambda: start).map(str).get(),
    ]
    assert [originals(end) for end in ends] == [[STALE]] * len(ends)
    assert originals(start.strict(len).lenient(0)) == [13]


def test_it_takes_no_part_in_equality_or_the_formats():
    typed, plain = problem(STALE).lenient(0), ok(0).warn("Stale(days=3)")
    assert (typed, hash(typed), repr(typed)) == (plain, hash(plain), repr(plain))
    assert (typed.to_json(), pickle.dumps(typed)) == (plain.to_json(), pickle.dumps(plain))
    assert originals(from_json(typed.to_json())) == [None]
    unpicklable = problem(lambda: None).lenient(0)
    assert originals(pickle.loads(pickle.dumps(unpicklable))) == [None]


def test_a_cycle_through_it_is_collected():
    error = type("Holder", (), {})()
    error.result = problem(error).lenient(0).warn("w")
    alive = weakref.ref(error)
    del error
    gc.collect()
    assert alive() is None


@pytest.mark.parametrize("step", ["map_problems", "map_warnings"])
def test_a_replacement_must_be_a_whole_problem(step):
    with pytest.raises(TypeError, match=rf"{step}\(\) must return a Problem, not str"):
        getattr(problem("a").warn("w"), step)(lambda p: p.message)


def test_a_warning_that_replaces_a_problem_becomes_one():
    [note] = ok().note("n").warnings
    assert problem("a").map_problems(lambda _: note) == problem("n")
