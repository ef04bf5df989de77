"""All that the archive holds about one user."""

import json
from dataclasses import asdict
from typing import Any

from eprints_pyramid.access.policy import SYSTEM, permits, visible_values
from eprints_pyramid.catalog.record_lists import Results, ids_with_attribute
from eprints_pyramid.content.user import User
from eprints_pyramid.formats.export import export_eprints
from eprints_pyramid.operations.audit_log import audit_entries


def collect_personal_data(user: User) -> dict[str, Any]:
    """Their records are as they themselves may see them. Secrets are left out."""
    archive = user.archive
    held = Results(archive, list(ids_with_attribute(archive, f"depositor:{user.id}")))
    eprints = [each for each in held if permits(user, each, "view")]
    own = audit_entries(archive, user.id, 2**31).values()
    kept = ("name", "search", "frequency", "mailempty", "made", "last_run")
    return {
        "user": visible_values(SYSTEM, user),
        "identities": [{"issuer": issuer, "name": name} for issuer, name in user.identities],
        "tokens": [asdict(each) for each in user.tokens.values()],
        "subscriptions": [{key: getattr(each, key) for key in kept} for each in user.subscriptions],
        "audit": [each._asdict() for each in own if each.actor == user.id],
        "eprints": json.loads("".join(export_eprints(archive, "json", eprints, by=user))),
    }
