"""Results as the answers of FastAPI endpoints. Install `resultant[fastapi]`."""

import functools
import inspect
import json
import logging
from collections.abc import Callable
from types import FunctionType, NoneType, SimpleNamespace, UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints, overload

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.routing import APIRoute
from pydantic import Field, PydanticUserError, TypeAdapter

from ._callables import is_async, require_callable
from ._exit import ProblemError
from ._native import Err, Ok, Problem, Problems
from ._openapi import MEDIA_TYPE, declare_problem_details, response
from ._public import storage_failure
from ._pydantic_errors import Placer
from ._pydantic_schema import ANY, Schemas
from ._signals import raise_if_from_handler

__all__ = ["ResultRoute", "install"]


_Status = Callable[[Problems[Any]], int | None]
_log = logging.getLogger("resultant")


@overload
def install(
    app: FastAPI, *, status: Callable[[Problems[Any]], int | None] | None = None
) -> None: ...
@overload
def install(
    app: FastAPI, *, status: Callable[[Problems[Any]], int | None] | None = None, limit: int
) -> None: ...
def install(app: FastAPI, *, status: _Status | None = None, limit: int = 1000) -> None:
    """Answer failures with `application/problem+json`. Call it before adding routes.

    That covers an `Err` that an endpoint returns, a `ProblemError` that escapes, and a request
    that FastAPI finds invalid. An answer lists at most `limit` errors. Give each `APIRouter`
    `route_class=ResultRoute`.

    `status` chooses the HTTP status from the problems. Without it, or where it returns `None`,
    that is 422; or 500 for an I/O or database exception with no message, which is only logged.
    """
    if status is not None:
        require_callable("install", status)
    Err("").to_problem_details(limit=limit)  # a bad limit raises now, and not in a request

    bodies: dict[int, tuple[object, Schemas]] = {}  # by the route's `id`, since it has no hash

    def answer(problems: Problems[Any]) -> Response:
        chosen = None if status is None else status(problems)
        failure = Err(problems)
        private = (error for error in map(storage_failure, problems) if error is not None)
        if chosen is None and (error := next(private, None)) is not None:
            _log.error("a request failed:\n%s", failure.report(limit=20), exc_info=error)
            body = failure.to_problem_details(500, detail="Internal Server Error", limit=0)
            return Response(body, 500, media_type=MEDIA_TYPE)
        code = 422 if chosen is None else chosen
        return Response(failure.to_problem_details(code, limit=limit), code, media_type=MEDIA_TYPE)

    make_openapi = app.openapi

    def openapi() -> dict[str, Any]:
        document = make_openapi()
        declare_problem_details(document, any_status=status is not None)
        return document

    vars(app)["openapi"] = openapi

    @app.exception_handler(ProblemError)
    async def on_problems(_: Request, error: ProblemError) -> Response:
        return answer(error.problems)

    @app.exception_handler(RequestValidationError)
    async def on_invalid_request(request: Request, error: RequestValidationError) -> Response:
        route = request.scope.get("route")
        if id(route) not in bodies:
            bodies[id(route)] = route, _body_schemas(route)
        placer = Placer(bodies[id(route)][1], error.body)
        return answer(Problems(_placed(found, placer) for found in error.errors()))

    if not issubclass(route := app.router.route_class, ResultRoute):
        bases = (ResultRoute,) if route is APIRoute else (ResultRoute, route)
        app.router.route_class = type(ResultRoute.__name__, bases, {})


def _body_schemas(route: object) -> Schemas:
    """Return the schema of a route's whole body, which FastAPI makes of its body parameters."""
    if (body := getattr(route, "body_field", None)) is None:
        return Schemas(ANY)
    info = body.field_info
    parts = (info.annotation, *info.metadata, Field(discriminator=info.discriminator))
    annotation: Any = Annotated[parts]
    try:
        return Schemas(TypeAdapter(annotation).core_schema)
    except PydanticUserError as error:  # each error's input still places it
        raise_if_from_handler(error)
        return Schemas(ANY)


def _placed(error: Any, placer: Placer) -> Problem[str]:
    """A pointer points into the body, so a parameter is named in the message instead."""
    part, *loc = error.get("loc") or ["body"]
    if part == "body":
        if error["type"] == "json_invalid" and isinstance(placer.data, str):
            return _syntax_error(error, placer.data, loc)
        return placer.problem(error, loc)
    indexes = "".join(f"[{step}]" for step in loc[1:] if isinstance(step, int))
    name = f"{part} parameter {loc[0]}{indexes}" if loc else part
    return Problem(f"{name}: {error['msg']}", code=error["type"])


def _syntax_error(error: Any, body: str, loc: list[object]) -> Problem[str]:
    """FastAPI has the parser's reason in the context, and its offset as the location."""
    reason = error.get("ctx", {}).get("error")
    message = (
        error["msg"] if reason is None or reason in error["msg"] else f"{error['msg']}: {reason}"
    )
    if loc and isinstance(offset := loc[0], int):
        at = json.JSONDecodeError("", body, offset)
        message += f" (line {at.lineno}, column {at.colno})"
    return Problem(message, code=error["type"])


class ResultRoute(APIRoute):
    """A route whose endpoint may return a result.

    An `Ok` answers with its value, and `-> Result[T, E]` makes `T` the response model. An `Err` is
    raised as a `ProblemError`, so that dependencies see it and can roll back.
    """

    def __init__(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        unwrapping = _unwrapping(endpoint)
        declared = options.get("responses") or {}
        returns = [inspect.signature(each).return_annotation for each in (endpoint, unwrapping)]
        if returns[0] is not returns[1] and not {422, "422"} & declared.keys():
            options["responses"] = {**declared, 422: response()}
        super().__init__(path, unwrapping, **options)


def _unwrapping(endpoint: Callable[..., Any]) -> Callable[..., Any]:
    def value(returned: object) -> object:
        return returned.unwrap() if isinstance(returned, (Ok, Err)) else returned

    # These two get the endpoint's globals below, so they may use no global name of this module.
    def call(*args: object, **kwargs: object) -> object:
        return value(endpoint(*args, **kwargs))

    async def call_async(*args: object, **kwargs: object) -> object:
        return value(await endpoint(*args, **kwargs))

    inner = inspect.unwrap(endpoint)
    if inspect.isgeneratorfunction(inner) or inspect.isasyncgenfunction(inner):
        return endpoint
    # Before 0.123.5, FastAPI looks up the names in a string annotation in the wrapper's globals.
    names = getattr(inner, "__globals__", {})
    model = call_async if is_async(endpoint) or is_async(inner) else call
    wrapper = FunctionType(model.__code__, names, closure=model.__closure__)
    functools.update_wrapper(wrapper, endpoint)
    signature = inspect.signature(endpoint)
    returned = _value_type(signature.return_annotation, names)
    vars(wrapper)["__signature__"] = signature.replace(return_annotation=returned)
    return wrapper


def _value_type(annotation: object, names: dict[str, Any]) -> object:
    """`T` for `Result[T, E]`. Any other annotation stays as it is."""
    try:
        holder = SimpleNamespace(__annotations__={"return": annotation})
        resolved = get_type_hints(holder, names, include_extras=True)["return"]
    except NameError as error:
        raise_if_from_handler(error)
        return annotation
    values = _without_results(resolved)
    if values is None:
        return annotation
    # FastAPI takes a `Response` only as the whole annotation.
    models = [
        each for each in values if not (isinstance(each, type) and issubclass(each, Response))
    ]
    return None if set(map(repr, models)) <= {"None", repr(NoneType)} else _union(models)


def _union(members: list[Any]) -> Any:
    return Union[tuple(members)]  # noqa: UP007


def _without_results(annotation: Any) -> list[Any] | None:
    """Return the members of a union with `T` for each result, or `None` if it has no result."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if annotation is Ok or annotation is Err or origin in (Ok, Err):
        return [] if Err in (annotation, origin) else list(arguments or [Any])
    if origin is Annotated:
        values = _without_results(arguments[0])
        annotated: Any = Annotated
        return [annotated[(_union(values), *arguments[1:])]] if values else values
    if origin in (Union, UnionType):
        found = list(map(_without_results, arguments))
        if all(values is None for values in found):
            return None
        pairs = zip(arguments, found, strict=True)
        return [each for own, values in pairs for each in ([own] if values is None else values)]
    alias = origin or annotation
    if type(alias).__name__ == "TypeAliasType":
        given = dict(zip(alias.__type_params__, arguments, strict=False))
        free = tuple(
            given.get(each, Any) for each in getattr(alias.__value__, "__parameters__", ())
        )
        return _without_results(alias.__value__[free] if free else alias.__value__)
    return None
