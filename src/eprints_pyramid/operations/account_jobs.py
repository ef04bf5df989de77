"""What is done for accounts in the background."""

from contextlib import suppress

from eprints_pyramid import clock
from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.errors import TooMany
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.mailed_links import send_password_link
from eprints_pyramid.operations.rate_limits import count_mail
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.operations.users import erase_user


def send_password_links(archive: Archive, key: str, account: str) -> None:
    """To the account with this username, and to each with this address."""
    with writing(archive), suppress(TooMany):
        named = archive.users.by_name(account)
        users = dict.fromkeys([*filter(None, [named]), *archive.users.with_email(account)])
        for address in {user.email.casefold() for user in users}:
            count_mail(archive, None, address)
        for user in users:
            send_password_link(user, by=SYSTEM)


def forget_registration(archive: Archive, key: str, userid: int) -> None:
    """An account that was never confirmed goes when its last link does, and frees its name."""
    with writing(archive):
        user = archive.users.by_id(userid)
        if user is not None and not user.confirmed:
            last = max((link.expires for link in user.links.values()), default="")
            if last > clock.stamp():
                enqueue(archive, "forget-registration", key, last, userid=userid)
            else:
                erase_user(user, by=SYSTEM)
