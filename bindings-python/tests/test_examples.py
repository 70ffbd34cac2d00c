import contextlib
import re
import sqlite3

import pytest

from support import ROOT, monitored, python

CONFIGS = ROOT / "examples" / "service-config"
ROWS = ROOT / "examples" / "import-rows"
STOCK = (ROWS / "stock.csv").read_text(encoding="utf-8")
GOOD_ROWS = [
    ("A-100", "Espresso cup", 48, 450, "2025-03-14"),
    ("A-101", "Crème jug", 12, 1190, "2025-03-14"),
    ("A-104", "Teapot", 0, 2400, "2025-06-02"),
]
WATCHED = monitored("all")  # so an empty standard error means that nothing was lost
HEADER = "sku,name,quantity,price,added\n"


@pytest.mark.parametrize(
    ("name", "status", "shown"),
    [
        ("good.toml", 0, 'note: ready to start\nno problems, 1 note\nsettings: {"listener":{'),
        ("service.toml", 1, "^^^"),
        ("absent.toml", 1, "absent.toml: error"),
    ],
)
def test_service_config(library_path, name, status, shown):
    done = python(CONFIGS / "python" / "main.py", library_path, CONFIGS / name, env=WATCHED)
    assert (done.returncode, done.stderr) == (status, "")
    assert shown in done.stdout


@pytest.fixture
def import_rows(tmp_path):
    def run(data, *options):
        (tmp_path / "stock.csv").write_bytes(data)
        program = ROWS / "import_rows.py"
        done = python("-B", program, "stock.csv", "db", *options, cwd=tmp_path, env=WATCHED)
        assert done.stderr == ""
        rows = []
        if (tmp_path / "db").is_file():
            with contextlib.closing(sqlite3.connect(tmp_path / "db")) as database:
                rows = database.execute("SELECT * FROM stock").fetchall()
        return done.returncode, done.stdout, rows

    return run


def test_the_good_rows_are_imported_and_every_bad_cell_is_named(import_rows):
    status, report, rows = import_rows(STOCK.encode())
    assert (status, rows) == (1, GOOD_ROWS)
    assert report in (ROWS / "README.md").read_text(encoding="utf-8")
    places = [line.split(": ")[0:3:2] for line in report.splitlines() if ": error: " in line]
    cells = {"4:7": "name", "4:8": "quantity", "5:26": "price", "5:32": "added"}
    assert places == [[f"stock.csv:{at}", path] for at, path in (cells | {"6:1": "sku"}).items()]


@pytest.mark.parametrize(
    "data",
    [
        STOCK.replace("\n", "\r\n").encode("utf-8-sig"),
        STOCK.replace(",", ";").replace(".", ",").encode(),
        STOCK.replace(",", "\t").encode("utf-16"),
        STOCK.encode("utf-16-be"),
        STOCK.replace("\n", ",,\n\n,,,,\n").encode(),
        STOCK.replace(",48,", ",48.0,").replace(" ", "\xa0").encode(),
        ("Stock of 2025\n" + STOCK.replace("sku,", " SKU ,")).encode(),
    ],
    ids=["mark", "semicolons", "utf-16", "unmarked utf-16", "blank rows", "formats", "title"],
)
def test_files_as_spreadsheets_save_them(import_rows, data):
    _, report, rows = import_rows(data)
    assert rows == GOOD_ROWS
    assert "\n5 problems" in report
    shown = re.findall(r"\| (.*)\n +\| ( *)(\^+)", report)
    underlined = [line[len(indent) :][: len(carets)] for line, indent, carets in shown]
    assert underlined[-4:] in (["twelve", f"2{mark}999", "01/04/2025", "A-100"] for mark in ".,")


def test_all_the_skipped_columns_get_one_warning(import_rows):
    status, report, _ = import_rows(f"shelf,{HEADER[:-1]},Note\n7,A,cup,1,1,2025-01-01,x".encode())
    assert status == 0
    assert report.startswith(
        "stock.csv:1:1: warning: shelf: these columns are not imported: shelf, note\n"
    )
    assert "no problems, 1 warning\n" in report


def test_a_code_page_is_taken_only_when_named(import_rows):
    _, report, rows = import_rows(STOCK.encode("cp1252"))
    assert report.startswith("stock.csv:3:9: error[resultant.encoding]: the file is not UTF-8")
    assert rows == []
    assert import_rows(STOCK.encode("cp1252"), "--encoding", "cp1252")[2] == GOOD_ROWS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "the file is empty"),
        ("PK\x03\x04", "a spreadsheet"),
        ("a,b\n1,2\n", "there is no header"),
        ("sku,name,quantity,price\n", "stock.csv: error: added: the column is missing"),
        (
            HEADER + 'A,"open,1,1,2025-01-01\n',
            "stock.csv:2:3: error[resultant.syntax]: not valid CSV",
        ),
        (
            HEADER + "A,cup,1,4,50,2025-01-01\n",
            "stock.csv:2:14: error[resultant.syntax]: the record has cells",
        ),
        ("Stock, 2025\n" + STOCK, "Line 1 was taken for the header"),
        (HEADER + '\nA,"two\nlines",1,1,2025-02-30\n', "stock.csv:4:12: error: added: '2025-"),
    ],
)
def test_a_file_that_cannot_be_imported_gets_the_cause(import_rows, text, cause):
    status, report, rows = import_rows(text.encode())
    assert (status, rows) == (1, [])
    assert cause in report


def test_a_database_that_cannot_be_written_gets_the_cause(import_rows, tmp_path):
    (tmp_path / "db").mkdir()
    status, report, _ = import_rows(f"{HEADER}A,cup,1,1,2025-01-01".encode())
    assert status == 1
    assert report.startswith("db: error: cannot write the database")
