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
from functools import partial
from pathlib import Path

from resultant import (
    Collector,
    Problem,
    Result,
    SourceFile,
    build,
    catches,
    catching,
    ok,
    problem,
    use_color,
)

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


def find_columns(headings: list[str]) -> Result[dict[str, str], str]:
    """Return the heading of each column. Case and outer spaces do not matter."""
    found: Collector[str] = Collector()
    names = [heading.strip().casefold() for heading in headings]
    if not {*names} & {*COLUMNS}:
        why = "there is no header" if headings else "the file is empty"
        return problem(Problem(why, help=f"start with: {','.join(COLUMNS)}"))
    for name in COLUMNS:
        if names.count(name) != 1:
            why = "appears more than once" if name in names else "is missing"
            found.add(Problem(f"the column {why}", path=[name]))
    if skipped := [name for name in names if name and name not in COLUMNS]:
        why = f"these columns are not imported: {', '.join(skipped)}"
        found.warn(Problem(why, path=[skipped[0]]))
    return found.finish(dict(zip(names, headings, strict=True)))


def check_row(
    cells: dict[str, str], unique: Callable[[str], Result[str, str]]
) -> Result[Item, str]:
    def cell(column: str, check: Callable[[str], Result[object, str]]) -> Result[object, str]:
        text = cells[column].replace("\N{NO-BREAK SPACE}", " ").strip()
        return ok(text).ensure(bool, "is empty").then(check)

    return build(
        Item,
        sku=cell("sku", unique),
        name=cell("name", ok),
        quantity=cell("quantity", quantity),
        price=cell("price", cents),
        added=cell("added", day),
    )


@catches(sqlite3.Error, mapper=lambda error: f"cannot write the database: {error}")
def store(database: Path, items: list[Item]) -> int:
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute(
            "CREATE TABLE IF NOT EXISTS stock (sku TEXT PRIMARY KEY, name, quantity, cents, added)"
        )
        connection.executemany("REPLACE INTO stock VALUES (?, ?, ?, ?, ?)", map(astuple, items))
    return len(items)


def check_rows(file: SourceFile, rows: list[dict[str, str]], good: list[Item]) -> Result[None, str]:
    """Return all that is wrong, by record and column, and append each good row to `good`."""
    found: Collector[str] = Collector()
    first_rows: dict[str, int] = {}

    def unique(index: int, sku: str) -> Result[str, str]:
        first = first_rows.setdefault(sku, index)
        place = None if first == index else file.source_of(first)
        return problem(f"{sku!r} is already on line {place.line}") if place else ok(sku)

    if headings := found.take(find_columns(file.headings or [])):
        for index, row in enumerate(rows):
            cells = {column: row.get(headings[column], "") for column in COLUMNS}
            if item := found.take(check_row(cells, partial(unique, index)).at(index)):
                good.append(item)
    return found.finish()


def read(path: Path, encoding: str | None) -> SourceFile:
    """Read UTF-8 or UTF-16, or else the encoding that the user named."""
    file = SourceFile.read(path, "csv")
    if encoding is None or file.text:
        return file
    text = catching(lambda: path.read_bytes().decode(encoding), OSError, UnicodeError)
    return text.map(lambda text: SourceFile(path, text, "csv")).unwrap_or(file)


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
    parser.add_argument("--encoding", type=text_encoding, help="if it is not UTF-8 or UTF-16")
    arguments = parser.parse_args()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # the report quotes cells
    file, database = read(arguments.file, arguments.encoding), arguments.database
    good: list[Item] = []
    found: Collector[str] = Collector()
    found.take(file.check(lambda rows: check_rows(file, rows, good)))
    imported = (found.take(store(database, good).in_source(database)) or 0) if good else 0
    outcome = found.finish()
    print(outcome.report(file, color=use_color(sys.stdout), sort=True))
    print(f"rows imported: {imported}")
    return 0 if outcome else 1


if __name__ == "__main__":
    sys.exit(main())
