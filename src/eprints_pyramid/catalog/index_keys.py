"""What the catalog notes about a record besides its public values."""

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
    """Two records that share one of these are probably of one work."""
    fields = eprint.services.settings.deposit.proposals
    dois = (bare_doi(str(each)) for each in eprint.leaves(fields.doi))
    marks = [f"doi:{doi.lower()}" for doi in dois if doi]
    for title in map(str, eprint.leaves(fields.title)):
        # A subtitle is often left off, but a short main title is no evidence.
        start = title.partition(":")[0]
        marks += map(title_key, [title, start] if len(start.split()) >= 4 else [title])
    return marks


def title_key(title: str) -> str:
    return "title:" + (re.sub(r"\W+", "", fold(strip_markup(title))) or title)[:300]


def file_key(sha256: str) -> int:
    """Enough of a checksum to tell files apart, and small enough to index as a number."""
    return int(sha256[:15] or "0", 16)


def file_access_keys(eprint: EPrint) -> list[str]:
    return [
        f"{'open' if document.security == PUBLIC else 'closed'}:{file_key(file.sha256)}"
        for document in eprint.documents
        for file in document.files
        if file.sha256
    ]


def deposit_statistics_keys(eprint: EPrint) -> list[str]:
    """Each is a month, and what happened in it."""
    moves = [each for each in eprint.history if "state" in each]
    entered = [each["at"] for each in moves if each["state"] == BUFFER]
    marks = [f"{_month(stamp)}:deposited" for stamp in entered[:1]]
    for number, (came, went) in enumerate(pairwise(moves)):
        if came["state"] == BUFFER:
            wait = datetime.fromisoformat(went["at"]) - datetime.fromisoformat(came["at"])
            # The number keeps two stays of one length apart.
            marks.append(f"{_month(went['at'])}:waited:{max(wait // _HOUR, 0)}:{number}")
    if eprint.is_live:
        files = (each.main_file for each in eprint.documents if each.security == PUBLIC)
        access = "open" if any(file and file.sha256 for file in files) else "closed"
        marks.append(f"{_month(eprint.stored.get('datestamp'))}:{access}")
    return marks


def _month(stamp: object) -> str:
    """An import may bring a date with no month, or none at all."""
    found = re.match(r"([1-9][0-9]{3})-(0[1-9]|1[0-2])", str(stamp))
    return "".join(found.groups()) if found else "0"
