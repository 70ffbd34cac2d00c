"""One mistake gives one problem, with a hint, also from an error that was raised elsewhere."""

import dataclasses
import datetime
import enum
import json
from typing import Annotated, Literal

import pytest
from fastapi import FastAPI
from fastapi.testclient import TestClient
from pydantic import (
    AfterValidator,
    BaseModel,
    Field,
    PositiveInt,
    SecretStr,
    TypeAdapter,
    ValidationError,
    model_validator,
)
from typing_extensions import TypedDict

from resultant import catching
from resultant.fastapi import install
from resultant.pydantic import problems_of, validate, validate_json


class Disk(BaseModel):
    kind: Literal["disk"]
    path: str


class Redis(BaseModel):
    kind: Literal["redis"]
    host: str
    port: int


class Url(BaseModel):
    url: str


class Server(BaseModel, extra="forbid"):
    host: str
    port: int
    max_size: int = Field(0, alias="sizeLimit")


class Level(enum.Enum):
    DEBUG = "debug"
    QUOTED = "it's, or not"


def found(result):
    return [(p.path, p.code) for p in result.problems]


def only(kind, data):
    [p] = validate(kind, data).problems
    return p


def raised(kind, data):
    with pytest.raises(ValidationError) as caught:
        TypeAdapter(kind).validate_python(data)
    return caught.value


MEANT = [
    (Disk | Redis, {"kind": "redis", "host": 1}, [("host",), ("port",)]),
    (Disk | Redis, {"kind": "reddis", "host": "a", "port": 1}, [("kind",)]),
    (Disk | Redis, {"host": "a", "port": 1}, [("kind",)]),
    (Url | Server, {"host": 1, "port": "x"}, [("host",), ("port",)]),
    (str | Server | None, {"host": "a", "port": "x"}, [("port",)]),
    (Literal["auto"] | Server, {"host": "a"}, [("port",)]),
    (list[int] | list[str], [1, 2, "x"], [(2,)]),
    (PositiveInt | list[int], -1, [()]),
    (str | list[Url | dict[str, int | Url]], [{"url": "a"}, {"url": []}], [(1, "url")]),
]


@pytest.mark.parametrize(("kind", "data", "paths"), MEANT)
def test_the_member_that_is_plainly_meant(kind, data, paths):
    for result in (validate(kind, data), validate_json(kind, json.dumps(data))):
        assert [p.path for p in result.problems] == paths


@pytest.mark.parametrize(("kind", "data", "paths"), MEANT[:-1])
def test_it_is_also_found_in_an_error_that_was_raised_elsewhere(kind, data, paths):
    for model in (kind, None):
        assert [p.path for p in problems_of(raised(kind, data), model)] == paths


def test_the_choice_is_named_and_the_causes_quote_no_value():
    def refuse(text):
        raise ValueError(f"{text} is weak")

    class Login(BaseModel):
        password: Annotated[str, AfterValidator(refuse)]

    data = {"kind": "redis", "host": "a", "port": "x", "password": "hunter2"}
    p = only(Disk | Login | Redis, data)
    assert p.message.endswith(" (as Redis)")
    assert p.causes == ("as Disk: kind: Input should be 'disk'", "as Login: password: value_error")


def test_a_bad_tag_is_given_all_the_allowed_values():
    p = only(Disk | Redis, {"kind": "reddis"})
    assert (p.message, p.help) == ("Input should be 'disk' or 'redis'", "did you mean `redis`?")
    mapped = validate(Disk | Redis, {"kind": "reddis"}, mapper=lambda e: e["ctx"]["expected"])
    assert (mapped.error, mapped.problems[0].help) == ("'disk' or 'redis'", p.help)


def test_a_field_that_takes_any_text_is_no_tag():
    class Other(BaseModel):
        kind: str
        data: str

    data = {"kind": "reddis", "host": "a", "port": 1}
    assert found(validate(Redis | Other, data)) == [(("kind",), "literal_error")]


def test_a_models_own_check_shows_that_it_was_meant():
    class Range(BaseModel):
        low: int

        @model_validator(mode="after")
        def refuse(self):
            raise ValueError("is empty")

    assert found(validate(Url | Range, {"low": 1})) == [((), "value_error")]


def test_where_none_is_plainly_meant_each_keeps_its_problems():
    assert len(validate(Url | Server, {}).problems) == 3
    assert len(validate(Url | Server, 1).problems) == 2
    assert found(validate(int | bool, "x")) == [((), "int_parsing"), ((), "bool_parsing")]


def test_the_same_problem_in_every_member_is_given_once():
    class Mirror(Url):
        weight: int = 1

    assert only(Url | Mirror, {"url": 1}).path == ("url",)


def test_did_you_mean_a_key_by_its_alias():
    good = {"host": "a", "port": 1}
    assert only(Server, {**good, "size_limit": 1}).help == "did you mean `sizeLimit`?"
    assert only(Server, {**good, "max_siez": 1}).help is None
    assert only(Server, {**good, "hots": "b"}).help is None
    missing, unknown = validate(list[Server | int], [{"hots": "a", "port": 1}]).problems
    assert (missing.path, missing.help) == ((0, "host"), None)
    assert (unknown.path, unknown.help) == ((0, "hots"), "did you mean `host`?")

    @dataclasses.dataclass
    class Data:
        __pydantic_config__ = {"extra": "forbid"}  # noqa: RUF012
        host: str = ""

    class Typed(TypedDict, total=False):
        __pydantic_config__ = {"extra": "forbid"}  # noqa: RUF012
        host: str

    assert {only(kind, {"hots": "a"}).help for kind in (Data, Typed)} == {"did you mean `host`?"}


def test_did_you_mean_a_value():
    assert only(Level, "degub").help is None
    assert only(Level, "DEBUG").help == "did you mean `debug`?"
    assert only(Level, "its, or not").help == "did you mean `it's, or not`?"
    assert only(Literal[True, "auto"] | int, "atuo").help == "did you mean `auto`?"
    tagged = Annotated[Disk | Redis, Field(discriminator="kind")]
    assert only(tagged, {"kind": "dsik"}).help == "did you mean `disk`?"
    p = only(Literal[tuple(f"City{n}" for n in range(600))], "Cty77")
    assert p.message.startswith("Input should be one of 600 values: 'City0', ")
    assert (p.message.count("City"), p.help) == (5, "did you mean `City77`?")


def test_fastapi_chooses_alike():
    app = FastAPI()
    install(app)

    @app.post("/")
    def post(store: Disk | Redis, n: int):
        pass

    answer = TestClient(app).post("/", json={"kind": "redis", "host": "a", "port": "x"})
    assert [e["code"] for e in answer.json()["errors"]] == ["missing", "int_parsing"]


class Settings(BaseModel, extra="forbid"):
    workers: int
    password: SecretStr = Field(min_length=8)


def test_a_caught_error_becomes_its_problems_without_the_input():
    data = {"wrokers": 1, "password": "hunter2"}
    caught = catching(lambda: Settings(**data), ValidationError, mapper=problems_of)
    assert caught == validate(Settings, data)
    assert len(caught.problems) == 3
    assert "hunter2" not in caught.report() + caught.to_json()
    assert problems_of(raised(Settings, data), mapper=lambda e: e["type"])[0].error == "missing"
    with pytest.raises(TypeError, match="takes a ValidationError, not ValueError"):
        problems_of(ValueError())


def test_with_the_model_a_tag_is_no_step():
    tagged = list[Annotated[Disk | Redis, Field(discriminator="kind")]]
    assert problems_of(raised(tagged, [{"kind": "disk"}]), tagged)[0].path == (0, "path")


def test_without_the_model_fields_are_not_taken_for_members():
    class Moment(BaseModel):
        date: datetime.date
        time: datetime.time

    for data in ({}, {"date": "x", "time": "y"}, {"date": None, "time": None}):
        assert [p.path for p in problems_of(raised(Moment, data))] == [("date",), ("time",)]
    [p] = problems_of(raised(dict[int, int], {"a": 1}))
    assert (p.path, p.message.startswith("invalid key: ")) == (("a",), True)
