"""The pydantic schemas of `Ok[T]` and `Err[E]`.

The core reads and writes the document. Only the value and the errors go through pydantic.
"""

import json
import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, get_args

from pydantic import GetCoreSchemaHandler
from pydantic_core import (
    CoreSchema,
    PydanticCustomError,
    PydanticSerializationUnexpectedValue,
    to_jsonable_python,
)
from pydantic_core import core_schema as cs

from ._native import Err, Ok, Problem, from_json, from_problems
from ._pydantic_modes import in_either_mode, validate_parts
from ._result import Result
from ._signals import raise_if_from_handler

_Validate = Callable[..., Any]


def schema(case: type, source: object, handler: GetCoreSchemaHandler) -> CoreSchema:
    """Return the schema of one case. `Result[T, E]` is the union of the two."""
    (payload,) = get_args(source) or (Any,)
    is_exception = case is Err and isinstance(payload, type) and issubclass(payload, BaseException)
    typed = _exception(payload) if is_exception else handler.generate_schema(payload)
    warning = _problem({"severity": cs.literal_schema(["warning", "note"])})
    side = {"value": typed} if case is Ok else {"problems": _problems({"error": typed})}
    document = _object(side, {"warnings": cs.list_schema(warning)})

    # The document describes the field, for its JSON schema and for placing its errors. It does not
    # validate, since a typed dict shuts the model's config out.
    described = cs.no_info_wrap_validator_function(lambda given, _: given, document)
    one = in_either_mode(typed)
    entry = cs.no_info_wrap_validator_function(lambda error, inner: inner(error, "error"), one)
    payloads = one if case is Ok else cs.list_schema(entry)

    def validate(given: object, inner: _Validate, info: cs.ValidationInfo) -> Result[Any, Any]:
        result = given if isinstance(given, (Ok, Err)) else _read(given)
        if not isinstance(result, case):
            if result is not given:
                result.ignore()
            raise PydanticCustomError("result_case", f"Input should be an {case.__name__}")
        check = partial(validate_parts, is_json=info.mode == "json" and result is not given)
        if isinstance(result, Ok):
            unchecked = result.value
            value = check(lambda convert: inner(convert(unchecked), "value"))
            return result.map(lambda _: value)
        return _with_typed_errors(
            result, lambda errors: check(lambda convert: inner([*map(convert, errors)], "problems"))
        )

    def serialize(given: object) -> dict[str, Any]:
        if not isinstance(given, (Ok, Err)) or not isinstance(given, case):
            raise PydanticSerializationUnexpectedValue(f"Expected an {case.__name__}")
        return _write(given)

    validate.__name__ = case.__name__  # pydantic names a union's branch after it
    writer = cs.plain_serializer_function_ser_schema(serialize, return_schema=document)
    return cs.with_info_wrap_validator_function(
        validate,
        cs.chain_schema([described, payloads]),
        serialization=writer,
        metadata={"resultant_case": case.__name__},
    )


def _object(required: Mapping[str, CoreSchema], optional: Mapping[str, CoreSchema]) -> CoreSchema:
    members = {**required, **optional}.items()
    return cs.typed_dict_schema(
        {name: cs.typed_dict_field(member, required=name in required) for name, member in members}
    )


def _problem(own: Mapping[str, CoreSchema]) -> CoreSchema:
    text = cs.str_schema()
    span = dict.fromkeys(["line", "column", "end_line", "end_column"], cs.int_schema(ge=1))
    shared = {
        "code": text,
        "help": text,
        "path": cs.list_schema(cs.union_schema([text, cs.int_schema(ge=0)])),
        "source": _object({}, {"name": text, **span}),
        "causes": cs.list_schema(text),
    }
    return _object({"message": text}, {**own, **shared})


def _problems(own: Mapping[str, CoreSchema]) -> CoreSchema:
    return cs.list_schema(_problem(own), min_length=1)


def _exception(kind: type[BaseException]) -> CoreSchema:
    """An exception is written as its message alone, and is made from that again."""

    def make(given: object, _inner: _Validate) -> BaseException:
        if isinstance(given, kind):
            return given
        if isinstance(given, str):
            try:
                return kind(given)
            except TypeError as error:
                raise_if_from_handler(error)
                raise ValueError(f"cannot make a {kind.__name__} from a message") from error
        raise ValueError(f"expected a {kind.__name__} or its message")

    return cs.no_info_wrap_validator_function(make, cs.str_schema())


def _refusal(why: str) -> PydanticCustomError:
    return PydanticCustomError("resultant.decode", "{why}", {"why": why})


def _read(given: object) -> Result[Any, Any]:
    """Read a document that pydantic has parsed. The value stays the object that it is."""
    if not isinstance(given, Mapping):
        raise _refusal("Input should be a result: an object with `value` or `problems`")
    values = {name: given[name] for name in ("value", "success") if given.get(name) is not None}
    members = {name: given[name] for name in _MEMBERS if name in given}
    members |= {name: False if value is False else 0 for name, value in values.items()}
    if members.get("value", 0) is None or any(
        members.get("success", 0) is no for no in (None, False)
    ):
        members |= {name: given[name] for name in _COMPLAINTS if name in given}
    try:
        result = from_json(json.dumps(members, default=to_jsonable_python))
    except (TypeError, ValueError, RecursionError) as error:
        raise_if_from_handler(error)
        raise _refusal(f"not a result: {error}") from error
    if isinstance(result, Ok):
        return result.map(lambda _: next(iter(values.values()), None))
    first = result.problems[0]
    if first.code == "resultant.decode" and not _lists(given, first.message):
        # The line and column are those of the text made above.
        why = re.sub(r" \(line \d+, column \d+\)$", "", first.message)
        raise _refusal(str(Problem(why, path=first.path)).removeprefix("error: "))
    return result


_MEMBERS = ("value", "success", "problems", "failure", "warnings")
_COMPLAINTS = ("error", "errors", "message")  # what other formats say of a failure


def _lists(document: Mapping[str, Any], message: str) -> bool:
    """Tell whether the document itself begins with a problem that has this message."""
    match document:
        case {"problems": [{"message": first}, *_]}:
            return bool(first == message)
    return False


def _with_typed_errors(result: Err[Any], validate: _Validate) -> Err[Any]:
    def typed(problems: Any) -> Err[Any]:
        errors = iter(validate([problem.error for problem in problems]))
        retyped = Err(problems).map_error(lambda _: next(errors)).problems
        return from_problems(
            new if new.message == old.message else Problem(new, message=old.message)
            for old, new in zip(problems, retyped, strict=True)
        )

    return result.recover(typed)


def _write(result: Result[Any, Any]) -> dict[str, Any]:
    document: dict[str, Any] = json.loads(result.map(lambda _: None).to_json())
    if isinstance(result, Ok):
        return {**document, "value": result.value}
    listed = []
    for problem, written in zip(result.problems, document["problems"], strict=True):
        written.pop("error", None)
        error = problem.error
        says_no_more = isinstance(error, BaseException | None) or error == problem.message
        listed.append(written if says_no_more else {"message": None, "error": error, **written})
    return {**document, "problems": listed}
