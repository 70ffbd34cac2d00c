"""The example service, started as a user would and spoken to over loopback."""

import contextlib
import http.client
import json
import sqlite3
import subprocess
import sys

import pytest

from support import ROOT, monitored

ADA = {"name": "Ada", "email": "ada@example.com", "age": 36}
HEADERS = {"Content-Type": "application/json"}
CONTRACT = (ROOT / "examples/customers/README.md").read_text(encoding="utf-8")


@contextlib.contextmanager
def running(folder):
    """Yield a function that makes one request. The monitor is on, and must find no loss."""
    program = ROOT / "examples/customers/python/customers.py"
    command = [sys.executable, program, "--port", "0", "--database", folder / "db"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}

    def ask(path, body=None):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as link:
            text = body if isinstance(body, str | None) else json.dumps(body)
            link.request("GET" if body is None else "POST", path, text and text.encode(), HEADERS)
            answer = link.getresponse()
            is_problem = answer.getheader("content-type") == "application/problem+json"
            assert is_problem == (answer.status >= 400)
            return answer.status, json.load(answer)

    with subprocess.Popen(command, env=monitored("all"), **pipes) as server:
        try:
            port = int(server.stdout.readline().rpartition(":")[2])
            yield ask
        finally:
            server.terminate()
            log = server.communicate(timeout=60)[1]
            (folder / "log").write_text(log)
    assert "resultant:" not in log


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    with running(tmp_path_factory.mktemp("customers")) as ask:
        yield ask


def refusal(answer):
    """Return the status and each error's pointer and code, once they are found in the contract."""
    status, body = answer
    for error in body["errors"]:
        assert f"| `{error['code']}` | `{error['detail']}` |" in CONTRACT
    return status, [f"{error['pointer']} {error['code']}" for error in body["errors"]]


def test_half_a_surrogate_pair_is_mended(ask):
    assert ask("/customers", {**ADA, "email": "\ud800@b.c"})[1]["email"] == "\ufffd@b.c"


def test_three_bad_fields_come_back_as_the_readme_shows(ask):
    status, body = ask("/customers", {"name": " ", "email": "ada", "age": 7})
    assert status == 422
    assert json.dumps(body, separators=(",", ":")) in CONTRACT.replace("\n ", "")


@pytest.mark.parametrize(
    ("body", "code"), [({"age": None}, "missing"), ({"name": 1, "email": [], "age": True}, "type")]
)
def test_absent_and_mistyped_fields(ask, body, code):
    assert refusal(ask("/customers", body)) == (422, [f"#/{name} field.{code}" for name in ADA])


@pytest.mark.parametrize("body", ["", "{", "[]", "[" * 10**5], ids=len)
def test_a_body_that_is_no_object(ask, body):
    assert refusal(ask("/customers", body)) == (400, ["# body.malformed"])


@pytest.mark.parametrize("key", ["99", "abc", "9" * 30])
def test_an_unknown_id(ask, key):
    assert refusal(ask(f"/customers/{key}")) == (404, ["# customer.not_found"])


def test_the_exchanges_that_both_services_share(tmp_path):
    exchanges = json.loads((ROOT / "examples/customers/exchanges.json").read_bytes())
    with running(tmp_path) as ask:
        for exchange in exchanges:
            with contextlib.closing(sqlite3.connect(tmp_path / "db")) as database:
                database.execute(exchange.get("sql", ""))
            status, body = ask(exchange["path"], exchange.get("body"))
            expected = exchange["status"], exchange.get("errors") or exchange["customer"]
            assert (status, body.get("errors", body)) == expected, exchange["name"]
            assert "table" not in json.dumps(body)
    assert "no such table" in (tmp_path / "log").read_text()
