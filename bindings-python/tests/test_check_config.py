import json

import pytest

from support import ROOT, monitored, python

FOLDER = ROOT / "examples" / "check-config"
YAML = (FOLDER / "app.yaml").read_text(encoding="utf-8")
GOOD = YAML.replace("70000", "80").replace("hots", "host")


@pytest.fixture
def check(tmp_path):
    def run(name, data, program="check_config.py", *arguments):
        if data is not None:
            (tmp_path / name).write_bytes(data)
        done = python("-B", FOLDER / program, *arguments, name, cwd=tmp_path, env=monitored("all"))
        assert done.stderr == ""
        return done.returncode, done.stdout

    return run


def test_the_example_is_short():
    assert len((FOLDER / "check_config.py").read_text(encoding="utf-8").splitlines()) <= 40


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_report_is_the_one_in_its_readme(check, encoding):
    status, report = check("app.yaml", YAML.replace("\n", "\r\n").encode(encoding))
    assert status == 1
    assert f"```\n{report}```" in (FOLDER / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "places"),
    [("app.json", ["4:27", "5:5", "5:6"]), ("app.toml", ["5:1", "7:1", "8:1"])],
)
def test_the_other_formats(check, name, places):
    status, report = check(name, (FOLDER / name).read_bytes())
    assert status == 1
    entries = [line.split(": ")[0] for line in report.splitlines() if ": error[" in line]
    assert entries == [f"{name}:{place}" for place in places]


def test_a_good_file(check):
    assert check("app.yml", GOOD.encode()) == (0, "no problems\n")


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.json", b'{"name":\n}', "not valid JSON: expected a value"),
        ("a.yaml", b"name: [\nb: }", "not valid YAML"),
        ("a.toml", b"\nname = ", "not valid TOML: expected a value"),
        ("a.toml", None, "no such file"),
        ("a.yaml", "name: Crème".encode("cp1252"), "the byte 0xE8"),
        ("a.yaml", b"", "should be a valid dictionary"),
    ],
)
def test_a_file_that_cannot_be_checked_gets_the_cause(check, name, data, cause):
    status, report = check(name, data)
    assert status == 1
    assert report.startswith(f"{name}:")
    assert cause in report
    assert report.endswith("1 problem\n")


@pytest.mark.parametrize(
    ("name", "data", "place"),
    [
        ("a.json", b'{"name":\n}', "2:1"),
        ("a.yaml", b"a: 1\nb: c: d", "2:5"),
        ("a.toml", b"\nname = ?\n", "2:8"),
    ],
)
def test_a_syntax_error_is_shown_on_its_line(check, name, data, place):
    report = check(name, data)[1]
    assert report.startswith(f"{name}:{place}: error[resultant.syntax]: ")
    assert "\\n" not in report
    assert "\n2 | " in report


def test_sarif(check):
    status, log = check("app.yaml", YAML.encode(), "check_config.py", "--format", "sarif")
    results = json.loads(log)["runs"][0]["results"]
    assert status == 1
    assert [each["ruleId"] for each in results] == ["less_than", "missing", "extra_forbidden"]
    assert results[0]["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "app.yaml"},
        "region": {"startLine": 4, "startColumn": 5, "endLine": 4, "endColumn": 16},
    }


def test_the_json_schema_program(check):
    status, report = check("app.yaml", YAML.encode(), "check_schema.py", FOLDER / "schema.json")
    assert status == 1
    assert [line.split(": ")[:3] for line in report.splitlines() if ": error[" in line] == [
        ["app.yaml:4:5", "error[maximum]", "servers[0].port"],
        ["app.yaml:5:5", "error[required]", "servers[1].host"],
        ["app.yaml:5:5", "error[additionalProperties]", "servers[1].hots"],
    ]
    assert check("app.yaml", GOOD.encode(), "check_schema.py", FOLDER / "schema.json")[0] == 0
