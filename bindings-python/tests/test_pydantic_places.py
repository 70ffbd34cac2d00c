"""Where pydantic's errors are placed, and what their messages say they are about."""

import dataclasses
import datetime
import enum
import itertools
import json
import uuid
from collections import OrderedDict, defaultdict, deque
from collections.abc import Sequence
from typing import Annotated, Any, Literal, NamedTuple

import pytest
from fastapi import Body, FastAPI
from fastapi.testclient import TestClient
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import (
    AfterValidator,
    AliasChoices,
    AliasPath,
    BaseModel,
    BeforeValidator,
    Field,
    PlainValidator,
    RootModel,
    Tag,
    TypeAdapter,
    create_model,
    model_validator,
)
from typing_extensions import TypedDict

from resultant import Problem, Result, Source, catching, ok
from resultant.fastapi import install
from resultant.pydantic import validate, validate_json

from support import errors, messages


def paths(result):
    return [p.path for p in result.problems]


class Text(BaseModel):
    type: Literal["text"]
    text: str
    size: int


class Image(BaseModel):
    type: Literal["image"]
    size: int


class Day(BaseModel):
    hours: int


class Colour(enum.Enum):
    RED = "red"


Block = Annotated[Text | Image, Field(discriminator="type")]
BAD_DAY = {"hours": "x"}


@pytest.mark.parametrize("size", [{"size": "big"}, {}], ids=["bad", "missing"])
def test_a_tag_that_is_also_a_key_is_no_step(size):
    data = {"type": "text", "text": "hi", **size}
    assert paths(validate(Block, data)) == [("size",)]
    assert paths(validate_json(list[Block], json.dumps([data]))) == [(0, "size")]


@pytest.mark.parametrize(
    ("kind", "key", "segment"),
    [
        (datetime.date, datetime.date(2024, 1, 2), "2024-01-02"),
        (datetime.date, "2024-01-02", "2024-01-02"),
        (datetime.datetime, datetime.datetime(2024, 1, 2, 3), "2024-01-02T03:00:00"),
        (uuid.UUID, uuid.UUID(int=1), "00000000-0000-0000-0000-000000000001"),
        (Colour, Colour.RED, "red"),
        (float, 1.5, "1.5"),
        (None, None, "null"),
        (bool, True, "true"),
        (int, 7, 7),
        (int, -7, "-7"),
        (int, 2**70, str(2**70)),
        (str, "[key]", "[key]"),
    ],
)
def test_a_key_is_placed_as_json_writes_it(kind, key, segment):
    assert paths(validate(dict[kind, Day], {key: BAD_DAY})) == [(segment, "hours")]


def test_a_key_that_a_validator_made_is_not_guessed():
    dated = BeforeValidator(lambda days: {datetime.date(2024, 1, 2): days["monday"]})
    kind = dict[str, Annotated[dict[datetime.date, Day], dated]]
    assert paths(validate(kind, {"week": {"monday": BAD_DAY}})) == [("week",)]


def test_aliases():
    class Person(BaseModel):
        city: str = Field(validation_alias=AliasPath("address", "city"))
        zip: int = Field(0, validation_alias=AliasChoices("code", AliasPath("codes", -1)))

    assert paths(validate(Person, {})) == [("address", "city")]
    assert paths(validate(Person, {"address": {}, "codes": [1, "x"]})) == [
        ("address", "city"),
        ("codes", 1),
    ]


def test_a_field_that_the_data_does_not_have_by_that_name():
    class Defaulted(BaseModel):
        port: int = Field("http", validate_default=True)

    class ByName(BaseModel, loc_by_alias=False):
        days: dict[Colour, Day] = Field(alias="Days")

    class Lowered(BaseModel):
        day: Day

        @model_validator(mode="before")
        @classmethod
        def lower(cls, data):
            return {key.lower(): value for key, value in data.items()}

    assert paths(validate(Defaulted, {})) == [("port",)]
    assert paths(validate(ByName, {"Days": {Colour.RED: BAD_DAY}})) == [("days", "red", "hours")]
    assert paths(validate(Lowered, {"DAY": BAD_DAY})) == [("day", "hours")]


def test_a_problem_in_a_key_says_so():
    key, value = validate(dict[int, int], {"a": "b"}).problems
    assert key.path == value.path == ("a",)
    assert key.message == f"invalid key: {value.message}"
    assert paths(validate(dict[tuple[int, int], int], {("a", 1): 1})) == [("a,1",)]


def test_each_problem_of_a_plain_union_names_its_member():
    checked = Annotated[str, AfterValidator(str.strip)]
    kind = Day | list[int] | checked | Annotated[bool, Tag("flag")] | Literal["a"]
    found = validate(kind, 1.5)
    assert set(paths(found)) == {()}
    assert [text[text.rindex("(") :] for text in messages(found.problems)] == [
        "(as Day)",
        "(as list[int])",
        "(as str)",
        "(as flag)",
        "(as 'a')",
    ]
    nested = validate(dict[str, int | bool] | int, {"int": "x"})
    assert paths(nested) == [("int",), ("int",)]
    assert nested.problems[1].message.endswith(" (as bool, within dict[str, int | bool])")
    assert messages(validate(Result[int, str], {}).problems)[0].endswith(" (as Ok)")


def test_past_a_function_the_input_says_which_steps_are_in_the_data():
    opaque = Annotated[Any, PlainValidator(TypeAdapter(list[Block]).validate_python)]
    for size in ({"size": "big"}, {}):
        data = {"blocks": [{"type": "text", "text": "hi", **size}]}
        assert paths(validate(dict[str, opaque], data)) == [("blocks", 0, "size")]
    elsewhere = Annotated[str, AfterValidator(Day.model_validate_json)]
    assert paths(validate(dict[str, elsewhere], {"day": '{"hours": "x"}'})) == [("day",)]


def test_a_deep_recursive_union():
    class Node(BaseModel):
        next: "Node | int"

    data = "x"
    for _ in range(100):
        data = {"next": data}
    assert max(paths(validate(Node, data)), key=len) == ("next",) * 100


def test_options_are_passed_on():
    seen = AfterValidator(lambda value, info: info.context)
    assert validate(Annotated[int, seen], "1", context="given") == ok("given")
    assert validate_json(Annotated[int, seen], "1", context="given") == ok("given")
    assert [p.code for p in validate(int, "1", strict=True).problems] == ["int_type"]
    assert [p.code for p in validate_json(int, '"1"', strict=True).problems] == ["int_type"]


def test_a_mapper_gets_the_bound_and_keeps_the_place():
    kind = list[Annotated[int, Field(lt=10)]]
    [p] = validate(kind, [1, 99], mapper=lambda e: f"unter {e['ctx']['lt']}").problems
    assert p == Problem("unter 10", code="less_than", path=[1])
    own = validate_json(kind, "[99]", mapper=lambda e: Problem(e["input"], code="big", help="h"))
    assert list(own.problems) == [Problem(99, code="big", help="h", path=[0])]
    assert errors(validate(kind, [99], mapper=lambda e: e["ctx"])) == [{"lt": 10}]
    with pytest.raises(TypeError, match="takes a function"):
        validate(int, 1, mapper="x")


@pytest.mark.parametrize("encode", [str, str.encode])
def test_a_syntax_error_has_its_column_in_code_points(encode):
    text = encode('{"hours": 1,\n "größe" x}')
    assert validate_json(Day, text).problems[0].source == Source(None, 2, 10)
    assert catching(lambda: Day.model_validate_json(text)).problems[0].source == Source(None, 2, 10)


def test_fastapi_places_alike():
    app = FastAPI()
    install(app)

    @app.post("/one")
    def one(block: Block):
        pass

    @app.post("/two")
    def two(block: Block, counts: Annotated[dict[int, int], Body(alias="Counts")]):
        pass

    def found(url, body):
        listed = TestClient(app).post(url, json=body).json()["errors"]
        return [(e["pointer"], e["detail"].startswith("invalid key")) for e in listed]

    block = {"type": "text", "text": "hi"}
    assert found("/one", block) == [("#/size", False)]
    assert found("/two", {"block": block, "Counts": {"a": 1}}) == [
        ("#/block/size", False),
        ("#/Counts/a", True),
    ]


# One fault at a random place in a random model. Each wrapper takes a type, data for it and the
# path of its fault, and gives the same three one level further out. The same few names serve as
# fields, keys, aliases and tags, so that a step which is misread finds something in the data.

NAMES = st.sampled_from(["a", "text", "int", "Model", "list[int]"])
SERIALS = itertools.count()


def model(name="Model", /, **fields):
    return create_model(name, **fields)


def as_field(kind, data, path, name, other):
    return model(f=(kind, Field(alias=name))), {other: 0, name: data}, (name, *path)


def as_alias_path(kind, data, path, name, other):
    field = Field(validation_alias=AliasPath(name, 1, other))
    return model(f=(kind, field)), {name: [0, {other: data}]}, (name, 1, other, *path)


def as_tagged(kind, data, path, name, other):
    chosen = model(tag=(Literal[other], ...), f=(kind, Field(alias=name)))
    union = Annotated[chosen | model(tag=(Literal["z"], ...)), Field(discriminator="tag")]
    return union, {other: {name: 0}, "tag": other, name: data}, (name, *path)


def as_member(kind, data, path, name, other):
    chosen = model(f"Chosen{next(SERIALS)}", f=(kind, Field(alias=name)))
    return chosen | Annotated[bytes, Tag("other")], {other: 0, name: data}, (name, *path)


def as_dataclass(kind, data, path, name, other):
    return dataclasses.make_dataclass("Data", [("a", kind)]), {"a": data}, ("a", *path)


def as_item(container):
    return lambda kind, data, path, *_: (container[kind], [data], (0, *path))


def as_value(container, key, segment):
    return lambda kind, data, path, *_: (container[type(key), kind], {key: data}, (segment, *path))


def as_it_is(wrap):
    return lambda kind, data, path, *_: (wrap(kind), data, path)


WRAPPERS = [
    as_field,
    as_alias_path,
    as_tagged,
    as_member,
    as_dataclass,
    lambda kind, data, path, name, _: (TypedDict("D", {name: kind}), {name: data}, (name, *path)),
    lambda kind, data, path, *_: (tuple[int, kind], (0, data), (1, *path)),
    lambda kind, data, path, *_: (NamedTuple("Pair", [("a", kind)]), [data], (0, *path)),
    lambda kind, data, path, name, _: (dict[str, kind], {name: data}, (name, *path)),
    *map(as_item, [list, Sequence, deque]),
    as_value(dict, datetime.date(2024, 1, 2), "2024-01-02"),
    as_value(OrderedDict, Colour.RED, "red"),
    as_value(dict, 1.5, "1.5"),
    as_it_is(lambda kind: RootModel[kind]),
    as_it_is(lambda kind: Annotated[kind, BeforeValidator(lambda data: data)] | None),
    as_it_is(lambda kind: Annotated[Any, PlainValidator(TypeAdapter(kind).validate_python)]),
]
FAULTS = [
    (int, "planted", ()),
    (Day, {"other": 1}, ("hours",)),
    (defaultdict[int, int], {"planted": 1}, ("planted",)),
    (create_model("Closed", __config__={"extra": "forbid"}), {"text": "planted"}, ("text",)),
]


@given(
    st.sampled_from(FAULTS),
    st.lists(st.tuples(st.sampled_from(WRAPPERS), NAMES, NAMES), min_size=1, max_size=4),
)
@settings(max_examples=300)
def test_one_planted_fault_is_reported_at_its_place(fault, wrappers):
    for wrap, name, other in wrappers:
        fault = wrap(*fault, name, other)
    kind, data, path = fault
    found = [p for p in validate(kind, data).problems if p.code != "bytes_type"]
    assert [p.path for p in found] == [path]
