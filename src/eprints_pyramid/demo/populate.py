"""Fills an empty archive with the demo's accounts and records."""

import re
import secrets
import tomllib
from importlib.resources import files
from typing import Any

from eprints_pyramid import clock
from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import User
from eprints_pyramid.demo.pdfs import make_pdf
from eprints_pyramid.operations.documents import add_file
from eprints_pyramid.operations.eprints import create_eprint, transition
from eprints_pyramid.operations.mail import discard_queued_mail
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.operations.users import create_user
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.text_normalization import fold

_ACCOUNTS = {"depositor": "user", "editor": "editor", "admin": "admin"}
# The records use the types and fields of EPrints 3. These are the closest ones in EPrints 2.
_CLASSIC_TYPES = {
    "article": "journalp",
    "book_section": "bookchapter",
    "conference_item": "confpaper",
    "monograph": "techreport",
}
_CLASSIC_FIELDS = {
    "creators": "authors",
    "book_title": "publication",
    "event_title": "conference",
    "event_location": "confloc",
    "event_dates": "confdates",
    "thesis_type": "thesistype",
    "pagerange": "pages",
}


def populate(archive: Archive) -> dict[str, str]:
    """Creates the accounts and records. Returns each account's username and random password."""
    logins = {username: secrets.token_urlsafe(9) for username in _ACCOUNTS}
    users = {}
    for username, usertype in _ACCOUNTS.items():
        values = {
            "username": username,
            "email": f"{username}@example.org",
            "usertype": usertype,
            "password": logins[username],
            "name": {"given": "Demo", "family": username.title()},
        }
        users[username] = create_user(archive, values, by=SYSTEM)
    records = tomllib.loads(files(__package__).joinpath("records.toml").read_text("utf-8"))
    for record in records["eprint"]:
        _add_record(archive, record, users["depositor"], users["editor"])
    # The approvals queued mails to the demo's depositor, which must not be sent.
    discard_queued_mail(archive, by=SYSTEM)
    return logins


def _add_record(archive: Archive, record: dict[str, Any], depositor: User, editor: User) -> None:
    schema = archive.services.schema
    state = record.pop("state", "archive")
    access = {}
    if level := record.pop("security", None):
        access["security"] = level if level in schema.security_levels else "staffonly"
    if years := record.pop("embargo_years", None):
        access["date_embargo"] = f"{clock.today().year + years}-06-30"
    pdf = make_pdf(record["title"], record.get("creators") or record["editors"], record["abstract"])
    name = "-".join(re.findall("[a-z]+", fold(record["title"]))[:4])
    with writing(archive):
        eprint = create_eprint(archive, _values_for_dataset(record, schema["eprint"]), by=depositor)
        add_file(eprint, f"{name}.pdf", pdf, access, by=SYSTEM)
        if state != "inbox":
            transition(eprint, "submit", by=depositor)
        if state == "archive":
            transition(eprint, "approve", by=editor)


def _values_for_dataset(record: dict[str, Any], dataset: Dataset) -> dict[str, Any]:
    """Returns the values that the dataset has fields for, converted to EPrints 2 if needed."""
    if "creators" not in dataset.fields:
        record.pop("pages", None)
        record = {_CLASSIC_FIELDS.get(name, name): value for name, value in record.items()}
        kind = _CLASSIC_TYPES.get(record["type"], record["type"])
        required: dict[str, Any] = {
            "pubdom": False,
            "refereed": False,
            "department": "Department of Examples",
        }
        record = required | record | {"type": kind if kind in dataset.types else "other"}
        record["year"] = record["date"][:4]
        record["ispublished"] = record["ispublished"].replace("submitted", "unpub")
    return {name: value for name, value in record.items() if name in dataset.fields}
