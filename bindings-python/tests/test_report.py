import io
import sys
from pathlib import Path

import pytest

from resultant import Problem, Source, ok, problem, use_color


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_path_names_a_source_as_its_text_does():
    result = problem(Problem("e", source=Source(line=1, column=3))).in_source(Path("a.txt"))
    assert result.report({Path("a.txt"): "x=1"}) == result.report({"a.txt": "x=1"})
    assert "1 | x=1" in result.report({"a.txt": "x=1"})


def test_a_report_does_not_need_a_value_or_an_error_that_json_holds():
    assert ok(object()).report() == "no problems"
    assert problem({1}).report() == "error: {1}\n1 problem"


@pytest.mark.parametrize(
    ("stream", "no_color", "expected"),
    [(Terminal(), "", True), (Terminal(), "1", False), (io.StringIO(), "", False)],
)
def test_use_color(monkeypatch, stream, no_color, expected):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    monkeypatch.setattr(sys, "stderr", stream)
    assert use_color(stream) is use_color() is expected


def test_no_color_without_a_usable_stream(monkeypatch):
    closed = io.StringIO()
    closed.close()
    monkeypatch.setattr(sys, "stderr", None)
    assert (use_color(), use_color(closed)) == (False, False)
