import math
import multiprocessing
import os
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass

import pytest

from resultant import NativeFunctions, ok, problem
from resultant.testing import watch

from support import ROOT

LINE = {"sku": "A1", "quantity": 2, "cents": 150}
ORDER = {"customer": "ada", "lines": [LINE]}
PRICED = ok({"customer": "ada", "cents": 300})


@pytest.fixture(scope="module")
def functions(library_path):
    return NativeFunctions.load(library_path)


@pytest.fixture(scope="module")
def check_order(functions):
    return functions.function("check_order")


def test_a_function_is_a_step(functions, check_order):
    @dataclass
    class Order:
        customer: str
        lines: list

    assert functions.names() == ["check_order", "explode", "meet", "divide", "check_settings"]
    assert ok(ORDER).then(check_order) == ok(Order(**ORDER)).then(check_order) == PRICED
    assert problem("earlier").then(check_order) == problem("earlier")


def test_problems_and_warnings_come_whole_and_none_is_lost(check_order):
    with watch() as seen:
        order = {**ORDER, "lines": [LINE, {**LINE, "quantity": 100}]}
        (only,) = ok(order).then(check_order).at("order").problems
        (warning,) = check_order({**ORDER, "lines": []}).warnings
    assert str(only) == "error[too_many]: order.lines[1].quantity: at most 99 of A1 can be ordered"
    assert only.error == {"TooMany": {"sku": "A1", "most": 99}}
    assert (str(warning), seen.unobserved) == ("warning: lines: is empty", [])


def test_bad_input_gives_every_bad_field_and_no_position(check_order):
    checked = check_order({"lines": [{"sku": 1, "quantity": -1, "cents": 1}, {"sku": "A"}]})
    assert checked.report().splitlines() == [
        "error[invalid]: lines[0].sku: invalid type: integer `1`, expected a string",
        "error[invalid]: lines[0].quantity: invalid value: integer `-1`, expected u32",
        "error[missing]: lines[1].quantity: is required",
        "error[missing]: lines[1].cents: is required",
        "error[missing]: customer: is required",
        "5 problems",
    ]


def test_what_json_cannot_hold(functions):
    divide = functions.function("divide")
    assert (
        str(divide([1, math.nan]).problems) == "error[resultant.encode]: [1]: JSON cannot hold NaN"
    )
    assert str(divide([1, 0]).problems) == "error[resultant.encode]: JSON cannot hold inf"
    with pytest.raises(TypeError, match="JSON cannot hold"):
        divide([1, object()])


def test_a_panic_raises(functions, check_order):
    with pytest.raises(RuntimeError, match="`explode` ended in a panic: on purpose"):
        ok("on purpose").then(functions.function("explode"))
    assert check_order(ORDER) == PRICED


def test_eight_threads_are_in_a_function_at_once(functions):
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(functions.function("meet"), range(8))) == [ok(n) for n in range(8)]


def test_a_function_goes_to_a_process_pool(library_path, tmp_path, monkeypatch):
    monkeypatch.chdir(os.path.dirname(library_path))
    check_order = NativeFunctions.load(os.path.basename(library_path)).function("check_order")
    monkeypatch.chdir(tmp_path)
    assert pickle.loads(pickle.dumps(check_order))(ORDER) == PRICED
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(check_order, ORDER).result() == PRICED


def test_what_is_missing_is_named(functions, tmp_path):
    with pytest.raises(LookupError, match="no function `check`; it has `check_order`, `explode`"):
        functions.function("check")
    with pytest.raises(OSError, match=r"absent\.so: no such file"):
        NativeFunctions.load(tmp_path / "absent.so")
    with pytest.raises(OSError, match=r"test_functions\.py: cannot be loaded as a library: ."):
        NativeFunctions.load(__file__)
    with pytest.raises(OSError, match="has no table of functions"):
        NativeFunctions.load(sys.modules["resultant._native"].__file__)


@pytest.mark.skipif(sys.platform == "win32" or not shutil.which("cc"), reason="it needs cc")
def test_a_library_never_lends_its_table_to_one_that_depends_on_it(
    library_path, check_order, tmp_path
):
    def neighbour(name, *flags):
        source, include = ROOT / "tests/library/neighbour.c", ROOT / "bindings-c/include"
        command = ["cc", "-shared", "-fPIC", f"-I{include}", *flags, source, library_path]
        subprocess.run([*command, "-o", tmp_path / name], check=True)
        return tmp_path / name

    in_c = NativeFunctions.load(neighbour("with_table.so", "-DTABLE"))
    assert in_c.function("check_order")(ORDER) == ok(ORDER)
    assert in_c.function("through")(ORDER) == check_order(ORDER) == PRICED
    with pytest.raises(OSError, match=r"no table of functions .* of its own"):
        NativeFunctions.load(neighbour("without.so"))
