"""Solutions from posts, files and folders."""

from typing import Literal, TypeAlias

from . import _native
from ._arguments import Path, encoded
from ._errors import InputError
from ._run import Run
from ._values import Solution

Form: TypeAlias = Literal[
    "sets", "roots", "squares", "border", "differences", "matrices", "shifts", "axes"
]
Thousands: TypeAlias = Literal["none", "comma", "point", "space"]


def _solutions(task: _native.Task) -> list[Solution]:
    """A remark belongs to the solution that follows it, or else to the last."""
    ((entries, notes),) = Run(task, tuple)
    solutions = []
    for remarks, described, certificate in entries:
        solutions.append(Solution._of(described, certificate))
        solutions[-1]._notes = tuple(remarks)
    if solutions:
        solutions[-1]._notes += tuple(notes)
    return solutions


def read_all(
    text: str | bytes, *, form: Form | None = None, thousands: Thousands | None = None
) -> list[Solution]:
    """As ``read``, for a text with one or more solutions. It stops at any that is none."""
    return _solutions(_native.read(encoded(text), (form, thousands)))


def read(
    text: str | bytes, *, form: Form | None = None, thousands: Thousands | None = None
) -> Solution:
    """The solution in a text, as people post them, or in a certificate.

    The text may be plain, Markdown, LaTeX, Python, PARI/GP, JSON or CSV. The mathematics decides
    what its numbers are, unless ``form`` says so. ``thousands`` names the mark that groups digits.
    The solution's ``notes`` say how the text was read, and what in it was not used.
    """
    solutions = read_all(text, form=form, thousands=thousands)
    if len(solutions) != 1:
        raise InputError(f"the text holds {len(solutions)} solutions; use sumsq.read_all")
    return solutions[0]


def load(
    path: Path, *, form: Form | None = None, thousands: Thousands | None = None
) -> list[Solution]:
    """The solutions in a file, or in the ``*.json`` and ``*.jsonl`` files under a folder."""
    return _solutions(_native.load(path, (form, thousands)))
