"""Import the good rows of a stock list into SQLite, and report every bad cell.

Exits with 0 if every row was imported, 1 if not, and 2 for wrong usage.
"""

import argparse
import io
import re
import sqlite3
import sys
from collections.abc import Callable
from contextlib import closing
from dataclasses import astuple, dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path

from resultant import Collector, Problem, Result, build, catches, ok, problem, use_color

from sheet import Row, read_rows, read_text

COLUMNS = ("sku", "name", "quantity", "price", "added")


@dataclass(frozen=True)
class Item:
    sku: str
    name: str
    quantity: int
    price: int
    """In cents."""
    added: str


def quantity(text: str) -> Result[int, str]:
    if found := re.fullmatch(r"([0-9]{1,9})([.,]00?)?", text):
        return ok(int(found[1]))
    return problem(Problem(f"{text!r} is not a count", help="write digits only, such as 1200"))


def cents(text: str) -> Result[int, str]:
    # Three decimals are refused: 1.234 could also be a thousand and more.
    if re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,2})?", text):
        return ok(int(Decimal(text.replace(",", ".")) * 100))
    advice = "write 1234.50 or 1234,50: at most two decimals, and no other marks"
    return problem(Problem(f"{text!r} is not a price", help=advice))


def day(text: str) -> Result[str, str]:
    # 01/04/2025 is refused: it is in January or in April, depending on who wrote it.
    if found := re.fullmatch(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})", text):
        try:
            return ok(date(*map(int, found.groups())).isoformat())
        except ValueError:
            return problem(f"{text!r} is not a day of the calendar")
    return problem(Problem(f"{text!r} is not a date", help="write the year first: 2025-04-01"))


def check_row(row: Row, first_lines: dict[str, int]) -> Result[Item, str]:
    """Check every cell of a row. `first_lines` remembers where each SKU was first seen."""

    def unique(sku: str) -> Result[str, str]:
        first = first_lines.setdefault(sku, row.line)
        return ok(sku) if first == row.line else problem(f"{sku!r} is already on line {first}")

    def cell(column: str, check: Callable[[str], Result[object, str]]) -> Result[object, str]:
        return ok(row.cells[column]).ensure(bool, "is empty").then(check)

    checked = build(
        Item,
        sku=cell("sku", unique),
        name=cell("name", ok),
        quantity=cell("quantity", quantity),
        price=cell("price", cents),
        added=cell("added", day),
    )
    if row.surplus:
        advice = "put quotes around a cell that holds the delimiter"
        return checked.fail(Problem(f"{row.surplus[0]!r} is under no heading", help=advice))
    return checked


@catches(sqlite3.Error, mapper=lambda error: f"cannot write the database: {error}")
def store(database: Path, items: list[Item]) -> int:
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute(
            "CREATE TABLE IF NOT EXISTS stock (sku TEXT PRIMARY KEY, name, quantity, cents, added)"
        )
        connection.executemany("REPLACE INTO stock VALUES (?, ?, ?, ?, ?)", map(astuple, items))
    return len(items)


def import_rows(text: Result[str, str], database: Path) -> tuple[int, Result[None, str]]:
    """Return how many rows were imported, and all that was wrong, by record and column."""
    found: Collector[str] = Collector()
    first_lines: dict[str, int] = {}
    rows = found.take(text.then(lambda text: read_rows(text, COLUMNS))) or []
    checked = [found.take(check_row(row, first_lines).at(row.number)) for row in rows]
    items = [item for item in checked if item is not None]
    imported = found.take(store(database, items).in_source(database)) if items else 0
    return imported or 0, found.finish()


def text_encoding(name: str) -> str:
    try:
        "a".encode(name)
    except LookupError:
        raise argparse.ArgumentTypeError(f"unknown encoding {name!r}") from None
    return name


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help=f"a CSV file with the columns {', '.join(COLUMNS)}")
    parser.add_argument("database", type=Path, help="the SQLite file to add the rows to")
    parser.add_argument(
        "--encoding", type=text_encoding, default="utf-8", help="for a file with no byte-order mark"
    )
    arguments = parser.parse_args()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # the report quotes cells
    file, read = arguments.file, read_text(arguments.file, arguments.encoding)
    imported, outcome = import_rows(read, arguments.database)
    text = read.unwrap_or("")
    outcome = outcome.in_source(file).locate(file, text, format="csv")
    print(outcome.report({file: text} if text else {}, color=use_color(sys.stdout), sort=True))
    print(f"rows imported: {imported}")
    return 0 if outcome else 1


if __name__ == "__main__":
    sys.exit(main())
