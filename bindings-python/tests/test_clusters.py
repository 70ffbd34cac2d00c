from support import ROOT, python

ROWS = 30_000
LIMIT = 25


def is_bad(row):
    """Sparse at first, so that the first problems come from several parts."""
    return row % 1000 == 999 or row > 25_000


def test_the_dask_recipe_numbers_rows_across_parts_and_bounds_the_problems(tmp_path):
    lines = [f"host{row},{0 if is_bad(row) else 80}\n" for row in range(ROWS)]
    (tmp_path / "table.csv").write_text("".join(lines))
    script = ROOT / "examples/clusters/python/check_table.py"

    done = python(script, "table.csv", "good", LIMIT, cwd=tmp_path)

    bad = [row for row in range(ROWS) if is_bad(row)]
    assert done.stdout.splitlines() == [
        *(f"error: [{row}].port: is not a port" for row in bad[:LIMIT]),
        f"{ROWS - len(bad)} good rows, {len(bad)} problems",
    ], done.stderr
    assert done.returncode == 1
    parts = sorted((tmp_path / "good").iterdir())
    assert len(parts) > 3
    kept = "".join(part.read_text() for part in parts)
    assert kept == "".join(line for row, line in enumerate(lines) if not is_bad(row))
