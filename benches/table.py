"""Print benchmark rows as a Markdown table.

Each line of each file has these tab-separated fields: where, work, peer, measure, target, the
rounds' ratios joined by commas, and optionally our median and the peer's. `speed` is the peer's
time over ours; `time` and `memory` are ours over the peer's.
"""

import statistics
import sys
from pathlib import Path


def figure(ratio: float) -> str:
    return f"{ratio:.0f}" if ratio >= 100 else f"{ratio:.1f}" if ratio >= 10 else f"{ratio:.2f}"


def verdict(ratio: float, target: str) -> str:
    if not target:
        return ""
    bound = float(target[2:])
    met = ratio >= bound if target.startswith(">=") else ratio <= bound
    return (
        f"{'≥' if target.startswith('>=') else '≤'} {target[2:]}: {'met' if met else '**missed**'}"
    )


def cells(line: str) -> list[str]:
    where, work, peer, measure, target, rounds, *medians = line.split("\t")
    ratios = [float(ratio) for ratio in rounds.split(",")]
    ratio = statistics.median(ratios)
    spread = f"{figure(min(ratios))} to {figure(max(ratios))}"
    return [
        where,
        work,
        peer,
        f"{figure(ratio)}x {measure}",
        spread,
        verdict(ratio, target),
        " / ".join(medians),
    ]


def main() -> None:
    head = ["Where", "Work", "Against", "Median ratio", "Range", "Target", "Ours / theirs"]
    lines = [
        line
        for name in sys.argv[1:]
        for line in Path(name).read_text(encoding="utf-8").splitlines()
    ]
    for row in [head, ["---"] * len(head), *map(cells, lines)]:
        print("|", " | ".join(row), "|")


if __name__ == "__main__":
    main()
