"""Reads ``zcml/workflow.zcml``: the states of an eprint, and the actions between them.

This is the only module that uses repoze.workflow. It looks up the library's internal
``IWorkflowList``, because the public ``get_workflow`` returns the first workflow, and an archive's
own is the last. ``pyproject.toml`` bounds the version, and ``tests/workflow/test_internals.py``
checks the look-up.
"""

from copy import copy
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

from repoze.workflow.interfaces import IWorkflowList

from eprints_pyramid.access.policy import Actor, permits
from eprints_pyramid.content.eprint import STATES, EPrint, IEPrint
from eprints_pyramid.errors import EPrintsError, NotAllowed, NotFound, WrongState, suggest

#: For each state, the permissions of each role.
Grants = dict[str, dict[str, list[str]]]


@dataclass(frozen=True)
class Action:
    """A transition of the workflow, such as "submit" or "approve"."""

    name: str
    from_state: str
    to_state: str
    permission: str
    #: "deposit" or "archive" if the record must pass those checks first. Otherwise empty.
    validate: str
    hook: str
    mail: str
    asks_reason: bool


def has_permission(permission: str, eprint: EPrint, actor: Actor) -> bool:
    """The permission checker for repoze.workflow. It gets the actor instead of a request."""
    return permits(actor, eprint, permission)


class Lifecycle:
    """An archive's workflow: the rights in each state, and the actions between the states."""

    def __init__(self, registry: Any) -> None:
        # An archive's overrides.zcml is loaded last, so its workflow is the last.
        registered = registry.adapters.lookup([IEPrint], IWorkflowList, "eprint")
        self._workflow = registered[-1]["workflow"]
        # The library lists only the transitions that are permitted. This copy permits them all.
        unrestricted = copy(self._workflow)
        unrestricted.permission_checker = lambda *_: True
        self.grants: Grants = {}
        self.actions: dict[str, Action] = {}
        for state in unrestricted.state_info(None, None):
            roles = {k: v for k, v in state["data"].items() if k not in ("callback", "title")}
            self.grants[state["name"]] = {role: granted.split() for role, granted in roles.items()}
            for each in unrestricted.get_transitions(None, None, from_state=state["name"]):
                keys = {key: each.get(key, "") for key in ("validate", "hook", "mail")}
                self.actions[each["name"]] = Action(
                    each["name"],
                    each["from_state"],
                    each["to_state"],
                    each["permission"] or each["name"],
                    asks_reason=each.get("asks_reason") == "yes",
                    **keys,
                )
        if set(self.grants) != set(STATES):
            raise EPrintsError(f"The eprint workflow must have the states {', '.join(STATES)}.")

    def available(self, eprint: EPrint, actor: Actor) -> list[Action]:
        """Returns the actions that the actor may take now."""
        return [
            action
            for action in self.actions.values()
            if action.from_state == eprint.state and permits(actor, eprint, action.permission)
        ]

    def check(self, eprint: EPrint, name: str, actor: Actor) -> Action:
        """Returns the action if the actor may take it now. Otherwise it raises the reason."""
        if not permits(actor, eprint, "view"):
            raise NotFound("There is no such record.")
        action = self.actions.get(name)
        if action is None:
            raise NotFound(f'There is no action "{name}". {suggest(name, self.actions)}')
        # The permission is checked first, as if the record were in the action's start state. So
        # someone who could never take the action gets NotAllowed, and not WrongState.
        acl = eprint.services.rights.of_eprint(eprint, action.from_state)
        in_from_state = SimpleNamespace(__acl__=acl, __parent__=eprint)
        if not permits(actor, in_from_state, action.permission):
            raise NotAllowed(f'You may not "{name}" this record.')
        if eprint.state != action.from_state:
            raise WrongState(
                f'"{name}" starts from {action.from_state}, and the record is in {eprint.state}.'
            )
        return action

    def move(self, eprint: EPrint, action: Action, actor: Actor) -> None:
        self._workflow.transition(eprint, actor, action.name)


def lifecycle_of(eprint: EPrint) -> Lifecycle:
    lifecycle: Lifecycle = eprint.services.registry[Lifecycle]
    return lifecycle
