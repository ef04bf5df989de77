"""Lets a resource get its ACL without importing the workflow, which decides it."""

from typing import Any, Protocol

Acl = list[tuple[str, str, Any]]


def user_principal(userid: int) -> str:
    return f"user:{userid}"


def privilege_principal(privilege: str) -> str:
    return f"privilege:{privilege}"


class Rights(Protocol):
    """Builds the ACLs. ``workflow/acl.py`` implements it.

    Eprints and users are typed as Any here, because their modules import this one.
    """

    def of_archive(self) -> Acl: ...

    def of_eprint(self, eprint: Any, state: str) -> Acl: ...

    def is_in_scope(self, editor: Any, eprint: Any) -> bool: ...

    def of_user(self, user: Any) -> Acl: ...

    def of_subscriptions(self, user: Any) -> Acl: ...
