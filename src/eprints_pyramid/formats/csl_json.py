"""CSL-JSON."""

from collections.abc import Iterable, Iterator

from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.csl_item import csl_item
from eprints_pyramid.formats.registry import Format, Heading, json_list
from eprints_pyramid.schema import csl_vocabulary
from eprints_pyramid.schema.csl_vocabulary import Item
from eprints_pyramid.skin.renderer import Renderer


def write(eprints: Iterable[EPrint], renderer: Renderer, _: Heading) -> Iterator[str]:
    return json_list(_move_extra_name_keys(csl_item(each, renderer)) for each in eprints)


def _move_extra_name_keys(item: Item) -> Item:
    """Moves ORCID iDs and roles to ``custom.names``, because CSL allows neither in a name."""
    for variable in csl_vocabulary.RELATORS:
        extras = [
            {key: name.pop(key) for key in csl_vocabulary.EXTRA_NAME_KEYS if key in name}
            for name in item.get(variable, ())
        ]
        if any(extras):
            item["custom"].setdefault("names", {})[variable] = extras
    return item


FORMAT = Format("application/vnd.citationstyles.csl+json", write, "json")
