import dataclasses
import json
import logging
import pickle
import socket
import sqlite3
import threading
from contextlib import closing
from pathlib import Path
from typing import Annotated, NamedTuple, TypeVar

import attrs
import httpx2
import jsonschema
import pytest
import uvicorn
from fastapi import FastAPI, Query, Response
from fastapi.testclient import TestClient
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import BaseModel, Field
from typing_extensions import TypeAliasType

from resultant import (
    Problem,
    ProblemError,
    Result,
    catching,
    from_json,
    from_problem_details,
    ok,
    problem,
    traverse,
)
from resultant.fastapi import install

from support import raising


@dataclasses.dataclass
class BadLogin:
    user: str
    password: str


@dataclasses.dataclass
class Polite(BadLogin):
    def __str__(self):
        return f"Polite(user={self.user})"


@dataclasses.dataclass
class LoginError(Exception):
    password: str


@attrs.define
class Attrs:
    password: str


class Named(NamedTuple):
    password: str


class Model(BaseModel):
    password: str


class Plain:
    pass


@pytest.mark.parametrize(
    ("error", "shown"),
    [
        (BadLogin("ada", "hunter2"), "BadLogin"),
        (LoginError("hunter2"), "LoginError"),
        (ValueError("ada", "hunter2"), "ValueError"),
        (Attrs("hunter2"), "Attrs"),
        (Named("hunter2"), "Named"),
        (Model(password="hunter2"), "Model"),
        (Plain(), "Plain"),
        ({"password": "hunter2"}, "object"),
        (("hunter2",), "array"),
        (Polite("ada", "hunter2"), "Polite(user=ada)"),
        (Problem(BadLogin("ada", "hunter2"), message="who?"), "who?"),
        (ValueError("is low"), "is low"),
        ("Text(a=1)", "Text(a=1)"),
        (404, "404"),
        (ok(Named("hunter2")), "Ok"),
        (ProblemError([Problem(Named("hunter2"), path=["k"])]), "error: k: Named"),
    ],
)
def test_generated_text_is_replaced_by_a_name_and_written_text_is_shown(error, shown):
    body = json.loads(problem(error).to_problem_details())
    assert (body["detail"], body["errors"][0]["detail"]) == (shown, shown)


def sent(failure):
    return json.loads(failure.to_problem_details())["detail"]


@pytest.mark.parametrize("error", [{"left": 0}, ["a", "b"]])
@pytest.mark.parametrize("message", ["[billing] your quota is used up", "{name} is required"])
def test_a_given_message_is_sent(error, message):
    failure = problem(Problem(error, message=message))
    assert sent(failure.at("k")) == sent(failure.lenient(None).strict()) == message


def test_a_message_that_was_stored_is_judged_by_its_text():
    read = from_json(problem(BadLogin("ada", "hunter2")).to_json())
    repeated = read.map_problems(lambda each: Problem(each, message=each.message))
    for failure in read, pickle.loads(pickle.dumps(read)), repeated, read.lenient(None).strict():
        assert sent(failure) == "BadLogin"
    fields = {"password": "hunter2"}
    assert sent(problem(Problem(fields, message=str(fields)))) == "object"


def test_fields_stay_private_through_lenient_and_strict():
    warned = problem(BadLogin("ada", "hunter2")).lenient(None)
    assert sent(warned.strict()) == "BadLogin"
    assert sent(warned.strict(lambda text: ValueError(f"was: {text}"))) == "was: BadLogin"
    assert sent(ok().warn(Problem(Named("hunter2"))).strict()) == "Named"


@pytest.mark.parametrize(
    "refuse",
    [
        lambda: Model(password=["hunter2"]),
        lambda: jsonschema.validate({"password": "hunter2"}, {"required": ["user"]}),
    ],
)
def test_a_validators_exception_does_not_quote_the_data(refuse):
    caught = catching(refuse)
    assert "hunter2" in caught.problems[0].message
    assert sent(caught) == sent(caught.lenient(None).strict()) == "ValidationError"


@pytest.mark.parametrize(
    ("options", "why"),
    [
        ({"extensions": {"status": 1}}, "standard member"),
        ({"extensions": [1]}, "must be a mapping"),
        ({"extensions": {"a": b""}}, "a: JSON cannot hold"),
        ({"limit": -1}, "at least 0"),
    ],
)
def test_bad_options(options, why):
    with pytest.raises((TypeError, ValueError), match=why):
        problem("a").to_problem_details(**options)


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.integers(0, 2**40) | st.text().filter(lambda key: not key.isdigit())))
def test_any_path_comes_back(path):
    failure = problem(Problem("m", code="c", path=path))
    assert from_problem_details(failure.to_problem_details().encode()) == failure


class Item(BaseModel):
    quantity: int = Field(alias="qty", gt=0)


class Account(BaseModel):
    name: str


class Secret(Account):
    password: str


def wrapped():
    try:
        Path("/srv/private/absent").read_text()
    except OSError as error:
        raise RuntimeError(f"cannot load: {error}") from error


def query():
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute("SELECT * FROM private")


FAILING = {
    "file": Path("/srv/private/absent").read_text,
    "database": query,
    "wrapped": wrapped,
    "argument": raising(RuntimeError(OSError("/srv/private"))),
    "parser": lambda: json.loads("{"),
    "chosen": lambda: raising(PermissionError(13, "locked"))(),
}
VALUES = {"model": Secret(name="a", password="b"), "none": None, "response": Response("x", 202)}


def make_app(**options):
    app = FastAPI()
    if options:
        install(app, **options)

    @app.post("/items")
    def items(items: list[Item], ids: Annotated[list[int] | None, Query()] = None):
        return len(items)

    @app.get("/fail/{kind}")
    def fail(kind: str) -> Result[object, Exception]:
        return catching(FAILING[kind])

    @app.get("/explained")
    def explained() -> Result[int, OSError]:
        return problem(Problem(OSError("/srv/private"), message="try later"))

    @app.get("/many")
    def many() -> Result[list[int], str]:
        return traverse(range(100_000), lambda _: problem("is bad"))

    @app.get("/bare/{kind}", status_code=201)
    def bare(kind: str) -> Account | None:
        return VALUES[kind]

    @app.get("/ok/{kind}", status_code=201)
    def success(kind: str) -> Result[Account | None, str]:
        return ok(VALUES[kind])

    return app


def status(problems):
    return 403 if isinstance(problems[0].error, PermissionError) else None


@pytest.fixture(scope="module")
def client():
    server = uvicorn.Server(uvicorn.Config(make_app(status=status), log_config=None, ws="none"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"http://127.0.0.1:{listener.getsockname()[1]}"
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        with httpx2.Client(base_url=address, trust_env=False, timeout=60) as client:
            yield client
        server.should_exit = True
        thread.join()


@pytest.mark.parametrize("kind", VALUES)
def test_a_success_is_its_bare_value(client, kind):
    bare, success = (client.get(f"/{route}/{kind}") for route in ("bare", "ok"))
    assert bare.is_success
    assert (success.status_code, success.text) == (bare.status_code, bare.text)
    assert success.headers.get("content-type") == bare.headers.get("content-type")


@pytest.mark.parametrize("kind", ["file", "database", "wrapped", "argument"])
def test_a_storage_failure_is_a_500_that_is_only_logged(client, kind, caplog):
    with caplog.at_level(logging.ERROR, "resultant"):
        answer = client.get(f"/fail/{kind}")
    assert (answer.status_code, answer.json()["errors"]) == (500, [])
    assert "private" not in answer.text
    assert "private" in caplog.text


@pytest.mark.parametrize(
    ("path", "code"), [("/fail/parser", 422), ("/fail/chosen", 403), ("/explained", 422)]
)
def test_a_parser_a_chosen_status_and_a_given_message_are_not(client, path, code):
    assert client.get(path).status_code == code


def test_an_answer_has_a_thousand_errors_and_the_count(client):
    body = client.get("/many").json()
    assert (len(body["errors"]), body["detail"]) == (1000, "100000 problems")


def test_the_limit_can_be_set():
    assert len(TestClient(make_app(limit=2)).get("/many").json()["errors"]) == 2
    stock = TestClient(make_app()).post("/items", json=[{"qty": 1}, {"qty": 0}])
    assert [(p.path, p.code) for p in from_problem_details(stock.text).problems] == [
        ((1, "qty"), "greater_than")
    ]


def test_a_client_gets_the_same_paths(client):
    answer = client.post("/items", json=[{"qty": 1}, {"qty": 0}])
    assert [p.path for p in from_problem_details(answer.content).problems] == [(1, "qty")]


def test_bad_json_gets_the_reason_and_the_position(client):
    headers = {"content-type": "application/json"}
    body = client.post("/items", content='{"n":1,\n"s":}', headers=headers).json()
    assert body["detail"] == "JSON decode error: Expecting value (line 2, column 5)"


def test_each_bad_item_of_a_parameter_is_named(client):
    errors = client.post("/items?ids=1&ids=x&ids=3&ids=y", json=[]).json()["errors"]
    names = [error["detail"].partition(":")[0] for error in errors]
    assert names == ["query parameter ids[1]", "query parameter ids[3]"]


@pytest.mark.parametrize(("method", "path"), [("post", "/items"), ("get", "/many")])
def test_the_openapi_document_declares_what_is_sent(client, method, path):
    document = client.get("/openapi.json").json()
    sent = client.request(method, path)
    declared = document["paths"][path][method]["responses"][str(sent.status_code)]["content"]
    assert list(declared) == [sent.headers["content-type"]]
    schema = {**declared["application/problem+json"]["schema"], **document}
    jsonschema.validate(sent.json(), schema)
    assert not jsonschema.Draft202012Validator(schema).is_valid({"detail": []})
    assert "ValidationError" not in json.dumps(document)


T = TypeVar("T")


@pytest.mark.parametrize(
    "annotation",
    [
        TypeAliasType("Plain", Result[Account, str]),
        TypeAliasType("Generic", Result[T, str], type_params=(T,))[Account],
        Annotated[Result[Account, str], "an account"],
        Result[Account, str] | None,
        Result[Account, str] | Response,
    ],
    ids=["alias", "generic alias", "annotated", "optional", "response"],
)
def test_the_value_is_the_response_model_however_the_result_is_spelled(annotation):
    def endpoint():
        return ok(VALUES["model"])

    endpoint.__annotations__["return"] = annotation
    app = make_app(limit=1)
    app.get("/spelled")(endpoint)
    assert TestClient(app).get("/spelled").json() == {"name": "a"}
    assert "422" in app.openapi()["paths"]["/spelled"]["get"]["responses"]
