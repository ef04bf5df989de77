"""Creates and deletes eprints, and moves them through the workflow."""

from eprints_pyramid import clock
from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import SYSTEM, Actor, userid_of
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.content.events import EPrintDeleted, Notice
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, WrongState, problem
from eprints_pyramid.operations.changes import track_change
from eprints_pyramid.operations.field_values import Values, apply_values, require_revision
from eprints_pyramid.operations.save import save, set_defaults
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.text_normalization import normalize_lines
from eprints_pyramid.workflow.lifecycle import Action, lifecycle_of
from eprints_pyramid.workflow.validation import eprint_problems


@write_operation
def create_eprint(archive: Archive, values: Values, *, by: Actor) -> EPrint:
    """Creates a draft in the inbox of ``by``.

    It needs a type. Values that the server sets are ignored.
    """
    policy.require(by, archive, "deposit")
    eprint = _new_draft(archive, by)
    given = {name: value for name, value in values.items() if name not in eprint.dataset.assigned}
    problems = apply_values(eprint, given, by)
    if not eprint.type and not any(each.field == "type" for each in problems):
        problems.append(problem("required", field=eprint.dataset.field("type")).beside("type"))
    if problems:
        raise InvalidRecord(problems)
    save(eprint)
    return eprint


@write_operation
def clone_eprint(original: EPrint, *, as_version: bool = False, by: Actor) -> EPrint:
    """Creates a draft with the values of another eprint, but without its files.

    With ``as_version``, the draft is the next version of that eprint.
    """
    policy.require(by, original, "view")
    policy.require(by, original.archive, "deposit")
    eprint = _new_draft(original.archive, by, copy_of=original.id)
    eprint.store("type", original.type)
    for name, field in original.dataset.fields.items():
        value = policy.visible_value(by, original, field)
        if value is not None and field.spec.can_clone and policy.may_edit_field(by, eprint, field):
            eprint.store(name, value)
    if as_version and (problems := apply_values(eprint, {"succeeds": original.id}, by)):
        raise InvalidRecord(problems)
    save(eprint)
    return eprint


def _new_draft(archive: Archive, by: Actor, copy_of: int | None = None) -> EPrint:
    eprint = add_eprint(archive, INBOX)
    eprint.store("status_changed", clock.stamp())
    eprint.store("metadata_visibility", "show")
    eprint.store("userid", userid_of(by))
    eprint.record_history("create", userid_of(by), copy_of=copy_of)
    set_defaults(eprint)
    return eprint


def add_eprint(archive: Archive, state: str, eprintid: int | None = None) -> EPrint:
    """Adds an empty record, under the given id or the next one. The caller fills and saves it."""
    if eprintid is None:
        eprintid = archive.next_id("eprint")
    archive.reserve_id("eprint", eprintid)
    eprint = archive.eprints[eprintid] = EPrint(archive, eprintid, {"eprint_status": state})
    return eprint


@write_operation
def transition(
    eprint: EPrint,
    action: str,
    *,
    by: Actor,
    reason: str = "",
    revision: int | None = None,
) -> None:
    """Takes an action of the workflow: submit, approve, return, reject, reopen, retire, restore.

    With ``revision``, raises Changed unless the record is still at that revision.
    """
    lifecycle = lifecycle_of(eprint)
    step = lifecycle.check(eprint, action, by)
    require_revision(eprint, revision)
    if step.validate and (problems := eprint_problems(eprint, step.validate == "archive")):
        raise InvalidRecord(problems)
    reason = normalize_lines(reason)
    _change_state(eprint, step, by, reason)
    if step.mail and eprint.depositor:
        path = "" if eprint.is_live else "review"
        notice = Notice(eprint, step.mail, eprint.depositor, {"reason": reason}, path)
        eprint.services.notify(notice)
    skips_buffer = action == "submit" and eprint.services.settings.deposit.skip_buffer
    # If a required staff-only value is missing, the record must still wait for an editor.
    if skips_buffer and not eprint_problems(eprint, for_archive=True):
        _change_state(eprint, lifecycle.check(eprint, "approve", SYSTEM), SYSTEM, "")


def _change_state(eprint: EPrint, step: Action, by: Actor, reason: str) -> None:
    if step.hook:
        with track_change(eprint, "edit", SYSTEM):
            getattr(eprint.services.hooks, step.hook)(eprint)
    lifecycle_of(eprint).move(eprint, step, by)
    follow_state_change(eprint, step.name, by, reason)
    save(eprint)


def follow_state_change(eprint: EPrint, action: str, by: Actor, reason: str = "") -> None:
    """Updates the record and its history after the workflow or an import changed its state."""
    eprint.store("status_changed", clock.stamp())
    eprint.removal_reason = ""
    if eprint.is_live:
        eprint.shared_with = ()
    eprint.record_history(action, userid_of(by), state=eprint.state, reason=reason)


@write_operation
def delete_eprint(eprint: EPrint, *, by: Actor) -> None:
    """Deletes a record that has never been live. Any other record can only be retired."""
    policy.require(by, eprint, "delete")
    if eprint.was_ever_live:
        raise WrongState("A record that has been live is kept, so that its links still answer.")
    del eprint.archive.eprints[eprint.id]
    eprint.services.notify(EPrintDeleted(eprint))


@write_operation
def change_depositor(eprint: EPrint, depositor: User, *, by: Actor) -> None:
    policy.require_system(by)
    if eprint.depositor is not depositor:
        with track_change(eprint, "edit", by):
            eprint.store("userid", depositor.id)
        save(eprint)
