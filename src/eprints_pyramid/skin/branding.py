"""What admins have set in the browser. It lies over the archive's files.

It is stored as texts by key, so that one admin's changes can be laid over another's.
"""

from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import dataclass
from hashlib import sha256

from eprints_pyramid.config.archive_xml import Address

NAME, PHRASE, COLOUR, LOGO = "name", "phrase", "colour", "logo"
_LOGO_BYTES = "logo bytes"
#: The static files that are the logo, unless one was uploaded.
LOGO_FILES = ("logo.svg", "logo.png")


def name_key(language: str) -> str:
    return f"{NAME}:{language}"


def phrase_key(language: str, ref: str) -> str:
    return f"{PHRASE}:{language}:{ref}"


def logo_changes(content: bytes = b"", suffix: str = "") -> dict[str, str]:
    """A logo is named by its content, so that browsers may keep it for good."""
    name = f"{sha256(content).hexdigest()[:12]}{suffix}" if content else ""
    return {LOGO: name, _LOGO_BYTES: b64encode(content).decode()}


@dataclass(frozen=True)
class Branding:
    values: Mapping[str, str]

    def changed(self, changes: Mapping[str, str]) -> "Branding":
        """An empty text gives a key back to the files."""
        return Branding({key: text for key, text in {**self.values, **changes}.items() if text})

    def name(self, address: Address, language: str) -> str:
        for code in (language, address.defaultlanguage):
            if name := self.values.get(name_key(code)) or address.names.get(code):
                return name
        return address.id

    def phrases(self, language: str) -> dict[str, str]:
        start, items = phrase_key(language, ""), self.values.items()
        return {key.removeprefix(start): text for key, text in items if key.startswith(start)}

    @property
    def stylesheet(self) -> str:
        """Its path in the archive, as the logo's is. Each is empty if it is not set."""
        colour = self.values.get(COLOUR)
        return f"branding/{colour.removeprefix('#')}.css" if colour else ""

    @property
    def logo(self) -> str:
        return f"branding/{self.values[LOGO]}" if LOGO in self.values else ""

    @property
    def logo_bytes(self) -> bytes:
        return b64decode(self.values.get(_LOGO_BYTES, ""))
