"""The six verbs of OAI-PMH 1.1.

This version has no error element. A bad request gets status 400, and a request that matches nothing
gets an empty response.
"""

import re
from collections.abc import Iterable
from dataclasses import replace
from urllib.parse import urlencode

from eprints_pyramid.catalog.oai_sets import encode_set_spec
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.dublin_core import DC, dublin_core
from eprints_pyramid.formats.oai_formats import MetadataFormat, add, add_text, root_element
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.web.oai.inputs.arguments import VERBS, OaiError, Verbs, check_arguments
from eprints_pyramid.web.oai.inputs.resumption_token import BadToken, ListRequest
from eprints_pyramid.web.oai.responses.oams import OAMS
from eprints_pyramid.web.oai.responses.provider import OAI, Provider
from eprints_pyramid.web.oai.responses.xml_elements import (
    add_formats,
    add_schema_location,
    add_sets,
    make_root,
)
from eprints_pyramid.web.request import Request

_DC_SCHEMA = f"{OAI}1.1/dc.xsd"
_VERBS: Verbs = {**VERBS, "ListIdentifiers": ((), ("from", "until", "set"))}


def build_response(request: Request, params: Iterable[tuple[str, object]]) -> Element:
    """Returns the response's XML. Raises OaiError."""
    arguments = check_arguments(params, _VERBS)
    if any("T" in arguments.get(name, "") for name in ("from", "until")):
        raise OaiError("badArgument", "Give from and until as YYYY-MM-DD.")
    provider = Provider(request)
    verb = arguments["verb"]
    namespace = f"{OAI}1.1/OAI_{verb}"
    root = make_root(verb, namespace)
    date = add(root, "responseDate")
    add(root, "requestURL", f"{request.path_url}?{urlencode(arguments)}")
    reply = _ResponseBuilder(provider, arguments, root)
    match verb:
        case "Identify":
            reply.identify(request)
        case "ListMetadataFormats":
            reply.list_formats()
        case "ListSets":
            reply.list_sets()
        case "GetRecord":
            reply.get_record()
        case _:
            reply.list_records()
    date.text = f"{provider.harvest.now.replace(' ', 'T')}+00:00"
    return add_schema_location(root, f"{namespace}.xsd")


def _dublin_core(eprint: EPrint, renderer: Renderer) -> Element:
    dc = root_element("dc", DC, _DC_SCHEMA, {None: DC})
    for name, text in dublin_core(eprint, renderer):
        add(dc, name, text)
    return dc


def _set_spec(spec: str) -> str:
    """Encodes a setSpec if needed.

    Version 1.1 allows no "_" or "-", which a saved search's name can have.
    """
    return encode_set_spec(spec) if re.search("[_-]", spec) else spec


class _ResponseBuilder:
    def __init__(self, provider: Provider, arguments: dict[str, str], root: Element) -> None:
        self._provider = provider
        self._arguments = arguments
        self._root = root
        self._formats = {"oai_dc": MetadataFormat(DC, _DC_SCHEMA, _dublin_core), "oams": OAMS}
        self._formats |= {
            name: each for name, each in provider.hook_formats().items() if "-" not in name
        }

    def identify(self, request: Request) -> None:
        root = self._root
        provider = self._provider
        add(root, "repositoryName", provider.name)
        add(root, "baseURL", request.path_url)
        add(root, "protocolVersion", "1.1")
        add(root, "adminEmail", f"mailto:{request.config.address.adminemail}")
        # The scheme of 1.1 allows no domain name in an identifier.
        if owner := provider.settings.archive_id:
            add(root, "description").append(provider.identifier_scheme("1.1", owner))
        add(root, "description").append(provider.policies())

    def list_formats(self) -> None:
        if "identifier" not in self._arguments:
            add_formats(self._root, self._formats)
        elif eprint := self._provider.eprint(self._arguments["identifier"]):
            formats = {
                name: each for name, each in self._formats.items() if self._has_format(eprint, name)
            }
            add_formats(self._root, formats)

    def list_sets(self) -> None:
        if "resumptionToken" in self._arguments:
            raise BadToken
        add_sets(
            self._root, {_set_spec(spec): name for spec, name in self._provider.set_names().items()}
        )

    def get_record(self) -> None:
        if eprint := self._provider.eprint(self._arguments["identifier"]):
            self._add_record(eprint, self._arguments["metadataPrefix"])

    def list_records(self) -> None:
        list_request = ListRequest.of(self._arguments)
        saved = {_set_spec(name): name for name in self._provider.harvest.sets.searches}
        page = self._provider.page(
            replace(list_request, set=saved.get(list_request.set, list_request.set))
        )
        for eprint in page.eprints:
            if self._arguments["verb"] == "ListRecords":
                self._add_record(eprint, list_request.prefix)
            else:
                status = not eprint.is_live and "deleted"
                add(self._root, "identifier", self._identifier(eprint), status=status)
        add_text(self._root, "resumptionToken", page.token)

    def _has_format(self, eprint: EPrint, prefix: str) -> bool:
        """Whether the record is live and can be written in this format."""
        format = self._formats.get(prefix)
        return bool(eprint.is_live and format and format.covers(eprint, self._provider.renderer))

    def _add_record(self, eprint: EPrint, prefix: str) -> None:
        record = add(self._root, "record", status=not eprint.is_live and "deleted")
        header = add(record, "header")
        add(header, "identifier", self._identifier(eprint))
        add(header, "datestamp", (eprint.harvest_stamp or "")[:10])
        if self._has_format(eprint, prefix):
            metadata = self._formats[prefix].write(eprint, self._provider.renderer)
            add(record, "metadata").append(metadata)

    def _identifier(self, eprint: EPrint) -> str:
        settings = self._provider.settings
        return f"oai:{settings.archive_id or settings.repository_identifier}:{eprint.id}"
