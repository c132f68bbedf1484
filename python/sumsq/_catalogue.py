"""The catalogue of known classes."""

from collections.abc import Iterator

from . import _native
from ._arguments import Path
from ._values import Identity, KnownClass, Solution, built_in, identity, known_class


class Catalogue:
    """The known classes. It can be iterated and counted, and indexed by a class id."""

    def __init__(self, archive: Path | None = None) -> None:
        self._archive = archive
        self._known = built_in() if archive is None else _native.Known(archive)

    def identify(self, solution: Solution) -> Identity:
        """Finds the class, what it is a part of, what it contains and the families that give it."""
        if not isinstance(solution, Solution):
            raise TypeError(f"a Solution is needed, not a {type(solution).__name__}")
        return identity(self._known, solution)

    def __iter__(self) -> Iterator[KnownClass]:
        return map(known_class, self._known.classes())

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
        return known_class(entry)

    def __reduce__(self) -> tuple[object, ...]:
        return catalogue, (self._archive,)

    def __repr__(self) -> str:
        return f"<Catalogue of {len(self)} classes>"


def catalogue(archive: Path | None = None) -> Catalogue:
    """The classes that are built in, and those of an archive folder if one is named."""
    return Catalogue(archive)
