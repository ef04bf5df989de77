"""Changing a record's values."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from eprints_pyramid.access import policy
from eprints_pyramid.access.passwords import hash_password
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import INBOX, EPrint
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.services import Resource
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import Changed, InvalidRecord, Problem, problem
from eprints_pyramid.operations.audit_log import audit
from eprints_pyramid.operations.history import recording
from eprints_pyramid.operations.members import rename_member
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.workflow.reference_checks import relation_problems
from eprints_pyramid.workflow.validation import metadata_problems, value_problems

Values = Mapping[str, Value]

# They decide who can use an account, and what for.
_AUDITED = ("username", "password", "email", "usertype", "editperms")


class HashedPassword(str):
    """A password that has been checked and hashed, outside the gate."""


def update(
    record: Record,
    values: Values,
    *,
    by: Actor,
    revision: int | None = None,
    complete: bool = False,
) -> None:
    """Sets some fields of an eprint, document, user or subject. None unsets a field.

    With ``revision``, raises Changed unless the record is still at that revision. A draft may
    lack required fields unless ``complete`` is set. Any other record may keep what it already
    lacked, but not lose more. Raises InvalidRecord with every problem, having changed nothing.
    """
    if isinstance(record, User):
        values = with_hashed_password(record, values)
    _update(record, values, by, revision, complete)


@write_operation
def _update(
    record: Record, values: Values, by: Actor, revision: int | None, complete: bool
) -> None:
    policy.require(by, record, "edit")
    require_revision(record, revision)
    with check_required_fields(record, by, complete) as problems:
        before = dict(record.stored)
        with recording(record, "edit", userid_of(by)):
            problems += apply_values(record, values, by)
            _follow_change(record, before)
        if record.stored != before and not problems:
            save(record)


@contextmanager
def check_required_fields(
    record: Record, by: Actor, complete: bool = False
) -> Iterator[list[Problem]]:
    """Raises InvalidRecord with the problems that the block lists, and what it left lacking."""
    eprint = record.eprint if isinstance(record, Document) else record
    is_draft = isinstance(eprint, EPrint) and eprint.state == INBOX
    for_archive = eprint.is_live if isinstance(eprint, EPrint) else policy.is_staff(by, record)
    tolerated = [] if complete or is_draft else metadata_problems(record, for_archive)
    problems: list[Problem] = []
    yield problems
    if complete or not is_draft:
        refused = {each.field for each in problems}
        lacking = metadata_problems(record, for_archive)
        problems += [
            each for each in lacking if each not in tolerated and each.field not in refused
        ]
    if problems:
        raise InvalidRecord(problems)


def require_revision(record: Record, revision: int | None) -> None:
    if revision is not None and revision != record.revision:
        raise Changed(f"The record is at revision {record.revision}, not {revision}.")


def _follow_change(record: Record, before: Values) -> None:
    def is_changed(name: str) -> bool:
        return bool(record.stored.get(name) != before.get(name))

    if isinstance(record, User):
        if is_changed("password") or is_changed("email"):
            record.links = {}
        if is_changed("username"):
            rename_member(record.archive, before.get("username", ""), record.username)
    elif isinstance(record, Document) and is_changed("date_embargo"):
        record.embargo_lifts = True
    elif isinstance(record, Document) and is_changed("security") and not record.opens_on:
        # An embargo that is over must not undo a restriction made after it.
        record.embargo_lifts = False


def userid_of(actor: Actor) -> int | None:
    return actor.id if isinstance(actor, User) else None


def apply_values(record: Record, values: Values, by: Actor) -> list[Problem]:
    """Stores each value that is allowed and valid, and gives the problems of the others."""
    problems = []
    # The type decides who may edit the other fields, so it goes first.
    for name in sorted(values, key=lambda name: name != record.dataset.type_field):
        field = record.dataset.fields.get(name)
        if field is not None:
            problems += _apply(record, field, values[name], by)
        elif not policy.sees_everything(by, record) or values[name] != record.stored.get(name):
            problems.append(problem("unknown_field", value=name).beside(name))
    return problems


def _apply(record: Record, field: Field, raw: Value, by: Actor) -> list[Problem]:
    name, stored = field.name, record.stored.get(field.name)
    if isinstance(raw, Problem):
        return [raw.beside(name)]
    value = str(raw) if isinstance(raw, HashedPassword) else field.type.clean(raw)
    if field.is_secret:
        unchanged = value is None
    else:
        # A value that comes back as it was shown is no edit, whatever is wrong with it.
        seen = policy.visible_value(by, record, field)
        unchanged = value == seen or (policy.sees_everything(by, record) and raw == stored)
    if unchanged:
        return []
    if not policy.may_edit_field(by, record, field):
        kind = "assigned_field" if name in record.dataset.assigned else "staff_field"
        return [problem(kind, field=field).beside(name)]
    if value is None and field.spec.required and name in ("username", record.dataset.type_field):
        return [problem("required", field=field).beside(name)]
    if isinstance(record, User) and name == record.dataset.type_field:
        granted = record.services.settings.privileges.get(str(value), [])
        if "edit-user" not in granted and policy.is_last_admin(record):
            return [problem("last_admin").beside(name)]
    problems = [] if isinstance(raw, HashedPassword) else value_problems(record, field, value)
    problems = problems or relation_problems(record, field, value, by)
    if not problems:
        record.store(name, field.type.merge(stored, value) if stored else value)
        if (
            isinstance(record, User)
            and name in _AUDITED
            and (record.revision or name == "usertype")
        ):
            detail = f"{name}: {value}" if name == "usertype" else name
            audit(record.archive, "set", by, record, detail)
    return [each.beside(name) for each in problems]


def with_hashed_password(resource: Resource, values: Values) -> Values:
    """The password becomes its hash, or the problem that it has."""
    password = values.get("password")
    if password is None or password == "":
        return values
    shortest = resource.services.settings.accounts.min_password_length
    if not isinstance(password, str) or len(password) < shortest:
        return {**values, "password": problem("short_password", limit=shortest)}
    return {**values, "password": HashedPassword(hash_password(password))}
