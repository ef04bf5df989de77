"""Puts what a view gives inside the skin's page template."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from markupsafe import Markup
from pyramid.response import Response

from eprints_pyramid.catalog.record_lists import Results
from eprints_pyramid.config.hooks import Page
from eprints_pyramid.content.record import parse_id
from eprints_pyramid.errors import InvalidRecord, problem
from eprints_pyramid.schema.text_normalization import language_name
from eprints_pyramid.web.request import Request

#: What a view returns for a template. It may give the page a ``title`` and a ``head``.
Variables = dict[str, Any]


class PageRenderer:
    """For ``renderer="search.pt"``: the skin's ``templates/search.pt``, titled ``title:search``."""

    def __init__(self, info: Any) -> None:
        self._name = info.name.removesuffix(".pt")

    def __call__(self, variables: Variables, system: dict[str, Any]) -> str:
        request: Request = system["request"]
        renderer = request.renderer
        title = variables.get("title") or renderer.phrase(f"title:{self._name}")
        body = renderer.template(self._name, **variables)
        return whole_page(request, Page(title, body, variables.get("head", "")), self._name)


def whole_page(request: Request, page: Page, pageid: str) -> str:
    renderer = request.renderer
    has_messages = request.has_session and "_f_" in request.session
    messages = [renderer.phrase(ref) for ref in request.session.pop_flash()] if has_messages else []
    languages = {code: language_name(code, code) for code in renderer.schema.languages}
    here = request.path_qs if request.method == "GET" else request.path
    pins = {
        "account": renderer.template("parts/account"),
        "languages": renderer.template("parts/languages", languages=languages, here=here),
        "messages": Markup("").join(renderer.template("parts/message", text=m) for m in messages),
    }
    if request.draft:
        pins["messages"] = renderer.template("parts/previewing") + pins["messages"]
    # A template from EPrints 2 has no place for these, and a signed-in user needs them.
    needed = ["account", "messages"] if pageid == "workspace" else ["messages"]
    unplaced = [pins[name] for name in needed if name not in renderer.language_files.template_pins]
    return renderer.page(
        page._replace(body=Markup("").join([*unplaced, page.body])), pageid, **pins
    )


def page_response(request: Request, page: Page, pageid: str) -> Response:
    return Response(text=str(whole_page(request, page, pageid)), content_type="text/html")


def page_size(request: Request) -> int:
    """What the parameter ``page_size`` asks for, or the archive's own."""
    settings, typed = request.config.settings.search, request.GET.get("page_size")
    size = parse_id(typed) if typed else settings.page_size
    if size is None or (typed and size > settings.max_page_size):
        raise InvalidRecord(
            [problem("bad_page_size", limit=settings.max_page_size).beside("page_size")]
        )
    return size


@dataclass(frozen=True)
class Paged:
    """One page of results, chosen by the request's ``page`` parameter."""

    request: Request
    results: Results | Sequence[object]
    size: int
    parameter: str = "page"
    #: Past the end, a person gets the last page. A program gets an empty one, and so stops.
    is_for_program: bool = False

    @property
    def last(self) -> int:
        return max(1, -(-len(self.results) // self.size))

    @property
    def number(self) -> int:
        asked = parse_id(self.request.GET.get(self.parameter)) or 1
        return asked if self.is_for_program else min(asked, self.last)

    @property
    def items(self) -> Sequence[Any]:
        return self.results[(self.number - 1) * self.size : self.number * self.size]

    @property
    def stops(self) -> list[int]:
        """The pages of this ten, the tens of this hundred, and so on: a link for each digit."""
        steps, here = (10**power for power in range(len(str(self.last)))), self.number
        near = {here - here % (10 * step) + n * step for step in steps for n in range(10)}
        return sorted(each for each in near | {1} if 1 <= each <= self.last)

    def url(self, number: int) -> str | None:
        if not 1 <= number <= self.last:
            return None
        others = [pair for pair in self.request.GET.items() if pair[0] != self.parameter]
        return f"{self.request.path_url}?{urlencode([*others, (self.parameter, number)])}"
