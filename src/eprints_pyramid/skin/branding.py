"""The name, logo, colour and phrases that admins set in the browser. They override the files.

Each setting is stored as a text under its own key, so that two admins' changes can be merged.
"""

from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import dataclass
from hashlib import sha256

from eprints_pyramid.config.archive_xml import Address

NAME, PHRASE, COLOUR, LOGO = "name", "phrase", "colour", "logo"
_LOGO_BYTES = "logo bytes"
#: The static files that are used as the logo if none was uploaded.
LOGO_FILES = ("logo.svg", "logo.png")


def name_key(language: str) -> str:
    return f"{NAME}:{language}"


def phrase_key(language: str, ref: str) -> str:
    return f"{PHRASE}:{language}:{ref}"


def logo_changes(content: bytes = b"", suffix: str = "") -> dict[str, str]:
    """Returns the changes that set a logo, or that remove it if there is no content.

    The file name is a hash of the content, so that browsers can cache it forever.
    """
    name = f"{sha256(content).hexdigest()[:12]}{suffix}" if content else ""
    return {LOGO: name, _LOGO_BYTES: b64encode(content).decode()}


@dataclass(frozen=True)
class Branding:
    values: Mapping[str, str]

    def changed(self, changes: Mapping[str, str]) -> "Branding":
        """Returns a copy with the changes.

        An empty text removes a key, so the files apply again.
        """
        return Branding({key: text for key, text in {**self.values, **changes}.items() if text})

    def name(self, address: Address, language: str) -> str:
        """Returns the archive's name in this language, or else in the default language."""
        for code in (language, address.defaultlanguage):
            if name := self.values.get(name_key(code)) or address.names.get(code):
                return name
        return address.id

    def phrases(self, language: str) -> dict[str, str]:
        """Returns the source of each edited phrase, by phrase id."""
        prefix = phrase_key(language, "")
        return {
            key.removeprefix(prefix): text
            for key, text in self.values.items()
            if key.startswith(prefix)
        }

    @property
    def stylesheet(self) -> str:
        """The path of the colour stylesheet in the archive. Empty if no colour is set."""
        colour = self.values.get(COLOUR)
        return f"branding/{colour.removeprefix('#')}.css" if colour else ""

    @property
    def logo(self) -> str:
        """The path of the uploaded logo in the archive. Empty if there is none."""
        return f"branding/{self.values[LOGO]}" if LOGO in self.values else ""

    @property
    def logo_bytes(self) -> bytes:
        return b64decode(self.values.get(_LOGO_BYTES, ""))
