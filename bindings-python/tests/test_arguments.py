"""A wrong argument gets an error that says what to pass."""

import pytest

import resultant
from resultant import Problem, ok, problem

WRONG_TYPES = {
    "ok(1).then(str)": "must return a result, not str; use map",
    "ok(1).warn('w').then(str)": "must return a result, not str; use map",
    "ok(1).then_present(str)": "use map_present",
    "problem('e').recover(len)": r"wrap a plain value in ok\(\)",
    "ok(1).validate(bool)": "validate.. must return a result, not bool",
    "traverse([1], str)": "traverse.. must return a result",
    "ok(1).map(2)": "map.. takes a function, not int",
    "problem('e').map(2)": "map.. takes a function, not int",
    "problem('e').then(ok(1))": "then.. takes a function, not Ok",
    "ok(1).recover(None)": "recover.. takes a function",
    "ok(1, 2)": "put several in a tuple",
    "Ok(value=1)": "by position",
    "Err()": "takes one error",
    "ok(1).at(1.5)": "a str or an int, not float",
    "ok(1).at(True)": "a str or an int, not bool",
    "ok(1).in_source(3)": "a str or a path, not int",
    "ok(1).warn(3)": "a warning must be a str or a Problem, not int",
    "ok(1).branch(int, int, len)": "must be a bool",
    "problem('e').unwrap_or_raise(len)": "must be an exception, not int",
    "combine(ok(), 2)": "argument 2 of combine.. must be a result",
    "collect([ok(), 2])": "item 1 of collect.. must be a result",
    "collect(ok([]))": "an iterable of results, not Ok",
    "traverse(1, ok)": "an iterable or a mapping",
    "build(dict, port=80)": "argument 'port' of build.. must be a result",
    "from_problems('oops')": "an iterable of errors",
    "Collector().take(1)": "must be a result",
    "Problem('e', code=404)": "code must be a str, not int",
    "Problem('e', causes='why')": "a list of texts",
    "Problem('e', path=b'key')": "a str or an int, not bytes",
    "Problem('e', source=3)": "if not a Source",
    "Problems(['e'])": "must be a Problem, not str",
    "Problems()['a']": "an int or a slice",
    "Source(line='3')": "line must be an int",
    "ok().report('text')": "a dict of names to texts",
    "ok().report({'a': b'text'})": "must be a str, not bytes",
    "from_json({})": "a str or bytes, not dict",
    "use_color(1)": "a file such as sys.stdout",
    "adopt('0x10')": "must be an int",
    "export(1)": "must be a result",
    "lazy(ok())": "takes a function",
    "lazy(int).get()": "must return a result, not int",
    "lazy(ok).map(2)": "map.. takes a function",
    "lazy(ok).at(1.5)": "a str or an int",
    "lazy(ok).then(str).get()": "use map",
    "bool(lazy(ok))": "test the result of get",
    "problem('e').map_async(2)": "map_async.. takes a function",
    "catching(3)": "takes a function",
    "catching(int, ValueError())": "takes exception classes",
    "catching(int, KeyboardInterrupt)": "never becomes a problem",
    "catching(int, mapper='e')": "mapper must be a function",
    "catches(lambda: 1)": r"write @catches\(\)",
    "using([], ok)": "takes a context manager, not list",
    "binding(lambda: 1)": "needs a first parameter",
    "binding(staticmethod(lambda c: 1))": "below @staticmethod",
}
WRONG_VALUES = {
    "from_problems([])": "at least one problem",
    "Err(ok().problems)": "at least one problem",
    "ProblemError([])": "at least one problem",
    "ok().at(-1)": "an index in a path must be at least 0",
    "ok().at(2**70)": "at most",
    "Source(line=0)": "line must be at least 1",
    "ok().report(limit=-1)": "limit must be at least 0",
    "ok().to_json('yaml')": "'standard' or 'success_failure'",
    "problem('e').to_problem_details(42)": "status must be at least 100",
    "from_json('', max_bytes=-1)": "max_bytes must be at least 0",
    "adopt(-8)": "at least 0",
}


@pytest.mark.parametrize(
    ("call", "kind", "advice"),
    [(call, TypeError, advice) for call, advice in WRONG_TYPES.items()]
    + [(call, ValueError, advice) for call, advice in WRONG_VALUES.items()],
)
def test_the_error_says_what_to_pass(call, kind, advice):
    with pytest.raises(kind, match=advice):
        eval(call, dict(vars(resultant)))


@pytest.mark.parametrize(
    "step",
    [
        lambda f: ok(1).ensure(f, "e"),
        lambda f: ok(1).on_ok(f),
        lambda f: problem("e").on_err(f),
        lambda f: problem("e").map_error(f),
    ],
)
def test_a_coroutine_that_would_never_run_is_refused(step):
    async def later(_):
        return False

    with pytest.raises(TypeError, match="returned a coroutine"):
        step(later)


def test_a_problem_is_no_error():
    with pytest.raises(TypeError, match="not a Problem; use recover"):
        problem("e").map_error(Problem)
    with pytest.raises(TypeError, match=r"strict\(\) must return an error"):
        ok().warn("w").strict(Problem)
