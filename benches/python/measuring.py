"""Time two pieces of work in turn, and print the row that compares them."""

import gc
import importlib.metadata
import statistics
import timeit
from collections.abc import Callable, Sequence
from typing import Any

ROUNDS = 15
Measure = Callable[[], float]


def print_row(
    work: str, peer: str, measure: str, target: str, unit: str, pairs: Sequence[tuple[float, float]]
) -> None:
    ratios = [theirs / ours if measure == "speed" else ours / theirs for ours, theirs in pairs]
    medians = [f"{statistics.median(side):,.5g} {unit}" for side in zip(*pairs, strict=True)]
    shown = ",".join(f"{ratio:.4f}" for ratio in ratios)
    print("Python", work, peer, measure, target, shown, *medians, sep="\t", flush=True)


def interleaved(ours: Measure, theirs: Measure, rounds: int = ROUNDS) -> list[tuple[float, float]]:
    ours(), theirs()  # warms both up
    return [(ours(), theirs()) for _ in range(rounds)]


def named(package: str) -> str:
    return f"{package} {importlib.metadata.version(package)}"


def seconds(statement: str, names: dict[str, Any], number: int, scale: float) -> Measure:
    """The best of three runs, per execution, with the garbage collector on as in a program."""
    timer = timeit.Timer(statement, setup=gc.enable, globals=names)
    return lambda: min(timer.repeat(3, number)) / number * scale
