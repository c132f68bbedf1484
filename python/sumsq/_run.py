"""Results that come one at a time, from work on another thread."""

import warnings
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from . import _native
from ._errors import Error, IncompleteWarning

T = TypeVar("T")


def _warn(remark: str) -> None:
    warnings.warn(remark, IncompleteWarning, stacklevel=3)


class Run(Generic[T]):
    """An iterator over the results of long work, which runs without holding the GIL.

    The work pauses half a second after you stop asking for results, and goes on when you ask
    again. It ends on Ctrl-C, on ``close()``, at the end of a ``with`` block, and when the run is
    no longer referred to.
    """

    def __init__(
        self,
        task: _native.Task,
        convert: Callable[[Any], T],
        remark: Callable[[str], None] = _warn,
    ) -> None:
        self._task, self._convert, self._remark = task, convert, remark
        self._was_interrupted = False

    def __iter__(self) -> "Run[T]":
        return self

    def __next__(self) -> T:
        # An interrupted search must not pass for one that is complete.
        if self._was_interrupted:
            raise Error("this run was interrupted, and cannot go on; start another")
        try:
            while isinstance(result := self._task.take(), str):
                self._remark(result)
            if result is not None:
                return self._convert(result)
        except BaseException:
            self._was_interrupted = True
            self.close()
            raise
        raise StopIteration

    def close(self) -> None:
        """Ends the work. The run then gives nothing more."""
        self._task.close()

    def __enter__(self) -> "Run[T]":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
