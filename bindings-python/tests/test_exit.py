import traceback

import pytest

from resultant import ProblemError, catching, from_problems, ok, problem

from support import messages


def test_each_unwrap_raises_a_fresh_exception_from_the_original():
    def divide_by_zero():
        return 1 / 0

    failure = problem("first").fail(catching(divide_by_zero).error).fail(KeyError())
    raised = [catching(failure.unwrap, ProblemError).error for _ in range(2)]
    assert raised[0] is not raised[1]
    for error in raised:
        assert error.__cause__ is failure.problems[1].error
        assert error.problems == failure.problems
        shown = "".join(traceback.format_exception(error))
        assert "in divide_by_zero" in shown
        assert "resultant.ProblemError: error: first\nerror: division by zero\n" in shown


def test_the_text_lists_twenty_problems():
    with pytest.raises(ProblemError, match=r"error: 19\n\.\.\. and 5 more\Z") as raised:
        from_problems(range(25)).unwrap()
    assert len(raised.value.problems) == 25


def test_unwrap_or_raise():
    original = KeyError("k")
    assert ok(1).unwrap_or_raise(ValueError) == 1
    with pytest.raises(ValueError, match="error: 'k'") as raised:
        problem(original).unwrap_or_raise(ValueError)
    assert raised.value.__cause__ is original
    assert messages(raised.value.args[0]) == ["'k'"]


def test_unwrap_or_raise_never_makes_an_exception_its_own_cause():
    original = KeyError("k")
    with pytest.raises(KeyError) as raised:
        problem(original).unwrap_or_raise(lambda problems: problems[0].error)
    assert raised.value is original
    assert original.__cause__ is None


def test_fold_and_branch_take_keywords():
    assert problem("e").fold(on_err=len, on_ok=str) == 1
    assert ok(False).branch(if_true=int, if_false=str, on_err=len) == ""
