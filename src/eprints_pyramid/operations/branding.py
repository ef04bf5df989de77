"""Changes the archive's name, logo, colour and phrases. An admin can preview a draft first."""

import re
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from lxml import etree

from eprints_pyramid.access import policy
from eprints_pyramid.config.xml_files import safe_parser
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.user import User
from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.files.isolated_process import ProcessFailed, run_isolated
from eprints_pyramid.files.thumbnails import make_logo
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.text_normalization import normalize_lines, normalize_spaces
from eprints_pyramid.skin.branding import COLOUR, LOGO, NAME, PHRASE, Branding, logo_changes
from eprints_pyramid.skin.phrase_edits import compile_edited_phrase, phrase_sources
from eprints_pyramid.skin.skin import skin_of

_MAX_LENGTHS = {NAME: 200, PHRASE: 20_000}
_MAX_BITMAP_KB = 5000
# An SVG file is not scaled down, and every page loads it, so its limit is low.
_MAX_SVG_KB = 40


def validate_branding_changes(archive: Archive, typed: Mapping[str, str]) -> dict[str, str]:
    """Returns the texts by key, in their stored form.

    Raises InvalidRecord, with each problem attached to its key.
    """
    changes = {}
    problems: list[Problem] = []
    for key, text in typed.items():
        try:
            changes[key] = _validate_text(archive, key, normalize_lines(text))
        except InvalidRecord as error:
            problems += [each.beside(key) for each in error.problems]
    if problems:
        raise InvalidRecord(problems)
    return changes


def _validate_text(archive: Archive, key: str, text: str) -> str:
    if key == COLOUR:
        return _parse_colour(text) if text else ""
    kind, language, ref = (*key.split(":", 2), "", "")[:3]
    language_files = skin_of(archive).snapshot.by_language.get(language)
    if language_files is None or kind not in _MAX_LENGTHS or bool(ref) != (kind == PHRASE):
        raise InvalidRecord([problem("unknown_field", value=key[:200])])
    if len(text) > _MAX_LENGTHS[kind]:
        raise InvalidRecord([problem("too_long", length=len(text), limit=_MAX_LENGTHS[kind])])
    if kind == NAME:
        return normalize_spaces(text)
    if not text or text == phrase_sources(language_files).get(ref):
        return ""
    compile_edited_phrase(language_files, ref, text)
    return text


def _parse_colour(text: str) -> str:
    digits = text.removeprefix("#").lower()
    if not re.fullmatch("([0-9a-f]{3}){1,2}", digits):
        raise InvalidRecord([problem("bad_colour", value=text[:200])])
    if len(digits) == 3:
        digits = "".join(digit * 2 for digit in digits)
    return f"#{digits}"


def validate_logo(upload: IO[bytes]) -> dict[str, str]:
    """Checks an uploaded image, and returns the branding changes that make it the logo."""
    content = upload.read(_MAX_BITMAP_KB * 1000 + 1)
    is_svg = _is_svg(content)
    limit = _MAX_SVG_KB if is_svg else _MAX_BITMAP_KB
    if len(content) > limit * 1000:
        raise InvalidRecord([problem("logo_too_big", limit=limit).beside(LOGO)])
    if is_svg:
        return logo_changes(content, ".svg")
    with TemporaryDirectory() as folder:
        source = Path(folder, "sent")
        target = Path(folder, "made")
        source.write_bytes(content)
        try:
            run_isolated(make_logo, str(source), str(target), seconds=30)
        except ProcessFailed:
            raise InvalidRecord([problem("bad_logo").beside(LOGO)]) from None
        return logo_changes(target.read_bytes(), ".webp")


def _is_svg(content: bytes) -> bool:
    try:
        return etree.fromstring(content, safe_parser()).tag == "{http://www.w3.org/2000/svg}svg"
    except etree.XMLSyntaxError:
        return False


@write_operation
def draft_branding(archive: Archive, changes: Mapping[str, str], *, by: User) -> None:
    """Adds the changes to the user's draft, which only that user sees."""
    policy.require(by, archive, "edit-skin")
    published = archive.branding
    draft = {**by.branding_draft, **changes}
    by.branding_draft = {key: new for key, new in draft.items() if new != published.get(key, "")}


@write_operation
def publish_branding(archive: Archive, changes: Mapping[str, str], *, by: User) -> None:
    """Publishes the user's draft together with these changes. Other values stay as they are."""
    draft_branding(archive, changes, by=by)
    draft = by.branding_draft
    archive.branding = Branding(archive.branding).changed(draft).values
    by.branding_draft = {}
    if draft:
        archive.services.config.log(f"{by.username!r} changed {', '.join(draft)}.")


@write_operation
def discard_branding(archive: Archive, *, by: User) -> None:
    by.branding_draft = {}
