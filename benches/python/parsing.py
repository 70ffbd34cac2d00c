"""`SourceFile.parse` beside the usual parser of each format, and on ten times the text."""

import csv
import io
import json
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from resultant import SourceFile

import locating
from measuring import interleaved, named, print_row, seconds

SIZE = 2_000_000
# Ten times this is within the limit for TOML.
TENTH = 1_500_000
CSV = locating.Layout(
    "csv", "name,port,tags,load\n", lambda n: f's{n:07},8080,"a, b",0.5\n', "", locating.server
)


class Peer(NamedTuple):
    layout: locating.Layout
    name: str
    parse: Callable[[str], object]
    target: str


def peers() -> dict[str, Peer]:
    def loads(package: str) -> Callable[[str], object]:
        found: Callable[[str], object] = __import__(package).loads
        return found

    def dict_reader(text: str) -> object:
        return list(csv.DictReader(io.StringIO(text)))

    return {
        "JSON": Peer(locating.LAYOUTS["JSON"], "json.loads", json.loads, "<=1"),
        "YAML": Peer(locating.LAYOUTS["YAML"], named("ryaml"), loads("ryaml"), "<=1"),
        "TOML": Peer(locating.LAYOUTS["TOML"], named("rtoml"), loads("rtoml"), "<=1"),
        "CSV": Peer(CSV, "csv.DictReader", dict_reader, "<=0.7"),
    }


def parse(suffix: str, text: str) -> Any:
    """Each call makes a new file, since a file parses its text only once."""
    return SourceFile(f"a.{suffix}", text).parse().unwrap()


def milliseconds(f: Callable[[str], object], text: str) -> Callable[[], float]:
    return seconds("f(text)", {"f": f, "text": text}, 1, 1e3)


def rows() -> None:
    for name, peer in peers().items():
        sizes = (SIZE, TENTH, 10 * TENTH)
        text, tenth, tenfold = (locating.make(peer.layout, size, 1)[0] for size in sizes)
        ours = partial(parse, peer.layout.suffix)
        if ours(text) != peer.parse(text):
            raise SystemExit(f"{peer.name} gives other data")
        pairs = interleaved(milliseconds(ours, text), milliseconds(peer.parse, text))
        print_row(f"parse 2 MB of {name}", peer.name, "time", peer.target, "ms", pairs)
        pairs = interleaved(milliseconds(ours, tenfold), milliseconds(ours, tenth), 3)
        print_row(f"parse 10x the {name}", "a tenth of it", "time", "<=12", "ms", pairs)


if __name__ == "__main__":
    rows()
