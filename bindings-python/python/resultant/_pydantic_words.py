"""The values that pydantic's error for a `Literal`, an enum or a union's tag lists."""

import ast
import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any

from ._hints import FEW, MAX_LISTED, did_you_mean

Error = Mapping[str, Any]

CHOICE_CODES = ("literal_error", "enum")
UNKNOWN_KEY_CODES = ("extra_forbidden", "unexpected_keyword_argument")

_EXPECTED = "Input should be "
_TEXT = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
# The message has the `repr` of each value: a text, an enum's member, or anything else.
_VALUE = re.compile(rf"(?:^|, | or )({_TEXT}|<.*?>(?=, | or |$)|[^ ,]+)")
_BAD_TAG = re.compile(r"Input tag '(.*)' found using .* any of the expected tags: (.*)", re.DOTALL)


@lru_cache(maxsize=64)
def _listed(message: str) -> list[str]:
    return _VALUE.findall(message.removeprefix(_EXPECTED))


@lru_cache(maxsize=64)
def texts_in(message: str) -> list[str]:
    """Return the values that are texts, or an enum's members that have texts."""
    found = (re.fullmatch(rf"(?:<[\w.]+: )?({_TEXT})>?", value) for value in _listed(message))
    return [ast.literal_eval(text[1]) for text in found if text]


def could_be_listed(error: Error) -> bool:
    """Tell whether the input is of the same kind as some of the values that were expected."""
    given, texts = error.get("input"), texts_in(error["msg"])
    if isinstance(given, str):
        return bool(texts)
    return not isinstance(given, Collection) and len(texts) < len(_listed(error["msg"]))


def help_for_value(error: Error) -> str | None:
    if error["type"] in CHOICE_CODES:
        return did_you_mean(error.get("input"), texts_in(error["msg"]))
    if error["type"] == "union_tag_invalid" and (found := _BAD_TAG.fullmatch(error["msg"])):
        return did_you_mean(found[1], texts_in(found[2]))
    return None


def shortened(error: Error) -> str:
    """Return the message, with a few values and their count in place of a long list."""
    message: str = error["msg"]
    if error["type"] not in CHOICE_CODES or len(values := _listed(message)) <= MAX_LISTED:
        return message
    return f"{_EXPECTED}one of {len(values)} values: {', '.join(values[:FEW])}, ..."


def merged_choices(errors: list[Error]) -> Error:
    """Return the first error, with the values that any of them expected."""
    *others, last = dict.fromkeys(value for error in errors for value in _listed(error["msg"]))
    expected = f"{', '.join(others)} or {last}" if others else last
    context = {"ctx": {"expected": expected}} if "ctx" in errors[0] else {}
    return {**errors[0], "msg": _EXPECTED + expected, **context}
