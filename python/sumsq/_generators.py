"""The built-in families and methods, and families of your own."""

from typing import NamedTuple

from . import _native
from ._arguments import Number, Path, number_text
from ._errors import InputError
from ._run import Run
from ._values import Certificate, Solution


class Generator(NamedTuple):
    """A built-in family or method. A shape such as ``nx3`` depends on a parameter."""

    name: str
    shape: str
    parameters: tuple[str, ...]
    curve: str | None
    source: str | None
    description: str


def generators() -> list[Generator]:
    """The built-in families, and then the built-in methods."""
    return [
        Generator(name, shape, tuple(parameters), curve, source, description)
        for name, shape, parameters, curve, source, description in _native.generators()
    ]


def _setting(name: str, value: Number | range | str) -> str:
    if isinstance(value, range):
        if value.step != 1 or not value:
            raise InputError(f"the range of {name} must have the step 1, and not be empty")
        return f"{name}={number_text(value[0], name)}..{number_text(value[-1], name)}"
    return f"{name}={value if isinstance(value, str) else number_text(value, name)}"


def sweep(generator: Path, /, **parameters: Number | range | str) -> Run[Solution]:
    """As ``generate``, at every combination of some ranges. Degenerate points are skipped."""
    settings = [_setting(name, value) for name, value in parameters.items()]
    return Run(_native.sweep(generator, settings), Solution._of)


def generate(generator: Path, /, **parameters: Number | str) -> Solution:
    """A generator's solution at these parameters, in standard form; with none, its example.

    The generator is a name from ``generators()``, or the path of a family file. A value may also
    be a text such as ``"-3/2"``. Raises ``Degenerate`` if the values give no solution.
    """
    for name, value in parameters.items():
        if isinstance(value, range) or (isinstance(value, str) and ".." in value):
            raise InputError(f"{name} is a range; use sumsq.sweep")
    (solution,) = sweep(generator, **parameters)
    return solution


def prove(generator: Path, /) -> Certificate:
    """The certificate that every sum of a family is a square, at all values or on its curve."""
    (certificate,) = Run(_native.prove(generator), lambda draft: Certificate(draft.checked()))
    return certificate
