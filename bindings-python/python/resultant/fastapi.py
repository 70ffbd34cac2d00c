"""Results as the answers of FastAPI endpoints. Install `resultant[fastapi]`."""

import json
import logging
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import Annotated, Any, overload

from fastapi import FastAPI, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.exceptions import RequestValidationError
from fastapi.routing import APIRoute
from pydantic import Field, PydanticUserError, TypeAdapter
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp

from ._callables import is_async, require_callable, signature_of
from ._exit import ProblemError
from ._fastapi_routes import routes_that_send_results, unwrapping
from ._fault import is_servers, unexplained
from ._native import Err, Problem, Problems
from ._openapi import MEDIA_TYPE, declare_problem_details, response
from ._pydantic_errors import Placer
from ._pydantic_schema import ANY, Schemas
from ._signals import raise_if_from_handler

__all__ = ["ResultRoute", "install"]


_Status = Callable[[Problems[Any]], int | None]
_ANY_EXCEPTION = (500, Exception, BaseException)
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
    that is 422, but for an exception that was given no message. One that FastAPI has a handler for
    is answered as if it had been raised. An outage or a bug is a 500, and is only logged.
    """
    if status is not None:
        require_callable("install", status)
    Err("").to_problem_details(limit=limit)  # a bad limit raises now, and not in a request

    bodies: dict[int, tuple[object, Schemas]] = {}  # by the route's `id`, since it has no hash

    def handler_of(error: BaseException) -> Callable[..., Any] | None:
        """Return what would answer `error` if it were raised, unless that answers any exception."""
        code = [error.status_code] if isinstance(error, HTTPException) else []
        keys = (key for key in (*code, *type(error).__mro__) if key not in _ANY_EXCEPTION)
        found = next(filter(None, map(app.exception_handlers.get, keys)), None)
        return None if found is on_problems else found

    async def answer(request: Request, problems: Problems[Any]) -> Any:
        failure, chosen = Err(problems), None if status is None else status(problems)
        handled = []
        found = unexplained(problems, lambda error: handler_of(error) is not None)
        for error in found if chosen is None else ():
            if isinstance(error, BaseException) and (handler := handler_of(error)):
                handled.append((handler, error))
            elif isinstance(error, Problem) or is_servers(error):
                return _private(failure, None if isinstance(error, Problem) else error)
        if handled:
            handler, error = handled[0]
            if is_async(handler):
                return await handler(request, error)
            return await run_in_threadpool(handler, request, error)
        code = 422 if chosen is None else chosen
        return Response(failure.to_problem_details(code, limit=limit), code, media_type=MEDIA_TYPE)

    make_openapi = app.openapi

    def openapi() -> dict[str, Any]:
        document = make_openapi()
        declare_problem_details(document, any_status=status is not None)
        return document

    vars(app)["openapi"] = openapi

    @app.exception_handler(ProblemError)
    async def on_problems(request: Request, error: ProblemError) -> Any:
        return await answer(request, error.problems)

    @app.exception_handler(RequestValidationError)
    async def on_invalid_request(request: Request, error: RequestValidationError) -> Any:
        route = request.scope.get("route")
        if id(route) not in bodies:
            bodies[id(route)] = route, _body_schemas(route)
        placer = Placer(bodies[id(route)][1], error.body)
        return await answer(request, Problems(_placed(error.errors(), placer)))

    if not issubclass(route := app.router.route_class, ResultRoute):
        bases = (ResultRoute,) if route is APIRoute else (ResultRoute, route)
        app.router.route_class = type(ResultRoute.__name__, bases, {})

    def at_start(inner: ASGIApp) -> ASGIApp:
        """FastAPI makes its middleware when it starts. This one leaves nothing in the way."""
        for path in routes_that_send_results(app):
            _log.warning(
                "%s would send a failure with the status of a success: call install() before "
                "adding routes, and give each APIRouter route_class=ResultRoute",
                path,
            )
        return inner

    if app.middleware_stack is None:
        app.add_middleware(lambda app: at_start(app))


def _private(failure: Err[Any], cause: BaseException | None) -> Response:
    _log.error("a request failed:\n%s", failure.report(limit=20), exc_info=cause)
    body = failure.to_problem_details(500, detail="Internal Server Error", limit=0)
    return Response(body, 500, media_type=MEDIA_TYPE)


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


def _placed(errors: Iterable[Any], placer: Placer) -> Iterator[Problem[str]]:
    """The errors in the body are placed together, so that a union's members can be compared."""

    def is_in_body(error: Any) -> bool:
        is_syntax = error["type"] == "json_invalid" and isinstance(placer.data, str)
        return (error.get("loc") or ["body"])[0] == "body" and not is_syntax

    for in_body, run in groupby(errors, is_in_body):
        if in_body:
            within = [{**error, "loc": tuple(error.get("loc") or ())[1:]} for error in run]
            yield from (placed for _, placed in placer.problems(within))
        else:
            yield from (_without_path(error, placer.data) for error in run)


def _without_path(error: Any, body: Any) -> Problem[str]:
    """A pointer points into the body, so a parameter is named in the message instead."""
    part, *loc = error.get("loc") or ["body"]
    if part == "body":
        return _syntax_error(error, body, loc)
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
        wrapper = unwrapping(endpoint, options.get("response_model"))
        declared = options.get("responses") or {}
        returns = [signature_of(each).return_annotation for each in (endpoint, wrapper)]
        if returns[0] is not returns[1] and not {422, "422"} & declared.keys():
            options["responses"] = {**declared, 422: response()}
        super().__init__(path, wrapper, **options)
