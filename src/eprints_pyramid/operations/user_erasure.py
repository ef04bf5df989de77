"""Erases an account, and removes what is left of it from the database."""

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.user import User
from eprints_pyramid.operations.members import rename_member
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.operations.users import log_action, require_another_admin


@write_operation
def erase_user(user: User, *, by: Actor) -> None:
    """Its deposits stay, under an id that no account will have again."""
    policy.require(by, user, "erase")
    require_another_admin(user)
    if user.confirmed:
        rename_member(user.archive, user.username, None)
    user.archive.users.remove(user)
    log_action(by, user, "erased")
