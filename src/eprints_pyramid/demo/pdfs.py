"""Makes a short PDF for each demo record."""

from io import BytesIO
from xml.sax.saxutils import escape

from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Flowable, Paragraph, SimpleDocTemplate, Spacer

_NOTICE = (
    "This paper does not exist. Its title, its authors and its findings were invented, "
    "so that a new repository has something to show."
)


def make_pdf(title: str, authors: list[str], abstract: str) -> BytesIO:
    styles = getSampleStyleSheet()
    byline = "; ".join(authors)
    parts = [
        (title, "Title"),
        (byline, "Italic"),
        ("Abstract", "Heading2"),
        (abstract, "BodyText"),
        ("About this file", "Heading2"),
        (_NOTICE, "BodyText"),
    ]
    story: list[Flowable] = []
    for text, style in parts:
        story += [Paragraph(escape(text), styles[style]), Spacer(1, 8)]
    output = BytesIO()
    SimpleDocTemplate(output, pagesize=A4, title=title, author=byline).build(story)
    output.seek(0)
    return output
