"""Finds the default settings that a new archive should replace before it goes public."""

from dataclasses import dataclass
from pathlib import Path

from eprints_pyramid.config.archive import SKINS
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.skin.renderer import Renderer

PLACEHOLDER_EMAIL = "repository@example.org"
PLACEHOLDER_NAME = "Research Repository"
DEMO_NAME = "Demo Repository"


@dataclass(frozen=True)
class Placeholder:
    id: str
    #: Whether it still has its default value.
    is_left: bool
    #: The file that holds the setting. None if it is set in the browser.
    file: Path | None = None
    #: The warning of the ``check`` command. It is empty for defaults that are normal in a trial.
    warning: str = ""


def find_placeholders(archive: Archive) -> list[Placeholder]:
    """Returns every setting to review. ``is_left`` marks those that are still defaults."""
    renderer = Renderer(archive)
    config = renderer.config
    address = config.address
    settings = config.settings
    archive_xml = config.site.archive_file(config.id)
    archive_toml = config.folder / "archive.toml"
    renderers = [Renderer(archive, code) for code in address.languages]
    theme = renderer.snapshot.static[renderer.language]["theme.css"]
    has_colour = renderer.branding.stylesheet or theme != SKINS / "default/static/general/theme.css"

    def is_default_phrase(ref: str) -> bool:
        return any(ref not in each.language_files.own_phrases for each in renderers)

    def setting(
        key: str, is_left: bool, file: Path = archive_toml, remedy: str = ""
    ) -> Placeholder:
        warning = f"{file}: {key} is still a placeholder. {remedy}".strip()
        return Placeholder(key.strip("<>"), is_left, file, warning)

    names = {each.archive_name for each in renderers}
    policies = settings.oai.policies
    domain = settings.accounts.local_domain
    found = [
        Placeholder("name", not names.isdisjoint((PLACEHOLDER_NAME, DEMO_NAME, config.id))),
        Placeholder("look", not (has_colour or renderer.logo)),
        Placeholder("site_description", is_default_phrase("site_description")),
        Placeholder("deposit_agreement_text", is_default_phrase("deposit_agreement_text")),
        Placeholder("host", address.host in ("127.0.0.1", "localhost"), archive_xml),
        setting("<adminemail>", address.adminemail.endswith("@example.org"), archive_xml),
        Placeholder("mail.host", not settings.mail.host, archive_toml),
        setting(
            "oai.repository_identifier", settings.oai.repository_identifier.endswith(".example.org")
        ),
    ]
    for key, policy in (("metadata", policies.metadata), ("data", policies.data)):
        is_empty = not (policy.text or policy.url)
        found.append(setting(f"oai.policies.{key}", is_empty, remedy="Give it a text or a url."))
    if domain:
        found.append(setting("accounts.local_domain", domain == "example.edu"))
    return found
