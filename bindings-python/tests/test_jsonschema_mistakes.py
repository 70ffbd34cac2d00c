"""One mistake gives one problem, at its place, with a hint, and shows no other member's value."""

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from resultant.jsonschema import validate

DRAFT_7 = "http://json-schema.org/draft-07/schema#"
TEXT, NUMBER, NULL = {"type": "string"}, {"type": "integer"}, {"type": "null"}


def found(schema, data):
    return [(p.path, p.code) for p in validate(schema, data).problems]


def only(schema, data):
    [p] = validate(schema, data).problems
    return p


def either(*alternatives):
    return {"oneOf": list(alternatives)}


def opened(*required, **properties):
    return {"type": "object", "properties": properties, "required": list(required)}


def closed(*required, **properties):
    return {**opened(*required, **properties), "additionalProperties": False}


STORE = either(
    closed("kind", "path", kind={"const": "disk"}, path=TEXT),
    closed("kind", "host", "port", kind={"const": "redis"}, host=TEXT, port=NUMBER),
    TEXT,
)


def test_a_bad_field_is_found_through_alternatives():
    size = closed(size=NUMBER)
    assert found({"anyOf": [size, NULL]}, {"size": "ten"}) == [(("size",), "type")]
    nested = closed(a=either(TEXT, closed(b=either(TEXT, size))))
    assert found(nested, {"a": {"b": {"size": "ten"}}}) == [(("a", "b", "size"), "type")]
    assert found(either({"const": "auto"}, False, size), {"size": "ten"}) == [(("size",), "type")]


def test_the_causes_say_why_the_others_failed():
    p = only({"anyOf": [TEXT, {"items": {"minimum": 1}}]}, [0])
    assert (p.path, p.code) == ((0,), "minimum")
    assert p.causes == ("alternative 1: is not of type 'string'",)
    many = either(*(opened(kind={"const": n}, size=NUMBER) for n in range(30)))
    causes = only(many, {"kind": 0, "size": "x"}).causes
    assert causes[0] == "alternative 2: kind: is not 1"
    assert causes[4:] == ("25 more alternatives fail too",)


def test_a_matching_tag_outweighs_two_mistakes():
    data = {"kind": "redis", "host": 1, "port": "x"}
    assert found(STORE, data) == [(("host",), "type"), (("port",), "type")]
    by_reference = {
        "$defs": {"a": {"const": "a"}, "b": {"const": "b"}},
        **either(opened("x", "y", kind={"$ref": "#/$defs/a"}), opened(kind={"$ref": "#/$defs/b"})),
    }
    assert found(by_reference, {"kind": "a"}) == [(("x",), "required"), (("y",), "required")]


def test_a_tag_of_an_inner_alternative_that_lost_is_no_match():
    inner = either(opened(grade={"const": "devel"}, n=NUMBER), opened(grade=TEXT, n=NUMBER))
    schema = either(
        opened(base={"const": "a"}, grade=TEXT), {**opened(base={"const": "b"}), **inner}
    )
    data = {"base": "c", "grade": "stable", "n": "x"}
    assert only(schema, data).message == "'c' is not one of ['a', 'b']"


def test_keys_that_only_one_alternative_knows_speak_for_it():
    schema = either(opened("url", url=TEXT), opened("host", host=TEXT, port=NUMBER))
    assert found(schema, {"host": 1, "port": "x"}) == [(("host",), "type"), (("port",), "type")]
    schema = either(closed(wait=TEXT), closed("group", "steps", group=TEXT, steps={}))
    assert found(schema, {"group": "a"}) == [(("steps",), "required")]


def test_a_bad_tag_is_given_all_the_allowed_values():
    p = only(STORE, {"kind": "reddis", "host": "a", "port": 1})
    assert (p.path, p.message) == (("kind",), "'reddis' is not one of ['disk', 'redis']")
    assert p.help == "did you mean `redis`?"
    assert found(STORE, {"host": "a", "port": 1}) == [(("kind",), "required")]


def test_a_value_is_offered_only_from_the_alternative_whose_tag_matches():
    sizes = {"cat": ["small"], "dog": ["large"]}
    schema = either(*(opened(kind={"const": k}, size={"enum": v}) for k, v in sizes.items()))
    p = only(schema, {"kind": "cat", "size": "larg"})
    assert (p.message, p.help) == ("'larg' is not one of ['small']", None)


def test_where_no_alternative_has_the_type_all_are_named():
    p = only(STORE, 1)
    assert (p.code, p.message) == ("type", "1 is not of type 'object', 'string'")


def test_a_tie_gives_what_the_alternatives_share():
    schema = either(opened("a", port=NUMBER), opened("b", port=NUMBER))
    assert found(schema, {"port": "x"}) == [(("port",), "type")]
    speed = {"anyOf": [{"enum": ["fast", "slow"]}, {"pattern": "^[$]"}]}
    assert (
        only(speed, "x").message == "'x' is not one of ['fast', 'slow'], and does not match '^[$]'"
    )
    assert only(speed, "fsat").help == "did you mean `fast`?"
    p = only(either(opened(a=NUMBER), opened(b=NUMBER)), {"a": "x", "b": "y"})
    assert (p.path, p.code, len(p.causes)) == ((), "oneOf", 2)


def test_alternatives_that_only_lack_keys():
    keys = {"anyOf": [{"required": ["token"]}, either({"required": ["cert"]}, {"required": ["k"]})]}
    assert only(keys, {}).message == "the object needs one of 'token', 'cert', 'k'"
    assert found(keys, {"tokn": 1}) == [(("token",), "required")]
    assert found({**closed(token=TEXT), **keys}, {"tokn": 1}) == [
        (("tokn",), "additionalProperties"),
        (("token",), "required"),
    ]
    assert found({**keys, "required": ["cert"]}, {}) == [(("cert",), "required")]
    empty = {**closed(a=TEXT, b=TEXT), "minProperties": 1}
    assert only(empty, {}).message == "the object needs one of 'a', 'b'"


def test_several_alternatives_fit_only_because_the_tag_is_missing():
    schema = {"required": ["kind"], **either(*(opened(kind={"const": k}) for k in "ab"))}
    assert found(schema, {}) == [(("kind",), "required")]
    both = {**either({"required": ["a"]}, {"required": ["b"]}), **opened(n={"minimum": 1})}
    assert found(both, {"a": 1, "b": 1, "n": 0}) == [((), "oneOf"), (("n",), "minimum")]


def test_one_problem_for_each_path():
    assert found({"allOf": [{"required": ["a"]}] * 2}, {}) == [(("a",), "required")]
    assert found({"enum": ["x"], "type": "string"}, 1) == [((), "type")]
    assert found({"required": ["a"], "type": "array"}, {}) == [((), "type")]
    p = only({"minLength": 3, "pattern": "^a"}, "b")
    assert (p.code, p.causes) == ("minLength", ("it also does not match '^a'",))


def test_required_beside_a_reference():
    schema = {"$defs": {"a": {"required": ["id"]}}, "$ref": "#/$defs/a", "required": ["x", "y"]}
    problems = validate(schema, {}).problems
    assert [p.path for p in problems] == [("id",), ("x",), ("y",)]
    assert all(p.message == f"{p.path[0]!r} is a required property" for p in problems)


def test_unevaluated_properties_refuses_no_good_key():
    schema = {"allOf": [opened(host=TEXT, port=NUMBER, user=TEXT)], "unevaluatedProperties": False}
    assert found(schema, {"host": "a", "port": "x"}) == [(("port",), "type")]
    [_, p] = validate(schema, {"host": "a", "port": "x", "usre": "b"}).problems
    assert (p.path, p.help) == (("usre",), "did you mean `user`?")
    assert found({"unevaluatedProperties": NUMBER}, {"n": "x"}) == [(("n",), "type")]
    tagged = {
        **opened(kind={"enum": ["a"]}),
        "if": opened(kind={"const": "a"}),
        "then": opened(size=NUMBER),
        "unevaluatedProperties": False,
    }
    assert found(tagged, {"kind": "b", "size": 1}) == [(("kind",), "enum")]
    items = {"allOf": [{"prefixItems": [NUMBER, NUMBER]}], "unevaluatedItems": False}
    assert found(items, [1, "x"]) == [((1,), "type")]


def test_a_missing_or_bad_tag_under_if():
    rules = [{"if": opened(kind={"const": k}), "then": {"required": [k]}} for k in "abc"]
    for required in (["kind"], []):
        assert found({"required": required, "allOf": rules}, {"a": 1}) == [(("kind",), "required")]
    assert found({"allOf": rules}, {"kind": "b"}) == [(("b",), "required")]
    assert found(rules[0], {}) == [(("a",), "required")]
    schema = {
        **closed(kind={"enum": ["disk", "net"]}, host=TEXT),
        "$defs": {"disk": opened("kind", kind={"const": "disk"})},
        "if": {"$ref": "#/$defs/disk"},
        "else": {"required": ["host"]},
    }
    assert found(schema, {"kind": "dsik"}) == [(("kind",), "enum")]
    assert found(schema, {"knid": "disk"}) == [(("knid",), "additionalProperties")]


def test_a_forbidden_member_has_its_path():
    assert found(opened(debug=False), {"debug": True, "tls": True}) == [(("debug",), "false")]
    assert found({"prefixItems": [True, False]}, [1, 1]) == [((1,), "false")]
    # jsonschema goes back to its own class at each `$schema`.
    tree = {"$schema": DRAFT_7, **opened(debug=False, child={"$ref": "#"})}
    assert found(tree, {"child": {"debug": 1, "n": 1}}) == [(("child", "debug"), "false")]


@pytest.mark.parametrize(
    "schema", [{"propertyNames": {"pattern": "^A"}}, {"patternProperties": {"": False}}]
)
def test_many_bad_keys_take_few_passes_over_the_object(schema):
    class Counting(dict):
        passes = 0

        def __iter__(self):
            self.passes += 1
            return super().__iter__()

        def items(self):
            self.passes += 1
            return super().items()

    data = Counting({f"k{n}": 1 for n in range(500)})
    assert [p.path for p in validate(schema, data).problems] == [(key,) for key in data]
    assert data.passes < 10


def test_a_long_enum():
    p = only({"enum": [f"Zone/City{n}" for n in range(600)]}, "Zone/Cty77")
    assert p.message.startswith("'Zone/Cty77' is not one of 600 values: 'Zone/City0', ")
    assert (p.message.count("City"), p.help) == (5, "did you mean `Zone/City77`?")


def test_did_you_mean():
    schema = closed(host=TEXT, mode={"const": "fast"}, debug=False)
    assert only(schema, {"hots": "a"}).help == "did you mean `host`?"
    assert only(schema, {"hots": "a", "host": "b"}).help is None
    assert only(schema, {"debgu": 1}).help is None
    assert only(schema, {"mode": "FAST"}).help == "did you mean `fast`?"
    names = {"propertyNames": {"enum": ["host"]}}
    assert only(names, {"hots": 1}).help == "did you mean `host`?"
    assert only(names, {"hots": 1, "host": 1}).help is None


SECRET = {"password": "hunter2", "port": "x"}


@pytest.mark.parametrize(
    ("schema", "data"),
    [
        *((schema, SECRET) for schema in (False, TEXT, {"enum": [1]}, {"const": 1}, {"not": {}})),
        ({"not": {"required": ["port"]}}, SECRET),
        ({"maxProperties": 1}, SECRET),
        ({"minProperties": 3}, SECRET),
        (either({}, {}), SECRET),
        (either(TEXT, NULL), SECRET),
        (either(opened(password=NUMBER), opened(port=NUMBER)), SECRET),
        (
            either(
                opened(password={"maxLength": 1}, port=NUMBER), opened(port=NUMBER, password=TEXT)
            ),
            SECRET,
        ),
        ({"maxItems": 1}, [SECRET] * 2),
        ({"minItems": 3}, [SECRET] * 2),
        ({"uniqueItems": True}, [SECRET] * 2),
        ({"contains": TEXT}, [SECRET]),
        ({"contains": {}, "minContains": 2}, [SECRET]),
        ({"items": False}, [SECRET]),
        ({"unevaluatedItems": False}, [SECRET]),
        ({"$schema": DRAFT_7, "items": [{}], "additionalItems": False}, [1, SECRET]),
        ({"$schema": DRAFT_7, "contains": TEXT}, [SECRET]),
    ],
)
def test_no_problem_shows_another_members_value(schema, data):
    result = validate(schema, data)
    assert result.is_err()
    assert "hunter2" not in result.report() + result.to_json() + result.to_problem_details()


def test_nor_does_a_keyword_of_ones_own():
    def sealed(validator, wanted, instance, schema):
        yield jsonschema.ValidationError(f"cannot seal {instance!r}")

    kind = jsonschema.validators.extend(jsonschema.Draft7Validator, {"sealed": sealed})
    assert only(kind({"sealed": True}), SECRET).message == "cannot seal the object"


KEYS = st.sampled_from(["kind", "knid", "host", "a"])
SCALARS = st.sampled_from([None, True, 0, 1, "a", "host", "hots"])
DATA = st.recursive(
    SCALARS, lambda inner: st.lists(inner) | st.dictionaries(KEYS, inner), max_leaves=8
)
PLAIN = {
    "type": st.sampled_from(["object", "string", "array", "integer"]),
    "const": SCALARS,
    "enum": st.lists(SCALARS, max_size=2),
    "required": st.lists(KEYS, unique=True, max_size=2),
    "minProperties": st.just(1),
}
HOLDERS = "if then else not items propertyNames additionalProperties unevaluatedProperties"


def schemas(parts):
    keywords = st.one_of([st.tuples(st.just(name), part) for name, part in parts.items()])
    return st.lists(keywords, min_size=1, max_size=4).map(dict)


SCHEMAS = st.recursive(
    st.booleans() | schemas(PLAIN),
    lambda inner: schemas(
        PLAIN
        | dict.fromkeys(HOLDERS.split(), inner)
        | dict.fromkeys(["anyOf", "oneOf", "allOf"], st.lists(inner, min_size=1, max_size=3))
        | {"properties": st.dictionaries(KEYS, inner)}
    ),
    max_leaves=12,
)


@given(SCHEMAS, DATA)
@settings(max_examples=200)
def test_the_verdict_is_the_validators_own(schema, data):
    validator = jsonschema.Draft202012Validator(schema)
    assert validate(validator, data).is_ok() == validator.is_valid(data)
