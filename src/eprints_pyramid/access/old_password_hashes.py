"""Verifies the password hashes of EPrints 2 and 3. One is replaced when its owner next signs in.

A hash is 13 characters of DES crypt, or ``?method=N&salt=…&digest=…``.
"""

import hashlib
import re
from hmac import compare_digest
from urllib.parse import parse_qsl

_CRYPT = re.compile(r"[./0-9A-Za-z]{13}")
_BCRYPT_DIGEST = r"\$2[aby]\$(0[4-9]|1[0-9])\$[./0-9A-Za-z]{21}[.Oeu][./0-9A-Za-z]{31}"
# The values of "method" in a hash.
_SHA512 = "2"
_BCRYPT_OF_SHA512 = "3"
_BCRYPT = "4"
_DIGESTS = {_SHA512: "[0-9a-f]{128}", _BCRYPT_OF_SHA512: _BCRYPT_DIGEST, _BCRYPT: _BCRYPT_DIGEST}
_SHA512_ROUNDS = 10_001
_MAX_BCRYPT_BYTES = 72


def _parse_hash(hashed: str) -> tuple[str, str, str]:
    """Returns the method, the salt and the digest. They are empty for DES crypt."""
    given = dict(parse_qsl(hashed[1:].replace(";", "&"))) if hashed.startswith("?") else {}
    return given.get("method", ""), given.get("salt", ""), given.get("digest", "")


def is_known(hashed: str) -> bool:
    """Whether this is a hash of EPrints that ``matches`` can verify."""
    method, _, digest = _parse_hash(hashed)
    if method in _DIGESTS:
        return bool(re.fullmatch(_DIGESTS[method], digest))
    return bool(_CRYPT.fullmatch(hashed))


def matches(hashed: str, password: str) -> bool:
    """Whether the password fits the hash. Check the hash with ``is_known`` first."""
    encodings = {password.encode(errors="replace")}
    # Perl hashed a password as Latin-1 if it had been decoded, and otherwise as UTF-8.
    if max(password, default="") <= "\xff":
        encodings.add(password.encode("latin-1"))
    return "\0" not in password and any(_matches_bytes(hashed, each) for each in encodings)


def _matches_bytes(hashed: str, password: bytes) -> bool:
    # These are imported here because few sign-ins need them, and they would slow every command.
    import bcrypt
    from passlib.hash import des_crypt

    method, salt, digest = _parse_hash(hashed)
    if not method:
        return bool(des_crypt.verify(password[:8], hashed))
    if method != _BCRYPT:
        password = salt.encode() + password
        for _ in range(_SHA512_ROUNDS):
            password = hashlib.sha512(password).digest()
        password = password.hex().encode()
    if method == _SHA512:
        return compare_digest(password, digest.encode())
    return bcrypt.checkpw(password[:_MAX_BCRYPT_BYTES], digest.encode())
