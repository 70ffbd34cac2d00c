import json
import re
import subprocess
import sys
from pathlib import Path

CASES = Path(__file__).with_name("cases.py")
REJECTED = {
    number
    for number, line in enumerate(CASES.read_text(encoding="utf-8").splitlines(), 1)
    if line.endswith("# rejected")
}


def tool(folder, *arguments):
    command = [sys.executable, "-m", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, cwd=folder)


def test_mypy_rejects_the_marked_lines_and_no_others(tmp_path):
    output = tool(tmp_path, "mypy", "--strict", CASES).stdout
    assert REJECTED
    assert {int(line) for line in re.findall(r":(\d+): error", output)} == REJECTED, output


def test_pyright_rejects_the_marked_lines_and_no_others(tmp_path):
    output = tool(tmp_path, "pyright", "--pythonpath", sys.executable, "--outputjson", CASES).stdout
    found = json.loads(output)["generalDiagnostics"]
    lines = {
        diagnostic["range"]["start"]["line"] + 1: diagnostic["message"] for diagnostic in found
    }
    assert {line: why for line, why in lines.items() if line not in REJECTED} == {}
    assert set(lines) == REJECTED


def test_the_stubs_match_the_native_module(tmp_path):
    done = tool(tmp_path, "mypy.stubtest", "resultant._native")
    assert done.returncode == 0, done.stdout
