"""Builds each resource's ACL: an eprint's from the workflow, and the others from privileges."""

from pyramid.authorization import DENY_ALL, Allow, Authenticated, Deny, Everyone

from eprints_pyramid.access.policy import SYSTEM, has_privilege
from eprints_pyramid.catalog.record_match import matches_expression
from eprints_pyramid.content.acl import Acl, Rights, privilege_principal, user_principal
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.user import User
from eprints_pyramid.workflow.lifecycle import Grants


class WorkflowRights(Rights):
    def __init__(self, grants: Grants) -> None:
        self._grants = grants

    def of_archive(self) -> Acl:
        return [
            (Allow, Everyone, "view"),
            (Allow, Authenticated, "sign-in"),
            (Allow, privilege_principal("deposit"), ("deposit", "upload")),
            (Allow, privilege_principal("editor"), ("see-buffer", "upload")),
            (Allow, privilege_principal("editor"), "batch-edit"),
            (Allow, privilege_principal("staff-view"), "staff-search"),
            (Allow, privilege_principal("view-status"), "view-status"),
            (Allow, privilege_principal("edit-user"), ("create-user", "manage-jobs", "see-audit")),
            (Allow, privilege_principal("change-user"), "change-user"),
            (Allow, privilege_principal("subscription"), "subscribe"),
            (Allow, privilege_principal("edit-subject"), "edit"),
            (Allow, privilege_principal("edit-skin"), "edit-skin"),
        ]

    def of_eprint(self, eprint: EPrint, state: str) -> Acl:
        depositor = eprint.depositor
        # An imported draft may have no depositor. Editors then get the depositor's rights.
        owner = user_principal(depositor.id) if depositor else privilege_principal("editor")
        role_principals = {
            "everyone": [Everyone],
            "depositor": [owner],
            "sharer": list(map(user_principal, eprint.sharers)),
        }
        acl = [
            (Allow, principal, permissions)
            for role, permissions in self._grants[state].items()
            for principal in role_principals.get(role, [privilege_principal(role)])
        ]
        return [*acl, DENY_ALL]

    def is_in_scope(self, editor: User, eprint: EPrint) -> bool:
        """Whether the eprint matches one of the editor's scope searches, or the editor has none."""
        scope = editor.scope
        return not scope or any(
            each.terms and matches_expression(eprint, each, SYSTEM) for each in scope
        )

    def of_user(self, user: User) -> Acl:
        common = ["view", "inspect", "edit", "account", "erase"]
        own = [*common, "credentials"]
        if has_privilege(user, "change-email") or not user.email:
            own.append("change-email")
        acl: Acl = [
            (Allow, privilege_principal("edit-user"), [*common, "manage"]),
            (Allow, privilege_principal("staff-view"), ["view", "inspect"]),
            (Deny, privilege_principal("no_edit_own_record"), "edit"),
            (Allow, user_principal(user.id), own),
        ]
        if user.has_public_page:
            acl.append((Allow, Everyone, "view"))
        return [*acl, DENY_ALL]

    def of_subscriptions(self, user: User) -> Acl:
        if not has_privilege(user, "subscription"):
            return [DENY_ALL]
        return [(Allow, user_principal(user.id), ["view", "subscribe"]), DENY_ALL]
