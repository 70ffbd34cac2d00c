"""Ok and Err as Python objects."""

import inspect
import pydoc
import typing

import pytest

import resultant
from resultant import Collector, Err, Ok, Partition, Problem, Problems, Result, Source, ok, problem

from support import run_alone


class NotFound:
    pass


def test_the_classes_construct():
    assert (Ok(1), Ok(), Ok[int](1), Ok.__new__(Ok, 1)) == (ok(1), ok(None), ok(1), ok(1))
    both = problem("a").fail("b")
    assert Err("a") == Err(Problem("a")) == problem("a")
    assert Err(both.problems) == Err(list(both.problems)) == both
    assert Err(["a", "b"]).error == ["a", "b"]


def test_truth_ignores_the_value():
    assert all(map(ok, [None, 0, False, problem("e")]))
    assert not problem(True)


def test_value_and_error_are_on_one_side_only():
    assert not hasattr(problem("e"), "value")
    assert not hasattr(ok(1), "error")


def test_match():
    def describe(result):
        match result:
            case Ok(value, [warning]):
                return value, warning.message
            case Ok(value):
                return value
            case Err(error=NotFound()):
                return "not found"
            case Err(problems):
                return len(problems)

    results = [ok(1).warn("w"), ok(1), problem(NotFound()), problem("a").fail(NotFound())]
    assert list(map(describe, results)) == [(1, "w"), 1, "not found", 2]


@pytest.mark.parametrize(
    ("result", "text"),
    [
        (ok(), "Ok(None)"),
        (problem(Problem("e")), "Err('e')"),
        (problem("e").at("k"), "Err(Problem('e', path=('k',)))"),
        (problem("a").fail(1), "Err([Problem('a'), Problem(1)])"),
        (ok("v").note("n"), "Ok('v', warnings=[Problem('n', severity='note')])"),
    ],
)
def test_repr(result, text):
    assert repr(result) == text


def test_equality_and_hash_follow_the_contents():
    nan = float("nan")
    assert len({ok(1), ok(1.0), problem(1), ok(1).warn("w"), ok(nan), ok(nan)}) == 4
    assert ok(1) != 1
    with pytest.raises(TypeError, match="unhashable"):
        hash(ok([]))


@pytest.mark.parametrize("item", [ok(1), problem("e"), Problem("e"), Problems(), Source()])
def test_nothing_can_be_changed_or_subclassed(item):
    for name in ("value", "error", "problems", "warnings", "line", "other"):
        with pytest.raises(AttributeError):
            setattr(item, name, 1)
    with pytest.raises(TypeError):
        type("Sub", (type(item),), {})
    with pytest.raises(TypeError):
        type(item).other = 1
    with pytest.raises(TypeError):
        item.__class__ = Err if isinstance(item, Ok) else Ok


def test_there_is_no_back_door_to_an_empty_object():
    base = Ok.__mro__[1]
    for kind in (Ok, Err, Problem, Problems, Collector, base, type("Sub", (base,), {})):
        with pytest.raises(TypeError):
            object.__new__(kind)
    with pytest.raises(TypeError):
        Ok.map(problem("e"), str)


def test_annotations_work_at_run_time():
    def f(c: "Collector[str]", p: "Problems[str]", t: "Partition[int, str]") -> "Result[int, str]":
        raise NotImplementedError

    hints = typing.get_type_hints(f)
    assert typing.get_args(hints["return"]) == (Ok[int], Err[str])
    assert (typing.get_origin(hints["c"]), typing.get_args(hints["c"])) == (Collector, (str,))
    assert typing.get_origin(Problem[int]) is Problem


@pytest.mark.parametrize("name", sorted({*resultant.__all__} - {"Result"}))
def test_everything_public_has_docs_and_a_signature(name):
    item = getattr(resultant, name)
    has_members = isinstance(item, type) and not issubclass(item, BaseException)
    members = [getattr(item, m) for m in dir(item) if m[0] != "_"] if has_members else []
    for documented in [item, *members]:
        assert documented.__doc__, documented
        if callable(documented):
            inspect.signature(documented)
    assert name in pydoc.render_doc(item)


def test_signatures_name_their_parameters():
    assert str(inspect.signature(ok(1).map)) == "(f, /)"
    assert str(inspect.signature(Ok)) == "(value=None, /)"
    assert "code=None" in str(inspect.signature(Problem))


def test_importing_stays_clear_of_slow_modules():
    loaded = run_alone("import sys; print(*sys.modules)").stdout.split()
    assert not {
        "resultant._tracker",
        "pydantic",
        "inspect",
        "asyncio",
        "decimal",
        "dataclasses",
        "pickle",
        "threading",
    } & {*loaded}


def test_a_second_import_gives_the_same_classes():
    run_alone("""
        import sys
        for name in [name for name in sys.modules if name.startswith("resultant")]:
            del sys.modules[name]
        import resultant
        assert resultant.Ok is Ok and resultant.collect([ok(1)]) == ok([1])
    """)
