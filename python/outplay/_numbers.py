"""Exact numbers, to and from the executable's text.

Digits pass through `Decimal`, because `int` and `str` refuse more than 4,300 of them.
"""

import math
import numbers
from decimal import Decimal
from fractions import Fraction

Number = int | Fraction | float | Decimal | str
"""What may be passed as a quantity. A float counts as it prints, so 0.1 is one tenth."""

Ratio = Fraction | float
"""A `Fraction`, or `math.inf`."""


def whole(text: str) -> int:
    return int(text) if len(text) < 600 else int(Decimal(text))


def fraction(text: str) -> Fraction:
    above, _, below = text.partition("/")
    return Fraction(whole(above), whole(below)) if below else Fraction(whole(above))


def ratio(text: str) -> Ratio:
    return math.inf if text == "inf" else fraction(text)


def write(value: object) -> str:
    if isinstance(value, numbers.Rational):
        above, below = (f"{Decimal(int(part)):f}" for part in (value.numerator, value.denominator))
        return above if below == "1" else f"{above}/{below}"
    if isinstance(value, str | Decimal | numbers.Real):
        return str(value)
    raise TypeError(f"expected a number, not {value!r}")


def nearest_float(value: Ratio | int) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def brief(value: Ratio) -> str:
    """The exact value if it is short, and otherwise about seven digits of it."""
    exact = write(value)
    if isinstance(value, float) or len(exact) <= 15:
        return exact
    return f"~{Decimal(value.numerator) / Decimal(value.denominator):.7g}"
