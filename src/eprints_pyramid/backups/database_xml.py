"""Writes a whole database as XML and reads it back: all values, and the durable tables.

EPrints XML has no place for history, subscriptions, tokens, jobs or counters, and it turns every
value into text. Here each element is named after a class and holds the state of one object. So a
new attribute needs no new code, and the evolve steps upgrade an old file just as they upgrade an
old database.
"""

import base64
import pkgutil
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, is_dataclass
from datetime import date, datetime
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, cast
from xml.sax.saxutils import escape, quoteattr

from BTrees import IIBTree, IOBTree, OIBTree, OOBTree
from lxml import etree
from persistent import Persistent
from persistent.list import PersistentList
from persistent.mapping import PersistentMapping

from eprints_pyramid import content
from eprints_pyramid.config.xml_files import Element, xml_safe
from eprints_pyramid.content.archive import ROOT_KEY, Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.errors import EPrintsError, FileError
from eprints_pyramid.progress import tracked
from eprints_pyramid.storage import tables
from eprints_pyramid.storage.database import Database, disconnect

_SCALARS: dict[str, Callable[[str], Any]] = {
    "str": str,
    "int": int,
    "float": float,
    "bool": {"True": True, "False": False}.__getitem__,
    "NoneType": lambda _: None,
    "bytes": base64.b64decode,
    "date": date.fromisoformat,
    "datetime": datetime.fromisoformat,
}
_TREES = OOBTree.OOBTree, OIBTree.OIBTree, IOBTree.IOBTree, IIBTree.IIBTree
_MAPPINGS = {each.__name__: each for each in (dict, PersistentMapping, *_TREES)}
_SETS = set, frozenset, OOBTree.OOTreeSet, IIBTree.IITreeSet
_SEQUENCES = {each.__name__: each for each in (list, tuple, PersistentList, *_SETS)}
#: How many objects or rows are held in memory.
_BATCH_SIZE = 2000


@cache
def content_classes() -> dict[str, type]:
    """Returns the content classes by name. Reading a file can create only these and containers."""
    names = (f"{content.__name__}.{each.name}" for each in pkgutil.iter_modules(content.__path__))
    return {
        name: each
        for module in map(import_module, names)
        for name, each in vars(module).items()
        if isinstance(each, type) and each.__module__ == module.__name__
        if issubclass(each, Persistent) or is_dataclass(each)
    }


def write(archive: Archive, source: tables.Tables, path: Path) -> None:
    """Writes the archive and the durable tables of ``source`` to an XML file."""
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write('<?xml version="1.0" encoding="utf-8"?>\n<backup>\n')
        writer = _Writer(archive)
        file.writelines(tracked(writer.lines(archive), "Writing lines of XML"))
        for table in (each for each in tables.TABLES if each.is_durable):
            columns = ", ".join(table.names)
            file.write(f' <table name="{table.name}" columns="{columns}">\n')
            with source.reading(table) as sql:
                for row in sql.stream(f"SELECT {columns} FROM {table.name}"):
                    file.writelines(writer.lines(tuple(row), depth=2))
            file.write(" </table>\n")
        file.write("</backup>\n")


def _is_xml_safe(text: str) -> bool:
    """Whether XML keeps the text unchanged. A parser turns a carriage return into a line feed."""
    return "\r" not in text and xml_safe(text) == text


class _Writer:
    def __init__(self, archive: Archive) -> None:
        self._connection = connection_of(archive)
        #: The content objects that are being written, outermost first. A reference to one of them,
        #: such as a record's parent, is written as the number of levels up.
        self._enclosing: list[object] = []
        self._written: set[bytes] = set()

    def lines(self, value: Any, attributes: str = "", depth: int = 1) -> Iterator[str]:
        """Yields the XML for one value, line by line."""
        tag = "str" if isinstance(value, str) else type(value).__name__
        indent = " " * depth
        if tag in _SCALARS:
            text = base64.b64encode(value).decode() if tag == "bytes" else str(value)
            if not _is_xml_safe(text):
                text = text.encode("unicode_escape").decode()
                attributes += ' escaped=""'
            yield f"{indent}<{tag}{attributes}>{escape(text)}</{tag}>\n"
        elif levels_up := [n for n, each in enumerate(reversed(self._enclosing)) if each is value]:
            yield f'{indent}<enclosing{attributes} up="{levels_up[0]}"/>\n'
        else:
            yield f"{indent}<{tag}{attributes}>\n"
            yield from self._child_lines(value, tag, depth + 1)
            yield f"{indent}</{tag}>\n"

    def _child_lines(self, value: Any, tag: str, depth: int) -> Iterator[str]:
        if oid := getattr(value, "_p_oid", None):
            if oid in self._written:
                raise EPrintsError(f"A {tag} is stored in two places, which the XML cannot say.")
            self._written.add(oid)
            if len(self._written) % _BATCH_SIZE == 0:
                self._connection.cacheGC()
            value._p_activate()
        if tag in _SEQUENCES:
            for each in value:
                yield from self.lines(each, depth=depth)
        elif tag in _MAPPINGS:
            yield from self._item_lines(value, depth)
        elif content_classes().get(tag) is type(value):
            state = dict(cast(Mapping[str, Any], value.__getstate__()))
            if isinstance(value, Archive):
                state["derived"] = PersistentMapping()
            self._enclosing.append(value)
            yield from self._item_lines(state, depth)
            self._enclosing.pop()
        else:
            raise EPrintsError(f"The archive holds a {tag}, which the XML cannot.")

    def _item_lines(self, mapping: Mapping[Any, Any], depth: int) -> Iterator[str]:
        for key, value in mapping.items():
            if isinstance(key, str) and _is_xml_safe(key):
                yield from self.lines(value, f" key={quoteattr(key)}", depth)
            elif type(key) is int:
                yield from self.lines(value, f' id="{key}"', depth)
            else:
                yield from self.lines((key, value), depth=depth)


def read(path: Path, database: Database) -> None:
    """Loads the file into an empty database that nobody else has open. It commits in batches."""
    reader = _Reader(database)
    line = None
    try:
        with path.open("rb") as file:
            events = etree.iterparse(
                file, ("start", "end"), huge_tree=True, resolve_entities=False, remove_comments=True
            )
            for event, element in tracked(events, "Reading tags of XML"):
                line = element.sourceline
                if event == "start":
                    reader.start(element)
                else:
                    reader.end(element)
    except (etree.XMLSyntaxError, LookupError, TypeError, ValueError) as error:
        remedy = "It may be from a newer release."
        raise FileError(path, f"this cannot be read ({error}). {remedy}", line) from None
    finally:
        disconnect(reader.connection)


@dataclass
class _OpenElement:
    element: Element
    values: list[Any] = field(default_factory=list)


class _Reader:
    def __init__(self, database: Database) -> None:
        self.connection = database.connect()
        self._tables = database.store.tables
        self._open_elements: list[_OpenElement] = []
        self._enclosing: list[Any] = []
        self._added = 0

    def start(self, element: Element) -> None:
        self._open_elements.append(_OpenElement(element))
        # Create the object before its children, because they may refer to it.
        if kind := content_classes().get(str(element.tag)):
            self._enclosing.append(kind.__new__(kind))  # type: ignore[call-overload]

    def end(self, element: Element) -> None:
        values = self._open_elements.pop().values
        if element.tag == "backup":
            (self.connection.root()[ROOT_KEY],) = values
            self.connection.transaction_manager.commit()
        elif element.tag == "table":
            self._insert_rows(element, values)
        else:
            value = self._build_value(element, values)
            parent = self._open_elements[-1]
            key = int(element.attrib["id"]) if "id" in element.attrib else element.get("key")
            parent.values.append(value if key is None else (key, value))
            if parent.element.tag == "table" and len(parent.values) == _BATCH_SIZE:
                self._insert_rows(parent.element, parent.values)
            element.clear()
            while element.getprevious() is not None:
                del parent.element[0]

    def _build_value(self, element: Element, values: list[Any]) -> Any:
        tag = str(element.tag)
        text = element.text or ""
        if tag in _SCALARS:
            is_escaped = "escaped" in element.attrib
            return _SCALARS[tag](text.encode().decode("unicode_escape") if is_escaped else text)
        if tag == "enclosing":
            return self._enclosing[-1 - int(element.attrib["up"])]
        if tag in _SEQUENCES:
            return _SEQUENCES[tag](values)
        if tag in _MAPPINGS:
            return _MAPPINGS[tag](values)
        if tag not in content_classes():
            raise LookupError(f"<{tag}> is unknown")
        return self._set_state(self._enclosing.pop(), values)

    def _set_state(self, instance: Any, values: list[Any]) -> Any:
        if not isinstance(instance, Persistent):
            vars(instance).update(values)
            return instance
        self.connection.add(instance)
        instance._p_activate()
        instance.__setstate__(dict(values))
        instance._p_changed = True
        self._added += 1
        if self._added % _BATCH_SIZE == 0:
            self.connection.transaction_manager.commit()
        return instance

    def _insert_rows(self, element: Element, rows: list[Any]) -> None:
        table = {each.name: each for each in tables.TABLES}[element.attrib["name"]]
        columns = element.attrib["columns"].split(", ")
        if unknown := set(columns) - set(table.names):
            raise LookupError(f"the table {table.name} has no column {min(unknown)}")
        placeholders = ", ".join("?" * len(columns))
        with self._tables.writing(table) as sql:
            sql.many(
                f"INSERT INTO {table.name} ({', '.join(columns)}) VALUES ({placeholders})", rows
            )
        rows.clear()
