"""Decides who may see and do what. Pages, files, search, exports, OAI and the API all use it."""

from typing import Final

from pyramid.authorization import ACLHelper, Authenticated, Everyone
from pyramid.traversal import find_interface

from eprints_pyramid.config.account_settings import PASSWORD
from eprints_pyramid.content.acl import privilege_principal, user_principal
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint, eprint_or_self
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import NotAllowed, NotFound
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.loader import SIGNED_IN
from eprints_pyramid.schema.types.base import Value


class System:
    """The actor of a command or a script.

    It has every right, since it can read the files anyway.
    """

    def __repr__(self) -> str:
        return "SYSTEM"


SYSTEM: Final = System()
#: Who is acting. None is an anonymous visitor.
Actor = User | System | None

#: If an archive has this user field, users can choose to show their addresses.
HIDE_EMAIL = "hideemail"

_acl = ACLHelper()
# For each dataset, the privilege that makes someone staff for its records.
_STAFF_PRIVILEGES = {
    "eprint": "editor",
    "document": "editor",
    "user": "edit-user",
    "subject": "edit-subject",
}


def userid_of(actor: Actor) -> int | None:
    return actor.id if isinstance(actor, User) else None


def privileges(user: User) -> list[str]:
    """Returns the privileges of the user's type. An inactive account has none."""
    granted = user.services.settings.privileges
    return granted.get(user.type, []) if user.is_active else []


def has_privilege(actor: Actor, privilege: str) -> bool:
    return actor is SYSTEM or (isinstance(actor, User) and privilege in privileges(actor))


def principals(user: User | None) -> list[str]:
    """Returns the principals that the ACLs know this user by."""
    if user is None:
        return [Everyone]
    granted = map(privilege_principal, privileges(user))
    return [Everyone, Authenticated, user_principal(user.id), *granted]


def permits(actor: Actor, resource: object, permission: str) -> bool:
    """Whether the actor has the permission. An editor is an editor only within their scope."""
    if isinstance(actor, System):
        return True
    effective = principals(actor)
    editor = privilege_principal("editor")
    if actor is not None and editor in effective:
        eprint = find_interface(resource, EPrint)
        if eprint is not None and not eprint.services.rights.is_in_scope(actor, eprint):
            effective.remove(editor)
    return bool(_acl.permits(resource, effective, permission))


def require(actor: Actor, resource: object, permission: str) -> None:
    """Raises NotAllowed without the permission, or NotFound if the actor may not see it at all."""
    if not permits(actor, resource, "view"):
        raise NotFound("There is no such record.")
    if not permits(actor, resource, permission):
        raise NotAllowed(f'That needs the permission "{permission}".')


def require_system(actor: Actor) -> None:
    """Raises NotAllowed unless the actor is a command or a script."""
    if actor is not SYSTEM:
        raise NotAllowed("Only an administrator's command can do that.")


def visible_eprint(actor: Actor, archive: Archive, eprintid: int | str) -> EPrint:
    """Returns the eprint. Raises NotFound if it does not exist or the actor may not see it."""
    eprint = archive.eprint(eprintid)
    if eprint is None or not permits(actor, eprint, "view"):
        raise NotFound(f"There is no eprint {eprintid}.")
    return eprint


def is_staff(actor: Actor, record: Record) -> bool:
    """Whether the actor may edit the staff-only fields of this record."""
    return has_privilege(actor, _STAFF_PRIVILEGES[record.dataset_name])


def is_any_staff(user: User) -> bool:
    """Whether the user's type has any staff privilege, even if the account is disabled."""
    granted = user.services.settings.privileges.get(user.type, [])
    return bool(
        {*_STAFF_PRIVILEGES.values(), "staff-view", "change-user", "edit-skin"}.intersection(
            granted
        )
    )


def is_last_admin(user: User) -> bool:
    """Whether this is the only active user who can manage accounts."""
    admins = (each for each in user.archive.users if has_privilege(each, "edit-user"))
    return has_privilege(user, "edit-user") and all(each is user for each in admins)


def sees_everything(actor: Actor, record: Record) -> bool:
    """Whether the actor may see the record's private values."""
    return actor is not None and (has_privilege(actor, "staff-view") or is_staff(actor, record))


def owns(actor: Actor, record: Record) -> bool:
    """Whether the record is the actor's account, their deposit, or a draft shared with them."""
    if not isinstance(actor, User):
        return False
    owned = eprint_or_self(record)
    if isinstance(owned, EPrint) and actor.id in owned.sharers:
        return True
    return isinstance(owned, EPrint | User) and bool(owned.get("userid") == actor.id)


def may_sign_in_by(user: User, method: str) -> bool:
    """Whether the settings allow this sign-in method for the user's type."""
    return user.services.settings.accounts.allows(user.type, method)


def signs_in_elsewhere(user: User) -> bool:
    """Whether the user signs in only by LDAP or OpenID Connect."""
    return user.is_external or not may_sign_in_by(user, PASSWORD)


def may_edit_field(actor: Actor, record: Record, field: Field) -> bool:
    dataset = record.dataset
    if field.name in dataset.assigned:
        return False
    if isinstance(record, User) and field.name == "password" and not is_staff(actor, record):
        return has_privilege(actor, "set-password") and not signs_in_elsewhere(record)
    return is_staff(actor, record) or not dataset.is_staffonly(field, record.type)


def visible_value(actor: Actor, record: Record, field: Field) -> Value:
    """Returns the part of the field's value that the actor may see."""
    # A form must show the level that applies today. If it showed the stored level, choosing that
    # level again would not count as a change.
    if (
        field.name == "security"
        and isinstance(record, Document)
        and record.is_opened_by_embargo_end
    ):
        return visible_part(actor, record, field, PUBLIC)
    if actor is None and not isinstance(record, User):
        return record.public(field)
    return visible_part(actor, record, field, record.get(field.name))


def visible_part(actor: Actor, record: Record, field: Field, value: Value) -> Value:
    """Returns the part of ``value`` that the actor may see. It may be an earlier value."""
    if value is None or field.is_secret:
        return None
    if actor is not None:
        if sees_everything(actor, record):
            return value
        # A user sees their whole account. A depositor does not see staff-only fields.
        if owns(actor, record) and (
            record is actor or not record.dataset.is_staffonly(field, record.type)
        ):
            return value
    if isinstance(record, User) and field.name == "email":
        return value if record.get(HIDE_EMAIL) == "FALSE" else None
    return field.public(value)


def visible_values(actor: Actor, record: Record) -> dict[str, Value]:
    """Returns every value that the actor may see. Staff also see undeclared fields and parts."""
    fields = record.dataset.fields
    if sees_everything(actor, record):
        secret = {name for name, field in fields.items() if field.is_secret}
        return {name: value for name, value in record.stored.items() if name not in secret}
    names = (name for name in record.stored if name in fields)
    values = {name: visible_value(actor, record, fields[name]) for name in names}
    return {name: value for name, value in values.items() if value is not None}


def visible_documents(actor: Actor, eprint: EPrint) -> list[Document]:
    """Returns the documents to list.

    One at an unlisted level is shown only to those who may download it.
    """
    if not (documents := eprint.documents):
        return []
    unlisted = eprint.services.settings.documents.unlisted
    return [
        each for each in documents if each.security not in unlisted or may_download(actor, each)
    ]


def may_download(actor: Actor, document: Document) -> bool:
    """Whether the actor may read the document's files, by its level and embargo today."""
    if not permits(actor, document.eprint, "view"):
        return False
    level = document.security
    if level == PUBLIC or has_privilege(actor, "editor") or owns(actor, document):
        return True
    # A level that the archive does not define counts as the strictest.
    if not isinstance(actor, User) or level not in document.services.schema.security_levels:
        return False
    config = document.services.config
    decision = config.hooks.can_user_view_document(document, actor)
    if decision is not None:
        return bool(decision)
    needed = config.settings.security.get(level, "editor")
    return needed == SIGNED_IN or has_privilege(actor, needed)


def may_send_copy(actor: Actor, document: Document) -> bool:
    """Whether the actor may answer a reader's request for this restricted document."""
    eprint = document.eprint
    if not permits(actor, eprint, "send-copy"):
        return False
    if not document.is_closed_by_staff or not isinstance(actor, User):
        return True
    return has_privilege(actor, "editor") and actor.services.rights.is_in_scope(actor, eprint)
