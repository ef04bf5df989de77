"""Parses a SWORD request's content. It changes no record, and opens no path or URL named in it."""

import posixpath
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from lxml import etree

from eprints_pyramid.config.xml_files import Element, name_of, parse_xml
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.errors import FileError, InvalidRecord, Problem, problem
from eprints_pyramid.files import zip_and_tar
from eprints_pyramid.importers.eprints.records import read_and_stage_element
from eprints_pyramid.importers.sword.dublin_core import item_from_elements, item_from_epdcx
from eprints_pyramid.importers.sword.embargo_elements import find_restrictions
from eprints_pyramid.importers.sword.embargo_statements import Restrictions
from eprints_pyramid.importers.sword.mods import item_from_mods
from eprints_pyramid.importers.text.encodings import convert_to_utf8
from eprints_pyramid.importers.text.input_file import ParseError
from eprints_pyramid.operations.incoming_records import IncomingDocument, UnreadableRecord
from eprints_pyramid.operations.staged_uploads import check_file_name, is_option_on, unpack_upload
from eprints_pyramid.schema.csl_vocabulary import Item
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.base import Value, first_text
from eprints_pyramid.storage.disk import MEGABYTE
from eprints_pyramid.storage.volumes import Staged

_MAX_XML_MB = 100
_MAX_XML_TAGS = 500_000
_HREF = "{http://www.w3.org/1999/xlink}href"
# DSpace puts licences and derived files in these groups. They are not the work's own files.
_IGNORED_FILE_GROUPS = ("LICENSE", "CC-LICENSE", "METADATA", "TEXT", "THUMBNAIL")


@dataclass
class Part:
    """One future document. Without files, it describes a link or an existing document."""

    #: The name of the main file, or of the zip file that the files came in.
    name: str
    files: dict[str, Staged]
    values: dict[str, Value] = field(default_factory=dict)


@dataclass
class Package:
    """The files and metadata of one SWORD request."""

    archive: Archive
    #: The package's files stay staged on a volume until this is closed.
    staging: ExitStack
    #: The metadata. Atom and METS give a CSL ``item``, and EPrints XML gives field ``values``.
    item: Item | None = None
    values: dict[str, Value] | None = None
    #: The Atom entry that the item was read from.
    entry: Element | None = None
    parts: list[Part] = field(default_factory=list)
    #: The security level or embargo date that the metadata asks for.
    access: dict[str, Value] = field(default_factory=dict)
    #: The metadata's statements about an embargo whose end cannot be read.
    unreadable_embargoes: list[str] = field(default_factory=list)
    #: Warnings for the sender, about what was changed or ignored.
    notes: list[Problem] = field(default_factory=list)

    @property
    def has_metadata(self) -> bool:
        return self.item is not None or self.values is not None

    def add_file(self, name: str, upload: Staged, is_zip: bool) -> None:
        """Adds one document. A zip file is unpacked into it if the settings allow that."""
        rules = self.archive.services.settings.deposit
        files = {name: upload}
        if is_option_on(rules.unpack, is_zip) and (
            is_zip or zip_and_tar.is_packed(name, upload.path)
        ):
            files = unpack_upload(self.archive, name, upload, self.staging)
        self.parts.append(Part(name, files))

    def add_mets(self, name: str, upload: Staged) -> None:
        """Adds a document for each file of a METS zip. Files that the manifest lists come first."""
        files = unpack_upload(self.archive, name, upload, self.staging)
        manifests = [each for each in files if posixpath.basename(each).lower() == "mets.xml"]
        if not manifests:
            raise _invalid_package("no_mets")
        manifest = min(manifests, key=len)
        folder = manifest[: -len("mets.xml")]
        mets = self._parse_xml(manifest, files.pop(manifest))
        self._read_mets(mets, {each.removeprefix(folder): files[each] for each in files})

    def add_xml(self, upload: Staged, encoding: str = "") -> None:
        """Reads an Atom entry, a METS manifest or EPrints XML."""
        root = self._parse_xml("XML", upload, encoding)
        match name_of(root):
            case "entry":
                self.item, self.entry = item_from_elements(root), root
                self._set_access(find_restrictions(root))
            case "mets":
                self._read_mets(root, {})
            case "eprints" | "eprint" | "documents" | "document":
                self._read_eprints_xml(root)
            case other:
                raise _invalid_package("unknown_xml", value=other)

    def _parse_xml(self, name: str, staged: Staged, encoding: str = "") -> Element:
        too_big = _invalid_package("xml_too_big", limit=_MAX_XML_MB, tags=_MAX_XML_TAGS)
        if staged.size > _MAX_XML_MB * MEGABYTE:
            raise too_big
        try:
            data, warning = convert_to_utf8(staged.path.read_bytes(), encoding)
            if data.count(b"<") > _MAX_XML_TAGS:
                raise too_big
            if b"<!ENTITY" in data:
                raise _invalid_package("xml_entities")
            self.notes += filter(None, [warning])
            return parse_xml(data.decode(), Path(name))
        except ParseError as error:
            raise InvalidRecord([error.problem]) from None
        except FileError as error:
            raise _invalid_package("text", text=str(error)) from None

    def _read_mets(self, mets: Element, files: dict[str, Staged]) -> None:
        self.item = _item_in_mets(mets)
        self._set_access(find_restrictions(mets))
        is_content = {}
        for group in mets.iter("{*}fileGrp"):
            for location in group.iterfind("{*}file/{*}FLocat"):
                href = location.get(_HREF) or location.get("href", "")
                candidates = map(posixpath.normpath, (href, unquote(href)))
                name = next((each for each in candidates if each in files), None)
                if name is None and "://" not in href:
                    raise _invalid_package("not_in_package", value=href)
                if name is None:
                    self.notes.append(problem("not_fetched", value=href))
                else:
                    is_content[name] = group.get("USE", "").upper() not in _IGNORED_FILE_GROUPS
        wanted = (
            name for name in is_content | files if is_content.get(name, True) and files[name].size
        )
        self.parts += [Part(name, {name: files[name]}) for name in wanted]

    def announce_access_of_absent_files(self) -> None:
        """Applies the restriction of a document that came without files to the files sent later."""
        services = self.archive.services
        today = services.settings.today()
        found = Restrictions()
        for part in self.parts:
            if part.files or "link" in part.values:
                continue
            own = Restrictions()
            embargo = (first_text(part.values.get("date_embargo")) or "").strip()
            if embargo.strip("0-"):
                own.add_embargo_end(embargo)
            level = (first_text(part.values.get("security")) or PUBLIC).strip()
            if level != PUBLIC and not (
                own.unreadable or max(own.embargo_ends, default=today) > today
            ):
                # It is restricted with no end, or although its embargo is over.
                self.access = {"security": services.schema.staff_level}
            found.embargo_ends += own.embargo_ends
            found.unreadable += own.unreadable
        if not self.access:
            self._set_access(found)

    def _set_access(self, found: Restrictions) -> None:
        """Chooses the level or embargo. If the metadata is unclear, the files are closed.

        A date of availability in the future counts as an embargo.
        """
        services = self.archive.services
        today = services.settings.today()
        unreadable = found.unclear_statements(today)
        last_day = max(found.available + found.embargo_ends, default=today)
        if last_day > today and not unreadable:
            self.access = {"date_embargo": last_day.isoformat()}
        elif unreadable or found.is_closed:
            self.access = {"security": services.schema.staff_level}
            self.unreadable_embargoes = [each[:200] for each in dict.fromkeys(unreadable)][:5]
            self.notes += [
                problem("embargo_unread", value=each) for each in self.unreadable_embargoes
            ]

    def _read_eprints_xml(self, root: Element) -> None:
        records = list(root) if name_of(root) == "eprints" else [root]
        if len(records) != 1:
            raise _invalid_package("one_record", n=len(records))
        record = records[0]
        has_eprint = name_of(record) == "eprint"
        if not has_eprint:
            documents = list(record) if name_of(record) == "documents" else [record]
            record = etree.Element("eprint")
            etree.SubElement(record, "documents").extend(documents)
        limit = self.archive.services.settings.deposit.max_unpacked_files
        if sum(1 for _ in record.iter("{*}file", "{*}document")) > 2 * limit:
            raise _invalid_package("archive_too_many", limit=limit)
        # Staging takes the documents out of the element, so this comes first.
        self._set_access(find_restrictions(record, skipped="documents"))
        try:
            incoming = read_and_stage_element(record, "", self._stage)
        except UnreadableRecord as error:
            raise _invalid_package("text", text=f"XML: {error}") from None
        self.values = incoming.values if has_eprint else None
        self.parts += [self._make_part(each) for each in incoming.documents if not each.is_derived]

    def _stage(self, content: Iterable[bytes]) -> Staged:
        return self.staging.enter_context(self.archive.services.volumes.stage(content))

    def _make_part(self, document: IncomingDocument) -> Part:
        files = {}
        for file in document.files:
            name = file.name
            described = file.values
            if file.staged is None:
                self.notes.append(problem("not_fetched", value=name))
                continue
            md5 = str(described.get("hash", "")).strip().lower()
            if str(described.get("hash_type")).upper() == "MD5" and md5 not in (
                "",
                file.staged.md5,
            ):
                raise _invalid_package("wrong_checksum", value=name)
            files[check_file_name(name)] = file.staged
        main = (first_text(document.values.get("main")) or "").strip()
        if files and main not in files:
            main = zip_and_tar.choose_main_file(list(files))
        return Part(main, files, document.values)


def _item_in_mets(mets: Element) -> Item | None:
    """Converts the manifest's metadata. It prefers MODS, then EPDCX, then plain Dublin Core."""
    wrapped = list(mets.iterfind("{*}dmdSec/{*}mdWrap/{*}xmlData"))
    for data in wrapped:
        if (title := next(data.iter("{*}titleInfo"), None)) is not None:
            parents = (each for each in title.iterancestors() if name_of(each) == "mods")
            return item_from_mods(next(parents, data))
    for data in wrapped:
        if (descriptions := next(data.iter("{*}descriptionSet"), None)) is not None:
            return item_from_epdcx(descriptions)
        if (title := next(data.iter("{*}title"), None)) is not None:
            return item_from_elements(next(title.iterancestors()))
    if wrapped:
        raise _invalid_package("unknown_xml", value=name_of(next(iter(wrapped[0]), wrapped[0])))
    return None


def _invalid_package(kind: str, **pins: object) -> InvalidRecord:
    return InvalidRecord([problem(kind, **pins)])
