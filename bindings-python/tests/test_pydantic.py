import datetime
import enum
import json
from typing import Any

import jsonschema
import pytest
from pydantic import BaseModel, Field, TypeAdapter, ValidationError

from resultant import Err, Ok, Problem, Result, Source, from_json, ok, problem
from resultant.pydantic import validate, validate_json
from resultant.testing import watch

from support import ROOT, errors, messages

DAY = datetime.date(2025, 3, 14)
PLACED = Problem("e", code="c", help="h", path=["a", 0], source=Source("f", 1), causes=["x"])


class Fault(enum.Enum):
    LATE = "late"


class Order(BaseModel):
    due: datetime.date = Field(alias="dueDate")
    lines: list[int | bool] = []


class Job(BaseModel):
    outcome: Result[Order, Fault]


@pytest.mark.parametrize(
    ("kind", "result"),
    [
        (Result[None, str], ok()),
        (Result[datetime.date, str], ok(DAY).warn(PLACED).note("n")),
        (Result[int, str], problem(PLACED).fail("b").warn("w")),
        (Result[int, Fault], problem(Fault.LATE).at("k")),
        (Result[int, Order], problem(Order(dueDate=DAY))),
        (Result[Result[int, str], str], ok(problem("inner"))),
        (list[Result[int | None, str]], [ok(1), ok(None), problem("e")]),
        (dict[str, Ok[int]], {"a": ok(1)}),
        (Result[int, str] | None, None),
    ],
)
def test_round_trips_and_the_schema(kind, result):
    adapter = TypeAdapter(kind)
    text = adapter.dump_json(result, by_alias=True)
    assert adapter.validate_json(text) == result
    assert adapter.validate_python(adapter.dump_python(result, by_alias=True)) == result
    assert adapter.validate_python(result) == result
    for mode in ("validation", "serialization"):
        jsonschema.validate(json.loads(text), adapter.json_schema(mode=mode))


def test_the_bytes_are_those_of_to_json():
    for result in (
        ok([1]).note(PLACED),
        problem(PLACED).fail(Fault.LATE).fail({"max": 1}).warn("w"),
    ):
        assert TypeAdapter(Result[Any, Any]).dump_json(result).decode() == result.to_json()


def test_the_value_and_the_errors_get_their_types():
    job = Job.model_validate_json('{"outcome": {"success": {"dueDate": "2025-03-14"}}}')
    assert job.outcome == ok(Order(dueDate=DAY))
    late = Job.model_validate({"outcome": {"failure": "late", "success": None}}).outcome
    assert (errors(late), messages(late.problems)) == ([Fault.LATE], ["late"])


def test_an_exception_travels_as_its_message():
    adapter = TypeAdapter(Result[int, ValueError])
    text = adapter.dump_json(problem(ValueError("why")))
    assert text == b'{"problems":[{"message":"why"}]}'
    assert repr(adapter.validate_json(text)) == "Err(ValueError('why'))"


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/frozen/v1/*.json")), ids=lambda p: p.name)
def test_frozen_documents(path):
    adapter, text = TypeAdapter(Result[Any, Any]), path.read_bytes()
    written = adapter.dump_json(adapter.validate_json(text))
    assert json.loads(written) == json.loads(from_json(text).to_json())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"value": 1, "problems": [{"message": "e"}]}', "both `value` and `problems`"),
        ("{}", "neither `value` nor `problems`"),
        ('{"problems": []}', "`problems` is empty"),
        ('{"problems": [{"message": 1}]}', r"problems\[0\].message: "),
        ('{"value": "one"}', "valid integer"),
        ('{"value": null}', "valid integer"),
        ('{"problems": [{"message": "m", "error": 1}]}', "valid string"),
        ("null", "should be a result"),
        ("[1]", "should be a result"),
    ],
)
def test_bad_input_is_a_validation_error_with_the_cause(text, cause):
    with pytest.raises(ValidationError, match=cause):
        TypeAdapter(Result[int, str]).validate_json(text)


def test_a_result_of_the_wrong_type_or_case_is_refused():
    for kind, result in [
        (Result[int, str], ok("one")),
        (Result[int, str], problem(1)),
        (Err, ok()),
    ]:
        with pytest.raises(ValidationError):
            TypeAdapter(kind).validate_python(result)


def test_a_stored_failure_to_decode_is_a_result_like_any_other():
    failure = from_json("{")
    assert TypeAdapter(Result[int, str]).validate_json(failure.to_json()) == failure


def test_validate_gives_every_error_with_its_path_and_code():
    data = [{"lines": [1, "two"]}, {"dueDate": "2025-03-14"}, 3]
    for result in (validate(list[Order], data), validate_json(list[Order], json.dumps(data))):
        assert [(p.path, p.code) for p in result.problems] == [
            ((0, "dueDate"), "missing"),
            ((0, "lines", 1), "int_parsing"),
            ((0, "lines", 1), "bool_parsing"),
            ((2,), "model_type"),
        ]
    assert validate(TypeAdapter(Order), data[1]) == ok(Order(dueDate=DAY))
    assert [p.code for p in validate_json(Order, "{").problems] == ["json_invalid"]


def test_a_path_leads_into_a_result_field():
    found = validate(Job, {"outcome": {"value": {"dueDate": "soon"}}}).problems
    assert found[0].path == ("outcome", "value", "dueDate")


@pytest.mark.parametrize("text", ['{"value":1}', '{"problems":[{"message":"e"}]}'])
def test_a_field_is_one_duty_until_it_is_written(text):
    adapter = TypeAdapter(Result[int, str])
    with watch(all=True) as w:
        result = adapter.validate_json(text)
        assert len(w.unobserved) == 1
        adapter.dump_json(result)
    assert w.unobserved == []
