"""What a problem takes from an exception."""

import builtins
import contextlib
import dataclasses
import json
import sys
from xml.etree import ElementTree

import cattrs
import pydantic_core
import pytest
import tomli
import yaml

from resultant import Problem, ProblemError, Source, catches, catching, problem, using

from support import raising, run_alone

Group = getattr(builtins, "ExceptionGroup", None) or sys.modules["exceptiongroup"].ExceptionGroup
tomllib = __import__("tomllib") if sys.version_info >= (3, 11) else tomli


def noted(error, *notes, cause=None):
    error.__notes__, error.__cause__ = list(notes), cause
    return error


@pytest.mark.parametrize(
    ("parse", "text", "column"),
    [
        (json.loads, '{\n"é": ?}', 6),
        (tomllib.loads, '\n"é" = ?\n', 7),
        (tomli.loads, '\n"é" = ?\n', 7),
        (yaml.safe_load, "a: 1\né: b: c\n", 5),
        (pydantic_core.from_json, '{\n"e": ?}', 6),
        (ElementTree.fromstring, "<a>\n<b></c></a>", 6),
    ],
)
def test_a_syntax_error_has_its_line_and_column(parse, text, column):
    [p] = catching(lambda: parse(text)).problems
    assert p.source == Source(None, 2, column)
    assert Problem(p.error).source == p.source


def test_yaml_from_a_file_has_its_name(tmp_path):
    (file := tmp_path / "a.yaml").write_text("a: b: c")
    with file.open() as stream:
        assert catching(lambda: yaml.safe_load(stream)).problems[0].source == Source(file, 1, 5)


def test_other_exceptions_have_no_position():
    lookalike = type("JSONDecodeError", (ValueError,), {"lineno": 3, "colno": 4})
    for error in (lookalike(), ValueError("line 3"), KeyError("x at line 1 column 2")):
        assert Problem(error).source is None


def test_no_parser_is_imported():
    run_alone("""
        import sys
        assert problem(ValueError("x")).problems[0].source is None
        assert not {"json", "tomllib", "yaml", "pydantic_core", "xml"} & sys.modules.keys()
    """)


def test_notes_are_causes():
    error = noted(ValueError("v"), "in row 3", cause=noted(KeyError(), "of the index"))
    assert Problem(error).causes == ("in row 3", "KeyError", "of the index")


def test_a_leaf_has_the_story_of_its_groups_nearest_first():
    inner = noted(Group("inner", [noted(ValueError("leaf"), "own")]), "inner note")
    outer = noted(Group("outer", [inner, KeyError("k")]), "outer note", cause=OSError("why"))
    story = ("outer", "outer note", "why")
    for result in (catching(raising(outer)), using(contextlib.nullcontext(), raising(outer))):
        assert [p.causes for p in result.problems] == [
            ("own", "inner", "inner note", *story),
            story,
        ]


def test_a_member_is_not_the_cause_of_its_own_group():
    group = Group("both", [first := ValueError("a"), ValueError("b")])
    group.__context__ = first
    assert [p.causes for p in catching(raising(group)).problems] == [("both",), ("both",)]


def test_a_cause_that_is_a_group_gives_its_leaves():
    leaves = [noted(OSError("refused"), "on IPv6"), noted(OSError("slow"), cause=ValueError("v"))]
    error = noted(RuntimeError("no route"), cause=Group("all failed", leaves))
    assert Problem(error).causes == (str(error.__cause__), "refused", "on IPv6", "slow", "v")
    huge = noted(RuntimeError(), cause=Group("many", [ValueError(n) for n in range(1000)]))
    assert len(Problem(huge).causes) == 100


def test_cattrs_says_where_in_its_groups():
    @dataclasses.dataclass
    class Server:
        ports: list[int]

    [p] = catching(lambda: cattrs.structure({"ports": [80, "x"]}, Server)).problems
    assert "@ index 1" in p.causes[0]
    assert any(cause.endswith("@ attribute ports") for cause in p.causes)


def test_a_mapper_makes_a_caught_problem_error_flat_again():
    failure = problem(Problem("a", code="c", path=["k"])).fail("b")
    flat = {"mapper": lambda error: error.problems}
    assert catching(failure.unwrap, ProblemError, **flat) == failure
    assert catches(ProblemError, **flat)(failure.unwrap)() == failure
