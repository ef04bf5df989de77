"""Creates, revokes and looks up API tokens."""

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.access.user_secrets import hash_secret, new_secret, user_named_in_secret
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import Token, User
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.text_normalization import normalize_spaces

_PREFIX = "ep_"
_MAX_TOKENS = 200
_MAX_NAME_LENGTH = 100


@write_operation
def create_token(user: User, name: str = "", *, read_only: bool = False, by: Actor) -> str:
    """Returns a new API token. Only its hash is stored, so it cannot be shown again."""
    policy.require(by, user, "credentials")
    if len(user.tokens) >= _MAX_TOKENS:
        raise InvalidRecord([problem("too_many_tokens", limit=_MAX_TOKENS).beside("token")])
    secret = new_secret(user)
    token = Token(normalize_spaces(name)[:_MAX_NAME_LENGTH], clock.stamp(), read_only)
    user.tokens = {**user.tokens, hash_secret(secret): token}
    return _PREFIX + secret


@write_operation
def revoke_token(user: User, digest: str, *, by: Actor) -> None:
    policy.require(by, user, "account")
    user.tokens = {key: each for key, each in user.tokens.items() if key != digest}


def find_token_owner(archive: Archive, text: str) -> tuple[User, Token] | None:
    """Returns the user and the stored token, if the token is valid and the user is active."""
    secret = text.removeprefix(_PREFIX)
    user = user_named_in_secret(archive, secret)
    token = user.tokens.get(hash_secret(secret)) if user and user.is_active else None
    return (user, token) if user and token else None
