import dataclasses
import datetime
import enum
import json
from decimal import Decimal
from types import MappingProxyType

import pytest

from resultant import Problem, from_json, ok, problem

from support import ROOT, raising


class Color(enum.Enum):
    RED = "red"


@dataclasses.dataclass
class Point:
    x: object
    color: Color = Color.RED


def nest(depth):
    value = []
    for _ in range(depth - 1):
        value = [value]
    return value


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ((1, True, None, 0.1, "é"), '[1,true,null,0.1,"é"]'),
        (Point([Point(1)]), '{"x":[{"x":1,"color":"red"}],"color":"red"}'),
        ({1: 1, None: 2, Color.RED: 3, 1.5: 4}, '{"1":1,"null":2,"red":3,"1.5":4}'),
        (MappingProxyType({"a": enum.IntEnum("N", "ONE").ONE}), '{"a":1}'),
        ([-(10**30), Decimal("1.10")], f"[-1{'0' * 30},1.10]"),
    ],
)
def test_what_is_written(value, text):
    assert ok(value).to_json() == f'{{"value":{text}}}'


def test_default_gives_stand_ins_for_values_and_errors():
    day = datetime.date(2025, 3, 14)
    assert ok([day]).to_json(default=str) == '{"value":["2025-03-14"]}'
    assert from_json(problem(day).to_json(default=lambda d: d.year)).error == 2025


@pytest.mark.parametrize(
    ("value", "default", "kind", "why"),
    [
        ({"a": [0, b""]}, None, TypeError, r"a\[1\]: JSON cannot hold a value of type bytes"),
        (Point(float("nan")), None, ValueError, "x: JSON cannot hold NaN"),
        ([Decimal("Infinity")], None, ValueError, r"\[0\]: JSON cannot hold Infinity"),
        ({"a": {(1,): 1}}, None, TypeError, "a: JSON cannot hold a key of type tuple"),
        ([Point], None, TypeError, "of type type"),
        (nest(257), None, ValueError, "more than 256 levels"),
        ([{1}], raising(TypeError("no")), TypeError, r"\[0\]: .* refused it: no"),
        ([{1}], lambda same: same, ValueError, "keeps returning"),
        ([{1}], lambda same: [same], ValueError, "more than 256 levels"),
    ],
)
def test_what_json_cannot_hold_is_refused_as_a_value_and_left_out_as_an_error(
    value, default, kind, why
):
    with pytest.raises(kind, match=why):
        ok(value).to_json(default=default)
    written = problem(Problem(value, message="m")).to_json(default=default)
    assert written == '{"problems":[{"message":"m"}]}'


def test_a_value_that_holds_itself_is_refused():
    loop = {}
    loop["self"] = loop
    with pytest.raises(ValueError, match="holds itself"):
        ok(loop).to_json()


def test_a_bug_in_default_propagates():
    with pytest.raises(KeyError):
        problem({1}).to_json(default=raising(KeyError()))


def test_default_may_change_what_is_being_written():
    value = {"a": {1}, "b": 2}
    assert ok(value).to_json(default=lambda _: value.clear()) == '{"value":{"a":null,"b":2}}'


def test_an_error_that_is_data_is_written_beside_its_message():
    [written] = json.loads(problem(Point(1)).to_json())["problems"]
    assert written == {"message": str(Point(1)), "error": {"x": 1, "color": "red"}}


def test_numbers_keep_their_digits():
    long = "3.14159265358979323846"
    value = from_json(f'{{"value":[1,1.5,{2**80},{long},1e999]}}').value
    assert value == [1, 1.5, 2**80, Decimal(long), Decimal("1e999")]
    assert list(map(type, value)) == [int, float, int, Decimal, Decimal]
    assert from_json(ok(10**5000).to_json()).value == 10**5000


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_bytes_as_people_save_them(kind, encoding):
    assert from_json(kind('{\r\n "value": "😀"\r\n}'.encode(encoding))) == ok("😀")


def test_the_deepest_value_survives():
    assert from_json(ok(nest(256)).to_json()) == ok(nest(256))


@pytest.mark.parametrize(
    ("text", "limit", "why"),
    [
        ('{"value":1}', 5, "more than the limit of 5"),
        (b'{"value":"\xff"}', None, "0xFF"),
        ('{"value":' + "[" * 10**5 + "]" * 10**5 + "}", None, "nested more than 256"),
        ('{"value":1e99999999999999999999}', None, "exponent"),
    ],
    ids=["large", "encoding", "deep", "exponent"],
)
def test_what_cannot_be_read_is_a_failure(text, limit, why):
    [p] = from_json(text, max_bytes=limit).problems
    assert p.code == "resultant.decode"
    assert why in p.message


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/frozen/v1/*.json")), ids=lambda p: p.name)
def test_frozen_documents(path):
    dialect = "success_failure" if path.name.startswith("dialect-") else "standard"
    assert from_json(path.read_bytes()).to_json(dialect) + "\n" == path.read_text(encoding="utf-8")


def test_a_message_that_only_shows_its_error_is_replaced_with_it():
    private = problem({"dsn": "secret"}).fail(Problem(5, message="given"))
    public = from_json(private.to_json()).map_error(lambda _: "public")
    assert [p.message for p in public.problems] == ["public", "given"]


def test_default_may_change_the_containers_that_are_being_written():
    items = [object(), 1, 2]
    members = {"a": items, "b": {"c": 3}}

    def default(_):
        members.clear()
        del items[2]

    assert ok(members).to_json(default=default) == '{"value":{"a":[null,1],"b":{"c":3}}}'


def test_many_dataclasses_keep_their_own_fields():
    classes = [dataclasses.make_dataclass("Row", [f"field{n}"]) for n in range(40)]
    written = ok([cls(0) for cls in classes * 2]).to_json()
    assert json.loads(written) == {"value": [{f"field{n}": 0} for n in range(40)] * 2}


def test_rows_share_their_keys_and_other_keys_stay_apart():
    rows = [{f"k{n}": n for n in range(1000)}, {"name": 1, "a\n": 2}, {"name": 3, "a\n": 4}]
    read = from_json(ok(rows).to_json()).unwrap()
    assert read == rows
    assert next(iter(read[1])) is next(iter(read[2]))
