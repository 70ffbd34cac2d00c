"""FastAPI on loopback, against the table of failures that every server follows."""

import asyncio
import concurrent.futures
import http.client
import json
import logging
import re
import socket
import sqlite3
import subprocess
import threading
from contextlib import closing
from pathlib import Path
from typing import Annotated

import httpx2
import pytest
import uvicorn
from exceptiongroup import ExceptionGroup
from fastapi import APIRouter, Depends, FastAPI, HTTPException, Response
from fastapi.responses import PlainTextResponse
from fastapi.testclient import TestClient
from starlette.datastructures import MutableHeaders

from resultant import (
    Problem,
    ProblemError,
    Problems,
    Result,
    _native,
    catches,
    catching,
    ok,
    problem,
)
from resultant.fastapi import ResultRoute, install

from support import ROOT, raising

TABLE = json.loads((ROOT / "tests/http/failures.json").read_bytes())
ROWS = [{**row, **row.get("fastapi", {})} for row in TABLE["failures"]]
rows = pytest.mark.parametrize("row", ROWS, ids=lambda row: row["name"])


class Refused(Exception):
    pass


class Taken(Exception):
    pass


class Busy(OSError):
    pass


def no_file():
    Path("/srv/private/absent").read_text()


def no_transaction():
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute("COMMIT")


def wrapping(f, wrap):
    try:
        f()
    except Exception as error:
        raise wrap(error) from error


def panic():
    try:
        _native._panic("private")
    except BaseException as error:
        return problem(error)


def failures(own_client):
    """Return a function that makes each failure of the table, and of a few more kinds."""
    raisers = {
        "parser": lambda: int("many"),
        "argument": raising(ValueError("is bad")),
        "own": raising(Refused("is bad")),
        "own-timeout": raising(type("TimeoutError", (Exception,), {})("is bad")),
        "own-over-io": lambda: wrapping(no_file, lambda _: Refused("is bad")),
        "io": no_file,
        "database": lambda: sqlite3.connect("/srv/private/absent.db"),
        "transaction": no_transaction,
        "http-client": lambda: own_client().get("/outage").raise_for_status(),
        "timeout": lambda: concurrent.futures.Future().result(timeout=0),
        "null": lambda: None.private,
        "cast": raising(NotImplementedError("private")),
        "name": lambda: private,  # noqa: F821
        "quoted": lambda: wrapping(raisers["null"], lambda error: Exception(f"failed: {error}")),
        "nested": lambda: made["text"]().fail(made["null"]().problems).unwrap(),
        "encode": lambda: ok(object()).to_json(),
        "status": raising(HTTPException(404, "no such report")),
        "status-headers": raising(HTTPException(429, headers={"Retry-After": "30"})),
        "handled": raising(Taken()),
        "handled-outage": raising(Busy("private")),
    }

    def changed(name, **fields):
        return lambda: problem(Problem(made[name]().problems[0], **fields))

    def several(*names):
        return lambda: problem(Problems(made[name]().problems[0] for name in names))

    made = {name: lambda f=f: catching(f) for name, f in raisers.items()}
    made |= {
        "text": lambda: problem("is bad"),
        "given-message": changed("io", message="try later"),
        "given-over-status": changed("status", message="try later"),
        "chosen-status": lambda: problem(Problem(OSError("disk full"), code="chosen")),
        "strict": lambda: made["io"]().lenient(None).strict(),
        "among-others": several("text", "status", "null"),
        "status-second": several("text", "status"),
        "panic": changed("text", code="resultant.panic"),
        "misuse": changed("text", code="resultant.misuse"),
    }
    return made


def status(problems):
    return 507 if problems[0].code == "chosen" else None


def client_recipe():
    """Return the function that the guide shows."""
    guide = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    code = re.search(r"### Calling another service.*?```python\n(.*?)```", guide, re.DOTALL)[1]
    names = {"Result": Result, "ok": ok}
    exec(code, names)
    return names["fetch"]


def with_other_headers(app):
    """FastAPI drops every header of an endpoint that fails, so these come from a middleware."""

    async def middleware(scope, receive, send):
        async def sending(message):
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(TABLE["other_headers"])
            await send(message)

        await app(scope, receive, sending)

    return middleware


def make_app(own_client):
    app, made, fetch = FastAPI(), failures(own_client), client_recipe()
    install(app, status=status)
    app.add_middleware(with_other_headers)
    app.add_exception_handler(Taken, lambda *_: PlainTextResponse("taken", 409))
    # One for any exception must not make a parser's error the server's fault.
    app.add_exception_handler(Exception, lambda *_: PlainTextResponse("sorry", 500))

    @app.exception_handler(Busy)
    async def later(*_):
        return PlainTextResponse("later", 503)

    @app.get("/returned/{name}")
    def returned(name: str) -> Result[str, object]:
        return made[name]()

    @app.get("/unwrapped/{name}")
    def unwrapped(name: str) -> str:
        return made[name]().unwrap()

    @app.get("/thrown/{name}")
    def thrown(name: str) -> str:
        raise next(p.error for p in made[name]().problems if isinstance(p.error, Exception))

    @app.get("/with-headers/{name}")
    def with_headers(name: str, response: Response) -> Result[str, object]:
        response.headers.update(TABLE["success_headers"])
        return made[name]()

    @app.get("/outage")
    def outage():
        return Response(problem("pool exhausted").to_problem_details(503), 503)

    @app.get("/relayed/{how}/{path:path}")
    def relayed(how: str, path: str) -> Result[object, object]:
        if how == "caught":
            return catching(lambda: fetch(own_client(), f"/{path}")).then(lambda inner: inner)
        return fetch(own_client(), f"/{path}")

    return app


@pytest.fixture(scope="module")
def client():
    config = uvicorn.Config(make_app(lambda: client), log_config=None, ws="none")
    server = uvicorn.Server(config)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"http://127.0.0.1:{listener.getsockname()[1]}"
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        # The server closes a connection after an exception, so none is used twice.
        headers = {"Connection": "close"}
        with httpx2.Client(base_url=address, headers=headers, trust_env=False) as client:
            yield client
        server.should_exit = True
        thread.join()


def logged(caplog):
    return [record.getMessage() for record in caplog.records if record.name == "resultant"]


@pytest.mark.parametrize("route", ["returned", "unwrapped"])
@rows
def test_a_failure_gets_the_answer_in_the_table(client, row, route, caplog):
    answer = client.get(f"/{route}/{row['name']}")
    kind = answer.headers["content-type"]
    assert answer.status_code == row.get("status", 500)
    if row["answer"] == "public":
        [error] = answer.json()["errors"]
        assert (kind, row["detail"] in error["detail"]) == ("application/problem+json", True)
    elif row["answer"] == "private":
        assert (kind, answer.json()) == ("application/problem+json", TABLE["private_body"])
    else:
        thrown = client.get(f"/thrown/{row['name']}")
        assert (kind, answer.text) == (thrown.headers["content-type"], thrown.text)
        assert all(answer.headers[name] == value for name, value in row.get("headers", {}).items())
    entries = [entry.partition(":")[0] for entry in logged(caplog)]
    assert entries == (["a request failed"] if row["answer"] == "private" else [])


@pytest.mark.parametrize("row", [r for r in ROWS if "thrown" in r], ids=lambda row: row["name"])
def test_the_same_exception_with_no_result(client, row):
    assert client.get(f"/thrown/{row['name']}").status_code == row["thrown"]


@rows
def test_a_failure_wears_none_of_a_successs_headers(client, row):
    answer = client.get(f"/with-headers/{row['name']}")
    assert answer.status_code == row.get("status", 500)
    assert [name for name in TABLE["success_headers"] if name in answer.headers] == []
    assert {name: answer.headers[name] for name in TABLE["other_headers"]} == TABLE["other_headers"]


@pytest.mark.parametrize("how", ["escaping", "caught"])
def test_another_services_outage_is_not_the_callers_mistake(client, how):
    down = client.get(f"/relayed/{how}/outage")
    assert (down.status_code, "exhausted" in down.text) == (500, False)
    refused = client.get(f"/relayed/{how}/returned/text")
    assert (refused.status_code, refused.json()["detail"]) == (422, "is bad")


def answer_to(endpoint, prepare=lambda app: None, **options):
    app = FastAPI()
    install(app, status=status)
    prepare(app)
    app.get("/", **options)(endpoint)
    return TestClient(app).get("/")


@pytest.mark.parametrize(
    ("failure", "code"),
    [
        (problem(AssertionError()), 500),
        (problem(ModuleNotFoundError("private")), 500),
        (problem(asyncio.TimeoutError()), 500),
        (problem(concurrent.futures.BrokenExecutor("private")), 500),
        (problem(http.client.BadStatusLine("private")), 500),
        (problem(subprocess.CalledProcessError(1, "private")), 500),
        (problem(ExceptionGroup("both", [ValueError("a"), OSError("private")])), 500),
        (catching(ok(float("nan")).to_json), 500),
        (catching(problem(Problem("private", code="resultant.misuse")).unwrap), 500),
        (panic(), 500),
        (catching(problem(HTTPException(403)).unwrap), 403),
        (problem(HTTPException(403)).lenient(None).strict(), 403),
        (problem(Problem(HTTPException(403), code="chosen")), 507),
        (problem(Problem("e", code="resultant.decode")), 422),
        (problem(Problem(OSError("private"), message="try later")).lenient(None).strict(), 422),
        (catching(lambda: int(None)), 422),
        (catching(lambda: {}["key"]), 422),
    ],
)
def test_whose_fault_pythons_other_exceptions_are(failure, code):
    answer = answer_to(lambda: failure)
    assert (answer.status_code, "private" in answer.text) == (code, False)


def test_a_handler_for_a_status_answers_as_it_does_for_a_throw():
    def prepare(app):
        app.add_exception_handler(404, lambda *_: PlainTextResponse("a page", 404))

    assert answer_to(lambda: problem(HTTPException(404)), prepare).text == "a page"


def test_a_dependency_can_roll_back_for_a_handled_exception():
    seen = []

    def transaction():
        try:
            yield
        except ProblemError as error:
            seen.append(error.problems[0].error.status_code)
            raise

    def endpoint(_: Annotated[None, Depends(transaction)]):
        return problem(HTTPException(403))

    assert (answer_to(endpoint).status_code, seen) == (403, [403])


def test_a_failure_inside_a_success_is_a_failure():
    @catches()
    def caught() -> Result[int, str]:
        return problem("is bad")

    def optional() -> Result[int, str] | None:
        return problem("is bad")

    for endpoint in (caught, optional, lambda: ok(ok(problem("is bad")))):
        assert answer_to(endpoint).json()["detail"] == "is bad"


def test_a_result_that_is_declared_as_the_value_is_sent_as_the_body():
    def declared() -> Result[Result[int, str], str]:
        return ok(problem("e"))

    for answer in (
        answer_to(declared),
        answer_to(lambda: ok(problem("e")), response_model=Result[int, str]),
    ):
        assert (answer.status_code, answer.json()) == (200, {"problems": [{"message": "e"}]})


def test_a_route_that_would_send_a_failure_as_a_success_gets_a_warning_at_start_up(caplog):
    def endpoint() -> Result[int, str]:
        return problem("e")

    app, plain, ours = FastAPI(), APIRouter(), APIRouter(route_class=ResultRoute)
    app.get("/early")(endpoint)
    install(app)
    app.get("/late")(endpoint)
    plain.get("/bare")(lambda: 1)
    for router, prefix in [(plain, "/plain"), (ours, "/ours")]:
        router.get("/result")(endpoint)
        app.include_router(router, prefix=prefix)
    with caplog.at_level(logging.WARNING, "resultant"), TestClient(app):
        assert [entry.split()[0] for entry in logged(caplog)] == ["/early", "/plain/result"]
