"""The exceptions. The native module raises each by its name here."""

import os
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from . import _native

_Ratio = tuple[int, int]


class Error(Exception):
    """Anything that sumsq could not do. ``file``, ``line`` and ``column`` say where, if known."""

    file: str | None = None
    line: int | None = None
    column: int | None = None

    def __init__(self, message: str, **facts: Any) -> None:
        super().__init__(message)
        vars(self).update(facts)


class InputError(Error, ValueError):
    """The text, the file's content or an argument cannot be used. Nothing was judged."""


class Refuted(Error, ValueError):
    """The input was understood, and what it claims is false."""


class FailingSum(NamedTuple):
    """``a[row] + b[column]`` is ``value``, which is no square."""

    row: int
    column: int
    value: int | Fraction

    def __repr__(self) -> str:
        return _record(self)


class Suspect(NamedTuple):
    """A number that may be mistyped. A member of A has no ``column``, and one of B no ``row``."""

    row: int | None
    column: int | None
    written: int | Fraction
    would_fit: int | Fraction | None

    def __repr__(self) -> str:
        return _record(self)


class NotASolution(Refuted):
    """Some sums are not squares, or a set has one member twice.

    ``failing`` has each such sum, and ``suspects`` the numbers that may be mistyped. For a
    repeated member, ``side`` is ``"a"`` or ``"b"``, and ``repeated`` has its two indices.
    """

    failing: tuple[FailingSum, ...] = ()
    suspects: tuple[Suspect, ...] = ()
    side: str | None = None
    repeated: tuple[int, int] | None = None

    @property
    def would_fit(self) -> int | Fraction | None:
        """The value that would fit in place of the leading suspect that has one."""
        return next((it.would_fit for it in self.suspects if it.would_fit is not None), None)


class InvalidCertificate(Refuted):
    """The checker refuses a certificate. ``rule`` names the rule that fails."""

    rule: str


class Degenerate(Refuted):
    """These values of a generator's parameters give no solution, though others may."""


class LimitExceeded(Error, ValueError):
    """The work or its result would have more than ``limit`` of what ``counts`` names."""

    limit: int
    counts: str


class FileError(Error, OSError):
    """Reading or writing a file failed. It has ``errno``, ``strerror`` and ``filename``."""

    def __init__(self, message: str, errno: int | None = None, **facts: Any) -> None:
        super().__init__(message, **facts)
        self.errno, self.filename = errno, self.file
        self.strerror = None if errno is None else os.strerror(errno)

    def __str__(self) -> str:
        return str(self.args[0])

    def __reduce__(self) -> tuple[Any, ...]:
        facts = {**vars(self), "filename": self.filename}
        return type(self), (str(self), self.errno), facts


class FileMissing(FileError, FileNotFoundError):
    """A file or a folder does not exist."""


class InternalError(Error):
    """A mistake in sumsq itself. Please report it, with the input that caused it."""


class IncompleteWarning(UserWarning):
    """Some part of the work could not be done, so a result may be missing."""


class CopyWarning(UserWarning):
    """A file was replaced, and what it held is kept under another name."""


def _record(record: FailingSum | Suspect) -> str:
    """As a named tuple prints, but Python's own ``repr`` refuses more than 4,300 digits."""

    def text(value: int | Fraction | None) -> str:
        if isinstance(value, Fraction):
            return f"Fraction({text(value.numerator)}, {text(value.denominator)})"
        return "None" if value is None else _native.digits(value)

    fields = ", ".join(f"{name}={text(value)}" for name, value in record._asdict().items())
    return f"{type(record).__name__}({fields})"


def _number(ratio: _Ratio) -> int | Fraction:
    return ratio[0] if ratio[1] == 1 else Fraction(*ratio)


def not_a_solution(
    message: str,
    failing: Sequence[tuple[int, int, _Ratio]],
    suspects: Sequence[tuple[int | None, int | None, _Ratio, _Ratio | None]],
    **facts: Any,
) -> NotASolution:
    return NotASolution(
        message,
        failing=tuple(FailingSum(row, column, _number(value)) for row, column, value in failing),
        suspects=tuple(
            Suspect(row, column, _number(written), None if fit is None else _number(fit))
            for row, column, written, fit in suspects
        ),
        **facts,
    )


def from_panic(message: str) -> InternalError:
    return InternalError(f"this is a mistake in sumsq, and worth reporting: {message}")
