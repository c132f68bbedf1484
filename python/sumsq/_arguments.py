"""From what a caller may pass to what the native module takes."""

import operator
from collections.abc import Iterable, Set
from fractions import Fraction
from numbers import Rational
from os import PathLike
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from . import _native
from ._errors import InputError


class Shape(NamedTuple):
    """The sizes of A and B. It is a tuple, and prints as ``5x4``.

    Tuples compare by their first item, so ask ``covers`` whether a shape is large enough.
    """

    rows: int
    columns: int

    def covers(self, other: "ShapeLike") -> bool:
        """Whether it is at least as large as a shape such as ``"6x4"``, either way round."""
        return _native.covers(str(self), shape_text(other))

    def __str__(self) -> str:
        return f"{self.rows}x{self.columns}"


Number: TypeAlias = SupportsIndex | Rational
ShapeLike: TypeAlias = str | tuple[int, int]
Path: TypeAlias = str | PathLike[str]
Texts: TypeAlias = str | Iterable[str]


def ratio(number: Any, name: str) -> tuple[int, int]:
    """The numerator and the denominator. Sage and PARI give them by methods."""
    if type(number) is int:
        return number, 1
    try:
        if not isinstance(number, bool):
            parts = getattr(number, "numerator", number), getattr(number, "denominator", 1)
            top, bottom = (operator.index(it() if callable(it) else it) for it in parts)
            return top, bottom
    except (TypeError, RuntimeError):  # PARI raises the second for a string or a matrix.
        pass
    raise TypeError(
        f"{name} is a {type(number).__name__}, but must be an integer or an exact fraction; "
        "a float may have lost digits already"
    )


def members(numbers: Iterable[Number], name: str) -> list[tuple[int, int]]:
    """A set has no order of its own, so it is sorted."""
    if isinstance(numbers, str | bytes | bytearray):
        raise TypeError(f"{name} must hold numbers; sumsq.read takes a text")
    ratios = [ratio(number, f"{name}[{at}]") for at, number in enumerate(numbers)]
    return sorted(ratios, key=lambda it: Fraction(*it)) if isinstance(numbers, Set) else ratios


def count(number: Number, name: str, least: int = 0, bits: int = 64) -> int:
    top, bottom = ratio(number, name)
    if bottom != 1 or not least <= top < 1 << bits:
        raise InputError(f"{name} must be an integer from {least} to 2^{bits} - 1")
    return top


def shape_text(shape: ShapeLike) -> str:
    return shape if isinstance(shape, str) else "x".join(str(count(it, "shape")) for it in shape)


def number_text(number: Number, name: str) -> str:
    top, bottom = map(_native.digits, ratio(number, name))
    return top if bottom == "1" else f"{top}/{bottom}"


def texts(given: Texts) -> list[str]:
    return [given] if isinstance(given, str) else list(given)


def encoded(text: str | bytes) -> bytes:
    """A path here is a common slip, and so gets its own message."""
    if isinstance(text, str):
        return text.encode(errors="replace")
    if isinstance(text, bytes | bytearray):
        return bytes(text)
    raise TypeError(f"a text is needed, not a {type(text).__name__}; sumsq.load opens a file")
