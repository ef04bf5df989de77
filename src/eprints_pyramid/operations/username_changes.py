"""Updates the eprints that name a user, when that user is renamed or erased."""

from collections.abc import Mapping

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.operations.save import save
from eprints_pyramid.schema.text_normalization import username_key
from eprints_pyramid.schema.types.base import Value


def rename_user_in_eprints(archive: Archive, old: str, new: str | None) -> None:
    """Changes or removes a username in the ``username`` fields of every eprint.

    Otherwise whoever takes the old name next would get those records. The history is changed
    too, so that an undo cannot bring the old name back.
    """
    fields = archive.services.schema["eprint"].fields
    names = [name for name, field in fields.items() if field.spec.type == "username"]
    if not names:
        return

    def rename(value: Value) -> Value:
        if isinstance(value, list):
            return [each for each in map(rename, value) if each is not None] or None
        is_old = isinstance(value, str) and username_key(value) == username_key(old)
        return new if is_old else value

    def rename_in(values: Mapping[str, Value]) -> dict[str, Value]:
        return {name: rename(each) if name in names else each for name, each in values.items()}

    for eprint in archive.eprints.values():
        for number, entry in enumerate(eprint.history):
            if "before" in entry and "document" not in entry:
                renamed = entry | {side: rename_in(entry[side]) for side in ("before", "after")}
                if renamed != entry:
                    eprint.history[number] = renamed
        before = dict(eprint.stored)
        for name in names:
            eprint.store(name, rename(before.get(name)))
        if eprint.stored != before:
            save(eprint)
