"""Loads the export formats that other installed packages provide as entry points."""

from functools import cache
from importlib.metadata import EntryPoints, entry_points
from typing import Any

from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.formats.registry import Format, IFormat

GROUP = "eprints_pyramid.formats"


def includeme(config: Any) -> None:
    """Registers the formats. This runs before the ZCML is loaded, so the ZCML overrides them."""
    for entry in _format_entry_points():
        place = f'The format "{entry.name}" ({entry.value}) of an installed package'
        remedy = "Mend the package, or uninstall it."
        try:
            loaded = entry.load()
        except Exception as error:
            raise EPrintsError(f"{place} cannot be loaded: {error!r}. {remedy}") from error
        if not isinstance(loaded, Format):
            raise EPrintsError(f"{place} is not an api.Format. {remedy}")
        config.registry.registerUtility(loaded, IFormat, entry.name.lower())


@cache
def _format_entry_points() -> EntryPoints:
    return entry_points(group=GROUP)
