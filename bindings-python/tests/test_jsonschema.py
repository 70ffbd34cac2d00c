import datetime
import http.server
import threading

import jsonschema
import pytest
from referencing import Registry, Resource
from referencing.exceptions import Unresolvable

from resultant import ok
from resultant.jsonschema import validate

DRAFT_7 = "http://json-schema.org/draft-07/schema#"


def found(schema, data):
    return [(p.path, p.code) for p in validate(schema, data).problems]


def test_good_data_comes_back_itself():
    data = {"port": 80}
    assert validate({"required": ["port"]}, data).value is data
    assert validate(True, 1) == ok(1)


def test_each_problem_has_its_path_and_keyword():
    schema = {"items": {"properties": {"port": {"maximum": 9}, "host": {"type": "string"}}}}
    assert found(schema, [{}, {"port": 10, "host": 1}]) == [
        ((1, "port"), "maximum"),
        ((1, "host"), "type"),
    ]
    assert found(False, 1) == [((), "false")]
    assert found({"properties": {"a": False}}, {"a": 1}) == [(("a",), "false")]


def test_each_missing_key_is_in_its_path():
    schema = {"items": {"required": ["a", "b", "c"]}}
    problems = validate(schema, [{"b": 1}, {}]).problems
    assert [p.path for p in problems] == [(0, "a"), (0, "c"), (1, "a"), (1, "b"), (1, "c")]
    assert all(p.message == f"{p.path[1]!r} is a required property" for p in problems)
    needs = {"card": ["name", "cvc"], "absent": ["x"]}
    for keyword, draft in [("dependentRequired", {}), ("dependencies", {"$schema": DRAFT_7})]:
        assert found({keyword: needs, **draft}, {"card": 1}) == [
            (("name",), keyword),
            (("cvc",), keyword),
        ]


@pytest.mark.parametrize("keyword", ["additionalProperties", "unevaluatedProperties"])
def test_each_unknown_key_is_in_its_path(keyword):
    schema = {"properties": {"a": {}}, "patternProperties": {"^x-": {}}, keyword: False}
    data = {"z": 1, "a": 1, "x-1": 1, "it's (odd), 'b'": 1}
    assert found({"items": schema}, [data]) == [((0, key), keyword) for key in ("z", [*data][-1])]


def test_keys_that_are_not_texts_and_problems_in_keys():
    numbers = {"additionalProperties": {"type": "integer"}}
    data = {datetime.date(2024, 1, 2): "x", True: "x"}
    assert {path for path, _ in found(numbers, data)} == {("2024-01-02",), ("true",)}
    [p] = validate({"propertyNames": {"maxLength": 2}}, {"long": 1, "ok": 1}).problems
    assert (p.path, p.code, p.message) == (
        ("long",),
        "maxLength",
        "invalid key: 'long' is too long",
    )
    named_so = {"properties": {"propertyNames": {"type": "integer"}}}
    assert found(named_so, {"propertyNames": "x"}) == [(("propertyNames",), "type")]


def test_a_validator_keeps_its_registry_and_formats():
    port = Resource.from_contents({"$schema": DRAFT_7, "maximum": 9})
    kind = jsonschema.Draft202012Validator
    own = kind({"$ref": "urn:port"}, registry=Registry().with_resource("urn:port", port))
    assert found(own, 10) == [((), "maximum")]
    assert found(kind({"format": "date"}, format_checker=kind.FORMAT_CHECKER), "x") == [
        ((), "format")
    ]


def test_a_bad_schema_is_a_bug():
    with pytest.raises(jsonschema.SchemaError):
        validate({"type": 1}, 1)
    with pytest.raises(TypeError, match="a schema or a validator, not str"):
        validate("schema.json", 1)


def test_nothing_is_retrieved_where_jsonschema_alone_would(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    asked = []

    class Schemas(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n{}")

    with http.server.HTTPServer(("127.0.0.1", 0), Schemas) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            schema = {"$ref": f"http://127.0.0.1:{server.server_port}/port.json"}
            for given in (schema, jsonschema.Draft202012Validator(schema)):
                with pytest.raises(Unresolvable):
                    validate(given, 1)
            assert asked == []
            with pytest.warns(DeprecationWarning, match="retrieving remote"):
                jsonschema.validate(1, schema)
            assert asked == ["/port.json"]
        finally:
            server.shutdown()
