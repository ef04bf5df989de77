"""Reads and writes ``archives/<id>.xml``, which holds an archive's host, name and languages."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from lxml import etree

from eprints_pyramid.config import xml_files
from eprints_pyramid.errors import FileError

ARCHIVE_ID = re.compile(r"[A-Za-z][A-Za-z0-9_-]*")
LANGUAGE = re.compile(r"[a-z]{2,3}(-[A-Za-z0-9]{2,8})*")
EMAIL = re.compile(r"""[^\s@<>(),;:"\\\[\]]+@[^\s@<>(),;:"\\\[\].]+(\.[^\s@<>(),;:"\\\[\].]+)+""")

_HOST = (re.compile(r"[A-Za-z0-9]([\w.-]*[A-Za-z0-9])?|\[[0-9a-fA-F:]+\]"), "a host name alone")
_PATH = (re.compile(r"/?([\w~-][\w.~-]*/?)*", re.A), "a path such as / or /papers")
_LANGUAGE = (LANGUAGE, "a language code such as en or pt-BR")
# For each element: the pattern of its text, and a description for the error message.
_ELEMENT_FORMATS = {
    "host": _HOST,
    "alias": _HOST,
    "securehost": _HOST,
    "urlpath": _PATH,
    "securepath": _PATH,
    "language": _LANGUAGE,
    "defaultlanguage": _LANGUAGE,
    "port": (re.compile("[1-9][0-9]{0,4}"), "a port number"),
    "adminemail": (EMAIL, "an address such as repository@example.org"),
    "archivename": (re.compile(r".+", re.S), "a name"),
}
# EPrints 2 used these elements to find its Perl modules and its MySQL database.
_IGNORED_ELEMENTS = (
    "archiveroot",
    "configmodule",
    "dbname",
    "dbhost",
    "dbport",
    "dbsock",
    "dbuser",
    "dbpass",
)


@dataclass
class Address:
    """The content of ``archives/<id>.xml``."""

    id: str
    host: str
    adminemail: str
    port: int = 80
    urlpath: str = ""
    aliases: dict[str, bool] = field(default_factory=dict)  # True where the alias redirects
    languages: list[str] = field(default_factory=lambda: ["en"])
    defaultlanguage: str = "en"
    names: dict[str, str] = field(default_factory=dict)
    securehost: str = ""
    securepath: str = ""

    @property
    def secure_url(self) -> str:
        return f"https://{self.securehost}{self.securepath}" if self.securehost else ""

    @property
    def base_url(self) -> str:
        if (self.securehost, self.securepath) == (self.host, self.urlpath):
            return self.secure_url
        scheme = "https" if self.port == 443 else "http"
        port = "" if self.port in (80, 443) else f":{self.port}"
        return f"{scheme}://{self.host}{port}{self.urlpath}"

    @property
    def account_url(self) -> str:
        """The base URL for signing in, and for the links in mail."""
        return self.secure_url or self.base_url

    def name(self, language: str) -> str:
        return self.names.get(language) or self.names.get(self.defaultlanguage) or self.id


def read_address(path: Path) -> Address:
    return parse_address(xml_files.read_xml(path, "archive"), path)


def parse_address(root: xml_files.Element, path: Path) -> Address:
    if root.get("id") != path.stem or not ARCHIVE_ID.fullmatch(path.stem):
        message = (
            f'the id is "{root.get("id", "")}". It must be the file\'s name, '
            "of letters, digits, - and _, beginning with a letter."
        )
        raise FileError(path, message, root.sourceline)
    values: dict[str, str] = {}
    aliases = {}
    names = {}
    languages = []
    for element in xml_files.children(root, (*_ELEMENT_FORMATS, *_IGNORED_ELEMENTS), path):
        tag = xml_files.name_of(element)
        text = " ".join((element.text or "").split())
        if tag in _IGNORED_ELEMENTS or not text:
            continue
        pattern, description = _ELEMENT_FORMATS[tag]
        if not pattern.fullmatch(text) or (tag == "port" and int(text) >= 2**16):
            raise FileError(
                path, f'<{tag}> holds "{text}". Give {description}.', element.sourceline
            )
        if tag == "alias":
            aliases[text.lower()] = xml_files.boolean_attribute(element, "redirect", path)
        elif tag == "language":
            languages.append(text)
        elif tag == "archivename":
            names[xml_files.attribute(element, "language", path)] = text
        elif values.setdefault(tag, text) != text:
            raise FileError(path, f"<{tag}> is given twice. Keep one.", element.sourceline)
    for tag in ("host", "adminemail"):
        if tag not in values:
            raise FileError(path, f"<{tag}> is missing. Add it, with {_ELEMENT_FORMATS[tag][1]}.")
    languages = list(dict.fromkeys(languages)) or [values.get("defaultlanguage", "en")]
    default = values.get("defaultlanguage", languages[0])
    if default not in languages:
        message = f'<defaultlanguage> is "{default}", which is not supported. '
        raise FileError(path, f"{message}Add <language>{default}</language>.")
    urlpath = _normalize_path(values.get("urlpath", ""))
    return Address(
        id=path.stem,
        host=values["host"].lower(),
        adminemail=values["adminemail"],
        port=int(values.get("port", 80)),
        urlpath=urlpath,
        aliases=aliases,
        languages=languages,
        defaultlanguage=default,
        names=names,
        securehost=values.get("securehost", "").lower(),
        securepath=_normalize_path(values.get("securepath", urlpath)),
    )


def address_xml(address: Address) -> xml_files.Element:
    """Builds the XML that ``parse_address`` reads."""
    root = etree.Element("archive", id=address.id)

    def add(tag: str, text: object, **attributes: str) -> None:
        etree.SubElement(root, tag, attributes).text = xml_files.xml_safe(str(text))

    add("host", address.host)
    for alias, redirect in address.aliases.items():
        add("alias", alias, redirect="yes" if redirect else "no")
    add("port", address.port)
    add("urlpath", address.urlpath or "/")
    for language in address.languages:
        add("language", language)
    add("defaultlanguage", address.defaultlanguage)
    add("adminemail", address.adminemail)
    for language, name in address.names.items():
        add("archivename", name, language=language)
    if address.securehost:
        add("securehost", address.securehost)
        add("securepath", address.securepath or "/")
    return root


def _normalize_path(text: str) -> str:
    """Returns the path with a leading slash and no trailing one. The root is the empty string."""
    return f"/{text.strip('/')}".rstrip("/")
