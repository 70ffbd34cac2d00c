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


def middle_half(ratios: list[float]) -> tuple[float, float]:
    """Return the first and third quartiles, which stand for the noise of a row."""
    if len(ratios) < 2:
        return ratios[0], ratios[0]
    low, _, high = statistics.quantiles(ratios, n=4, method="inclusive")
    return low, high


def verdict(ratios: list[float], target: str) -> str:
    """A target is met or missed only if the middle half of the rounds agree on it."""
    if not target:
        return ""
    bound, is_floor = float(target[2:]), target.startswith(">=")
    meets = [ratio >= bound if is_floor else ratio <= bound for ratio in middle_half(ratios)]
    word = "met" if all(meets) else "inside the noise" if any(meets) else "**missed**"
    return f"{'≥' if is_floor else '≤'} {target[2:]}: {word}"


def cells(line: str) -> list[str]:
    where, work, peer, measure, target, rounds, *medians = line.split("\t")
    ratios = [float(ratio) for ratio in rounds.split(",")]
    ratio = statistics.median(ratios)
    spread = " to ".join(map(figure, middle_half(ratios)))
    return [
        where,
        work,
        peer,
        f"{figure(ratio)}x {measure}",
        spread,
        verdict(ratios, target),
        " / ".join(medians),
    ]


def main() -> None:
    head = ["Where", "Work", "Against", "Median ratio", "Middle half", "Target", "Ours / theirs"]
    lines = [
        line
        for name in sys.argv[1:]
        for line in Path(name).read_text(encoding="utf-8").splitlines()
    ]
    for row in [head, ["---"] * len(head), *map(cells, lines)]:
        print("|", " | ".join(row), "|")


if __name__ == "__main__":
    main()
