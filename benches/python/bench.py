"""Compare Resultant with its Python peers, and print a tab-separated row for each comparison.

Usage: bench.py WHEEL, where WHEEL is Resultant built without the monitor's checks.
"""

import gc
import importlib.metadata
import importlib.util
import json
import platform
import subprocess
import sys
import tempfile
import timeit
import tomllib
import tracemalloc
import zipfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import jobs
import result
import yaml
from returns.result import Failure, Success

import resultant

import locating
from measuring import Measure, interleaved, named, print_row, seconds

SCALING_ROUNDS = 5


def chain(good: Any, bad: Any, then: str, default: str, *, fails: bool) -> Measure:
    names = {"good": good, "bad": bad}
    exec("def add(n): return n + 1\ndef check(n): return good(n) if n > 0 else bad('low')", names)
    start = "bad('e')" if fails else "good(1)"
    statement = f"{start}.map(add).{then}(check).map(add).{then}(check).{default}(0)"
    if eval(statement, names) != (0 if fails else 3):
        sys.exit(f"wrong answer from {statement}")
    return seconds(statement, names, 10_000, 1e9)


def without_monitor(wheel: str, folder: str) -> Any:
    """Load the native module of the other build, beside the installed one."""
    with zipfile.ZipFile(wheel) as archive:
        name = next(name for name in archive.namelist() if name.endswith((".so", ".pyd")))
        spec = importlib.util.spec_from_file_location("_native", archive.extract(name, folder))
    assert spec is not None
    assert spec.loader is not None
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def chains(unmonitored: Any) -> None:
    peers = [
        (named("result"), "speed", ">=3", (result.Ok, result.Err, "and_then", "unwrap_or")),
        (named("returns"), "speed", ">=8", (Success, Failure, "bind", "value_or")),
        (
            "ours with the monitor compiled out",
            "time",
            "<=1.05",
            (unmonitored.ok, unmonitored.problem, "then", "unwrap_or"),
        ),
    ]
    for work, fails in [("Success chain", False), ("Failure chain", True)]:
        ours = chain(resultant.ok, resultant.problem, "then", "unwrap_or", fails=fails)
        for peer, measure, target, words in peers:
            pairs = interleaved(ours, chain(*words, fails=fails))
            print_row(work, peer, measure, target, "ns", pairs)


def plain_loop(results: list[result.Result[int, str]]) -> result.Result[list[int], list[str]]:
    values, errors, ok = [], [], result.Ok
    for r in results:
        if isinstance(r, ok):
            values.append(r.ok_value)
        else:
            errors.append(r.err_value)
    return result.Err(errors) if errors else result.Ok(values)


def collecting() -> None:
    def gather(f: Any, good: Any, bad: Any) -> Measure:
        results = [good(n) if n % 10 != 9 else bad("e") for n in range(100_000)]
        return seconds("f(results)", {"f": f, "results": results}, 3, 1e3)

    ours = gather(resultant.collect, resultant.ok, resultant.problem)
    pairs = interleaved(ours, gather(plain_loop, result.Ok, result.Err))
    peer = f"a plain loop over {named('result')}"
    print_row("`collect` of 100,000, a tenth failed", peer, "speed", ">=4", "ms", pairs)


def bytes_each(good: Any) -> float:
    slots: list[object] = [None] * 100_000
    tracemalloc.start()
    for index in range(len(slots)):
        slots[index] = good(None)
    used = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    return round(used / len(slots))


def alone(*arguments: str) -> list[float]:
    """Run Python afresh, and return the numbers that it prints."""
    return [float(n) for n in subprocess.check_output([sys.executable, *arguments]).split()]


def footprint() -> None:
    def importing(module: str) -> Measure:
        program = f"from time import perf_counter as t; a = t(); import {module}; print(t() - a)"
        return lambda: alone("-c", program)[0] * 1e3

    sizes = interleaved(lambda: bytes_each(resultant.ok), lambda: bytes_each(result.Ok), 5)
    print_row("Memory of a live `Ok`", named("result"), "memory", "<=1", "B", sizes)
    times = interleaved(importing("resultant"), importing("result"))
    print_row("Time to import", named("result"), "time", "<=1", "ms", times)


def ten_times(work: str, base: str, large: Sequence[str], small: Sequence[str]) -> None:
    """Compare two runs, each in a process of its own, that print their time and memory."""
    runs = [(alone(*large), alone(*small)) for _ in range(SCALING_ROUNDS)]
    for column, (measure, unit) in enumerate([("time", "ms"), ("memory", "MB")]):
        pairs = [(large[column], small[column]) for large, small in runs]
        print_row(work, base, measure, "<=12", unit, pairs)


def scaling() -> None:
    program = str(Path(__file__).with_name("scaling.py"))
    for work in ("`collect`", "`Collector`", "a left fold", "JSON", "the report"):
        large, small = ([program, work, count] for count in ("1000000", "100000"))
        ten_times(f"1,000,000 problems by {work}", "100,000", large, small)


def locate_against_parsers() -> None:
    python = f"of Python {platform.python_version()}"
    peers: list[tuple[str, str, Callable[[str], object], str]] = [
        ("JSON", f"`json.loads` {python}", json.loads, "<=1"),
        (
            "YAML",
            f"{named('PyYAML')}, C loader",
            partial(yaml.load, Loader=yaml.CSafeLoader),
            "<=0.2",
        ),
        ("TOML", f"`tomllib` {python}", tomllib.loads, "<=0.2"),
    ]
    for name, peer, parse, target in peers:
        layout = locating.LAYOUTS[name]
        text, paths = locating.make(layout, 10_000_000, 1000)
        ours = partial(locating.locate, locating.failure(paths), f"a.{layout.suffix}", text)
        theirs = timeit.Timer(partial(parse, text), setup=gc.enable)
        pairs = [(ours() * 1e3, theirs.timeit(1) * 1e3) for _ in range(3)]
        print_row(f"`locate` 1,000 problems in 10 MB of {name}", peer, "time", target, "ms", pairs)


def locate_scaling(scratch: str) -> None:
    for name, layout in locating.LAYOUTS.items():
        runs = []
        for megabytes in (10, 1):
            text, paths = locating.make(layout, megabytes * 1_000_000, megabytes * 100)
            files = [Path(scratch, f"{megabytes}.{suffix}") for suffix in (layout.suffix, "paths")]
            files[0].write_text(text, encoding="utf-8")
            files[1].write_text(json.dumps(paths), encoding="utf-8")
            runs.append([locating.__file__, *map(str, files)])
        ten_times(f"`locate` 1,000 problems in 10 MB of {name}", "100 in 1 MB", *runs)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        jobs.main()
        chains(without_monitor(sys.argv[1], scratch))
        collecting()
        footprint()
        scaling()
        locate_against_parsers()
        locate_scaling(scratch)
