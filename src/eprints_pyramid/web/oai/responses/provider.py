"""What the harvesting protocols share: identifiers, formats, the names of sets, and paging."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import islice

from lxml import etree

from eprints_pyramid.catalog.oai_harvest import Harvest
from eprints_pyramid.catalog.oai_sets import UNSET, ValueSet
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.oai_formats import XSI, MetadataFormat, add, add_text, root_element
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.skin.values import as_text
from eprints_pyramid.web.oai.inputs import Listing
from eprints_pyramid.web.request import Request

OAI = "http://www.openarchives.org/OAI/"


@dataclass(frozen=True)
class Page:
    eprints: list[EPrint]
    #: Empty on the last page.
    token: str


class Provider:
    def __init__(self, request: Request) -> None:
        self._config = request.config
        self._archive = request.archive
        self.settings = self._config.settings.oai
        self.harvest = Harvest(self._archive)
        # Whoever asks, and by whichever host, a harvest is the public's view at the main address.
        self.renderer = Renderer(self._archive)
        self.renderer.root = self.renderer.base_url
        self.name = self.renderer.archive_name
        self._hooked: dict[tuple[int, str], Element] = {}

    def eprint(self, identifier: str) -> EPrint | None:
        """The record that an identifier of either version names, if it was ever live."""
        scheme, _, number = identifier.rpartition(":")
        owners = filter(None, (self.settings.repository_identifier, self.settings.archive_id))
        is_ours = scheme in [f"oai:{each}" for each in owners]
        eprint = self._archive.eprint(number) if is_ours else None
        return eprint if eprint and eprint.was_ever_live and str(eprint.id) == number else None

    def own_formats(self) -> dict[str, MetadataFormat]:
        """Those that the archive's hook writes."""
        return {
            prefix: MetadataFormat(
                each.namespace,
                each.schema_url,
                partial(self._write_own, prefix),
                partial(self._has_own, prefix),
            )
            for prefix, each in self.settings.formats.items()
        }

    def _has_own(self, prefix: str, eprint: EPrint, renderer: Renderer) -> bool:
        element = self._config.hooks.oai_metadata(renderer, eprint, prefix)
        if element is not None:
            self._hooked[eprint.id, prefix] = element
        return element is not None

    def _write_own(self, prefix: str, eprint: EPrint, renderer: Renderer) -> Element:
        return self._hooked[eprint.id, prefix]

    def page(self, listing: Listing, wanted: Callable[[EPrint], bool] | None = None) -> Page:
        size = self.settings.page_size
        records = self.harvest.records(listing.position, listing.until, listing.set)
        # One too many is needed to know that there is another page.
        found = list(islice(filter(wanted, records), size + 1))
        if len(found) <= size:
            return Page(found, "")
        return Page(found[:size], listing.token(self.harvest.position_of(found[size - 1]), size))

    def set_names(self) -> dict[str, str]:
        """By spec."""
        sets, first = self.harvest.sets, self.renderer.labels.first
        names = {each.spec: self._set_name(each) for each in sets.value_sets()}
        saved = {name: first([f"setname_{name}"], otherwise=name) for name in sets.searches}
        return names | {name: label.striptags() for name, label in saved.items()}

    def _set_name(self, each: ValueSet) -> str:
        renderer, kind = self.renderer, each.selector.type
        labels = renderer.labels
        label = labels.first([f"setname_{each.name}"]) or labels.field(each.selector.field)
        values: Iterable[str] = each.path
        if each.path == UNSET:
            values = [renderer.phrase("oai:unset").striptags()]
        elif kind.display in ("option", "subject"):
            values = (as_text(renderer, kind, key) for key in each.path)
        return f"{label.striptags()} = {': '.join(values)}"

    def identifier_scheme(self, version: str, owner: str) -> Element:
        scheme = _description("oai-identifier", f"{OAI}{version}/oai-identifier")
        add(scheme, "scheme", "oai")
        add(scheme, "repositoryIdentifier", owner)
        add(scheme, "delimiter", ":")
        add(scheme, "sampleIdentifier", f"oai:{owner}:1000")
        return scheme

    def policies(self) -> Element:
        """Both versions describe an e-print archive with the schema of 1.1."""
        policies, eprints = self.settings.policies, _description("eprints", f"{OAI}1.1/eprints")
        for name, policy, is_required in (
            ("content", policies.content, False),
            ("metadataPolicy", policies.metadata, True),
            ("dataPolicy", policies.data, True),
            ("submissionPolicy", policies.submission, False),
        ):
            if policy.text or policy.url:
                element = add(eprints, name)
                add_text(element, "URL", policy.url)
                add_text(element, "text", policy.text)
            elif is_required:
                add(eprints, f"{name}/text", self.renderer.phrase("oai:no_policy").striptags())
        for comment in policies.comments:
            add(eprints, "comment", comment)
        return eprints


def _description(name: str, namespace: str) -> Element:
    """The root of a description, whose schema lies beside its namespace."""
    return root_element(name, namespace, f"{namespace}.xsd", {None: namespace})


def envelope(name: str, namespace: str) -> Element:
    """The root of a reply, to be filled and then ``sealed``.

    The protocol wants each record's metadata to declare ``xsi`` itself, and lxml drops that from
    an element that is put where ``xsi`` is already declared.
    """
    return etree.Element(f"{{{namespace}}}{name}", nsmap={None: namespace})


def sealed(root: Element, schema_url: str) -> Element:
    root.set(f"{{{XSI}}}schemaLocation", f"{etree.QName(root).namespace} {schema_url}")
    return root


def add_formats(reply: Element, formats: dict[str, MetadataFormat]) -> None:
    for prefix, each in formats.items():
        element = add(reply, "metadataFormat")
        add(element, "metadataPrefix", prefix)
        add(element, "schema", each.schema_url)
        add(element, "metadataNamespace", each.namespace)


def add_sets(reply: Element, names: dict[str, str]) -> None:
    for spec, name in names.items():
        element = add(reply, "set")
        add(element, "setSpec", spec)
        add(element, "setName", name)
