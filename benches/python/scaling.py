"""Usage: scaling.py WORK COUNT. Print the milliseconds and peak megabytes that the work adds."""

import re
import sys
import time
from collections.abc import Callable
from pathlib import Path

from resultant import Collector, Result, collect, combine, from_json, problem


def by_collect(count: int) -> Result[object, str]:
    return collect(problem(f"problem {n}") for n in range(count))


def by_collector(count: int) -> Result[object, str]:
    collector: Collector[str] = Collector()
    for n in range(count):
        collector.add(f"problem {n}")
    return collector.finish()


def by_fold(count: int) -> Result[object, str]:
    so_far: Result[object, str] = problem("problem 0")
    for n in range(1, count):
        so_far = combine(so_far, problem(f"problem {n}"))
    return so_far


def read(result: Result[object, object]) -> int:
    return sum(1 for _ in result.problems)


WORK: dict[str, Callable[[int], int]] = {
    "`collect`": lambda count: read(by_collect(count)),
    "`Collector`": lambda count: read(by_collector(count)),
    "a left fold": lambda count: read(by_fold(count)),
    "JSON": lambda count: read(from_json(by_collect(count).to_json())),
    "the report": lambda count: by_collect(count).report().count("\n"),
}


def peak_megabytes() -> float:
    """From Linux's own count, which unlike `getrusage` starts afresh with the process."""
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


if __name__ == "__main__":
    work, count = WORK[sys.argv[1]], int(sys.argv[2])
    before, start = peak_megabytes(), time.perf_counter()
    if work(count) != count:
        sys.exit("some problems were lost")
    print((time.perf_counter() - start) * 1e3, peak_megabytes() - before)
