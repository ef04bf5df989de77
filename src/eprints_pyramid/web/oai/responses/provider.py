"""The data that OAI-PMH 2.0, 1.1 and Dienst share: identifiers, formats, sets and pages."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import islice

from eprints_pyramid.catalog.oai_harvest import Harvest
from eprints_pyramid.catalog.oai_sets import UNSET, ValueSet
from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.formats.oai_formats import MetadataFormat, add, add_text, root_element
from eprints_pyramid.skin.renderer import Renderer
from eprints_pyramid.skin.values import as_text
from eprints_pyramid.web.oai.inputs.resumption_token import ListRequest
from eprints_pyramid.web.request import Request

OAI = "http://www.openarchives.org/OAI/"


@dataclass(frozen=True)
class Page:
    eprints: list[EPrint]
    #: The resumption token. It is empty on the last page.
    token: str


class Provider:
    """The archive as harvesters see it, for one request."""

    def __init__(self, request: Request) -> None:
        self._config = request.config
        self._archive = request.archive
        self.settings = self._config.settings.oai
        self.harvest = Harvest(self._archive)
        # A harvest always shows the public's view with the main URL, whatever the user and the
        # host.
        self.renderer = Renderer(self._archive)
        self.renderer.root = self.renderer.base_url
        self.name = self.renderer.archive_name
        self._hook_elements: dict[tuple[int, str], Element] = {}

    def eprint(self, identifier: str) -> EPrint | None:
        """Returns the record that an identifier of either version names, if it was ever live."""
        scheme, _, number = identifier.rpartition(":")
        owners = filter(None, (self.settings.repository_identifier, self.settings.archive_id))
        is_ours = scheme in [f"oai:{each}" for each in owners]
        eprint = self._archive.eprint(number) if is_ours else None
        return eprint if eprint and eprint.was_ever_live and str(eprint.id) == number else None

    def hook_formats(self) -> dict[str, MetadataFormat]:
        """Returns the metadata formats that the archive's ``oai_metadata`` hook writes."""
        return {
            prefix: MetadataFormat(
                each.namespace,
                each.schema_url,
                partial(self._write_hook_metadata, prefix),
                partial(self._has_hook_metadata, prefix),
            )
            for prefix, each in self.settings.formats.items()
        }

    def _has_hook_metadata(self, prefix: str, eprint: EPrint, renderer: Renderer) -> bool:
        """Calls the hook, and stores its element for ``_write_hook_metadata``."""
        element = self._config.hooks.oai_metadata(renderer, eprint, prefix)
        if element is not None:
            self._hook_elements[eprint.id, prefix] = element
        return element is not None

    def _write_hook_metadata(self, prefix: str, eprint: EPrint, renderer: Renderer) -> Element:
        return self._hook_elements[eprint.id, prefix]

    def page(self, listing: ListRequest, wanted: Callable[[EPrint], bool] | None = None) -> Page:
        """Returns the next page of records for which ``wanted`` is true."""
        size = self.settings.page_size
        records = self.harvest.records(listing.position, listing.until, listing.set)
        # One extra record is read, to find out whether there is another page.
        found = list(islice(filter(wanted, records), size + 1))
        if len(found) <= size:
            return Page(found, "")
        return Page(found[:size], listing.token(self.harvest.position_of(found[size - 1]), size))

    def set_names(self) -> dict[str, str]:
        """Returns the name of each set, by its setSpec."""
        sets = self.harvest.sets
        names = {each.spec: self._set_name(each) for each in sets.value_sets()}
        for name in sets.searches:
            label = self.renderer.labels.first([f"setname_{name}"], otherwise=name)
            names[name] = label.striptags()
        return names

    def _set_name(self, each: ValueSet) -> str:
        renderer = self.renderer
        kind = each.selector.type
        labels = renderer.labels
        label = labels.first([f"setname_{each.name}"]) or labels.field(each.selector.field)
        values: Iterable[str] = each.path
        if each.path == UNSET:
            values = [renderer.phrase("oai:unset").striptags()]
        elif kind.display in ("option", "subject"):
            values = (as_text(renderer, kind, key) for key in each.path)
        return f"{label.striptags()} = {': '.join(values)}"

    def identifier_scheme(self, version: str, owner: str) -> Element:
        """Returns the ``oai-identifier`` description for Identify."""
        scheme = _description("oai-identifier", f"{OAI}{version}/oai-identifier")
        add(scheme, "scheme", "oai")
        add(scheme, "repositoryIdentifier", owner)
        add(scheme, "delimiter", ":")
        add(scheme, "sampleIdentifier", f"oai:{owner}:1000")
        return scheme

    def policies(self) -> Element:
        """Returns the ``eprints`` description for Identify. Both versions use the schema of 1.1."""
        policies = self.settings.policies
        eprints = _description("eprints", f"{OAI}1.1/eprints")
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
    """Returns a description's root element. Its schema's URL is its namespace plus ``.xsd``."""
    return root_element(name, namespace, f"{namespace}.xsd", {None: namespace})
