"""The file robots.txt."""

from pyramid.response import Response

from eprints_pyramid.web.request import Request


def robots(request: Request) -> Response:
    """Keeps crawlers out of searches and private pages.

    They find records through the browse views.
    """
    disallowed = ["search", "login", "set_lang", "users/", "staff/", "api/"]
    disallowed += ["register", "set_password", "confirm/", "unsubscribe/"]
    disallowed += ["statistics/", "*/statistics$", "*/statistics?"]
    disallowed += ["*/request/", "*/copy/", "*output=", "*?f.", "*&f.", "*?style="]
    paths = request.environ.get("eprints.paths", [request.script_name])
    lines = [
        "User-agent: *",
        *(f"Disallow: {path}/{each}" for path in paths for each in disallowed),
    ]
    lines += ["", *(f"Sitemap: {request.host_url}{path}/sitemap.xml" for path in paths)]
    return Response("\n".join(lines) + "\n", content_type="text/plain")
