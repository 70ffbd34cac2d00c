"""What the conformance cases cannot say of `SourceFile`: Python's types, paths and arguments."""

import datetime as dt
import math
import os
import pickle
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from pydantic import BaseModel

from resultant import Source, SourceFile, lazy, ok, problem
from resultant.pydantic import validate
from resultant.testing import watch

from support import python


def test_toml_has_pythons_dates_and_times():
    text = """\
zoned = 1979-05-27 07:32:00.1234567-07:30
utc = 1979-05-27T07:32Z
local = 1979-05-27T07:32:00
day = 1979-05-27
clock = 07:32:00
leap = 23:59:60
"""
    zone = dt.timezone(-dt.timedelta(hours=7, minutes=30))
    assert SourceFile("a.toml", text).parse().unwrap() == {
        "zoned": dt.datetime(1979, 5, 27, 7, 32, 0, 123456, zone),
        "utc": dt.datetime(1979, 5, 27, 7, 32, tzinfo=dt.timezone.utc),
        "local": dt.datetime.fromisoformat("1979-05-27T07:32"),
        "day": dt.date(1979, 5, 27),
        "clock": dt.time(7, 32),
        "leap": "23:59:60",
    }


def test_numbers():
    digits = "0.1234567890123456789012"
    exact, infinite, nan = SourceFile("a.json", f"[{digits}, -Infinity, NaN]").parse().unwrap()
    assert (exact, infinite, math.isnan(nan)) == (Decimal(digits), -math.inf, True)
    assert SourceFile("a.yaml", f"[{digits}, .inf]").parse().unwrap() == [float(digits), math.inf]
    assert (
        SourceFile("a.json", "1e9999999999999999999").parse().problems[0].code == "resultant.limit"
    )


def test_each_alias_is_a_copy_of_its_own():
    data = SourceFile("a.yaml", "a: &a [1]\nb: *a").parse().unwrap()
    data["a"].append(2)
    assert data["b"] == [1]


def test_a_path_is_the_name_and_the_text_has_no_mark(tmp_path):
    path = tmp_path / "é.yaml"
    path.write_text("a: 1\n", encoding="utf-16")
    file = SourceFile.read(path)
    assert (file.name, file.text, repr(file)) == (
        str(path),
        "a: 1\n",
        f"<SourceFile {str(path)!r}>",
    )
    assert file.source_of("a") == file.source_of(("a",)) == Source(path, 1, 1, 1, 5)


@pytest.mark.parametrize(("name", "code"), [("a\0b", "EINVAL"), (f"{__file__}/a.json", "ENO")])
def test_a_name_that_no_file_can_have_is_a_problem(name, code):
    file = SourceFile.read(name)
    assert file.text == ""
    assert file.parse().problems[0].code.startswith(code)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="it needs a named pipe")
def test_a_signal_ends_the_wait_on_a_pipe(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    program = """
import signal, sys
from resultant import SourceFile
def late(*_): raise TimeoutError
signal.signal(signal.SIGALRM, late)
signal.setitimer(signal.ITIMER_REAL, 0.05)
try: SourceFile.read(sys.argv[1])
except TimeoutError: print("interrupted")
"""
    assert python("-c", program, tmp_path / "pipe").stdout == "interrupted\n"


def test_toml_at_its_limit_is_read_on_a_small_stack():
    program = """
import threading
from resultant import SourceFile, problem
text = "a=" + "{a=" * 79 + "1" + "}" * 79
def work():
    located = problem("x").at("a").locate("a.toml", text)
    print(located.problems[0], SourceFile("a.toml", text).parse().is_ok())
threading.stack_size(128 << 10)
threading.Thread(target=work).start()
"""
    assert python("-c", program).stdout == "a.toml:1:1: error: a: x True\n"


def test_errors_keep_their_identity_and_nothing_is_lost():
    error = KeyError("price")
    file = SourceFile("a.csv", "Stock\nsku,prize\nA,1\nB,2\n")
    with watch() as seen:
        checked = file.check(lambda _: problem(error).at(0, "price").fail(error).warn("w"))
        assert [each.error for each in checked.problems] == [error, error]
        assert len(checked.warnings) == 2
    assert not seen.unobserved


def test_one_misspelt_heading_is_one_problem_with_pydantic():
    class Row(BaseModel):
        sku: str
        price: int

    file = SourceFile("p.csv", "sku,prize\n" + "A,1\n" * 5000)
    (only,) = file.check(lambda rows: validate(list[Row], rows)).problems
    assert str(only) == "p.csv:1:5: error[missing]: price: Field required"
    assert only.help == "the header has no column `price`, did you mean `prize`?"


def test_threads_share_a_file():
    file = SourceFile("a.csv", "n\n" + "1\n" * 2000)
    with ThreadPoolExecutor(8) as pool:
        places = pool.map(lambda n: problem("x").at(n, "n").locate(file).problems[0], range(2000))
    assert [each.source.line for each in places] == list(range(2, 2002))


def test_any_iterable_of_files_will_do():
    files = [SourceFile("a.json", '{"k": 1}')]
    deferred = lazy(lambda: problem("x").at("k")).locate(iter(files))
    assert "^^^^^^" in deferred.get().report(iter(files))


FILE = SourceFile("a.json", "1")


@pytest.mark.parametrize(
    ("call", "why"),
    [
        (lambda: SourceFile("a.json", b"1"), "must be a str"),
        (lambda: SourceFile("a", "1", "xml"), "format must be"),
        (lambda: SourceFile.read(3), "a str or a path"),
        (lambda: FILE.check(lambda data: data), "must return a result"),
        (lambda: FILE.source_of("a", 1.5), "a str or an int"),
        (lambda: ok().locate("a.json"), "with no text"),
        (lambda: ok().locate([FILE, "a.json"]), "a SourceFile or a list of them"),
        (lambda: ok().locate(FILE, format="json"), "its own format"),
        (lambda: ok().report([1]), "a SourceFile or a list of them"),
        (lambda: pickle.dumps(FILE), "pickle"),
    ],
)
def test_wrong_arguments(call, why):
    with pytest.raises((TypeError, ValueError), match=why):
        call()
