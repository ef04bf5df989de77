"""Shares a draft with other users, who can then work on it with its depositor."""

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor, userid_of
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.events import Notice
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.operations.rate_limits import count_mail
from eprints_pyramid.operations.save import reindex
from eprints_pyramid.operations.transactions import write_operation


@write_operation
def share(eprint: EPrint, username: str, *, by: Actor) -> None:
    """Lets another user work on the draft, and mails that user."""
    policy.require(by, eprint, "share")
    user = eprint.archive.users.by_name(username)
    if user is None or not policy.permits(user, eprint.archive, "upload"):
        raise InvalidRecord([problem("cannot_share", value=username).beside("username")])
    if not policy.owns(user, eprint):
        count_mail(eprint, by)
        eprint.shared_with += (user.id,)
        eprint.record_history("share", userid_of(by), other=user.id)
        reindex(eprint)
        eprint.services.notify(Notice(eprint, "shared", user, path="review"))


@write_operation
def unshare(eprint: EPrint, userid: int | None, *, by: Actor) -> None:
    policy.require(by, eprint, "share")
    if userid in eprint.shared_with:
        eprint.shared_with = tuple(each for each in eprint.shared_with if each != userid)
        eprint.record_history("unshare", userid_of(by), other=userid)
        reindex(eprint)
