"""The steps of ``check --repair`` that rebuild indexes, id counters and the text of files."""

from collections.abc import Iterator

from eprints_pyramid.access.policy import SYSTEM
from eprints_pyramid.catalog.indexer import rebuild
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.verify import find_wrongly_indexed
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.operations.derived_files import (
    index_files,
    retry_empty_derived_files,
    schedule_all_derived_files,
)
from eprints_pyramid.operations.imported_eprints import reserve_ids
from eprints_pyramid.operations.repairs import reindex_users
from eprints_pyramid.reports.integrity import (
    find_files_without_text,
    find_low_counters,
    find_unindexed_files,
    find_unindexed_users,
)


def repair_derived_data(archive: Archive) -> Iterator[str]:
    """Repairs what can be rebuilt from the records. Yields a sentence for each repair."""
    if find_wrongly_indexed(archive):
        rebuild(archive)
        yield "the indexes were built again."
    if users := find_unindexed_users(archive):
        reindex_users(archive, users, by=SYSTEM)
        yield "the index of accounts was completed."
    if counters := find_low_counters(archive):
        reserve_ids(archive, counters, by=SYSTEM)
        yield from (f"the next {counter} id is above {n}." for counter, n in counters.items())
    if empty := sum(1 for _ in find_files_without_text(archive)):
        retry_empty_derived_files(archive)
        yield f"the jobs will read the files that have no text again ({empty})."
    if unsearchable := {file.sha256 for file in find_unindexed_files(archive)}:
        index_files(archive)
        schedule_all_derived_files(archive)
        catalog_of(archive).file_index.queue_all_texts()
        while index_files(archive):
            pass
        yield f"the text of files is indexed again, or will be by the jobs ({len(unsearchable)})."
