"""Read a CSV file as spreadsheets save it, or say why it cannot be read."""

import codecs
import csv
import io
import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from resultant import Collector, Problem, Result, Source, binding, catching, ok, problem

DELIMITERS = ",;\t|"
HEADER_WITHIN = 20  # rows; a title or a "sep=" line may stand above the header
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


@dataclass(frozen=True)
class Row:
    number: int
    """From 0 after the header, and without empty lines, which is how `locate` counts records."""
    line: int
    cells: dict[str, str]
    surplus: list[str]
    """Cells that are not empty and have no heading."""


def read_text(path: Path, encoding: str) -> Result[str, str]:
    data = catching(path.read_bytes, OSError).map_error(lambda error: error.strerror or str(error))
    return data.then(lambda raw: decode(raw, encoding))


def decode(data: bytes, fallback: str) -> Result[str, str]:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return problem(Problem("this is a workbook or an archive", help="save the sheet as CSV"))
    encoding = next((name for mark, name in MARKS.items() if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    encoding = encoding or fallback
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].decode(error.encoding, "replace").count("\n") + 1
        why = f"the byte 0x{error.object[error.start]:02X} is not valid {encoding}"
        advice = "save the file as CSV UTF-8, or name its encoding: --encoding cp1252"
        return problem(Problem(why, help=advice, source=Source(line=line)))
    if "\0" in text:
        return problem(Problem("the file holds NUL characters", help="save it as CSV UTF-8"))
    text = re.sub("\r(?!\n)", "\n", text)  # old Mac programs end a line with a lone CR
    return ok(text.removesuffix("\x1a"))  # some DOS tools end a file with Ctrl-Z


def records(text: str, delimiter: str) -> Iterator[Result[tuple[int, list[str]], str]]:
    """Yield each record that is not an empty line, with the line that it starts on."""
    stream = io.StringIO(text, newline="")
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for record in reader:
            cells = [cell.replace("\N{NO-BREAK SPACE}", " ").strip() for cell in record]
            if cells:
                yield ok((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        advice = 'close each quoted cell, and write a quote inside one as ""'
        yield problem(Problem(f"not valid CSV: {error}", help=advice, source=Source(line=line)))


def find_header(text: str, columns: Sequence[str]) -> Result[tuple[str, int, list[str]], str]:
    """Return the delimiter, line and headings of the early record that names the most columns."""
    candidates = [
        (delimiter, line, [cell.casefold() for cell in cells])
        for delimiter in DELIMITERS
        for record in itertools.islice(records(text, delimiter), HEADER_WITHIN)
        for line, cells in [record.unwrap_or((0, []))]  # a wrong delimiter may not parse
        if any(cells) or line == 0
    ]
    best = max(candidates, key=lambda found: len({*found[2]} & {*columns}), default=None)
    if best is None:
        return problem("the file is empty")
    if not {*best[2]} & {*columns}:
        return problem(Problem("there is no header", help=f"start with: {','.join(columns)}"))
    return ok(best)


@binding
def read_rows(c: Collector[str], text: str, columns: Sequence[str]) -> list[Row]:
    """Return the rows under the header that names `columns`, less the blank ones."""
    delimiter, header_line, headings = c.bind(find_header(text, columns))
    header = Source(line=header_line)
    for name in columns:
        if headings.count(name) != 1:
            why = "appears more than once" if name in headings else "is missing"
            c.add(Problem(f"the column {why}", path=[name], source=header))
    if skipped := [name for name in headings if name and name not in columns]:
        c.warn(Problem(f"these columns are not imported: {', '.join(skipped)}", source=header))

    rows, numbers = [], itertools.count()
    for record in records(text, delimiter):
        line, cells = c.bind(record)
        if line < header_line and any(cells):
            c.note(Problem("skipped, as it is above the header", source=Source(line=line)))
        elif line > header_line:
            pairs = list(itertools.zip_longest(headings, cells, fillvalue=""))
            surplus = [cell for name, cell in pairs if cell and not name]
            rows.append(Row(next(numbers), line, dict(pairs), surplus))
    return [row for row in rows if row.surplus or any(row.cells.values())]
