"""`install` changes nothing of how FastAPI reads an endpoint whose annotations are strings."""

from __future__ import annotations

import sys
from typing import Annotated

import pytest
from fastapi import APIRouter, Depends, FastAPI, HTTPException
from fastapi.testclient import TestClient
from pydantic import BaseModel

from resultant import Collector, Result, binding, catches, ok
from resultant.fastapi import ResultRoute, install


class Item(BaseModel):
    name: str


def refuse() -> str:
    raise HTTPException(401)


def body(item: Item):
    return item


async def dependency(user: Annotated[str, Depends(refuse)]):
    return user


def returns() -> Item:
    return {"name": "a", "password": "secret"}


def result(item: Item) -> Result[Item, str]:
    return ok({"name": item.name, "password": "secret"})


@binding
async def bound(c: Collector[str], item: Item) -> Item:
    return c.bind(result(item))


@catches()
def caught(item: Item) -> Item:
    return result(item).unwrap()


def ask(endpoint, how):
    app = FastAPI()
    if how != "plain":
        install(app)
    if how == "router":
        router = APIRouter(route_class=ResultRoute)
        router.post("/")(endpoint)
        app.include_router(router)
    else:
        app.post("/")(endpoint)
    answer = TestClient(app).post("/?user=guest", json={"name": "a"})
    operation = app.openapi()["paths"]["/"]["post"]
    declared = [operation.get(part) for part in ("parameters", "requestBody")]
    return answer.status_code, answer.json(), declared, operation["responses"]["200"]


@pytest.mark.parametrize("how", ["installed", "router"])
@pytest.mark.parametrize(("endpoint", "status"), [(body, 200), (dependency, 401), (returns, 200)])
def test_an_endpoint_with_no_result_is_as_without_install(endpoint, status, how):
    assert ask(endpoint, how) == ask(endpoint, "plain")
    assert ask(endpoint, how)[0] == status


@pytest.mark.parametrize("how", ["installed", "router"])
@pytest.mark.parametrize("endpoint", [result, bound, caught])
def test_an_endpoint_with_a_result_is_as_one_with_its_value(endpoint, how):
    def bare(item: Item) -> Item:
        return item

    assert ask(endpoint, how) == ask(bare, "plain")


@pytest.mark.skipif(sys.version_info < (3, 14), reason="annotations are worked out at once")
def test_a_dependency_may_have_a_type_that_only_type_checkers_import():
    code = "def endpoint(user: Annotated[User, Depends(refuse)]) -> Item: ..."
    names = {"Annotated": Annotated, "Depends": Depends, "refuse": refuse, "Item": Item}
    exec(compile(code, "app.py", "exec", dont_inherit=True), names)
    assert ask(names["endpoint"], "installed") == ask(names["endpoint"], "plain")
