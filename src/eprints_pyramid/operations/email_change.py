"""Changes a user's email address, after a link sent to the new address has been followed."""

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.config.archive_xml import EMAIL
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.operations.mailed_links import (
    send_account_mail,
    send_link,
    set_user_values,
    use_link,
)
from eprints_pyramid.operations.rate_limits import count_mail
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.operations.users import confirm_user
from eprints_pyramid.schema.text_normalization import normalize_spaces
from eprints_pyramid.workflow.validation import value_problems


@write_operation
def request_email_change(user: User, address: str, *, by: Actor) -> None:
    """Mails a link to the new address. The account keeps its old address until then."""
    policy.require(by, user, "change-email")
    field = user.dataset.field("email")
    address = normalize_spaces(address)
    if not EMAIL.fullmatch(address):
        raise InvalidRecord([problem("bad_email", value=address).beside("email")])
    if problems := value_problems(user, field, address):
        raise InvalidRecord(each.beside("email") for each in problems)
    count_mail(user, by, address)
    user.links = {digest: each for digest, each in user.links.items() if each.purpose != "email"}
    send_link(user, "email", "new_address", address)


@write_operation
def change_email(archive: Archive, secret: str) -> User:
    """Sets the address that the link was sent to, and tells the old address."""
    user, link = use_link(archive, secret, "email")
    if user.email and user.email != link.wanted:
        send_account_mail(user, "address_changed", {"email": link.wanted})
    set_user_values(user, {"email": link.wanted})
    # The user type may depend on the address, so it is chosen again.
    confirm_user(user, by=SYSTEM)
    return user
