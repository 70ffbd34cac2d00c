"""The keywords that jsonschema cannot apply to a long number, which is read as a `Decimal`."""

import sys
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, Inexact
from typing import Any

from jsonschema import ValidationError

from ._jsonschema_patterns import Errors, Keyword, Schema
from ._signals import raise_if_from_handler


def check_multiple_of(
    own: Keyword, validator: Any, unit: Any, number: Any, schema: Schema
) -> Errors:
    """jsonschema cannot divide a `Decimal` by a `float`, or one with more than 28 digits."""
    try:
        yield from own(validator, unit, number, schema) or ()
    except (TypeError, ArithmeticError) as error:
        raise_if_from_handler(error)
        if not isinstance(number, Decimal):
            raise
        if not (number.is_finite() and _divides(Decimal(str(unit)), number)):
            yield ValidationError(f"{number!r} is not a multiple of {unit}")


def _divides(unit: Decimal, number: Decimal) -> bool:
    # A quotient that ends has at most these digits, however large the exponents are.
    digits = len(number.as_tuple().digits) + 4 * len(unit.as_tuple().digits)
    context = Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX, traps=[], flags=[])
    quotient = context.divide(number, unit)
    return not context.flags[Inexact] and quotient == context.to_integral_value(quotient)


def is_integer(own: Any, _: object, instance: object) -> bool:
    """A whole number that is too long for `int()` is read as a `Decimal`."""
    if isinstance(instance, Decimal) and instance.as_tuple().exponent == 0:
        most = getattr(sys, "get_int_max_str_digits", int)()
        if 0 < most <= instance.adjusted():
            return True
    return bool(own.is_type(instance, "integer"))
