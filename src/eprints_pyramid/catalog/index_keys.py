"""Computes the index keys that are not field values: for duplicates, files and statistics."""

import re
from datetime import datetime, timedelta
from itertools import pairwise

from eprints_pyramid.content.eprint import BUFFER, EPrint
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.markup import strip_markup
from eprints_pyramid.schema.text_normalization import fold
from eprints_pyramid.schema.types.identifiers import bare_doi

_HOUR = timedelta(hours=1)


def subjects_of(eprint: EPrint) -> list[str]:
    records = (eprint, *eprint.documents)
    return [leaf for each in records for leaf in each.leaves(each.dataset.subject_fields)]


def duplicate_keys(eprint: EPrint) -> list[str]:
    """Returns keys for the DOI and title. Records that share one are probably the same work."""
    fields = eprint.services.settings.deposit.proposals
    dois = (bare_doi(str(each)) for each in eprint.leaves(fields.doi))
    keys = [f"doi:{doi.lower()}" for doi in dois if doi]
    for title in map(str, eprint.leaves(fields.title)):
        # People often omit a subtitle, so the main title is a key too, unless it is short.
        main_title = title.partition(":")[0]
        keys += map(title_key, [title, main_title] if len(main_title.split()) >= 4 else [title])
    return keys


def title_key(title: str) -> str:
    return "title:" + (re.sub(r"\W+", "", fold(strip_markup(title))) or title)[:300]


def file_key(sha256: str) -> int:
    """Returns the first 60 bits of a checksum, which identify a file and fit an integer index."""
    return int(sha256[:15] or "0", 16)


def file_access_keys(eprint: EPrint) -> list[str]:
    """Returns ``open:KEY`` or ``closed:KEY`` for each stored file."""
    return [
        f"{'open' if document.security == PUBLIC else 'closed'}:{file_key(file.sha256)}"
        for document in eprint.documents
        for file in document.files
        if file.sha256
    ]


def deposit_statistics_keys(eprint: EPrint) -> list[str]:
    """Returns keys of the form ``YYYYMM:event``, for deposits, review times and open access."""
    state_changes = [each for each in eprint.history if "state" in each]
    entered = [each["at"] for each in state_changes if each["state"] == BUFFER]
    keys = [f"{_month(stamp)}:deposited" for stamp in entered[:1]]
    for number, (previous, following) in enumerate(pairwise(state_changes)):
        if previous["state"] == BUFFER:
            wait = datetime.fromisoformat(following["at"]) - datetime.fromisoformat(previous["at"])
            # The number keeps the keys distinct if a record waited twice for the same time.
            keys.append(f"{_month(following['at'])}:waited:{max(wait // _HOUR, 0)}:{number}")
    if eprint.is_live:
        files = (each.main_file for each in eprint.documents if each.security == PUBLIC)
        access = "open" if any(file and file.sha256 for file in files) else "closed"
        keys.append(f"{_month(eprint.stored.get('datestamp'))}:{access}")
    return keys


def _month(stamp: object) -> str:
    """Returns ``YYYYMM``, or "0" for an imported date that is missing or has no month."""
    found = re.match(r"([1-9][0-9]{3})-(0[1-9]|1[0-2])", str(stamp))
    return "".join(found.groups()) if found else "0"
