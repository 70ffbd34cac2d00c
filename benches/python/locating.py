"""Texts of a given size with paths into them, for the benchmarks of `locate`.

Usage: locating.py FILE PATHS. Print the milliseconds and peak megabytes that locating adds.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from resultant import Err, Problem, from_problems

from scaling import peak_megabytes

Steps = list[str | int]


class Layout(NamedTuple):
    """A text is the head, then an entry for each number, then the tail."""

    suffix: str
    head: str
    entry: Callable[[int], str]
    tail: str
    path: Callable[[int], Steps]


def server(n: int) -> Steps:
    return ["servers", n, "port"]


def key(n: int) -> Steps:
    return [f"key_{n:07}"]


LAYOUTS = {
    "JSON": Layout(
        "json",
        '{"servers": [\n',
        lambda n: f'  {{"name": "s{n:07}", "port": 8080, "tags": ["a", "b"], "load": 0.5}},\n',
        "  {}\n]}\n",
        server,
    ),
    "YAML": Layout(
        "yaml",
        "servers:\n",
        lambda n: f"  - name: s{n:07}\n    port: 8080\n    tags: [a, b]\n    load: 0.5\n",
        "",
        server,
    ),
    "TOML": Layout(
        "toml",
        "",
        lambda n: f'[[servers]]\nname = "s{n:07}"\nport = 8080\ntags = ["a", "b"]\nload = 0.5\n',
        "",
        server,
    ),
    "JSON of one object": Layout("json", "{\n", lambda n: f'"key_{n:07}": 80,\n', '"z": 0}', key),
    "YAML of one mapping": Layout("yaml", "", lambda n: f"key_{n:07}: 80\n", "", key),
    "TOML of one table": Layout("toml", "", lambda n: f"key_{n:07} = 80\n", "", key),
}


def make(layout: Layout, size: int, problems: int) -> tuple[str, list[Steps]]:
    """A text of about `size` bytes, and paths that are spread evenly over it."""
    count = size // len(layout.entry(5000))
    text = layout.head + "".join(map(layout.entry, range(count))) + layout.tail
    return text, [layout.path(n * count // problems) for n in range(problems)]


def failure(paths: list[Steps]) -> Err[str]:
    return from_problems(Problem("is too large", path=path) for path in paths)


def locate(unplaced: Err[str], name: str, text: str) -> float:
    """Return the seconds that it takes, once each problem is seen to have a line of its own."""
    start = time.perf_counter()
    located = unplaced.locate(name, text)
    seconds = time.perf_counter() - start
    lines = {p.source.line for p in located.problems if p.source and p.source.line}
    if len(lines) != len(located.problems):
        sys.exit(f"not every problem was located in {name}")
    return seconds


if __name__ == "__main__":
    unplaced = failure(json.loads(Path(sys.argv[2]).read_bytes()))
    text = Path(sys.argv[1]).read_text(encoding="utf-8")
    Path("/proc/self/clear_refs").write_text("5")  # forgets the peak of reading the file
    before = peak_megabytes()
    best = min(locate(unplaced, sys.argv[1], text) for _ in range(3))
    print(best * 1e3, peak_megabytes() - before)
