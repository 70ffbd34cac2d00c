"""Samples of all that the package stores by pydantic and by pickle.

`python stored.py` freezes them as the installed release writes them, in a folder named after it.
Frozen pickles name the classes here, so add to this file and change nothing in it.
"""

import dataclasses
import datetime
import enum
import pickle
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, Literal

from exceptiongroup import ExceptionGroup
from pydantic import BaseModel, Field, TypeAdapter

import resultant
from resultant import Problem, ProblemError, Result, Source, lazy, ok, partition, problem

FROZEN = Path(__file__).with_name("frozen")
DAY = datetime.date(2025, 3, 14)


class Fault(enum.Enum):
    LATE = "late"


class Cat(BaseModel):
    kind: Literal["cat"] = "cat"
    born: datetime.date = Field(alias="bornOn")


class Dog(BaseModel):
    kind: Literal["dog"] = "dog"
    price: Decimal


Pet = Annotated[Cat | Dog, Field(discriminator="kind")]


class Reply(BaseModel):
    """It has the members of a result, and those that other formats give a failure."""

    success: bool
    value: int | None
    message: str
    problems: list[str]


class Job(BaseModel):
    before: int
    outcome: Result[Pet, Fault]
    message: str


def placed(error, **fields):
    span = Source("f.toml", 1, 2, 3, 4)
    return Problem(error, code="c", help="h", path=["a", 0], source=span, causes=["x"], **fields)


def documents():
    """Return a type and a value of it for each name."""
    cat, dog = Cat(bornOn=DAY), Dog(price=Decimal("1.10"))
    reply = Reply(success=False, value=None, message="m", problems=["p"])
    return {
        "none": (Result[None, str], ok()),
        "false": (Result[bool, str], ok(False)),
        "date": (Result[datetime.date, str], ok(DAY).warn(placed("w")).note("n\n😀")),
        "like-a-result": (Result[Reply, Reply], ok(reply)),
        "texts": (Result[int, str], problem(placed("e")).fail("f").warn("w")),
        "given-message": (Result[int, str], problem(Problem("e", message="m"))),
        "enum": (Result[int, Fault], problem(Fault.LATE).at("k")),
        "model-error": (Result[Reply, Reply], problem(placed(reply, message="m"))),
        "exception": (Result[int, ValueError], problem(ValueError("why"))),
        "untyped": (Result[Any, Any], problem({"max": 1}).fail([1, None]).fail(7)),
        "tagged-value": (Result[list[Pet], str], ok([cat, dog])),
        "tagged-error": (Result[int, Pet], problem(cat).fail(dog)),
        "nested": (Result[Result[int, str], str], ok(problem("inner")).warn("w")),
        "list": (list[Result[int | None, str]], [ok(1), ok(None), problem("e")]),
        "field": (Job, Job(before=1, outcome=ok(dog), message="m")),
    }


class NotFound(Exception):
    def __init__(self, table, key):
        super().__init__(f"no {key} in {table}")
        self.key = key


class Several(ExceptionGroup):
    """A class of this module, since `ExceptionGroup` has another home before Python 3.11."""


@dataclasses.dataclass
class Limit:
    most: int


def seven():
    return ok(7).warn("w")


def objects():
    """Return what is pickled, by name."""
    failure = problem(placed(Limit(9), message="m")).fail(Fault.LATE).warn("w").note(placed("n"))
    forced = lazy(seven)
    forced.get()
    return {
        "success": ok([None, DAY]).note("n"),
        "failure": failure,
        "lenient": failure.lenient(0),
        "parts": (failure.problems, failure.warnings[1], failure.problems[0].source),
        "partition": partition([ok(1), failure]),
        "exceptions": problem(NotFound("users", 7)).fail(OSError(2, "m", "f")).fail(KeyError("k")),
        "group": problem(Several("both", [NotFound("users", 7), KeyError("k")])),
        "unwrapped": ProblemError(failure.problems),
        "lazy": forced,
    }


def freeze():
    folder = FROZEN / resultant.__version__
    folder.mkdir()
    for name, (kind, value) in documents().items():
        text = TypeAdapter(kind).dump_json(value, by_alias=True)
        (folder / f"{name}.json").write_bytes(text + b"\n")
    for name, value in objects().items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(value, 4))


if __name__ == "__main__":
    import stored  # so that the pickles name this module, and not `__main__`

    stored.freeze()
