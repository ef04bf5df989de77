"""Receives a large file in chunks, so that its upload can be resumed."""

from eprints_pyramid.web.request import Request
from eprints_pyramid.web.uploaded_files import receive_chunk


def upload_chunk(request: Request) -> dict[str, int]:
    """The view to which the upload script sends chunks.

    The form then names the complete file in its input ``uploaded``.
    """
    return {"received": receive_chunk(request, request.GET.get("tag")).received}
