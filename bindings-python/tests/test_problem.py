import errno
import gc
from collections.abc import Sequence
from pathlib import Path

import pytest

from resultant import Err, Problem, Problems, Source, from_problems, ok, problem

from support import messages


def test_every_field_reads_back():
    source = Source(Path("app.toml"), 3, 8, 3, 13)
    p = Problem(7, message="m", code="c", help="h", path=["a", 0], source=source, causes=["x"])
    assert (p.error, p.message, p.severity, p.code, p.help) == (7, "m", "error", "c", "h")
    assert (p.path, p.source, p.causes) == (("a", 0), source, ("x",))
    assert str(p) == "app.toml:3:8: error[c]: a[0]: m"
    assert eval(repr(p)) == p


def test_a_lone_key_is_a_path_and_a_name_is_a_source():
    p = Problem("e", path="port", source="app.toml")
    assert (p.path, p.source) == (("port",), Source("app.toml"))


def test_a_problem_of_a_problem_is_a_changed_copy():
    assert Problem(Problem("e", code="a", help="h"), code="b") == Problem("e", code="b", help="h")


def test_the_error_is_held_by_reference():
    error = object()
    assert problem(error).at("k").error is error
    assert problem(Problem(error)).problems[0].error is error


def test_equal_errors_need_no_equal_display_texts():
    class Missing:
        def __eq__(self, other):
            return isinstance(other, Missing)

    assert problem(Missing()) == problem(Missing())


def test_the_type_stands_in_for_an_exception_with_no_text_and_for_a_broken_str():
    class Broken:
        def __str__(self):
            raise RuntimeError

    assert messages(from_problems([KeyError(), Broken(), ""]).problems) == [
        "KeyError",
        "Broken",
        "",
    ]


def test_causes_follow_the_traceback_and_a_loop_is_cut():
    outer, middle, inner = ValueError("outer"), KeyError(), OSError("inner")
    outer.__cause__, middle.__context__, inner.__cause__ = middle, inner, outer
    assert Problem(outer).causes == ("KeyError", "inner")
    middle.__suppress_context__ = True
    assert Problem(outer).causes == ("KeyError",)


@pytest.mark.parametrize(
    ("filename", "source"),
    [("a.txt", Source("a.txt")), (b"a.txt", Source("a.txt")), (3, None), (None, None)],
)
def test_an_os_error_brings_its_file_and_errno(filename, source):
    [p] = problem(OSError(errno.EACCES, "denied", filename)).problems
    assert (p.code, p.source) == ("EACCES", source)
    assert Problem(OSError("plain")).code is None


def test_problems_are_a_sequence():
    all_of_them = problem("a").fail("b").fail("c").problems
    a, b, c = map(Problem, "abc")
    assert isinstance(all_of_them, Sequence)
    assert [all_of_them[i] for i in (-1, 0, 1, -3)] == [c, a, b, a]
    assert all_of_them[::-2] == Problems([c, a])
    assert list(reversed(all_of_them)) == [c, b, a]
    assert (b in all_of_them, "b" in all_of_them) == (True, False)
    assert (all_of_them.count(b), all_of_them.index(c, -2)) == (1, 2)
    assert not ok().problems
    with pytest.raises(ValueError, match="not in this sequence"):
        all_of_them.index(a, 1)
    for outside in (3, -4, 2**70):
        with pytest.raises(IndexError):
            all_of_them[outside]


def test_problems_match_sequence_patterns():
    match problem("a").fail(Problem("b", code="c")):
        case Err([Problem("a"), *rest, Problem(code="c") as last]):
            assert (rest, last.error) == ([], "b")
        case _:
            pytest.fail("no match")


def test_results_that_share_a_beginning_do_not_share_an_end():
    start = problem("a").fail("b")
    left, right = start.fail("l"), start.fail("r")
    assert [messages(r.problems) for r in (left, start, right)] == [[*"abl"], [*"ab"], [*"abr"]]


def test_a_warning_given_as_a_problem_becomes_an_error():
    warnings = ok().warn("w").note("n").warnings
    assert Err(warnings) == from_problems(warnings) == from_problems(["w", "n"])
    assert problem(warnings[0]) == problem("w")


def test_problems_can_be_appended_whole():
    both = from_problems(["a", "b"]).problems
    assert ok().fail(both) == Err(both)
    assert ok().warn(both) == ok().warn("a").warn("b")
    assert ok().warn(Problems()) == ok()


def test_an_error_that_collects_garbage_while_it_is_compared_does_no_harm():
    class Collecting:
        def __eq__(self, _):
            gc.collect(0)
            return len(list(first.problems)) == 2

    first, second = (problem(Collecting()).fail(Collecting()) for _ in range(2))
    assert first == second
