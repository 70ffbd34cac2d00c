"""What JSON Schema is given by parsers of other formats, and patterns that `re` does not read."""

import datetime
import re
import sys
from decimal import Decimal

import jsonschema
import pytest
from jsonschema import Draft202012Validator as Draft
from jsonschema.validators import extend

from resultant import SourceFile, _jsonschema_patterns
from resultant.jsonschema import validate

DAY = datetime.date(2024, 1, 2)
TEXT = {"type": "string"}
NAMED = r"^(?<major>\d+)$"


def found(schema, data):
    return [(p.path, p.code) for p in validate(schema, data).problems]


def test_keys_are_matched_as_their_texts():
    for schema in ({"patternProperties": {"^2..$": TEXT}}, {"properties": {"200": TEXT}}):
        assert found(schema, {200: 1}) == [((200,), "type")]
    data = {200: "a", DAY: "b"}
    closed = {"properties": {"200": {}, "2024-01-02": {}}, "additionalProperties": False}
    assert validate({**closed, "required": ["200"]}, data).value is data
    assert data == {200: "a", DAY: "b"}
    assert found({"propertyNames": {"maxLength": 3}}, data) == [(("2024-01-02",), "maxLength")]
    assert found({"additionalProperties": TEXT}, {1: 1, "1": "a"}) == [((1,), "type")]
    assert found({"additionalProperties": TEXT}, {1: "a", "1": 1}) == [(("1",), "type")]


def test_so_are_those_of_a_schema_that_was_read_in_the_same_way():
    schema = {"properties": {200: {"const": DAY}}, "additionalProperties": False}
    for given in (schema, Draft(schema)):
        assert validate(given, {200: DAY}).is_ok()
        assert found(given, {200: "x"}) == [((200,), "const")]


def test_a_key_that_yaml_took_for_a_boolean():
    [p] = validate({"properties": {"on": {}}, "additionalProperties": False}, {True: 1}).problems
    assert "put the key in quotes" in p.help


def test_dates_are_matched_as_their_texts():
    assert validate({"items": {**TEXT, "pattern": "^2024-01-02$"}}, [DAY]).value == [DAY]
    assert found({"pattern": "^2025"}, DAY) == [((), "pattern")]
    file = SourceFile("a.toml", "day = 2024-01-02\nat = 2024-01-02T03:04:05Z\nclock = 03:04:05\n")
    texts = {"day": "2024-01-02", "at": "2024-01-02T03:04:05Z", "clock": "03:04:05"}
    assert file.check(lambda data: validate({"const": texts}, data)).is_ok()


def test_a_validator_with_a_type_for_dates_gets_them_as_they_are():
    types = Draft.TYPE_CHECKER.redefine("day", lambda _, value: isinstance(value, datetime.date))
    own = extend(Draft, type_checker=types)({"items": {"type": "day"}})
    assert found(own, [DAY, "2024-01-02"]) == [((1,), "type")]


def test_a_validator_that_fills_in_defaults_still_does():
    def fill(validator, properties, instance, schema):
        for key, part in properties.items():
            instance.setdefault(key, part["default"])

    data = {200: DAY}
    own = extend(Draft, {"properties": fill})({"properties": {"port": {"default": 80}}})
    assert validate(own, data).value == {200: DAY, "port": 80}


def test_data_that_holds_itself():
    data = {1: []}
    data[1].append(data)
    assert validate({"required": ["1"]}, data).value is data


def test_long_numbers():
    def check(schema, text):
        checked = SourceFile("a.json", text).check(lambda data: validate(schema, data))
        return [p.message for p in checked.problems]

    long = "0.12345678901234567890123456789012345"
    assert check({"type": "number", "maximum": 0.5}, long) == []
    assert check({"maximum": 0.1}, long) == [f"{long} is greater than the maximum of 0.1"]
    assert check({"multipleOf": 0.01}, long) == [f"{long} is not a multiple of 0.01"]
    assert check({"multipleOf": 0.01}, "123456789012345678901234567890.25") == []
    assert check({"type": "integer", "multipleOf": 3}, "3" * 5000) == []
    assert found({"multipleOf": 7}, Decimal("1e999999999")) == [((), "multipleOf")]
    assert found({"type": "integer"}, Decimal(5)) == [((), "type")]


def test_data_too_deep_to_trace_still_gets_its_problem():
    schema, data = {"properties": {"a": {"anyOf": [{"$ref": "#"}]}}, "type": "object"}, 1
    for _ in range(sys.getrecursionlimit() // 8):
        data = {"a": data}
    assert validate(schema, data).is_err()


@pytest.mark.parametrize("make", [dict, Draft])
def test_ecmascript_patterns(make):
    assert found(make({"items": {"pattern": NAMED}}), ["1", "x", "\ud800", 1]) == [
        ((1,), "pattern"),
        ((2,), "pattern"),
    ]
    assert validate(make({"pattern": r"^\p{L}+$"}), "größe").is_ok()
    keyed, data = {"patternProperties": {NAMED: TEXT}}, {"1": "a", "x": "b"}
    assert found(make(keyed), {"1": 1, "x": 1}) == [(("1",), "type")]
    assert found(make({**keyed, "additionalProperties": False}), data) == [
        (("x",), "additionalProperties")
    ]
    referring = {"$defs": {"a": keyed}, "allOf": [{"$ref": "#/$defs/a"}]}
    for schema in (keyed, referring):
        closed = make({**schema, "unevaluatedProperties": False})
        assert found(closed, data) == [(("x",), "unevaluatedProperties")]
        assert validate(closed, {"1": "a"}).is_ok()


@pytest.mark.parametrize(("make", "raised"), [(dict, jsonschema.SchemaError), (Draft, re.error)])
def test_a_pattern_that_cannot_be_read_is_named(make, raised, monkeypatch):
    with pytest.raises(raised, match=r"pattern '\(' .* nor is it one of ECMAScript's"):
        validate(make({"pattern": "("}), "a")
    _jsonschema_patterns._searcher.cache_clear()
    monkeypatch.setitem(sys.modules, "regress", None)
    for schema in ({"pattern": NAMED}, {"patternProperties": {NAMED: {}}}):
        with pytest.raises(raised, match=re.escape(repr(NAMED)) + ".*install regress"):
            validate(make({"items": schema}), ["a", {"a": 1}])
