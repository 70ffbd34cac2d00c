"""Declares problem details in a FastAPI application's OpenAPI document."""

import json
from typing import Any

MEDIA_TYPE = "application/problem+json"

_TEXT = {"type": "string"}
_ENTRY = {
    "type": "object",
    "required": ["detail", "pointer"],
    "properties": {"detail": _TEXT, "pointer": _TEXT, "code": _TEXT},
}
_SCHEMA = {
    "title": "ProblemDetails",
    "type": "object",
    "required": ["type", "title", "status", "detail", "errors"],
    "properties": {
        "type": _TEXT,
        "title": _TEXT,
        "status": {"type": "integer"},
        "detail": _TEXT,
        "errors": {"type": "array", "items": _ENTRY},
    },
}
_COMPONENTS = "#/components/schemas/"


def response(schema: dict[str, Any] = _SCHEMA) -> dict[str, Any]:
    """Return the declaration of an answer with problem details."""
    return {"description": "Problem details", "content": {MEDIA_TYPE: {"schema": schema}}}


def declare_problem_details(document: dict[str, Any], *, any_status: bool) -> None:
    """Put problem details in place of FastAPI's own 422. Doing it again changes nothing."""
    stock = {"application/json": {"schema": {"$ref": f"{_COMPONENTS}HTTPValidationError"}}}
    operations = (each for item in document.get("paths", {}).values() for each in item.values())
    answers = [each.get("responses", {}) for each in operations if isinstance(each, dict)]
    ours = [a for a in answers if a.get("422", {}).get("content") in (stock, response()["content"])]
    if not ours:
        return
    schemas = document.setdefault("components", {}).setdefault("schemas", {})
    name = "ResultantProblemDetails" if "ProblemDetails" in schemas else "ProblemDetails"
    schemas[name] = _SCHEMA
    for answer in ours:
        answer["422"] = response({"$ref": _COMPONENTS + name})
        if any_status:
            answer.setdefault("default", answer["422"])
    for unused in ("HTTPValidationError", "ValidationError"):
        if f'"{_COMPONENTS}{unused}"' not in json.dumps(document, default=str):
            schemas.pop(unused, None)
