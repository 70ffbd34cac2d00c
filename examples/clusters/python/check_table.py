"""Check a table of `name,port` lines on Dask: python check_table.py TABLE OUTPUT_FOLDER [LIMIT]"""

import sys
from collections.abc import Iterable
from itertools import accumulate, chain, islice
from pathlib import Path
from typing import Any, NamedTuple

import dask
import dask.bag
from distributed import Client

from resultant import Problem, Result, build, ok, partition, problem


class Summary(NamedTuple):
    good_rows: int
    problem_count: int
    first_problems: list[Problem[str]]


def check_row(line: str) -> Result[str, str]:
    name, _, port = line.rstrip("\r\n").partition(",")
    is_port = len(port) <= 5 and port.isascii() and port.isdigit() and 0 < int(port) < 65536
    return build(
        "{name},{port}\n".format,
        name=ok(name) if name else problem("is empty"),
        port=ok(port) if is_port else problem("is not a port"),
    )


def check_part(lines: Iterable[str], first_row: int, output: Path, limit: int) -> Summary:
    """Run on a worker. The good rows go to storage, and never to the driver."""
    found = partition(check_row(line).at(row) for row, line in enumerate(lines, first_row))
    output.write_text("".join(found.values), encoding="utf-8")
    return Summary(len(found.values), len(found.problems), list(islice(found.problems, limit)))


def merge(parts: list[Summary], limit: int) -> Summary:
    """Run on a worker too, so the driver gets `limit` problems however many parts there are."""
    good_rows, problem_counts, problems = zip(*parts, strict=True)
    return Summary(sum(good_rows), sum(problem_counts), list(islice(chain(*problems), limit)))


def check_table(lines: Any, output: Path, limit: int) -> Summary:
    """Check a bag of lines. One pass counts each part's rows, and a second checks them."""
    sizes = lines.map_partitions(lambda part: [sum(1 for _ in part)]).compute()
    starts = accumulate(sizes, initial=0)
    summaries = [
        dask.delayed(check_part)(part, start, output / f"{number:05}.csv", limit)
        for number, (part, start) in enumerate(zip(lines.to_delayed(), starts, strict=False))
    ]
    summary: Summary = dask.delayed(merge)(summaries, limit).compute()
    return summary


def main(table: str, output: str, limit: str = "100") -> int:
    Path(output).mkdir(parents=True, exist_ok=True)
    # For a real cluster, give Client the scheduler's address, and use larger blocks.
    with Client(n_workers=2, host="127.0.0.1", dashboard_address=None):
        lines = dask.bag.read_text(table, blocksize="64 KiB")
        summary = check_table(lines, Path(output).resolve(), int(limit))
    print(*summary.first_problems, sep="\n")
    print(f"{summary.good_rows} good rows, {summary.problem_count} problems")
    return 1 if summary.problem_count else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
