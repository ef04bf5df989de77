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
from eprints_pyramid.schema.search_expression import SearchExpression, is_separator, parse_order
from eprints_pyramid.schema.type_files import load_types

PRIVILEGES = (
    "subscription", "set-password", "deposit", "view-status", "editor", "staff-view",
    "edit-subject", "edit-user", "edit-skin", "change-email", "change-user", "mediate",
    "no_edit_own_record",
)  # fmt: skip
#: What a security level may ask for in place of a privilege.
SIGNED_IN = "signed-in"
#: What ``[oai.dublin_core]`` may name besides fields.
DUBLIN_CORE_EXTRA_SOURCES = ("$url", "$files", "$formats", "$citation")


def load_schema(config: ArchiveConfig) -> Schema:
    schema = Schema(config.address)
    load_fields(config, schema)
    load_types(config, schema)
    config.hook_file.check_names()
    for key, fields in _named_fields(config):
        try:
            schema["eprint"].select(fields)
        except UnknownField as error:
            raise config.layers.error(key, str(error)) from None
    for key, value, known in _named_things(config, schema):
        if value not in known:
            raise config.layers.error(key, f'"{value}" is not known. {suggest(value, known)}')
    for name, each in config.settings.oai.sets.items():
        if message := _mistake_in_set(each, config.settings, schema["eprint"]):
            raise config.layers.error(["oai", "sets", name], message)
    for prefix in config.settings.oai.formats:
        if not config.hook_file.defines("oai_metadata"):
            message = "nothing writes this format. Define oai_metadata in hooks.py."
            raise config.layers.error(["oai", "formats", prefix], message)
    return schema


def _mistake_in_set(each: OaiSet, settings: Settings, dataset: Dataset) -> str:
    """A search passes over a name that it does not know, which would make a set too wide."""
    params = parse_qsl(each.search)
    known = ["q", "order", "satisfyall", *(f"f.{name}" for name in settings.search.facets)]
    for name, _ in params:
        fields = re.sub("_(match|merge|srctype|anyall|srchtype)$", "", name)
        if not (
            name in known or name[:1] == "_" or any(map(dataset.resolve_parameter, (name, fields)))
        ):
            return f'a search takes no "{name}". {suggest(name, [*known, *dataset.fields])}'
    expression = SearchExpression.from_form(params, dataset)
    if bool(each.fields) != expression.is_blank or expression.problems(dataset):
        return 'give either fields = "type", or a search such as "type=thesis&date=2000-".'
    return ""


def _named_fields(config: ArchiveConfig) -> Iterator[tuple[Key, str]]:
    settings = config.settings
    page, search, oai = settings.abstract_page, settings.search, settings.oai
    for name in ("title", "byline", "summary", "related_by"):
        yield ["abstract_page", name], getattr(page, name)
    yield from ((["abstract_page", "hide"], each) for each in page.hide)
    for name, fields in settings.deposit.proposals:
        yield ["deposit", "proposals", name], fields
    for name, view in settings.views.items():
        yield ["views", name, "fields"], view.fields
        yield ["views", name, "order"], _fields_of(view.order)
    yield from ((["search", "simple"], each) for each in search.simple)
    for form in ("simple_form", "advanced", "queue"):
        yield from (
            (["search", form], row) for row in getattr(search, form) if not is_separator(row)
        )
    for table in ("aliases", "facets"):
        yield from (
            (["search", table, name], each) for name, each in getattr(search, table).items()
        )
    yield from (
        (["search", "orders", name], _fields_of(order)) for name, order in search.orders.items()
    )
    yield from ((["oai", "sets", name, "fields"], each.fields) for name, each in oai.sets.items())
    for element, sources in oai.dublin_core.items():
        yield from (
            (["oai", "dublin_core", element], s)
            for s in sources
            if s not in DUBLIN_CORE_EXTRA_SOURCES
        )


def _fields_of(order: str) -> str:
    return "/".join(fields for fields, _ in parse_order(order))


def _named_things(config: ArchiveConfig, schema: Schema) -> Iterator[tuple[Key, str, list[str]]]:
    settings = config.settings
    privileges = [*PRIVILEGES, *settings.extra_privileges]
    for usertype, granted in settings.privileges.items():
        yield from ((["privileges", usertype], each, privileges) for each in granted)
    for level, needed in settings.security.items():
        yield ["security", level], needed, [SIGNED_IN, *privileges]
    usertypes: list[tuple[Key, str]] = [
        (["accounts", "confirmed_type"], settings.accounts.confirmed_type),
        (["accounts", "local_type"], settings.accounts.local_type),
        (["ldap", "usertype"], settings.ldap.usertype),
        *((["openid", name, "usertype"], each.usertype) for name, each in settings.openid.items()),
    ]
    yield from ((key, each, list(schema["user"].types)) for key, each in usertypes if each)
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
