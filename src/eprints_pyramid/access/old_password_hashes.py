"""The password hashes of EPrints 2 and 3, which serve until their owner next signs in.

A hash is 13 characters of DES crypt, or ``?method=N&salt=…&digest=…``.
"""

import hashlib
import re
from hmac import compare_digest
from urllib.parse import parse_qsl

_CRYPT = re.compile(r"[./0-9A-Za-z]{13}")
_BCRYPT_DIGEST = r"\$2[aby]\$(0[4-9]|1[0-9])\$[./0-9A-Za-z]{21}[.Oeu][./0-9A-Za-z]{31}"
_SHA512, _BCRYPT_OF_SHA512, _BCRYPT = "234"
_DIGESTS = {_SHA512: "[0-9a-f]{128}", _BCRYPT_OF_SHA512: _BCRYPT_DIGEST, _BCRYPT: _BCRYPT_DIGEST}
_SHA512_ROUNDS = 10_001
_LONGEST_FOR_BCRYPT = 72


def _parts(hashed: str) -> tuple[str, str, str]:
    given = dict(parse_qsl(hashed[1:].replace(";", "&"))) if hashed.startswith("?") else {}
    return given.get("method", ""), given.get("salt", ""), given.get("digest", "")


def is_known(hashed: str) -> bool:
    method, _, digest = _parts(hashed)
    return bool(
        re.fullmatch(_DIGESTS[method], digest) if method in _DIGESTS else _CRYPT.fullmatch(hashed)
    )


def matches(hashed: str, password: str) -> bool:
    """``hashed`` must be of a known kind."""
    spellings = {password.encode(errors="replace")}
    # Perl hashed decoded text as Latin-1, and text that nobody had decoded as it came.
    if max(password, default="") <= "\xff":
        spellings.add(password.encode("latin-1"))
    return "\0" not in password and any(_matches(hashed, each) for each in spellings)


def _matches(hashed: str, password: bytes) -> bool:
    # Few sign-ins need these, and every command would wait for them to load.
    import bcrypt
    from passlib.hash import des_crypt

    method, salt, digest = _parts(hashed)
    if not method:
        return bool(des_crypt.verify(password[:8], hashed))
    if method != _BCRYPT:
        password = salt.encode() + password
        for _ in range(_SHA512_ROUNDS):
            password = hashlib.sha512(password).digest()
        password = password.hex().encode()
    if method == _SHA512:
        return compare_digest(password, digest.encode())
    return bcrypt.checkpw(password[:_LONGEST_FOR_BCRYPT], digest.encode())
