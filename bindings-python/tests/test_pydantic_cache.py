"""Adapters are cached, and most locations take a short way to their paths. Neither may show."""

import dataclasses
import gc
import weakref
from typing import Annotated

import pydantic
import pytest
from pydantic import AliasChoices, AliasPath, BaseModel, Field, TypeAdapter

from resultant import _pydantic_adapters
from resultant._pydantic_schema import Schemas
from resultant.pydantic import validate, validate_json


class Row(BaseModel):
    port: int


@pytest.fixture
def adapters_made(monkeypatch):
    made, init = [], TypeAdapter.__init__
    monkeypatch.setattr(TypeAdapter, "__init__", lambda *args: made.append(1) or init(*args))
    monkeypatch.setattr(_pydantic_adapters, "_cache", {})
    return made


def test_a_type_is_adapted_once(adapters_made):
    for _ in range(3):
        assert validate(Row, {"port": 1}).unwrap() == validate_json(Row, '{"port":1}').unwrap()
        assert validate(list[Row], [{}]).problems[0].path == (0, "port")
    assert len(adapters_made) == 2


def test_equal_annotations_that_validate_otherwise_are_kept_apart():
    first, second = list[int | float], list[float | int]
    assert first == second
    assert [type(validate(each, ["1"]).unwrap()[0]) for each in (first, second)] == [int, float]


def test_an_annotation_with_no_hash_is_validated():
    assert validate(Annotated[int, []], "1").unwrap() == 1


def test_a_rebuilt_model_is_adapted_again():
    class Loose(BaseModel):
        port: int

    assert validate(Loose, {"port": "1"}).is_ok()
    Loose.model_config["strict"] = True
    Loose.model_rebuild(force=True)
    assert validate(Loose, {"port": "1"}).problems[0].code == "int_type"


def test_so_is_a_type_that_holds_one():
    class Loose(BaseModel):
        port: int

    @dataclasses.dataclass
    class Holder:
        inner: Loose

    data = {list[Loose]: [{"port": "1"}], Holder: {"inner": {"port": "1"}}}
    assert all(validate(kind, data[kind]).is_ok() for kind in data)
    Loose.model_config["strict"] = True
    Loose.model_rebuild(force=True)
    assert [validate(kind, data[kind]).problems[0].code for kind in data] == ["int_type"] * 2


def test_a_subclass_of_the_adapter_validates_in_its_own_way():
    class Strict(TypeAdapter):
        def validate_python(self, data):
            return super().validate_python(data, strict=True)

        def validate_json(self, text):
            return super().validate_json(text, strict=True)

    for result in (validate(Strict(int), "1"), validate_json(Strict(int), '"1"')):
        assert result.problems[0].code == "int_type"


def test_a_model_that_is_not_yet_defined_works_once_it_is():
    class Early(BaseModel):
        later: "Later"

    with pytest.raises(pydantic.PydanticUserError, match="not fully defined"):
        validate(Early, {})
    Later = Row
    Early.model_rebuild()
    assert validate(Early, {"later": {}}).problems[0].path == ("later", "port")


def test_the_cache_lets_go_of_old_types():
    made = type("Made", (BaseModel,), {})
    validate(made, {}).unwrap()
    reference = weakref.ref(made)
    del made
    for limit in range(300):
        validate(Annotated[int, Field(gt=-1 - limit)], 0).unwrap()
    gc.collect()
    assert reference() is None


class Mixed(BaseModel):
    rows: list[Row]
    optional: Row | None
    renamed: int = Field(validation_alias=AliasChoices("one", "other"))
    deep: int = Field(validation_alias=AliasPath("outer", -1))
    either: Row | list[int]
    by_key: dict[int, Row]
    pair: tuple[int, Row]


def test_the_short_way_gives_what_the_long_way_gives(monkeypatch):
    data = {
        "rows": [{}, {"port": 1}, {"port": "x"}],
        "optional": {},
        "other": "x",
        "outer": [1, "x"],
        "either": ["x"],
        "by_key": {"x": {}},
        "pair": [1, {}],
    }
    schemas = Schemas(Mixed.__pydantic_core_schema__)
    assert schemas.is_path(("rows", 2, "port"))
    assert not schemas.is_path(("outer", -1))
    short = validate(Mixed, data)
    monkeypatch.setattr(Schemas, "is_path", lambda *_: False)
    assert short == validate(Mixed, data)
    assert len(short.problems) == 9
