"""The union of the two cases."""

from typing import TypeAlias, TypeVar

from ._native import Err, Ok

T = TypeVar("T")
E = TypeVar("E")

Result: TypeAlias = Ok[T] | Err[E]
"""A value of type `T`, or one or more problems whose errors are of type `E`."""
