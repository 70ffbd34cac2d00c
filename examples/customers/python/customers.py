"""Create and fetch customers over HTTP. The README beside this folder has the contract."""

import argparse
import json
import logging
import re
import socket
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, TypeVar

import uvicorn
from fastapi import Depends, FastAPI, Request

from resultant import Problem, Problems, Result, build, catching, ok, problem
from resultant.fastapi import install

T = TypeVar("T")

MALFORMED = Problem("the body must be a JSON object", code="body.malformed")
NOT_FOUND = Problem("there is no such customer", code="customer.not_found")
TAKEN = Problem("is already registered", code="email.taken", path=["email"])
UNAVAILABLE = Problem("the service cannot reach its storage", code="storage.unavailable")
STATUSES = {MALFORMED.code: 400, NOT_FOUND.code: 404, TAKEN.code: 409, UNAVAILABLE.code: 503}

log = logging.getLogger("customers")


@dataclass(frozen=True)
class NewCustomer:
    name: str
    email: str
    age: int


@dataclass(frozen=True)
class Customer:
    id: int
    name: str
    email: str
    age: int


def field(body: dict[str, object], name: str, kind: type[T], called: str) -> Result[T, str]:
    value = body.get(name)
    if value is None:
        return problem(Problem("is missing", code="field.missing"))
    if type(value) is not kind:  # to isinstance, true is an integer
        return problem(Problem(f"must be {called}", code="field.type"))
    return ok(value)


def text(body: dict[str, object], name: str) -> Result[str, str]:
    # JSON can spell half of a surrogate pair, which no database or client takes.
    return field(body, name, str, "a string").map(lambda s: re.sub("[\ud800-\udfff]", "\ufffd", s))


def check(body: object) -> Result[NewCustomer, str]:
    if not isinstance(body, dict):
        return problem(MALFORMED)
    name = text(body, "name").map(lambda name: name.strip(" "))
    return build(
        NewCustomer,
        name=name.ensure(
            lambda name: 1 <= len(name) <= 100,
            Problem("must have 1 to 100 characters", code="name.length"),
        ),
        email=text(body, "email").ensure(
            lambda email: len(email) <= 254 and re.fullmatch(r"[^@ ]+@[^@ ]+\.[^@ ]+", email),
            Problem("must be an email address", code="email.format"),
        ),
        age=field(body, "age", int, "an integer").ensure(
            lambda age: 18 <= age <= 130, Problem("must be between 18 and 130", code="age.range")
        ),
    )


class Store:
    """The customers' table. No database exception, and none of its text, gets past this class."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def prepare(self) -> Result[object, str]:
        return self._first_row(
            "CREATE TABLE IF NOT EXISTS customers (id INTEGER PRIMARY KEY, name, email UNIQUE, age)"
        )

    def add(self, new: NewCustomer) -> Result[Customer, str]:
        statement = (
            "INSERT INTO customers VALUES (NULL, ?, ?, ?) ON CONFLICT DO NOTHING RETURNING *"
        )
        return self._first_row(statement, new.name, new.email, new.age).require_value(TAKEN)

    def find(self, number: int) -> Result[Customer, str]:
        found = self._first_row("SELECT * FROM customers WHERE id = ?", number)
        return found.require_value(NOT_FOUND)

    def _first_row(self, statement: str, *parameters: object) -> Result[Customer | None, str]:
        def run() -> Customer | None:
            with closing(sqlite3.connect(self.path)) as connection, connection:
                rows = connection.execute(statement, parameters).fetchall()
            return Customer(*rows[0]) if rows else None

        def in_public(error: sqlite3.Error) -> Problem[str]:
            log.error("the database %s failed: %s", self.path, error)
            return UNAVAILABLE

        return catching(run, sqlite3.Error, mapper=in_public)


async def raw_body(request: Request) -> bytes:
    return await request.body()


def make_app(store: Store) -> FastAPI:
    def status(problems: Problems[str]) -> int | None:
        return STATUSES.get(problems[0].code)

    app = FastAPI(title="customers")
    install(app, status=status)

    @app.post("/customers", status_code=201)
    def create(body: Annotated[bytes, Depends(raw_body)]) -> Result[Customer, str]:
        parsed = catching(lambda: json.loads(body), ValueError, RecursionError)
        return check(parsed.unwrap_or(None)).then(store.add)

    @app.get("/customers/{id}")
    def fetch(id: str) -> Result[Customer, str]:
        return store.find(int(id)) if re.fullmatch("[0-9]{1,18}", id) else problem(NOT_FOUND)

    return app


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")
    parser.add_argument("--database", type=Path, default=Path("customers.db"))
    arguments = parser.parse_args()

    store = Store(arguments.database)
    store.prepare().unwrap_or_raise(SystemExit)
    listening = catching(lambda: socket.create_server(("127.0.0.1", arguments.port)))
    with listening.unwrap_or_raise(SystemExit) as listener:
        print(f"listening on http://127.0.0.1:{listener.getsockname()[1]}", flush=True)
        uvicorn.Server(uvicorn.Config(make_app(store), log_level="warning")).run([listener])


if __name__ == "__main__":
    main()
