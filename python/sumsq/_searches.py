"""The exhaustive search and the hunt."""

from collections.abc import Iterable
from dataclasses import dataclass

from . import _native
from ._arguments import Path, ShapeLike, count, shape_text
from ._run import Run
from ._values import KnownClass, Solution


@dataclass
class _Running:
    shape: str
    threads: int | None
    shard: str
    state: Path | None


@dataclass
class _Hunting:
    seconds: float | None
    steps: int | None
    keep: str | None
    memory: int
    zero_root: bool


def _running(
    shape: ShapeLike, threads: int | None, shard: tuple[int, int], state: Path | None
) -> _Running:
    index, total = (count(it, "shard", 1, 32) for it in shard)
    threads = None if threads is None else count(threads, "threads", 1, 16)
    return _Running(shape_text(shape), threads, f"{index}/{total}", state)


def _sets(seed: Solution | KnownClass) -> _native.Sets:
    if not isinstance(seed, Solution | KnownClass):
        raise TypeError(f"a seed is a Solution, not a {type(seed).__name__}")
    return (seed.solution if isinstance(seed, KnownClass) else seed)._sets


def search(
    shape: ShapeLike,
    height: int,
    *,
    threads: int | None = None,
    shard: tuple[int, int] = (1, 1),
    state: Path | None = None,
) -> Run[Solution]:
    """Gives once each class of at least a shape, up to a height, that cannot grow within it.

    It uses every core unless ``threads`` says otherwise. ``shard=(i, n)`` does part i of n, from
    1. With ``state``, it saves its progress in that folder and resumes from it.
    """
    running = _running(shape, threads, shard, state)
    return Run(_native.search(running, count(height, "height")), Solution._of)


def hunt(
    shape: ShapeLike,
    *,
    seconds: float | None = None,
    steps: int | None = None,
    seeds: Iterable[Solution | KnownClass] | None = None,
    keep: ShapeLike | None = None,
    zero_root: bool = False,
    memory: int = 1 << 30,
    threads: int | None = None,
    shard: tuple[int, int] = (1, 1),
    state: Path | None = None,
) -> Run[Solution]:
    """Gives large solutions fast, each class once, with no promise of completeness.

    It stops after ``seconds`` of the clock or after ``steps`` triples, and otherwise never. It
    begins with ``seeds`` of 3x3 or more, which are not given back, and stays within ``memory``
    bytes. ``keep`` is a smaller shape to give too. With ``zero_root`` it looks for solutions that
    have the root 0, and for no others. The rest is as for ``search``.
    """
    settings = _Hunting(
        seconds,
        None if steps is None else count(steps, "steps"),
        None if keep is None else shape_text(keep),
        count(memory, "memory"),
        bool(zero_root),
    )
    sets = None if seeds is None else [_sets(seed) for seed in seeds]
    return Run(_native.hunt(_running(shape, threads, shard, state), settings, sets), Solution._of)
