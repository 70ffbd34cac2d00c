"""What each release wrote by pydantic and by pickle opens, whole."""

import json
import pickle
import sys

import pytest
from pydantic import TypeAdapter

from resultant import Lazy

import stored


def frozen(suffix):
    paths = sorted(stored.FROZEN.glob(f"*/*.{suffix}"))
    return pytest.mark.parametrize("path", paths, ids=lambda p: f"{p.parent.name}/{p.stem}")


def with_keys_reversed(text):
    return json.dumps(json.loads(text, object_pairs_hook=lambda pairs: dict(reversed(pairs))))


@pytest.mark.parametrize("order", [bytes, with_keys_reversed], ids=["as written", "reversed"])
@frozen("json")
def test_a_document_of_pydantics(path, order):
    kind, expected = stored.documents()[path.stem]
    adapter, text = TypeAdapter(kind), order(path.read_bytes())
    for read in (adapter.validate_json(text), adapter.validate_python(json.loads(text))):
        # Exceptions are never equal, so they are compared as they print.
        assert read == expected or (path.stem, repr(read)) == ("exception", repr(expected))
        assert json.loads(adapter.dump_json(read, by_alias=True)) == json.loads(text)


def comparable(value):
    if isinstance(value, Lazy):
        return value.map(str).get()
    if isinstance(value, BaseException):
        members = [*map(comparable, getattr(value, "exceptions", ()))]
        return type(value), str(value), vars(value), members
    return value


@frozen("pickle")
def test_a_pickle(path):
    if path.stem == "group" and sys.version_info < (3, 11):
        pytest.skip("it holds a group of the class that Python 3.11 added")
    read, expected = pickle.loads(path.read_bytes()), stored.objects()[path.stem]
    assert type(read) is type(expected)
    if path.stem in ("exceptions", "group"):
        read, expected = (each.map_error(comparable) for each in (read, expected))
    assert comparable(read) == comparable(expected)
