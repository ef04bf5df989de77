"""The warnings of ``eprints check``: configuration that works, but is probably a mistake."""

import re
from collections.abc import Iterator

import plaster

from eprints_pyramid.config.settings import Settings
from eprints_pyramid.config.site import Site
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.subject import ROOT
from eprints_pyramid.evolve.format_2 import upgrade_advice
from eprints_pyramid.reports.placeholders import find_placeholders
from eprints_pyramid.skin.skin import skin_of

_SKIN_FILE = re.compile(r"(phrases|citations|template)-[\w-]+\.xml|ruler\.xml")
_OAI_EMAIL = re.compile(r"\w[\w.-]+@[A-Za-z0-9.-]+\.[a-z]{2,}", re.ASCII)


def find_config_warnings(archive: Archive) -> Iterator[str]:
    """Yields a message for each likely mistake in the archive's configuration or skin."""
    config = archive.services.config
    yield from _check_ini(config.site)
    yield from (
        each.warning for each in find_placeholders(archive) if each.is_left and each.warning
    )
    if not _OAI_EMAIL.fullmatch(config.address.adminemail):
        yield (
            f"{config.site.archive_file(config.id)}: the OAI validator refuses this <adminemail>. "
            'Give one in lower case, of letters, digits, ".", "-" and "_".'
        )
    yield from (f"{config.folder / 'archive.toml'}: {each}" for each in _check_settings(archive))
    for dataset in archive.services.schema.datasets.values():
        for each in dataset.select(dataset.subject_fields):
            # An archive may fill in the default tree of divisions, or leave it out.
            top = each.type.spec.top
            if top not in archive.subjects and top not in ("divisions", ROOT):
                yield f'the field "{each}" offers what is below "{top}", which is no subject.'
    looks = skin_of(archive).snapshot.by_language.values()
    yield from dict.fromkeys(warning for look in looks for warning in look.warnings)
    for path in (config.folder / "skin").glob("*.xml"):
        if not _SKIN_FILE.fullmatch(path.name):
            yield f"{path}: no file of this name is read. Name it as phrases-en.xml is named."
    yield from upgrade_advice(config)
    for key, job in archive.jobs.items():
        if job.error:
            yield f"the {job.kind} job {key} has failed {job.attempts} times: {job.error}"


def _check_ini(site: Site) -> Iterator[str]:
    if site.request_log and not site.request_log.parent.is_dir():
        yield f"{site.ini}: eprints.request_log: serve needs the folder {site.request_log.parent}."
    try:
        uses = plaster.get_settings(str(site.ini), "app:main").get("use")
    except Exception:
        uses = None
    if uses not in ("egg:eprints-pyramid", "egg:eprints_pyramid"):
        yield (
            f"{site.ini}: pserve and pshell cannot read it. Save it as UTF-8 without a byte order "
            'mark, with the line "use = egg:eprints-pyramid" in [app:main].'
        )


def _check_settings(archive: Archive) -> Iterator[str]:
    settings = archive.services.settings
    schema = archive.services.schema
    yield from _check_doi_settings(settings)
    for usertype in schema["user"].types.keys() - settings.privileges.keys():
        yield f'the user type "{usertype}" is not in [privileges], so it has none.'
    for usertype in settings.privileges.keys() - schema["user"].types.keys():
        yield f'privileges.{usertype}: there is no user type "{usertype}".'
    for name, view in settings.views.items():
        if not all(each.field.spec.visible for each in schema["eprint"].select(view.fields)):
            yield f"views.{name}: a field that is not visible gives a view no values."


def _check_doi_settings(settings: Settings) -> Iterator[str]:
    doi = settings.doi
    if not doi.is_on and any(value for _, value in doi):
        missing = ", ".join(f"doi.{name}" for name, value in doi if not value)
        yield f"no DOIs are made until these are set too: {missing}."
