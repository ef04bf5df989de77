"""Renders a view's result inside the skin's page template."""

from typing import Any

from markupsafe import Markup
from pyramid.response import Response

from eprints_pyramid.config.hooks import Page
from eprints_pyramid.schema.text_normalization import language_name
from eprints_pyramid.web.request import Request

#: The variables that a view returns for its template. ``title`` and ``head`` are for the page.
Variables = dict[str, Any]


class PageRenderer:
    """The Pyramid renderer for ``.pt`` names.

    ``renderer="search.pt"`` renders the skin's ``templates/search.pt``, with the phrase
    ``title:search`` as the default title.
    """

    def __init__(self, info: Any) -> None:
        self._name = info.name.removesuffix(".pt")

    def __call__(self, variables: Variables, system: dict[str, Any]) -> str:
        request: Request = system["request"]
        renderer = request.renderer
        title = variables.get("title") or renderer.phrase(f"title:{self._name}")
        body = renderer.template(self._name, **variables)
        return render_page(request, Page(title, body, variables.get("head", "")), self._name)


def render_page(request: Request, page: Page, pageid: str) -> str:
    """Returns the page's HTML, with the account menu, the language menu and any messages."""
    renderer = request.renderer
    messages = []
    # Pyramid keeps flash messages under "_f_". Popping them would rewrite the cookie even if
    # there are none.
    if request.has_session and "_f_" in request.session:
        messages = [renderer.phrase(ref) for ref in request.session.pop_flash()]
    languages = {code: language_name(code, code) for code in renderer.schema.languages}
    here = request.path_qs if request.method == "GET" else request.path
    pins = {
        "account": renderer.template("parts/account"),
        "languages": renderer.template("parts/languages", languages=languages, here=here),
        "messages": Markup("").join(
            renderer.template("parts/message", text=each) for each in messages
        ),
    }
    if request.draft:
        pins["messages"] = renderer.template("parts/previewing") + pins["messages"]
    # A page template from EPrints 2 has no pins for these parts, so they go above the body.
    needed = ["account", "messages"] if pageid == "workspace" else ["messages"]
    unplaced = [pins[name] for name in needed if name not in renderer.language_files.template_pins]
    body = Markup("").join([*unplaced, page.body])
    return renderer.page(page._replace(body=body), pageid, **pins)


def page_response(request: Request, page: Page, pageid: str) -> Response:
    return Response(text=str(render_page(request, page, pageid)), content_type="text/html")


def to_plain_text(text: str) -> str:
    """Removes the tags from markup. A plain string is returned unchanged."""
    return text.striptags() if isinstance(text, Markup) else text
