"""The OAI-PMH endpoint, and the XSLT stylesheet that shows its responses to a person."""

from lxml import etree
from pyramid.response import Response

from eprints_pyramid.config.xml_files import Element, safe_parser
from eprints_pyramid.web.oai.inputs.arguments import OaiError
from eprints_pyramid.web.oai.responses import version1, version2
from eprints_pyramid.web.request import Request


def oai(request: Request) -> Response:
    is_version2 = request.matchdict["script"] == "oai2"
    build_response = version2.build_response if is_version2 else version1.build_response
    try:
        root = build_response(request, (request.POST or request.GET).items())
    except OaiError as error:
        return Response(f"{error}\n", status=400, content_type="text/plain")
    if is_version2:
        # Only a browser sends this header. Browsers are dropping XSLT, so the server applies it.
        if request.headers.get("Sec-Fetch-Dest") == "document":
            return _render_html(root, request)
        href = f"{request.script_name}/oai2.xsl"
        root.addprevious(etree.PI("xml-stylesheet", f'type="text/xsl" href="{href}"'))
    body = etree.tostring(root.getroottree(), encoding="UTF-8", xml_declaration=True)
    return Response(body, content_type="text/xml", charset="utf-8")


def stylesheet(request: Request) -> Response:
    text = str(request.renderer.template("oai"))
    return Response(text, content_type="text/xsl", vary=["Accept-Language", "Cookie"])


def _render_html(reply: Element, request: Request) -> Response:
    rules = etree.fromstring(stylesheet(request).body, safe_parser())
    page = etree.XSLT(rules, access_control=etree.XSLTAccessControl.DENY_ALL)(reply)
    # A shared cache must not give this HTML to a harvester, which uses the same URL.
    return Response(str(page), cache_control="no-store")
