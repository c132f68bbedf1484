"""Keys that sign certificates."""

from . import _native
from ._arguments import Path


class Key:
    """An OpenSSH Ed25519 private key, read from its file. It cannot be pickled."""

    def __init__(self, path: Path, passphrase: str | None = None) -> None:
        self._key = _native.Key(path, passphrase)

    @classmethod
    def create(cls, path: Path) -> "Key":
        """Makes a key at ``path``, and its public key at ``path.pub``. Neither may exist."""
        key = cls.__new__(cls)
        key._key = _native.Key.create(path)
        return key

    @property
    def fingerprint(self) -> str:
        """The fingerprint, as ``ssh-keygen -l`` and the checker print it."""
        return self._key.fingerprint()

    @property
    def public_key(self) -> str:
        """The public key, as a line of ``allowed_signers`` has it after the name."""
        return self._key.public_key()

    def __repr__(self) -> str:
        return f"<Key {self.fingerprint}>"
