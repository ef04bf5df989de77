"""What a new archive comes with, and should replace before it goes public."""

from dataclasses import dataclass
from pathlib import Path

from eprints_pyramid.config.archive import SKINS
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.skin.renderer import Renderer

PLACEHOLDER_EMAIL = "repository@example.org"
PLACEHOLDER_NAME, DEMO_NAME = "Research Repository", "Demo Repository"


@dataclass(frozen=True)
class Placeholder:
    id: str
    is_left: bool
    #: The file that holds it. None for what is set in the browser.
    file: Path | None = None
    #: What ``check`` says of it. It is silent about those that any trial site has.
    warning: str = ""


def find_placeholders(archive: Archive) -> list[Placeholder]:
    renderer = Renderer(archive)
    config = renderer.config
    address, settings = config.address, config.settings
    primary, toml = config.site.archive_file(config.id), config.folder / "archive.toml"
    each_language = [Renderer(archive, code) for code in address.languages]
    theme = renderer.snapshot.static[renderer.language]["theme.css"]
    has_colour = renderer.branding.stylesheet or theme != SKINS / "default/static/general/theme.css"

    def is_shipped(ref: str) -> bool:
        return any(ref not in each.language_files.own_phrases for each in each_language)

    def setting(key: str, is_left: bool, file: Path = toml, remedy: str = "") -> Placeholder:
        warning = f"{file}: {key} is still a placeholder. {remedy}".strip()
        return Placeholder(key.strip("<>"), is_left, file, warning)

    names, policies = {each.archive_name for each in each_language}, settings.oai.policies
    domain = settings.accounts.local_domain
    return [
        Placeholder("name", not names.isdisjoint((PLACEHOLDER_NAME, DEMO_NAME, config.id))),
        Placeholder("look", not (has_colour or renderer.logo)),
        Placeholder("site_description", is_shipped("site_description")),
        Placeholder("deposit_agreement_text", is_shipped("deposit_agreement_text")),
        Placeholder("host", address.host in ("127.0.0.1", "localhost"), primary),
        setting("<adminemail>", address.adminemail.endswith("@example.org"), primary),
        Placeholder("mail.host", not settings.mail.host, toml),
        setting(
            "oai.repository_identifier", settings.oai.repository_identifier.endswith(".example.org")
        ),
        *(
            setting(
                f"oai.policies.{key}", not (it.text or it.url), toml, "Give it a text or a url."
            )
            for key, it in (("metadata", policies.metadata), ("data", policies.data))
        ),
        *([setting("accounts.local_domain", domain == "example.edu")] if domain else []),
    ]
