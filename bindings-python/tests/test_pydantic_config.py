"""A result's value and errors follow the model's config and mode, as a list's items do."""

import datetime
import enum
import json
import uuid
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, Any

import pytest
from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    TypeAdapter,
    ValidationError,
    create_model,
)

from resultant import Result, ok, problem
from resultant.pydantic import validate, validate_json

DAY = datetime.date(2026, 1, 2)


class Colour(enum.Enum):
    RED = "red"


@dataclass
class Point:
    x: int


class Exact(BaseModel, strict=True):
    day: datetime.date


CASES = [
    (int, "3", {"strict": True}),
    (int, 10**30, {"strict": True}),
    (str, "toolong", {"str_max_length": 2}),
    (str, " A ", {"str_strip_whitespace": True, "str_to_lower": True}),
    (str, 3, {"coerce_numbers_to_str": True}),
    (float, "inf", {"allow_inf_nan": False}),
    (float, float("inf"), {}),
    (tuple[float, datetime.date], [float("nan"), "2026-01-02"], {"strict": True}),
    (bytes, "YWJjZA==", {"val_json_bytes": "base64"}),
    (datetime.date, "2026-01-02", {"strict": True}),
    (datetime.date, "2026-01-02", {}),
    (uuid.UUID, str(uuid.UUID(int=1)), {"strict": True}),
    (Point, {"x": 1}, {}),
    (Decimal, "1.10", {"strict": True}),
    (Colour, "red", {"strict": True}),
    (Colour, "red", {"use_enum_values": True}),
    (dict[int, set[int]], {"1": [2]}, {"strict": True}),
    (Exact, {"day": "2026-01-02"}, {}),
    (Annotated[int, AfterValidator(lambda n: n + 1)], 1, {}),
    (Annotated[int, AfterValidator(lambda n, info: (info.context, info.mode))], 1, {}),
]


def read(kind, config, given, mode, strict):
    """Return what the field holds, or the types of the errors in what it holds."""
    model, options = create_model("M", __config__=config, f=(kind, ...)), {"context": "c"}
    try:
        if mode == "json":
            return model.model_validate_json(json.dumps({"f": given}), strict=strict, **options).f
        return model.model_validate({"f": given}, strict=strict, **options).f
    except ValidationError as error:
        return tuple(sorted({each["type"] for each in error.errors()} - {"result_case"}))


@pytest.mark.parametrize("strict", [None, True, False])
@pytest.mark.parametrize("mode", ["json", "python"])
@pytest.mark.parametrize(("kind", "given", "config"), CASES)
def test_a_value_and_an_error_are_read_as_an_item_is(kind, given, config, mode, strict):
    item = read(list[kind], config, [given], mode, strict)
    value = read(Result[kind, str], config, {"value": given}, mode, strict)
    assert repr(value if isinstance(value, tuple) else [value.unwrap()]) == repr(item)
    if "NaN" not in json.dumps(given) and given != float("inf"):  # an error is always true JSON
        document = {"problems": [{"message": "m", "error": given}]}
        error = read(Result[int, kind], config, document, mode, strict)
        assert repr(error if isinstance(error, tuple) else [error.error]) == repr(item)


def test_the_config_leaves_the_results_own_texts_alone():
    class Short(BaseModel, str_max_length=2, str_to_upper=True, extra="forbid", strict=True):
        f: Result[datetime.date, int]

    for result in (ok(DAY).warn("a long warning"), problem(7).at("a long key").note("a note")):
        assert Short.model_validate_json(Short(f=result).model_dump_json()).f == result


def test_bytes_come_back_as_the_config_wrote_them():
    class Blob(BaseModel, ser_json_bytes="base64", val_json_bytes="base64"):
        f: Result[bytes, str]

    assert Blob.model_validate_json('{"f":{"value":"YWJjZA=="}}').f == ok(b"abcd")
    assert Blob(f=ok(b"abcd")).model_dump_json() == '{"f":{"value":"YWJjZA=="}}'


@pytest.mark.parametrize("value", [DAY, (1, 2), {1: 2}])
def test_what_an_earlier_validator_made_of_the_json_is_kept(value):
    for made in (ok(value), {"value": value}):
        kind = Annotated[Result[Any, str], BeforeValidator(lambda _, made=made: made)]
        assert TypeAdapter(kind).validate_json("0") == ok(value)


@pytest.mark.parametrize(
    ("kind", "result"),
    [
        (Result[int, str] | Result[str, int], ok("1")),
        (Result[str, str] | dict, problem("e")),
        (Result[bytes | str, str], ok("a")),
        (Result[datetime.date | str, str], ok("2026-01-02")),
    ],
)
def test_what_was_stored_keeps_its_member_of_a_union(kind, result):
    adapter = TypeAdapter(kind)
    assert adapter.validate_json(result.to_json()) == result


def test_the_work_does_not_double_with_each_level():
    seen = []

    class Link(BaseModel, strict=True):
        name: Annotated[str, AfterValidator(seen.append)]
        day: datetime.date
        rest: "Result[Link, str] | None" = None

    link = None
    for _ in range(12):
        link = {"name": "a", "day": "2026-01-02", "rest": link and {"value": link}}
    assert Link.model_validate_json(json.dumps(link)).rest.unwrap().day == DAY
    assert len(seen) < 12**2


def test_errors_keep_their_places_in_both_modes():
    kind = Result[list[int], Exact]
    documents = {
        ("value", 1): {"value": [1, "x"]},
        ("problems", 0, "error", "day"): {"problems": [{"message": "m", "error": {}}]},
    }
    for path, document in documents.items():
        for result in (validate(kind, document), validate_json(kind, json.dumps(document))):
            assert [p.path for p in result.problems if p.code != "result_case"] == [path]


def test_a_model_whose_init_checks_nothing_is_checked_by_its_model_validate():
    class Checked(BaseModel):
        port: int

    class Unchecked(Checked):
        def __init__(self, **data):
            super().__init__(port=0)

        @classmethod
        def model_validate(cls, data, **options):
            return cls.model_construct(port=Checked.model_validate(data, **options).port)

    assert validate(Unchecked, {"port": "1"}).unwrap().port == 1
    [refused] = validate(Unchecked, {"port": "1"}, strict=True).problems
    assert (refused.path, refused.code) == (("port",), "int_type")


def test_a_model_validate_may_be_built_on_validate():
    class Unwrapping(BaseModel):
        port: int

        def __init__(self, **data):
            super().__init__(**data)

        @classmethod
        def model_validate(cls, data):
            return validate(cls, data).unwrap()

    assert Unwrapping.model_validate({"port": 1}) == validate(Unwrapping, {"port": 1}).unwrap()
    assert [(p.path, p.code) for p in validate(Unwrapping, {}).problems] == [(("port",), "missing")]
