"""The independent checker."""

from . import _native
from ._arguments import ShapeLike, Texts, encoded, shape_text, texts
from ._errors import InputError
from ._run import Run
from ._values import Certificate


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
