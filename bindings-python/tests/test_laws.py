"""The laws of the model, on generated results."""

import copy
import functools
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from resultant import (
    Collector,
    Problem,
    Source,
    adopt,
    build,
    collect,
    combine,
    export,
    from_json,
    from_problems,
    ok,
    partition,
    problem,
    traverse,
)

from support import messages, raising

texts = st.text(max_size=6)
any_texts = st.text(st.characters() | st.sampled_from("\0\n\x1b😀\ud800\udfff"), max_size=8)
numbers = st.none() | st.integers(1, 2**32 - 1)
scalars = st.none() | st.booleans() | st.integers() | texts
data = st.recursive(
    scalars | st.floats(allow_nan=False, allow_infinity=False),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts, inner, max_size=3),
    max_leaves=6,
)
problems = st.builds(
    Problem,
    texts | st.integers(),
    code=st.none() | texts,
    help=st.none() | texts,
    path=st.lists(texts | st.integers(0, 2**31 - 1), max_size=2),
    source=st.none() | st.builds(Source, st.none() | texts, numbers, numbers, numbers, numbers),
    causes=st.lists(texts, max_size=2),
)


@st.composite
def results(draw, values=scalars):
    failures = st.lists(problems | texts, min_size=1, max_size=3).map(from_problems)
    result = draw(values.map(ok) | failures)
    for is_note, warning in draw(st.lists(st.tuples(st.booleans(), problems), max_size=2)):
        result = result.note(warning) if is_note else result.warn(warning)
    return result


STEPS = [
    lambda r, _: r.map(str),
    lambda r, other: r.then(lambda _: other),
    lambda r, _: r.map_error(lambda error: error),
    lambda r, _: r.ensure(lambda _: False, "refused"),
    lambda r, other: r.validate(lambda _: other, lambda _: other),
    lambda r, _: r.on_ok(str).on_err(str),
    lambda r, _: r.at("key", 0).in_source("file"),
    lambda r, _: r.warn("w").note("n").fail("e"),
    lambda r, _: r.require_value("missing"),
    lambda r, other: r.or_default(1).map_present(str).then_present(lambda _: other),
    lambda r, other: combine(r, other),
    lambda r, other: build(dict, a=r, b=other),
    lambda r, other: traverse([r, other], lambda item: item),
]


@given(results(), results())
def test_no_step_loses_or_reorders_what_was_reported(r, other):
    for step in STEPS:
        after = step(r, other)
        assert messages(after.problems[: len(r.problems)]) == messages(r.problems)
        assert messages(after.warnings[: len(r.warnings)]) == messages(r.warnings)


@given(results(), results())
def test_the_steps_that_move_problems_keep_every_message(r, other):
    everything = sorted(messages([*r.problems, *r.warnings]))
    for moved in (r.strict(), r.lenient(0)):
        assert sorted(messages([*moved.problems, *moved.warnings])) == everything
    assert r.recover(lambda _: other).warnings[: len(r.warnings)] == r.warnings


@given(st.lists(st.lists(results(), max_size=3), max_size=3))
def test_gathering_is_flat_and_in_input_order(groups):
    flat = [r for group in groups for r in group]
    collector = Collector()
    for r in flat:
        collector.take(r)
    folded = functools.reduce(combine, flat, ok())
    for gathered in (combine(*map(collect, groups)), folded, collector.finish(), partition(flat)):
        assert list(gathered.problems) == [p for r in flat for p in r.problems]
        assert list(gathered.warnings) == [w for r in flat for w in r.warnings]
    assert folded.is_ok() == all(flat)


@given(results(), results(), results(), scalars)
def test_the_monad_laws(r, second, third, value):
    def f(x):
        return second.map(lambda y: (x, y))

    def g(x):
        return third.map(lambda y: (x, y))

    assert ok(value).then(f) == f(value)
    assert r.then(ok) == r
    assert r.then(f).then(g) == r.then(lambda x: f(x).then(g))


@given(results())
def test_a_bug_in_a_callback_propagates_unchanged(r):
    bug = KeyError("bug")
    on_ok = [r.map, r.then, r.validate, r.on_ok, lambda f: r.ensure(f, "e")]
    on_err = [r.map_error, r.recover, r.on_err, r.unwrap_or_else, r.unwrap_or_raise]
    for operation in [*(on_ok if r else on_err), lambda f: traverse([r], f)]:
        with pytest.raises(KeyError) as raised:
            operation(raising(bug))
        assert raised.value is bug


@given(results(), results())
def test_results_never_change(r, other):
    before = copy.deepcopy(r)
    for step in STEPS:
        step(r, other).report()
    assert r == before
    assert hash(r) == hash(before)


@given(results())
def test_equality_covers_problems_and_warnings(r):
    assert r.warn("w") != r
    assert r.warn("w") != r.note("w")
    assert r.fail("a") != r.fail("b")
    assert r.fail("a") != r.fail(Problem("a", code="c"))
    assert r.fail("a") == r.fail(Problem("a", message="a"))
    assert hash(r.fail("a")) == hash(r.fail(Problem("a", message="a")))


@given(any_texts)
def test_any_text_stays_as_it_is_here_and_is_mended_on_leaving(text):
    text += "!"
    r = problem(Problem(text, message=text, code=text, help=text, path=[text], source=text))
    r = r.warn(text)
    mended = "".join("\ufffd" if "\ud800" <= c <= "\udfff" else c for c in text)
    for result, expected in [
        (pickle.loads(pickle.dumps(r)), text),
        (from_json(r.to_json()), mended),
        (adopt(export(r)), mended),
    ]:
        [p], [w] = result.problems, result.warnings
        assert {p.error, p.message, p.code, p.help, *p.path, p.source.name, w.error} == {expected}
    assert r.report().count("\n") == 3
    assert "\x1b" not in r.report()


@given(results(data))
def test_every_serializer_gives_an_equal_result(r):
    assert from_json(r.to_json()) == r
    assert from_json(r.to_json("success_failure").encode("utf-16")) == r
    assert adopt(export(r)) == r
    assert pickle.loads(pickle.dumps([r])) == [r]
