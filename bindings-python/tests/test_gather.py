import enum
import itertools
import threading
from types import MappingProxyType

import pytest

from resultant import (
    Collector,
    build,
    collect,
    combine,
    ok,
    partition,
    problem,
    traverse,
    traverse_until_problem,
)

from support import errors, messages


@pytest.mark.parametrize("count", range(1, 14))
def test_combine_takes_any_number(count):
    assert combine(*map(ok, range(count))) == ok(tuple(range(count)))
    assert errors(combine(*map(problem, range(count)))) == list(range(count))


def test_partition_is_a_named_triple():
    parts = partition(iter([ok(1).warn("w"), problem("e"), ok(None)]))
    assert parts.values == parts[0] == [1, None]
    assert (messages(parts.problems), messages(parts.warnings)) == (["e"], ["w"])


def test_a_mapping_keeps_its_keys_and_is_placed_by_them():
    red = enum.Enum("Color", "RED").RED
    items = MappingProxyType(dict.fromkeys(["a", 3, -1, True, (1, 2), red], "e"))
    assert traverse(items, ok) == ok(dict(items))
    places = [p.path for p in traverse(items, problem).problems]
    assert places == [("a",), (3,), ("-1",), ("True",), ("(1, 2)",), ("Color.RED",)]


def test_traverse_until_problem_reads_no_further():
    numbers = itertools.count()
    stopped = traverse_until_problem(numbers, lambda n: ok(n).ensure(lambda n: n < 2, "big"))
    assert (stopped.problems[0].path, next(numbers)) == ((2,), 3)


def test_a_callback_may_change_what_is_being_traversed():
    items = [1, 2, 3]
    assert traverse(items, lambda _: ok(items.clear())) == ok([None])
    mapping = {"a": 1, "b": 2}
    with pytest.raises(RuntimeError, match="changed size"):
        traverse(mapping, lambda _: ok(mapping.clear()))


def test_build_calls_the_factory_only_if_all_is_well_and_takes_any_name():
    assert build(dict, factory=ok(1), results=ok(2)) == ok({"factory": 1, "results": 2})
    assert build(pytest.fail, a=problem("e")) == problem("e").at("a")


def test_finish_with_keeps_what_its_function_records():
    collector = Collector()
    assert collector.finish_with(lambda: collector.add("late")) == problem("late")
    assert repr(collector) == "<Collector problems=1 warnings=0>"


def test_eight_threads_share_a_collector():
    collector, start = Collector(), threading.Barrier(8)

    def work(thread):
        start.wait()
        for n in range(1000):
            collector.add((thread, n))
            if n % 100 == 0:
                assert (thread, n) in errors(collector.finish())

    threads = [threading.Thread(target=work, args=(n,)) for n in range(8)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(errors(collector.finish())) == list(itertools.product(range(8), range(1000)))


def test_code_that_a_collector_runs_may_use_it():
    collector = Collector()

    class Loud(Exception):
        def __str__(self):
            collector.add("inner")
            return "cause"

    error = ValueError("outer")
    error.__cause__ = Loud()
    collector.add(error)
    collector.take(collect(ok(collector.note(text)) for text in "ab"))
    assert messages(collector.finish().problems) == ["inner", "outer"]
    assert messages(collector.finish().warnings) == ["a", "b"]


@pytest.mark.parametrize("count", [0, 1, 16, 17])
def test_build_passes_any_number_of_fields_in_order(count):
    values = {f"field{n}": n for n in range(count)}
    results = {name: ok(value) for name, value in values.items()}
    assert list(build(dict, **results).unwrap().items()) == list(values.items())
    warned = build(dict, **results, last=ok(0).warn("w"))
    assert (warned.unwrap(), warned.warnings[0].path) == ({**values, "last": 0}, ("last",))


def test_build_takes_one_function_by_position():
    assert build(dict, factory=ok(1)) == ok({"factory": 1})
    for arguments in [(), (dict, ok(1))]:
        with pytest.raises(TypeError, match="one function by position"):
            build(*arguments)
    with pytest.raises(ZeroDivisionError):
        build(lambda a: 1 / a, a=ok(0))
