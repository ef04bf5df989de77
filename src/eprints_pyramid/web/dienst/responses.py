"""The XML that each Dienst verb returns."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from datetime import date, datetime
from tempfile import SpooledTemporaryFile
from typing import NamedTuple
from urllib.parse import parse_qsl

from lxml import etree
from pyramid.httpexceptions import HTTPBadRequest, HTTPNotFound
from pyramid.response import FileIter, Response

from eprints_pyramid import clock
from eprints_pyramid.catalog.oai_harvest import Position
from eprints_pyramid.catalog.oai_sets import UNSET, ValueSet
from eprints_pyramid.config.xml_files import Element, xml_safe
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.web.oai.responses.oams import OAMS, archive_id, full_id
from eprints_pyramid.web.oai.responses.provider import Provider
from eprints_pyramid.web.request import Request

Elements = Iterator[Element]


_MAX_BYTES_IN_MEMORY = 2**20


def xml_response(name: str, version: str, elements: Elements) -> Response:
    """Returns the elements inside a root that is named for the verb.

    Dienst has no paging, so a response may hold the whole archive. A large one goes to a file.
    """
    with ExitStack() as cleanup:
        body = cleanup.enter_context(SpooledTemporaryFile(_MAX_BYTES_IN_MEMORY))
        body.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<{name} version="{version}">'.encode())
        body.writelines(etree.tostring(each, encoding="UTF-8") for each in elements)
        body.write(f"</{name}>\n".encode())
        length = body.tell()
        body.seek(0)
        # From here on the response closes the file.
        cleanup.pop_all()
    return Response(app_iter=FileIter(body), content_length=length, content_type="text/xml")


def _element(tag: str, text: str = "", /, *children: Element, **attributes: str) -> Element:
    element = etree.Element(tag, {name: xml_safe(each) for name, each in attributes.items()})
    element.text = xml_safe(text) or None
    element.extend(children)
    return element


class DienstServer:
    """Each public method is a verb, and its parameters are the arguments in the path."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._provider = Provider(request)
        # WebOb is not used here, because it would split the query at the semicolons in a
        # partitionspec.
        self._keywords = dict(parse_qsl(request.query_string))

    def list_contents(self) -> Elements:
        provider = self._provider
        keywords = self._keywords
        if keywords.get("meta-format", "oams") != "oams":
            raise HTTPBadRequest("The only meta-format is oams.")
        for eprint in provider.harvest.records(self._start_position(), None, self._requested_set()):
            if eprint.is_live:
                metadata = [self._oams(eprint)] if "meta-format" in keywords else []
                yield _element("record", full_id(eprint, provider.settings), *metadata)

    def disseminate(self, handle: str, meta_format: str, content_type: str) -> Elements:
        if (meta_format, content_type) != ("#oams", "xml"):
            raise HTTPBadRequest("The only dissemination is %23oams/xml.")
        oams = self._oams(self._eprint(handle))
        yield _element("record", "", oams, format="oams", identifier=handle)

    def structure(self, handle: str) -> Elements:
        if self._keywords.get("view", "#") != "#":
            raise HTTPBadRequest("The only view is %23.")
        self._eprint(handle)
        yield _element("meta-format", "", _element("oams"))

    def list_meta_formats(self) -> Elements:
        yield _element("meta-format", name="oams", namespace=OAMS.namespace)

    def list_partitions(self) -> Elements:
        label = self._provider.renderer.labels.subject
        found: dict[tuple[str, ...], Element] = {}
        for path in self._partitions():
            display = _element("display", label(path[-1]))
            found[path] = _element("partition", "", display, name=path[-1])
            if len(path) > 1:
                found[path[:-1]].append(found[path])
        return (element for path, element in found.items() if len(path) == 1)

    def list_verbs(self) -> Elements:
        return (_element("verb", name) for name in VERBS["Repository"])

    def identity(self) -> Elements:
        request = self._request
        zone = self._request.config.settings.timezone
        seasons = (datetime(clock.now().year, month, 1, tzinfo=zone) for month in (1, 7))
        standard, daylight = sorted(seasons, key=lambda each: bool(each.dst()))
        yield _element("server", self._provider.name)
        yield _element("localhost", request.domain)
        yield _element("localport", request.host_port)
        yield _element("maintainer", request.config.address.adminemail)
        yield _element("daylight_savings_time_zone", daylight.strftime("%Z"))
        yield _element("standard_time_zone", standard.strftime("%Z"))

    def list_services(self) -> Elements:
        return (_element("service", name) for name in VERBS)

    def _oams(self, eprint: EPrint) -> Element:
        return OAMS.write(eprint, self._provider.renderer)

    def _eprint(self, handle: str) -> EPrint:
        owner, _, number = handle.partition(":")
        eprint = self._request.archive.eprint(number)
        if owner != archive_id(self._provider.settings) or eprint is None or not eprint.is_live:
            raise HTTPNotFound()
        return eprint

    def _partitions(self) -> dict[tuple[str, ...], ValueSet]:
        """Returns the sets that are subjects. A parent comes before its children."""
        sets = self._provider.harvest.sets.value_sets()
        subjects = (each for each in sets if each.selector.type.display == "subject")
        return {each.path: each for each in subjects if each.path != UNSET}

    def _requested_set(self) -> str:
        """Returns the requested set.

        Subject ids are unique, so the last step of ``J;JN`` is enough.
        """
        wanted = self._keywords.get("partitionspec", "").rpartition(";")[2]
        if not wanted:
            return ""
        for path, each in self._partitions().items():
            if path[-1] == wanted:
                return each.spec
        raise HTTPBadRequest("There is no such partition.")

    def _start_position(self) -> Position:
        try:
            return Position(str(date.fromisoformat(self._keywords.get("file-after", "0001-01-01"))))
        except ValueError:
            raise HTTPBadRequest("Give file-after as YYYY-MM-DD.") from None


class _Verb(NamedTuple):
    version: str
    method: Callable[..., Elements]


#: Each service's verbs.
VERBS = {
    "Repository": {
        "Disseminate": _Verb("1.0", DienstServer.disseminate),
        "List-Contents": _Verb("4.0", DienstServer.list_contents),
        "List-Meta-Formats": _Verb("1.0", DienstServer.list_meta_formats),
        "List-Partitions": _Verb("2.0", DienstServer.list_partitions),
        "List-Verbs": _Verb("2.0", DienstServer.list_verbs),
        "Structure": _Verb("1.0", DienstServer.structure),
    },
    "Info": {
        "Identity": _Verb("1.0", DienstServer.identity),
        "List-Services": _Verb("3.0", DienstServer.list_services),
    },
}
