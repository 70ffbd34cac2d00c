from __future__ import annotations

from typing import Annotated

import pytest
from fastapi import APIRouter, Depends, FastAPI
from fastapi.testclient import TestClient
from pydantic import BaseModel

from resultant import Collector, Problem, ProblemError, Result, binding, ok, problem
from resultant.fastapi import ResultRoute, install

FAILURE = problem(Problem("is bad", code="bad", path=["a/b", 0], causes=["secret"])).fail("also")


class User(BaseModel):
    name: str
    age: int | bool = 0


class Account(User):
    password: str


class Job(BaseModel):
    outcome: Result[int, str]


seen_by_dependency = []


def transaction():
    try:
        yield
    except ProblemError:
        seen_by_dependency.append("rolled back")
        raise


def find(n):
    if n == 404:
        return problem(Problem("is absent", code="absent"))
    return ok(Account(name="Ada", password="secret")) if n else FAILURE


@pytest.fixture(scope="module")
def client():
    app, router = FastAPI(), APIRouter(route_class=ResultRoute)
    install(app, status=lambda problems: 404 if problems[0].code == "absent" else None)

    @app.get("/plain/{n}")
    def plain(n: int, _: Annotated[None, Depends(transaction)]) -> Result[User, str]:
        return find(n)

    @router.get("/routed/{n}")
    async def routed(n: int) -> Result[User, str]:
        return find(n)

    @app.get("/bound/{n}")
    @binding
    async def bound(c: Collector[str], n: int) -> User:
        return c.bind(find(n))

    @app.get("/escaped/{n}")
    def escaped(n: int) -> User:
        return find(n).unwrap()

    @app.delete("/users", status_code=204)
    def delete() -> Result[None, str]:
        return ok()

    @app.post("/users")
    def create(user: User, count: int = 1):
        return user

    @app.post("/jobs")
    def echo(job: Job) -> Job:
        return job

    app.include_router(router)
    with TestClient(app) as client:
        yield client


@pytest.mark.parametrize("route", ["plain", "routed", "bound", "escaped"])
def test_a_value_or_problem_details(client, route):
    assert client.get(f"/{route}/1").json() == {"name": "Ada", "age": 0}
    assert client.get(f"/{route}/404").status_code == 404
    failed = client.get(f"/{route}/0")
    assert (failed.status_code, failed.headers["content-type"]) == (422, "application/problem+json")
    assert failed.text == FAILURE.to_problem_details()
    answers = client.get("/openapi.json").json()["paths"][f"/{route}/{{n}}"]["get"]["responses"]
    assert answers["200"]["content"]["application/json"]["schema"]["$ref"].endswith("/User")


def test_a_success_of_nothing_may_have_no_body(client):
    assert client.delete("/users").status_code == 204


def test_a_dependency_sees_a_returned_failure(client):
    seen_by_dependency.clear()
    client.get("/plain/1"), client.get("/plain/0")
    assert seen_by_dependency == ["rolled back"]


def test_an_invalid_request_gets_every_error_with_a_pointer(client):
    found = client.post("/users?count=x", json={"age": "old"}).json()["errors"]
    assert [(error["pointer"], error["code"]) for error in found] == [
        ("#", "int_parsing"),
        ("#/name", "missing"),
        ("#/age", "int_parsing"),
        ("#/age", "bool_parsing"),
    ]
    assert found[0]["detail"].startswith("query parameter count: ")
    broken = client.post("/users", content="{", headers={"content-type": "application/json"})
    assert [(e["pointer"], e["code"]) for e in broken.json()["errors"]] == [("#", "json_invalid")]


def test_a_result_is_an_ordinary_field(client):
    job = {"outcome": {"problems": [{"message": "e", "path": ["a"]}]}}
    assert client.post("/jobs", json=job).json() == job
    refused = client.post("/jobs", json={"outcome": {}})
    assert (refused.status_code, "neither" in refused.text) == (422, True)
