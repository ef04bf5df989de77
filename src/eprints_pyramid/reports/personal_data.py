"""Collects all data that the archive holds about one user, for the user to download."""

import json
from dataclasses import asdict
from typing import Any

from eprints_pyramid.access.policy import SYSTEM, permits, visible_values
from eprints_pyramid.catalog.record_lists import Results, ids_with_attribute
from eprints_pyramid.content.user import User
from eprints_pyramid.formats.export import export_eprints
from eprints_pyramid.operations.audit_log import audit_entries


def collect_personal_data(user: User) -> dict[str, Any]:
    """Returns the data, without secrets. Records show only what this user may see."""
    archive = user.archive
    deposits = Results(archive, list(ids_with_attribute(archive, f"depositor:{user.id}")))
    eprints = [each for each in deposits if permits(user, each, "view")]
    entries = audit_entries(archive, user.id, 2**31).values()
    subscription_keys = ("name", "search", "frequency", "mailempty", "made", "last_run")
    return {
        "user": visible_values(SYSTEM, user),
        "identities": [{"issuer": issuer, "name": name} for issuer, name in user.identities],
        "tokens": [asdict(each) for each in user.tokens.values()],
        "subscriptions": [
            {key: getattr(each, key) for key in subscription_keys} for each in user.subscriptions
        ],
        "audit": [each._asdict() for each in entries if each.actor == user.id],
        "eprints": json.loads("".join(export_eprints(archive, "json", eprints, by=user))),
    }
