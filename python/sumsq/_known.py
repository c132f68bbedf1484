"""The catalogue of known classes, and how a solution stands to them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from . import _native
from ._arguments import Path
from ._solution import Solution

if TYPE_CHECKING:
    from ._native import _Entry


@dataclass(frozen=True)
class KnownClass:
    """A class of the catalogue, and what its certificates claim. None of the claims is checked."""

    solution: Solution
    sources: tuple[str, ...]
    authors: tuple[str, ...]
    generators: tuple[str, ...]


class FamilyValue(NamedTuple):
    """A built-in family, and settings such as ``"x=-12 y=16"`` at which it gives a class."""

    generator: str
    parameters: str
    source: str | None


@dataclass(frozen=True)
class Identity:
    """How a class stands to the known ones. It prints as ``sumsq identify`` does.

    ``status`` says whether it is ``"known"``, else a ``"part"`` of a known class, else a value of a
    ``"family"``, or else ``"unknown"``. No collection is complete, so someone may have found an
    unknown class before. ``in_sources`` says whether a publication has it in one of those ways.
    """

    status: Literal["known", "part", "family", "unknown"]
    in_sources: bool
    sources: tuple[str, ...]
    authors: tuple[str, ...]
    generators: tuple[str, ...]
    part_of: tuple[KnownClass, ...]
    contains: tuple[KnownClass, ...]
    families: tuple[FamilyValue, ...]
    _text: str = field(repr=False)

    @property
    def known(self) -> bool:
        """Whether this very class is in the catalogue."""
        return self.status == "known"

    def __str__(self) -> str:
        return self._text


def _known_class(entry: _Entry) -> KnownClass:
    sets, credit = entry
    return KnownClass(Solution._of((sets, ())), *map(tuple, credit))


class Catalogue:
    """The known classes. It can be iterated and counted, and indexed by a class id."""

    def __init__(self, archive: Path | None = None) -> None:
        self._archive, self._known = archive, _native.Known(archive)

    def identify(self, solution: Solution) -> Identity:
        """Finds the class, what it is a part of, what it contains and the families that give it."""
        if not isinstance(solution, Solution):
            raise TypeError(f"a Solution is needed, not a {type(solution).__name__}")
        status, in_sources, credit, wholes, parts, values, text = self._known.identify(
            solution._sets
        )
        return Identity(
            status,
            in_sources,
            tuple(credit[0]),
            tuple(credit[1]),
            tuple(credit[2]),
            tuple(map(_known_class, wholes)),
            tuple(map(_known_class, parts)),
            tuple(map(FamilyValue._make, values)),
            text,
        )

    def __iter__(self) -> Iterator[KnownClass]:
        return map(_known_class, self._known.classes())

    def __len__(self) -> int:
        return self._known.count()

    def __contains__(self, item: Solution | KnownClass | str) -> bool:
        sought = item.solution if isinstance(item, KnownClass) else item
        if isinstance(sought, str):
            return self._known.look_up(sought) is not None
        return self.identify(sought).known

    def __getitem__(self, class_id: str) -> KnownClass:
        entry = self._known.look_up(class_id)
        if entry is None:
            raise KeyError(class_id)
        return _known_class(entry)

    def __reduce__(self) -> tuple[object, ...]:
        return catalogue, (self._archive,)

    def __repr__(self) -> str:
        return f"<Catalogue of {len(self)} classes>"


_built_in = cache(Catalogue)


def catalogue(archive: Path | None = None) -> Catalogue:
    """The classes that are built in, and those of an archive folder if one is named."""
    return _built_in() if archive is None else Catalogue(archive)
