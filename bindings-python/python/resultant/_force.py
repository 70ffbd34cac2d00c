"""The module in which stored pickles of a `Lazy` look for its steps. Nothing else imports it."""

from ._evaluation import Node, Thrown

__all__ = ["Node", "Thrown"]
