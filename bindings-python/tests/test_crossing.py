import ctypes
import math
import os

import pytest

from resultant import Source, _native, adopt, export, ok, problem

from support import ROOT

EXAMPLE = ROOT / "examples" / "service-config"


def test_a_result_of_another_copy_of_the_core_arrives_whole(check_config):
    path = str(EXAMPLE / "service.toml")
    result = adopt(check_config(os.fsencode(path)))
    assert len(result.problems) >= 4
    assert all(p.code and p.path and p.source.name == path for p in result.problems)
    assert result.problems[0].source == Source(path, 4, 1, 4, 13)
    assert result.warnings[0].help == "use `timeout_ms`"
    settings = adopt(check_config(os.fsencode(EXAMPLE / "good.toml"))).unwrap()
    assert settings["upstreams"][1]["name"] == "café"


@pytest.mark.parametrize("value", [None, True, -1, 2**70, math.inf, "a\0😀", b"\0\xff", {"a": [1]}])
def test_every_kind_of_value_crosses(value):
    arrived = adopt(export(ok(value))).value
    assert (arrived, type(arrived)) == (value, type(value))


def test_what_cannot_cross():
    with pytest.raises(TypeError, match=r"\[0\]: JSON cannot hold"):
        export(ok([object()]))
    assert adopt(export(problem(ValueError("why")))) == problem("why")


def test_null_and_a_foreign_pointer_are_misuse():
    foreign = ctypes.create_string_buffer(b"not a handle", 64)
    for address in (0, None, ctypes.addressof(foreign)):
        assert [p.code for p in adopt(address).problems] == ["resultant.misuse"]
    assert foreign.value == b"not a handle"


def test_a_panic_arrives_as_an_exception_with_its_message():
    with pytest.raises(BaseException, match="on purpose") as raised:
        _native._panic("on purpose")
    assert raised.typename == "PanicException"
