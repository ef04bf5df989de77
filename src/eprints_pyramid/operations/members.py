"""What ties accounts to the people who hold them, and to the records that name them."""

from eprints_pyramid.content.archive import Archive
from eprints_pyramid.integrations.person import Person
from eprints_pyramid.operations.save import save
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.text_normalization import username_key
from eprints_pyramid.schema.types.base import Value


def person_values(dataset: Dataset, person: Person) -> dict[str, Value]:
    """All that is known of a person but the username, in the fields that the archive has."""
    values: dict[str, Value] = {k: v for k, v in person.others.items() if k in dataset.fields}
    names = [name for name, field in dataset.fields.items() if field.spec.type == "name"]
    if names and person.family:
        values[names[0]] = {"family": person.family, "given": person.given}
    return values | ({"email": person.email} if person.email else {})


def rename_member(archive: Archive, old: str, new: str | None) -> None:
    """Keeps ``username`` fields true, or whoever took the old name would get the records."""
    dataset, key = archive.services.schema["eprint"], username_key(old)
    fields = [field for field in dataset.fields.values() if field.spec.type == "username"]

    def renamed(value: Value) -> Value:
        if isinstance(value, list):
            return [each for each in map(renamed, value) if each is not None] or None
        return new if isinstance(value, str) and username_key(value) == key else value

    for eprint in archive.eprints.values() if fields else ():
        before = dict(eprint.stored)
        for field in fields:
            eprint.store(field.name, renamed(eprint.stored.get(field.name)))
        if eprint.stored != before:
            save(eprint)
