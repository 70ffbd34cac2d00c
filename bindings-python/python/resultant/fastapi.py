"""Results as the answers of FastAPI endpoints. Install `resultant[fastapi]`."""

import functools
import inspect
from collections.abc import Callable
from types import SimpleNamespace
from typing import Annotated, Any, get_args, get_origin, get_type_hints

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.routing import APIRoute
from pydantic import Field, PydanticUserError, TypeAdapter

from ._callables import is_async, require_callable
from ._exit import ProblemError
from ._native import Err, Ok, Problem, Problems
from ._pydantic_errors import Placer
from ._pydantic_schema import ANY, Schemas

__all__ = ["ResultRoute", "install"]


def install(app: FastAPI, *, status: Callable[[Problems[Any]], int | None] | None = None) -> None:
    """Answer failures with `application/problem+json`. Call it before adding routes.

    That covers an `Err` that an endpoint returns, a `ProblemError` that escapes, and a request
    that FastAPI finds invalid. `status` chooses the HTTP status from the problems; without it, or
    where it returns `None`, that is 422. Give each `APIRouter` `route_class=ResultRoute`.
    """
    if status is not None:
        require_callable("install", status)

    bodies: dict[int, tuple[object, Schemas]] = {}  # by the route's `id`, since it has no hash

    def answer(problems: Problems[Any]) -> Response:
        chosen = None if status is None else status(problems)
        code = 422 if chosen is None else chosen
        body = Err(problems).to_problem_details(code)
        return Response(body, code, media_type="application/problem+json")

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
    except PydanticUserError:  # each error's input still places it
        return Schemas(ANY)


def _placed(error: Any, placer: Placer) -> Problem[str]:
    """A pointer is into the body. A parameter is outside it, so the message names that."""
    part, *loc = error.get("loc") or ["body"]
    if part == "body":
        # FastAPI puts an offset in the location of a body that is not JSON.
        is_syntax_error = error["type"] == "json_invalid" and isinstance(placer.data, str)
        return placer.problem(error, () if is_syntax_error else loc)
    name = f"{part} parameter {loc[0]}" if loc else part
    return Problem(f"{name}: {error['msg']}", code=error["type"])


class ResultRoute(APIRoute):
    """A route whose endpoint may return a result.

    An `Ok` answers with its value, and `-> Result[T, E]` makes `T` the response model. An `Err` is
    raised as a `ProblemError`, so that dependencies see it and can roll back.
    """

    def __init__(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        super().__init__(path, _unwrapping(endpoint), **options)


def _unwrapping(endpoint: Callable[..., Any]) -> Callable[..., Any]:
    def value(returned: object) -> object:
        return returned.unwrap() if isinstance(returned, (Ok, Err)) else returned

    def call(*args: object, **kwargs: object) -> object:
        return value(endpoint(*args, **kwargs))

    async def call_async(*args: object, **kwargs: object) -> object:
        return value(await endpoint(*args, **kwargs))

    inner = inspect.unwrap(endpoint)
    if inspect.isgeneratorfunction(inner) or inspect.isasyncgenfunction(inner):
        return endpoint
    wrapper = call_async if is_async(endpoint) or is_async(inner) else call
    functools.update_wrapper(wrapper, endpoint)
    signature = inspect.signature(endpoint)
    returned = _value_type(signature.return_annotation, getattr(inner, "__globals__", {}))
    vars(wrapper)["__signature__"] = signature.replace(return_annotation=returned)
    return wrapper


def _value_type(annotation: object, names: dict[str, Any]) -> object:
    """`T` for `Result[T, E]`. Any other annotation stays as it is."""
    try:
        holder = SimpleNamespace(__annotations__={"return": annotation})
        resolved = get_type_hints(holder, names, include_extras=True)["return"]
    except NameError:
        return annotation
    cases = [resolved] if get_origin(resolved) in (Ok, Err) else get_args(resolved)
    if not cases or not all(get_origin(case) in (Ok, Err) for case in cases):
        return annotation
    values = [get_args(case)[0] for case in cases if get_origin(case) is Ok]
    if values in ([], [None], [type(None)]):
        return None
    return functools.reduce(lambda a, b: a | b, values)
