"""Converts markup to plain text, for mail and for the terminal."""

import re
import textwrap
from html.parser import HTMLParser

_WIDTH = 80
_BLOCKS = (
    "blockquote", "dd", "div", "dl", "dt", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "li", "ol",
    "p", "pre", "table", "tr", "ul",
)  # fmt: skip


def plain_text(markup: str) -> str:
    """Returns wrapped paragraphs with blank lines between them. ``<hr>`` becomes dashes."""
    writer = _Writer()
    writer.feed(markup)
    writer.close()
    writer.end_paragraph()
    return "\n\n".join(writer.paragraphs)


class _Writer(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.paragraphs: list[str] = []
        self._text = ""
        self._centred = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "br":
            self._text += "\n"
        elif tag in ("td", "th") and not self._text.endswith(" "):
            self._text += " "
        elif tag in _BLOCKS:
            self.end_paragraph()
            self._centred = ("align", "center") in attrs
            if tag == "hr":
                self.paragraphs.append("-" * _WIDTH)

    def handle_endtag(self, tag: str) -> None:
        if tag in _BLOCKS:
            self.end_paragraph()

    def handle_data(self, data: str) -> None:
        self._text += re.sub(r"[ \t\n]+", " ", data)

    def end_paragraph(self) -> None:
        lines = [
            wrapped.center(_WIDTH).rstrip() if self._centred else wrapped
            for line in self._text.strip().split("\n")
            for wrapped in _wrap(line.strip())
        ]
        if any(lines):
            self.paragraphs.append("\n".join(lines))
        self._text = ""
        self._centred = False


def _wrap(line: str) -> list[str]:
    # Long words are not split, because a URL that is split over two lines does not work.
    return textwrap.wrap(line, _WIDTH, break_long_words=False, break_on_hyphens=False) or [""]
