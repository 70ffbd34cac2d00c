"""Runs both sides of each row of the migration guide, from a success and from a failure."""

import ast
import asyncio
import importlib
import inspect
import itertools
import re

import pytest
import result
from returns.io import IOResult
from returns.result import Failure, Success
from returns.unsafe import unsafe_perform_io

import resultant

from support import ROOT

RETURNS = "result pipeline pointfree converters methods iterables maybe future"
LIBRARIES = {
    "result": (result.Ok, result.Err, ["result"]),
    "returns": (Success, Failure, [f"returns.{name}" for name in RETURNS.split()]),
    "ours": (resultant.ok, resultant.problem, ["resultant", "resultant.testing"]),
}
GUIDE = (ROOT / "docs/migrating/python.md").read_text(encoding="utf-8")
ROWS = [
    (section.partition("`")[0], *row)
    for section in GUIDE.split("## From `")[1:]
    for row in re.findall(
        r"^\| `([^`]+)` \| `([^`]+)` \|(?: (.+) \| (.+) \| (.+) \|)?$", section, re.MULTILINE
    )
]
# A case says whether `r` and `parse` fail, and whether `check` does.
CASES = list(itertools.product((False, True), repeat=2))
WHEN = {"": [], "`r` succeeds": CASES[:2], "`r` fails": CASES[2:], "both fail": CASES[3:]}
CONSTRUCTORS = ("ok(1)", 'problem("e")')


def plain(answer):
    """Write an answer as the guide does, in one form for all the libraries."""
    match answer:
        case IOResult():
            return plain(unsafe_perform_io(answer.map(Success).lash(io_failure).unwrap()))
        case resultant.Ok(value) | result.Ok(value) | Success(value):
            return f"`Ok({value!r})`"
        case resultant.Err(problems):
            return f"`Err({', '.join(repr(problem.error) for problem in problems)})`"
        case result.Err(error) | Failure(error):
            return f"`Err({error!r})`"
    return f"`{answer!r}`"


def io_failure(error):
    return IOResult.from_value(Failure(error))


def run(library, expression, fails, check_fails):
    """Return the answer, what was printed, and the arguments of the exception if there is one."""
    good, bad, modules = LIBRARIES[library]
    printed, names = [], {}
    for module in modules:
        names |= vars(importlib.import_module(module))
    names |= {"r": bad(3) if fails else good(2), "print": printed.append, "parse": int}
    names |= {"f": lambda n: n * 10, "text": "x" if fails else "2"}
    names["check"] = lambda n: bad("no") if check_fails else good(n + 1)
    for name in ("f", "check", "parse"):

        async def slowly(argument, f=names[name]):
            return f(argument)

        names[f"a{name}"] = slowly
    code = compile(expression, "row", "eval", flags=ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
    try:
        answer = eval(code, names)
        answer = asyncio.run(answer) if inspect.iscoroutine(answer) else answer
    except Exception as error:
        return f"raises `{type(error).__name__}`", printed, error.args
    return plain(answer), printed, None


@pytest.mark.parametrize(("library", "theirs", "ours", "when", "there", "here"), ROWS)
def test_both_sides_differ_only_as_the_row_says(library, theirs, ours, when, there, here):
    answers = []
    for case in CASES:
        their_answer, our_answer = run(library, theirs, *case), run("ours", ours, *case)
        if case in WHEN[when]:
            assert (their_answer[0], our_answer[0]) == (there, here)
            assert our_answer[1] == their_answer[1]
        else:
            assert our_answer == their_answer
        answers.append(our_answer)
    assert any(raised is None for _, _, raised in answers)
    assert ours in CONSTRUCTORS or answers[:2] != answers[2:], "the row ignores the case"


def test_every_row_was_found():
    assert len(ROWS) == GUIDE.count("\n| ") - GUIDE.count("\n|---")
