"""Reports of results that were dropped unread.

Run a program with `RESULTANT_MONITOR=1`, and each is reported as a `LossWarning`. With `all`, so is
each `Ok` that nobody checked. For tests, see `resultant.testing`.
"""

from ._loss import Loss, LossWarning, set_listener

__all__ = ["Loss", "LossWarning", "set_listener"]
