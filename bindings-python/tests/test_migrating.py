"""Runs both sides of each row of the migration guide, from a success and from a failure."""

import ast
import asyncio
import importlib
import inspect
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
UNWRAPPING = (result.UnwrapError, importlib.import_module("returns.result").UnwrapFailedError)
GUIDE = (ROOT / "docs/migrating/python.md").read_text(encoding="utf-8")
ROWS = [
    (section.partition("`")[0], *row)
    for section in GUIDE.split("## From `")[1:]
    for row in re.findall(r"^\| `(.+)` \| `(.+)` \|$", section, re.MULTILINE)
]


def plain(answer):
    """Take a result of any of the libraries apart."""
    match answer:
        case IOResult():
            return plain(unsafe_perform_io(answer.map(Success).lash(io_failure).unwrap()))
        case resultant.Ok(value) | result.Ok(value) | Success(value):
            return "ok", value
        case resultant.Err(error=error) | result.Err(error) | Failure(error):
            return "err", repr(error)
    return answer


def io_failure(error):
    return IOResult.from_value(Failure(error))


def run(library, expression, fails):
    good, bad, modules = LIBRARIES[library]
    printed, names = [], {}
    for module in modules:
        names |= vars(importlib.import_module(module))
    names |= {"r": bad(3) if fails else good(2), "print": printed.append, "parse": int}
    names |= {"f": lambda n: n * 10, "check": lambda n: good(n + 1)}
    for name in ("f", "check", "parse"):

        async def slowly(argument, f=names[name]):
            return f(argument)

        names[f"a{name}"] = slowly
    code = compile(expression, "row", "eval", flags=ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
    try:
        answer = eval(code, names)
        return plain(asyncio.run(answer) if inspect.iscoroutine(answer) else answer), printed
    except (*UNWRAPPING, resultant.ProblemError, AssertionError, RuntimeError, ValueError):
        return "raised", printed


@pytest.mark.parametrize(("library", "theirs", "ours"), ROWS)
def test_both_sides_give_the_same(library, theirs, ours):
    answers = [run("ours", ours, fails) for fails in (False, True)]
    assert answers == [run(library, theirs, fails) for fails in (False, True)]
    assert any(answer != "raised" for answer, _ in answers)


def test_every_row_was_found():
    assert len(ROWS) == GUIDE.count("\n| ") - 2
