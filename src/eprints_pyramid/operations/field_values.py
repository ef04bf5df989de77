"""Sets the values of a record's fields. Forms, the APIs, imports and migrations all come here."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from enum import Enum

from eprints_pyramid.access import policy
from eprints_pyramid.access.passwords import hash_password
from eprints_pyramid.access.policy import SYSTEM, Actor
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import INBOX, EPrint, eprint_or_self
from eprints_pyramid.content.record import Record
from eprints_pyramid.content.services import Resource
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import Changed, InvalidRecord, Problem, problem
from eprints_pyramid.operations.access_changes import (
    follow_edited_embargo,
    follow_imported_embargo,
    store_level_in_force,
)
from eprints_pyramid.operations.audit_log import audit
from eprints_pyramid.operations.changes import track_change
from eprints_pyramid.operations.history import take_snapshot
from eprints_pyramid.operations.save import save
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.date_parser import respell_date
from eprints_pyramid.schema.field import Field
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.dates import Date
from eprints_pyramid.workflow.reference_checks import relation_problems
from eprints_pyramid.workflow.validation import ArchiveContent, metadata_problems, value_problems

Values = Mapping[str, Value]

# Changes to these fields are logged, because they decide who can use an account and its rights.
_AUDITED = ("username", "password", "email", "usertype", "editperms")
# A value with one of these problems is stored as it came, because cleaning could lose part of it.
_WRONG_SHAPE = ("problem:wrong_shape", "problem:bad_name")


class Checks(Enum):
    """What happens to a value that is not valid. Rights apply in both cases."""

    #: It is refused. For forms, the APIs and scripts.
    STRICT = "strict"
    #: It is stored as it came, and the problem is only a warning. For imports and migrations.
    LENIENT = "lenient"


class HashedPassword(str):
    """A password that has been checked and hashed, outside the write lock."""


def update(
    record: Record,
    values: Values,
    *,
    by: Actor,
    revision: int | None = None,
    complete: bool = False,
) -> None:
    """Sets some fields of an eprint, document, user or subject. None unsets a field.

    With ``revision``, raises Changed unless the record is still at that revision. A draft may lack
    required fields unless ``complete`` is set. In any other record, a required field that is
    already empty may stay empty, but no other may be emptied. Raises InvalidRecord with every
    problem, and then changes nothing.
    """
    if isinstance(record, User):
        values = with_hashed_password(record, values)
    _update(record, values, revision, complete, by=by)


@write_operation
def _update(
    record: Record, values: Values, revision: int | None, complete: bool, *, by: Actor
) -> None:
    policy.require(by, record, "edit")
    require_revision(record, revision)
    with check_required_fields(record, by, complete) as problems:
        before = take_snapshot(record), dict(record.stored)
        if isinstance(record, Document):
            store_level_in_force(record, values)
        with track_change(record, "edit", by):
            problems += apply_values(record, values, by)
        if not problems and (take_snapshot(record), record.stored) != before:
            save(record)


@contextmanager
def check_required_fields(
    record: Record, by: Actor, complete: bool = False
) -> Iterator[list[Problem]]:
    """Yields a list for the block's problems. Raises InvalidRecord if there are any afterwards.

    A required value that the block removed is a problem too, unless the record is a draft.
    """
    eprint = eprint_or_self(record)
    is_draft = isinstance(eprint, EPrint) and eprint.state == INBOX
    for_archive = eprint.is_live if isinstance(eprint, EPrint) else policy.is_staff(by, record)
    tolerated = [] if complete or is_draft else metadata_problems(record, for_archive)
    problems: list[Problem] = []
    yield problems
    if complete or not is_draft:
        refused = {each.field for each in problems}
        problems += [
            each
            for each in metadata_problems(record, for_archive)
            if each not in tolerated and each.field not in refused
        ]
    if problems:
        raise InvalidRecord(problems)


def require_revision(record: Record, revision: int | None) -> None:
    """Raises Changed if a revision is given and the record is no longer at that revision."""
    if revision is not None and revision != record.revision:
        raise Changed(f"The record is at revision {record.revision}, not {revision}.")


def apply_values(
    record: Record, values: Values, by: Actor, checks: Checks = Checks.STRICT
) -> list[Problem]:
    """Stores the values that ``by`` may set and ``checks`` accepts, and returns the problems."""
    before = dict(record.stored)
    dataset = record.dataset
    problems = []
    # The type decides who may edit the other fields, so it goes first.
    for name in sorted(values, key=lambda name: name != dataset.type_field):
        if field := dataset.fields.get(name):
            found = _apply_value(record, field, values[name], by, checks)
        else:
            found = _apply_undeclared(record, name, values[name], by, checks)
        problems += [each.beside(name) for each in found]
    if isinstance(record, Document) and checks is Checks.LENIENT:
        follow_imported_embargo(record)
    elif isinstance(record, Document):
        follow_edited_embargo(record, before)
    return problems


def _apply_undeclared(
    record: Record, name: str, raw: Value, by: Actor, checks: Checks
) -> list[Problem]:
    if checks is Checks.LENIENT:
        record.store(name, raw)
        is_accepted = raw is None
    else:
        # Staff see undeclared values, and may send them back unchanged.
        is_accepted = policy.sees_everything(by, record) and raw == record.stored.get(name)
    return [] if is_accepted else [problem("unknown_field", value=name)]


def _apply_value(
    record: Record, field: Field, raw: Value, by: Actor, checks: Checks
) -> list[Problem]:
    if isinstance(raw, Problem):
        return [raw]
    is_strict = checks is Checks.STRICT
    value = _clean_value(field, raw, checks)
    if is_strict and _is_unchanged(record, field, raw, value, by):
        return []
    # An administrator's import also brings what the old server assigned, such as dates.
    is_restoring = not is_strict and by is SYSTEM
    if not is_restoring and not policy.may_edit_field(by, record, field):
        kind = "assigned_field" if field.name in record.dataset.assigned else "staff_field"
        return [problem(kind, field=field)]
    if _demotes_last_admin(record, field, value):
        return [problem("last_admin")]
    if is_strict:
        if problems := _strict_problems(record, field, raw, value, by):
            return problems
        stored = record.stored.get(field.name)
        _store(record, field, field.type.merge(stored, value) if stored else value, by)
        return []
    # The record that an administrator's import refers to may come later in the file.
    if not is_restoring and (found := relation_problems(record, field, field.conform(raw), by)):
        return found
    warnings = field.problems(value, ArchiveContent(record.archive))
    has_wrong_shape = any(each.phrase in _WRONG_SHAPE for each in warnings)
    _store(record, field, raw if has_wrong_shape else value, by)
    return warnings


def _clean_value(field: Field, raw: Value, checks: Checks) -> Value:
    if isinstance(raw, HashedPassword):
        return str(raw)
    # An embargo is never guessed. One that cannot be read keeps its document closed.
    if checks is Checks.LENIENT and isinstance(field.type, Date) and field.name != "date_embargo":
        raw = respell_date(raw)
    return field.type.clean(raw)


def _is_unchanged(record: Record, field: Field, raw: Value, value: Value, by: Actor) -> bool:
    """Whether the value is the one that ``by`` was shown.

    That is no edit, even if it is invalid.
    """
    if field.is_secret:
        return value is None
    if value == policy.visible_value(by, record, field):
        return True
    return policy.sees_everything(by, record) and raw == record.stored.get(field.name)


def _demotes_last_admin(record: Record, field: Field, value: Value) -> bool:
    if not isinstance(record, User) or field.name != record.dataset.type_field:
        return False
    granted = record.services.settings.privileges.get(str(value), [])
    return "edit-user" not in granted and policy.is_last_admin(record)


def _strict_problems(
    record: Record, field: Field, raw: Value, value: Value, by: Actor
) -> list[Problem]:
    is_essential = field.name in ("username", record.dataset.type_field)
    if value is None and field.spec.required and is_essential:
        return [problem("required", field=field)]
    problems = [] if isinstance(raw, HashedPassword) else value_problems(record, field, value)
    return problems or relation_problems(record, field, value, by)


def _store(record: Record, field: Field, value: Value, by: Actor) -> None:
    name = field.name
    is_audited = isinstance(record, User) and name in _AUDITED and value != record.stored.get(name)
    record.store(name, value)
    # For a new account, only the user type is logged.
    if is_audited and isinstance(record, User) and (record.revision or name == "usertype"):
        audit(record.archive, "set", by, record, f"{name}: {value}" if name == "usertype" else name)


def with_hashed_password(resource: Resource, values: Values) -> Values:
    """Returns the values with the password replaced by its hash, or by its problem."""
    password = values.get("password")
    if password is None or password == "" or isinstance(password, HashedPassword | Problem):
        return values
    shortest = resource.services.settings.accounts.min_password_length
    if not isinstance(password, str) or len(password) < shortest:
        return {**values, "password": problem("short_password", limit=shortest)}
    return {**values, "password": HashedPassword(hash_password(password))}
