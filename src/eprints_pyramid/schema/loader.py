"""Builds an archive's schema, and checks that its settings agree with it."""

import re
from collections.abc import Iterator
from urllib.parse import parse_qsl

import Stemmer

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.config.settings import OaiSet, Settings
from eprints_pyramid.config.toml_files import Key
from eprints_pyramid.errors import suggest
from eprints_pyramid.schema.dataset import Dataset, Schema, UnknownField
from eprints_pyramid.schema.field_files import load_fields
from eprints_pyramid.schema.metadata_types_xml import load_types
from eprints_pyramid.schema.search_expression import SearchExpression, is_separator, parse_order

PRIVILEGES = (
    "subscription", "set-password", "deposit", "view-status", "editor", "staff-view",
    "edit-subject", "edit-user", "edit-skin", "change-email", "change-user", "mediate",
    "no_edit_own_record",
)  # fmt: skip
#: A security level may require this instead of a privilege.
SIGNED_IN = "signed-in"
#: The sources that ``[oai.dublin_core]`` may name besides fields.
DUBLIN_CORE_EXTRA_SOURCES = ("$url", "$files", "$formats", "$citation")


def load_schema(config: ArchiveConfig) -> Schema:
    schema = Schema(config.address)
    load_fields(config, schema)
    load_types(config, schema)
    config.hook_file.check_names()
    for key, fields in _field_references(config):
        try:
            schema["eprint"].select(fields)
        except UnknownField as error:
            raise config.layers.error(key, str(error)) from None
    for key, value, known in _other_references(config, schema):
        if value not in known:
            raise config.layers.error(key, f'"{value}" is not known. {suggest(value, known)}')
    for name, oai_set in config.settings.oai.sets.items():
        if message := _check_oai_set(oai_set, config.settings, schema["eprint"]):
            raise config.layers.error(["oai", "sets", name], message)
    for prefix in config.settings.oai.formats:
        if not config.hook_file.defines("oai_metadata"):
            message = "nothing writes this format. Define oai_metadata in hooks.py."
            raise config.layers.error(["oai", "formats", prefix], message)
    return schema


def _check_oai_set(oai_set: OaiSet, settings: Settings, dataset: Dataset) -> str:
    """Returns an error message, or an empty string if the set is valid.

    A search ignores unknown parameters, so a misspelt one would put too many records in the set.
    """
    params = parse_qsl(oai_set.search)
    known = ["q", "order", "satisfyall", *(f"f.{name}" for name in settings.search.facets)]
    for name, _ in params:
        if name in known or name.startswith("_"):
            continue
        fields = re.sub("_(match|merge|srctype|anyall|srchtype)$", "", name)
        if not (dataset.resolve_parameter(name) or dataset.resolve_parameter(fields)):
            return f'a search takes no "{name}". {suggest(name, [*known, *dataset.fields])}'
    expression = SearchExpression.from_form(params, dataset)
    if bool(oai_set.fields) != expression.is_blank or expression.problems(dataset):
        return 'give either fields = "type", or a search such as "type=thesis&date=2000-".'
    return ""


def _field_references(config: ArchiveConfig) -> Iterator[tuple[Key, str]]:
    """Yields each setting that names eprint fields: its key, and the fields."""
    settings = config.settings
    for name in ("title", "byline", "summary", "related_by"):
        yield ["abstract_page", name], getattr(settings.abstract_page, name)
    for fields in settings.abstract_page.hide:
        yield ["abstract_page", "hide"], fields
    for name, fields in settings.deposit.proposals:
        yield ["deposit", "proposals", name], fields
    for name, view in settings.views.items():
        yield ["views", name, "fields"], view.fields
        yield ["views", name, "order"], _fields_in_order(view.order)

    search = settings.search
    for fields in search.simple:
        yield ["search", "simple"], fields
    for form in ("simple_form", "advanced", "queue"):
        for row in getattr(search, form):
            if not is_separator(row):
                yield ["search", form], row
    for table in ("aliases", "facets"):
        for name, fields in getattr(search, table).items():
            yield ["search", table, name], fields
    for name, order in search.orders.items():
        yield ["search", "orders", name], _fields_in_order(order)

    for name, oai_set in settings.oai.sets.items():
        yield ["oai", "sets", name, "fields"], oai_set.fields
    for element, sources in settings.oai.dublin_core.items():
        for source in sources:
            if source not in DUBLIN_CORE_EXTRA_SOURCES:
                yield ["oai", "dublin_core", element], source


def _fields_in_order(order: str) -> str:
    return "/".join(fields for fields, _ in parse_order(order))


def _other_references(
    config: ArchiveConfig, schema: Schema
) -> Iterator[tuple[Key, str, list[str]]]:
    """Yields each setting that names a privilege, a type or similar: key, value, allowed values."""
    settings = config.settings
    privileges = [*PRIVILEGES, *settings.extra_privileges]
    for usertype, granted in settings.privileges.items():
        for privilege in granted:
            yield ["privileges", usertype], privilege, privileges
    for level, needed in settings.security.items():
        yield ["security", level], needed, [SIGNED_IN, *privileges]
    usertypes: list[tuple[Key, str]] = [
        (["accounts", "confirmed_type"], settings.accounts.confirmed_type),
        (["accounts", "local_type"], settings.accounts.local_type),
        (["ldap", "usertype"], settings.ldap.usertype),
        *((["openid", name, "usertype"], each.usertype) for name, each in settings.openid.items()),
    ]
    for key, usertype in usertypes:
        if usertype:
            yield key, usertype, list(schema["user"].types)
    if settings.accounts.registration or settings.ldap.url or settings.openid:
        yield (
            ["accounts", "registered_type"],
            settings.accounts.registered_type,
            list(schema["user"].types),
        )
    for name in settings.ldap.attributes:
        yield ["ldap", "attributes"], name, ["given", "family", *schema["user"].fields]
    for name in settings.deposit.required_formats:
        yield ["deposit", "required_formats"], name, list(schema["document"].types)
    for name in settings.documents.list_files:
        yield ["documents", "list_files"], name, list(schema["document"].types)
    for name in settings.documents.unlisted:
        yield ["documents", "unlisted"], name, schema.security_levels[1:]
    yield ["search", "default_order"], settings.search.default_order, list(settings.search.orders)
    if settings.words.stemming:
        yield ["words", "stemming"], settings.words.stemming, Stemmer.algorithms()
