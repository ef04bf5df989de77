"""Adds documents and files that are fetched from a URL."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor
from eprints_pyramid.content.document import Document
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.errors import file_refusal
from eprints_pyramid.integrations import web_pages
from eprints_pyramid.integrations.url_fetch import Fetched, Limits, fetch
from eprints_pyramid.operations.document_files import put_staged_file
from eprints_pyramid.operations.documents import NewFile, add_staged_files, add_upload
from eprints_pyramid.operations.field_values import Values
from eprints_pyramid.operations.staged_uploads import check_file_name, stage_upload
from eprints_pyramid.storage.disk import MEGABYTE


def add_url(
    eprint: EPrint,
    url: str,
    values: Values | None = None,
    *,
    unpack: bool = False,
    convert: bool = False,
    follow_links: bool = False,
    by: Actor,
) -> Document:
    """Creates a document from the file at a URL.

    It never replaces a file of the same name, because the depositor did not choose the name.

    With ``follow_links``, a web page brings the files that it links to, in or below its folder.
    """
    policy.require(by, eprint, "edit")
    with fetch(url, _fetch_limits(eprint)) as fetched:
        if follow_links and web_pages.is_page(fetched):
            return _add_pages(eprint, fetched, values or {}, by)
        upload = NewFile(fetched.name, fetched.chunks, 0, unpack, convert)
        return add_upload(eprint, upload, values or {}, None, by=by).document


def put_url(document: Document, url: str, name_for: Callable[[str], str], *, by: Actor) -> None:
    """Adds the file at a URL to a document. ``name_for`` maps its own name to the stored name."""
    policy.require(by, document, "edit")
    with fetch(url, _fetch_limits(document.eprint)) as fetched:
        name = check_file_name(name_for(fetched.name))
        with stage_upload(document.eprint, name, fetched.chunks, 0) as staged:
            put_staged_file(document, name, staged, by=by)


def _fetch_limits(eprint: EPrint) -> Limits:
    rules = eprint.services.settings.deposit
    networks = [str(each) for each in rules.fetch_networks]
    return Limits(rules.max_upload_mb * MEGABYTE, rules.fetch_seconds, networks)


def _add_pages(eprint: EPrint, page: Fetched, values: Values, by: Actor) -> Document:
    rules = eprint.services.settings.deposit
    stage = eprint.services.volumes.stage
    size = min(rules.max_upload_mb, rules.max_unpacked_mb) * MEGABYTE
    limits = replace(_fetch_limits(eprint), size=size)
    with ExitStack() as staging:
        files = {
            check_file_name(name): staging.enter_context(stage(content, eprintid=eprint.id))
            for name, content in web_pages.fetch_page_files(page, limits, rules.max_unpacked_files)
        }
        main = next(iter(files))
        if not files[main].size:
            raise file_refusal("empty_file", value=main)
        return add_staged_files(eprint, main, files, values, False, by=by)
