"""The six verbs of OAI-PMH 2.0."""

from collections.abc import Iterable

from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.oai_formats import MetadataFormat, add, metadata_formats
from eprints_pyramid.web.oai.inputs.arguments import OaiError, check_arguments
from eprints_pyramid.web.oai.inputs.resumption_token import BadToken, ListRequest
from eprints_pyramid.web.oai.responses.provider import OAI, Provider
from eprints_pyramid.web.oai.responses.xml_elements import (
    add_formats,
    add_schema_location,
    add_sets,
    make_root,
)
from eprints_pyramid.web.request import Request

_NAMESPACE = f"{OAI}2.0/"


def build_response(request: Request, params: Iterable[tuple[str, object]]) -> Element:
    """Returns the response's XML. An error is reported inside it."""
    provider = Provider(request)
    root = make_root("OAI-PMH", _NAMESPACE)
    date = add(root, "responseDate")
    request_element = add(root, "request", request.path_url)
    try:
        arguments = check_arguments(params)
        request_element.attrib.update(arguments)
        _ResponseBuilder(request, provider, arguments, add(root, arguments["verb"])).fill()
    except OaiError as error:
        # Keep only responseDate and request.
        del root[2:]
        add(root, "error", error, code=error.code)
    date.text = _datestamp(provider.harvest.now)
    return add_schema_location(root, f"{_NAMESPACE}OAI-PMH.xsd")


def _datestamp(stamp: str) -> str:
    return f"{stamp.replace(' ', 'T')}Z"


class _ResponseBuilder:
    def __init__(
        self, request: Request, provider: Provider, arguments: dict[str, str], element: Element
    ) -> None:
        self._request = request
        self._provider = provider
        self._arguments = arguments
        self._element = element
        self._formats = metadata_formats(request.archive) | provider.hook_formats()

    def fill(self) -> None:
        methods = {
            "Identify": self._identify,
            "ListMetadataFormats": self._list_formats,
            "ListSets": self._list_sets,
            "GetRecord": self._get_record,
            "ListIdentifiers": self._list_records,
            "ListRecords": self._list_records,
        }
        methods[self._arguments["verb"]]()

    def _identify(self) -> None:
        reply = self._element
        provider = self._provider
        add(reply, "repositoryName", provider.name)
        add(reply, "baseURL", self._request.path_url)
        add(reply, "protocolVersion", "2.0")
        add(reply, "adminEmail", self._request.config.address.adminemail)
        # Validators request the same date one year earlier, and that year has no 29 February.
        earliest = provider.harvest.earliest().replace("-02-29", "-02-28")
        add(reply, "earliestDatestamp", _datestamp(earliest))
        add(reply, "deletedRecord", "persistent")
        add(reply, "granularity", "YYYY-MM-DDThh:mm:ssZ")
        owner = provider.settings.repository_identifier
        for description in (provider.identifier_scheme("2.0", owner), provider.policies()):
            add(reply, "description").append(description)

    def _list_formats(self) -> None:
        formats = self._formats
        if "identifier" in self._arguments:
            eprint = self._requested_eprint()
            formats = {
                name: each for name, each in formats.items() if self._has_format(eprint, each)
            }
        if not formats:
            raise OaiError("noMetadataFormats", "This record comes in no format.")
        add_formats(self._element, formats)

    def _list_sets(self) -> None:
        if "resumptionToken" in self._arguments:
            raise BadToken
        add_sets(self._element, self._provider.set_names())
        if not len(self._element):
            raise OaiError("noSetHierarchy", "This archive has no sets.")

    def _get_record(self) -> None:
        format = self._find_format(self._arguments["metadataPrefix"])
        eprint = self._requested_eprint()
        if not self._has_format(eprint, format):
            raise OaiError("cannotDisseminateFormat", "This record does not come in that format.")
        self._add_record(eprint, format)

    def _list_records(self) -> None:
        list_request = ListRequest.of(self._arguments)
        if list_request.cursor and list_request.prefix not in self._formats:
            raise BadToken
        format = self._find_format(list_request.prefix)
        if list_request.set and not self._provider.harvest.sets:
            raise OaiError("noSetHierarchy", "This archive has no sets.")
        page = self._provider.page(list_request, lambda each: self._has_format(each, format))
        if not page.eprints:
            raise OaiError("noRecordsMatch", "No record matches.")
        for eprint in page.eprints:
            if self._arguments["verb"] == "ListRecords":
                self._add_record(eprint, format)
            else:
                self._add_header(self._element, eprint)
        if page.token or list_request.cursor:
            add(
                self._element,
                "resumptionToken",
                page.token or None,
                cursor=str(list_request.cursor),
            )

    def _has_format(self, eprint: EPrint, format: MetadataFormat) -> bool:
        """Whether the record is available in this format.

        A deleted record is in every format, because it may have been harvested with another type.
        """
        return not eprint.is_live or format.covers(eprint, self._provider.renderer)

    def _add_record(self, eprint: EPrint, format: MetadataFormat) -> None:
        record = add(self._element, "record")
        self._add_header(record, eprint)
        if eprint.is_live:
            add(record, "metadata").append(format.write(eprint, self._provider.renderer))

    def _add_header(self, parent: Element, eprint: EPrint) -> None:
        provider = self._provider
        header = add(parent, "header", status=not eprint.is_live and "deleted")
        add(header, "identifier", f"oai:{provider.settings.repository_identifier}:{eprint.id}")
        add(header, "datestamp", _datestamp(eprint.harvest_stamp or ""))
        for spec in provider.harvest.sets.specs_of(eprint):
            add(header, "setSpec", spec)

    def _find_format(self, prefix: str) -> MetadataFormat:
        if prefix not in self._formats:
            known = ", ".join(self._formats)
            raise OaiError("cannotDisseminateFormat", f"The formats are {known}.")
        return self._formats[prefix]

    def _requested_eprint(self) -> EPrint:
        if eprint := self._provider.eprint(self._arguments["identifier"]):
            return eprint
        raise OaiError("idDoesNotExist", "No record has this identifier.")
