"""The scripts that a skin's files hold. Pages may run those, and no other inline script."""

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator
from hashlib import sha256
from html import unescape
from urllib.parse import unquote

from eprints_pyramid.skin.nodes import Conditional, LinkHere, Nodes, Pin, SafeUrl

# In a file's markup: a value that is filled in, and the ends of a part that may be left out.
_VALUE, _IF, _END_IF = "\0", "\1", "\2"
# What is filled in must not be able to end the string that it stands in.
_PATTERNS = {_VALUE: r"""(?:[^"'`\\<>\n$]|\$(?!\{))*""", _IF: "(?:", _END_IF: ")?"}
_SCRIPT = re.compile(r"<script\b([^>]*)>(.*?)</script", re.I | re.S)
_IS_DATA = re.compile(r"""\stype=["']?(?!module|importmap|[^\s>]*script)[^\s"']""", re.I)
_HOST = re.compile(r"""\ssrc=["']?(?:https?:)?//([\w.-]+(?::[0-9]+)?)[/"']""", re.I | re.A)
_HANDLER = re.compile(r"""\s(?:on[a-z]+=|href=(?=.javascript:))(["'])(.*?)\1""", re.I | re.S)
_EXPRESSION = re.compile(r"\$\{(?:[^{}]|\{[^{}]*\})*\}")
# Proxies refuse a long header.
_MOST_HASHES = 40


def markup_of_nodes(nodes: Nodes) -> str:
    def pieces() -> Iterator[str]:
        for node in nodes:
            if isinstance(node, str):
                yield node
            elif isinstance(node, Conditional | LinkHere | Pin) and node.content:
                yield _IF + markup_of_nodes(node.content) + _END_IF
            else:
                yield markup_of_nodes(node.content) if isinstance(node, SafeUrl) else _VALUE

    return "".join(pieces())


def markup_of_template(source: str) -> str:
    return _EXPRESSION.sub(_VALUE, source)


class AllowedScripts:
    def __init__(self, markups: Iterable[str]) -> None:
        hosts, elements, handlers = set(), set(), set()
        for markup in markups:
            for attributes, code in _SCRIPT.findall(markup):
                hosts.update(_HOST.findall(attributes))
                if not _IS_DATA.search(attributes):
                    elements.add(code)
            handlers.update(_HANDLER.findall(markup))
        self._own = " ".join(["'self'", *sorted(hosts)])
        self._elements = [re.compile(f">({each})</(?i:script)") for each in _patterns(elements)]
        self._handlers = [
            re.compile(f"={quote}({each}){quote}")
            for quote, code in handlers
            for each in _patterns([code])
        ]

    @property
    def has_inline(self) -> bool:
        return bool(self._elements or self._handlers)

    def sources(self, page: str) -> str:
        """For ``script-src``: a hash for each of the skin's scripts as this page has it."""
        if not self.has_inline:
            return self._own
        elements = [code for each in self._elements for code in each.findall(page)]
        handlers = [unescape(code) for each in self._handlers for code in each.findall(page)]
        handlers += [unquote(each) for each in handlers if each.lower().startswith("javascript:")]
        codes = list(dict.fromkeys(elements + handlers))[:_MOST_HASHES]
        return " ".join([self._own, *["'unsafe-hashes'"] * bool(handlers), *map(_hash, codes)])


def _patterns(codes: Iterable[str]) -> Iterator[str]:
    for code in codes:
        pattern = "".join(_PATTERNS.get(each) or re.escape(each) for each in code)
        # A script that is nothing but values would let any text run.
        if code.strip(" \n" + "".join(_PATTERNS)) and _is_pattern(pattern):
            yield pattern


def _is_pattern(text: str) -> bool:
    """Not if a condition begins or ends outside the script."""
    try:
        return bool(re.compile(text))
    except re.error:
        return False


def _hash(code: str) -> str:
    # Browsers hash the text with the line ends that their parser leaves.
    digest = sha256(re.sub(r"\r\n?", "\n", code).encode()).digest()
    return f"'sha256-{b64encode(digest).decode()}'"
