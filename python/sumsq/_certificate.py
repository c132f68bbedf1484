"""Certificates, and the checker."""

from __future__ import annotations

import os
import warnings
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _native
from ._arguments import Path, Shape, ShapeLike, Texts, encoded, shape_text, texts
from ._errors import CopyWarning, InputError
from ._key import Key
from ._run import Run

if TYPE_CHECKING:
    from ._solution import Solution

Format: TypeAlias = Literal["text", "latex", "csv", "gp", "lean", "differences", "shifts"]


class Certificate:
    """A certificate that the independent checker has accepted.

    Get one from ``check``, ``prove`` or ``Solution.certificate``. It prints as the verdict.
    """

    def __init__(self, checked: _native.Checked) -> None:
        if not isinstance(checked, _native.Checked):
            raise TypeError("a Certificate comes from sumsq.check, or from Solution.certificate")
        self._checked = checked

    @property
    def shape(self) -> Shape:
        """The sizes of A and B."""
        return Shape(*self._checked.shape())

    @property
    def solution(self) -> Solution | None:
        """The sets as they stand in the certificate, or ``None`` for a family."""
        from ._solution import Solution  # That module imports this one.

        described = self._checked.solution()
        return None if described is None else Solution._of(described, self._checked)

    @property
    def infinite(self) -> bool:
        """Whether it is a family that holds infinitely many classes."""
        return self._checked.is_infinite()

    @property
    def origin(self) -> dict[str, str]:
        """What it claims about where it came from. None of that is checked."""
        return dict(self._checked.origin())

    @property
    def digest(self) -> str:
        """The SHA-256 of all but its signatures."""
        return self._checked.digest()

    @property
    def signed_by(self) -> tuple[str, ...]:
        """The fingerprint of each key that has signed it. Anyone can make a key."""
        return tuple(self._checked.keys())

    def sign(self, key: Key | Path) -> Certificate:
        """The same certificate, with one more signature."""
        signer = key if isinstance(key, Key) else Key(key)
        return Certificate(self._checked.draft().signed(signer._key).checked())

    def to_json(self, *, one_line: bool = False) -> str:
        """The text of the certificate. With ``one_line`` it suits a file of JSON Lines."""
        return self._checked.json(one_line)

    def save(self, path: Path, *, force: bool = False) -> None:
        """Writes it to a file, in one step.

        If the file held anything that this certificate lacks, that is kept as ``NAME.old1`` or the
        next such name, and a ``CopyWarning`` says so. With ``force``, no copy is kept.
        """
        if (copy := self._checked.save(path, force)) is not None:
            message = f"what {os.fspath(path)!r} held is now in {os.fspath(copy)!r}"
            warnings.warn(message, CopyWarning, stacklevel=2)

    def export(self, format: Format = "text", *, transpose: bool = False) -> str:
        """The certificate for people or for another tool, as ``sumsq show --as`` writes it."""
        return self._checked.export(format, transpose)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Certificate):
            return NotImplemented
        return (self.digest, self.signed_by) == (other.digest, other.signed_by)

    def __hash__(self) -> int:
        return hash(self.digest)

    def __reduce__(self) -> tuple[Any, ...]:
        return check, (self.to_json(one_line=True),)

    def __str__(self) -> str:
        return f"valid: {self._checked.verdict()}"

    def __repr__(self) -> str:
        return f"<Certificate {self}>"


def check_all(
    text: str | bytes,
    *,
    shape: ShapeLike | None = None,
    infinite: bool = False,
    signers: str | None = None,
    require_signer: Texts = (),
) -> list[Certificate]:
    """As ``check``, for a text of one or more certificates. It stops at any that is refused."""
    least = None if shape is None else shape_text(shape)
    task = _native.check(encoded(text), least, infinite, signers, texts(require_signer))
    return list(Run(task, Certificate))


def check(
    text: str | bytes,
    *,
    shape: ShapeLike | None = None,
    infinite: bool = False,
    signers: str | None = None,
    require_signer: Texts = (),
) -> Certificate:
    """Runs the independent checker on the JSON of one certificate.

    It raises ``InvalidCertificate`` if a rule fails, and ``InputError`` if the text could not be
    judged. ``shape`` requires sets at least so large, and ``infinite`` an infinite family.
    ``signers`` is the text of an OpenSSH ``allowed_signers`` file: one of its keys must have
    signed, and so must each name in ``require_signer``.
    """
    certificate, *others = check_all(
        text, shape=shape, infinite=infinite, signers=signers, require_signer=require_signer
    )
    if others:
        raise InputError(f"the text holds {len(others) + 1} certificates; use sumsq.check_all")
    return certificate
