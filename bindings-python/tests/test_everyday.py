import dataclasses
import datetime as dt
import json
import pathlib
from collections import deque
from decimal import Decimal

import numpy as np
import pydantic
import pydantic_core
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from resultant import Problem, Result, from_json, ok, partition, problem
from resultant.testing import watch

from support import raising, run_alone

DAY = dt.date(2025, 3, 14)
ZONES = st.sampled_from([None, dt.timezone.utc, dt.timezone(-dt.timedelta(hours=3, minutes=30))])
SCALARS = st.one_of(
    st.dates(),
    st.datetimes(timezones=ZONES),
    st.times(timezones=ZONES),
    st.timedeltas(),
    st.timedeltas(-dt.timedelta(1), dt.timedelta(1)),
    st.uuids(),
    st.sampled_from([pathlib.Path("a b/é.txt"), dt.timedelta()]),
)


class Login(pydantic.BaseModel):
    user: str
    password: pydantic.SecretStr
    hidden: int = pydantic.Field(0, exclude=True)
    since: dt.date = DAY


@dataclasses.dataclass
class Late:
    detail: object


def written(value, **options):
    return ok(value).to_json(**options).removeprefix('{"value":').removesuffix("}")


@settings(derandomize=True, database=None, max_examples=300, deadline=None)
@given(SCALARS)
def test_as_pydantic_writes_it_as_a_value_a_key_and_in_an_error(value):
    text = pydantic_core.to_json(value).decode()
    assert written({value: [value]}) == f"{{{text}:[{text}]}}"
    assert from_json(problem(Late(value)).to_json()).error == {"detail": json.loads(text)}


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ({"b", "c", "a"}, '["a","b","c"]'),
        ([frozenset([DAY]), deque([1]), {2: 0, 1: 0}.keys()], '[["2025-03-14"],[1],[2,1]]'),
        (pathlib.PureWindowsPath("a/b"), r'"a\\b"'),
        ([np.int8(-1), np.uint64(2**64 - 1), np.bool_(True)], "[-1,18446744073709551615,true]"),
        ([np.float16(0.5), np.float32(0.1), np.longdouble(2.5)], "[0.5,0.1,2.5]"),
        ({np.int64(1): 0, np.bool_(False): 0, Decimal("1.50"): 0}, '{"1":0,"false":0,"1.50":0}'),
        ([np.datetime64("2025-03-14"), np.datetime64("NaT", "s")], '["2025-03-14",null]'),
        (np.datetime64("2025-03-14T01:02", "ns"), '"2025-03-14T01:02:00"'),
        (np.datetime64("2025-03-14T01:02:03.000000004"), '"2025-03-14T01:02:03.000000004"'),
        ([np.timedelta64(90, "m"), np.timedelta64(5, "ns")], '["PT1H30M","PT0.000000005S"]'),
        ([pydantic.SecretStr("x"), pydantic.HttpUrl("http://a")], '["**********","http://a/"]'),
    ],
)
def test_what_is_written(value, text):
    assert written(value) == text


def test_a_set_with_no_order_keeps_its_items():
    assert set(json.loads(written({1, "a", None}))) == {1, "a", None}


def test_a_model_is_written_by_its_own_rules():
    login = Login(user="ada", password="hunter2")
    assert written([login]) == f"[{login.model_dump_json()}]"
    assert "hunter2" not in problem(login).to_json()
    assert from_json(problem(login).to_json()).error == login.model_dump(mode="json")


class Holder(pydantic.BaseModel):
    anything: object


@pytest.mark.parametrize(
    ("value", "why"),
    [
        (Holder(anything=object()), "pydantic refused it"),
        (np.float32("nan"), "NaN"),
        (np.timedelta64(1, "M"), "not a fixed"),
        (np.complex64(1), "complex64"),
        ({frozenset(): 1}, "a key of type frozenset"),
    ],
)
def test_what_has_no_form_is_refused_with_its_place(value, why):
    with pytest.raises((TypeError, ValueError), match=rf"\[0\]\.value: JSON cannot hold.*{why}"):
        written([ok(value)])
    assert problem(Problem(value, message="m")).to_json() == '{"problems":[{"message":"m"}]}'


def test_an_exception_inside_an_error_is_its_message():
    assert from_json(problem(Late(OSError("disk"))).to_json()).error == {"detail": "disk"}
    assert problem(OSError("disk")).to_json().count("disk") == 1


def test_default_keeps_its_say():
    values = [DAY, {1}, np.int8(1), Login(user="a", password="b"), ok(1), Problem("x")]
    assert written(values, default=lambda _: 0) == "[0,0,0,0,0,0]"
    assert written(partition([ok(1)]), default=list) == "[[1],[],[]]"


def test_our_own_types_are_written_where_default_declines():
    def year(value):
        return value.year if isinstance(value, dt.date) else raising(TypeError())(value)

    assert written([ok(DAY)], default=year) == '[{"value":2025}]'
    assert written(partition([ok(DAY)]), default=year).startswith('{"values":[2025],')


def test_no_package_is_imported():
    program = """
        import sys, resultant
        before = set(sys.modules)
        resultant.ok({1}).to_json()
        new = set(sys.modules) - before
        print(sorted({"uuid", "numpy", "pydantic", "pathlib", "datetime"} & new))
    """
    assert run_alone(program).stdout.strip() == "[]"


def test_a_result_inside_a_value_is_written_as_it_is_alone():
    batch = [ok(DAY).warn("w").note("n"), problem(Problem(Late(DAY), path=["k"])).fail("x")]
    assert written(batch) == f"[{batch[0].to_json()},{batch[1].to_json()}]"
    assert from_json(problem(Late(ok(1))).to_json()).error == {"detail": {"value": 1}}


def test_problems_and_partitions_inside_a_value():
    parts = partition([ok(1).warn("w"), problem("x")])
    lists = '"problems":[{"message":"x"}],"warnings":[{"message":"w","severity":"warning"}]'
    assert written(parts) == f'{{"values":[1],{lists}}}'
    assert written(partition([])) == '{"values":[],"problems":[],"warnings":[]}'
    assert written(parts.problems[0]) == '{"message":"x"}'


def test_writing_a_batch_reads_its_results():
    with watch() as w:
        ok([problem("x"), ok(1).warn("w")]).to_json()
    assert not w.unobserved


def test_a_result_that_holds_itself_ends():
    loop = []
    loop += [problem(Problem(loop, message="m")) for _ in range(30)]
    assert json.loads(loop[0].to_json()) == {"problems": [{"message": "m"}]}
    loop[:] = [ok(loop)]
    with pytest.raises(ValueError, match="holds itself"):
        loop[0].to_json()


@pytest.mark.parametrize("side", ['"success":false', '"value":null', '"success":null'])
def test_a_pydantic_field_refuses_another_formats_failure(side):
    adapter = pydantic.TypeAdapter(Result[bool | None, str])
    with pytest.raises(pydantic.ValidationError, match='`error`: "card declined"'):
        adapter.validate_json(f'{{{side},"error":"card declined"}}')
    assert adapter.validate_json(f'{{{side},"error":""}}').is_ok()
