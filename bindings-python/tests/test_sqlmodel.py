"""An SQLModel table's validator checks nothing, so its `model_validate` must be used."""

import json
from typing import Annotated

import pytest
from pydantic import ValidationError
from sqlmodel import Field, Session, SQLModel, create_engine, select

from resultant import Result
from resultant.pydantic import validate, validate_json

BAD, GOOD = {"age": "old"}, {"name": "Ada", "age": "36"}


class Person(SQLModel):
    name: str
    age: int


class Hero(Person, table=True):
    id: int | None = Field(default=None, primary_key=True)


def places(result):
    return [(p.path, p.code) for p in result.problems if p.code != "result_case"]


@pytest.mark.parametrize(
    ("kind", "around", "path"),
    [
        (Hero, lambda row: row, ()),
        (Person, lambda row: row, ()),
        (Hero | None, lambda row: row, ()),
        (list[Hero], lambda row: [GOOD, row], (1,)),
        (Annotated[dict[str, tuple[Hero, ...]], "teams"], lambda row: {"a": [row]}, ("a", 0)),
        (Result[Hero, str], lambda row: {"value": row}, ("value",)),
    ],
)
def test_it_finds_what_model_validate_finds(kind, around, path):
    with pytest.raises(ValidationError) as raised:
        Hero.model_validate(BAD)
    expected = [((*path, *each["loc"]), each["type"]) for each in raised.value.errors()]
    assert places(validate(kind, around(BAD))) == expected
    assert places(validate_json(kind, json.dumps(around(BAD)))) == expected
    assert "age=36" in repr(validate(kind, around(GOOD)).unwrap())


def test_options_reach_a_table():
    assert places(validate(list[Hero], [GOOD], strict=True)) == [((0, "age"), "int_type")]
    assert validate(Person, GOOD, by_name=True).is_ok()


def test_a_row_that_was_made_unchecked_is_checked():
    assert places(validate(Hero, Hero(name="Ada", age="old"))) == [(("age",), "int_parsing")]
    assert validate(Hero, Hero(**GOOD)).unwrap().age == 36


def test_a_good_row_can_be_saved_and_stays_the_one_in_its_session():
    engine = create_engine("sqlite://")
    SQLModel.metadata.create_all(engine)
    with Session(engine) as session:
        session.add(validate_json(Hero, json.dumps(GOOD)).unwrap())
        session.commit()
        [row] = session.exec(select(Hero))
        assert (row.id, row.age) == (1, 36)
        assert validate(Hero, row).unwrap() is row
    engine.dispose()
