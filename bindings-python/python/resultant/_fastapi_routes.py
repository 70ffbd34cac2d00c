"""FastAPI routes whose endpoints return results."""

import functools
import inspect
from collections.abc import Callable, Iterator
from types import FunctionType, NoneType, SimpleNamespace, UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

from fastapi import FastAPI, Response, routing

from ._callables import globals_of, is_async, signature_of
from ._native import Err, Ok
from ._signals import raise_if_from_handler


def unwrapping(endpoint: Callable[..., Any], response_model: object) -> Callable[..., Any]:
    """Return an endpoint that gives the value of a result, and raises a failure."""

    def value(returned: object) -> object:
        if not isinstance(returned, (Ok, Err)):
            return returned
        found = within = returned.unwrap()
        # An `Ok` may hold a failure, as when `@catches` is put on a function that returns a result.
        while isinstance(within, (Ok, Err)) and not sends_results:
            within = within.unwrap()
        return found

    # These two get the endpoint's globals below, so they may use no global name of this module.
    def call(*args: object, **kwargs: object) -> object:
        return value(endpoint(*args, **kwargs))

    async def call_async(*args: object, **kwargs: object) -> object:
        return value(await endpoint(*args, **kwargs))

    inner = inspect.unwrap(endpoint)
    if inspect.isgeneratorfunction(inner) or inspect.isasyncgenfunction(inner):
        return endpoint
    # Before 0.123.5, FastAPI looks up the names in a string annotation in the wrapper's globals.
    names = globals_of(endpoint)
    own_value = _value_type(signature_of(inner).return_annotation, names)
    sends_results = any(_without_results(each) is not None for each in (own_value, response_model))
    model = call_async if is_async(endpoint) or is_async(inner) else call
    wrapper = FunctionType(model.__code__, names, closure=model.__closure__)
    functools.update_wrapper(wrapper, endpoint)
    signature = signature_of(endpoint)
    returned = _value_type(signature.return_annotation, names)
    vars(wrapper)["__signature__"] = signature.replace(return_annotation=returned)
    vars(wrapper)["_unwraps_results"] = True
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


def routes_that_send_results(app: FastAPI) -> Iterator[str]:
    """Yield the path of each route that would send a result as its body, an `Err` with a 200."""
    # Later versions of FastAPI keep an included router whole, and have a function to look into it.
    every: Callable[..., Iterator[Any]] = getattr(routing, "iter_route_contexts", iter)
    for route in every(app.routes):
        is_result = _without_results(getattr(route, "response_model", None)) is not None
        if is_result and not hasattr(route.endpoint, "_unwraps_results"):
            yield route.path
