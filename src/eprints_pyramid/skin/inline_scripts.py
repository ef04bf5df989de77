"""Finds the scripts in a skin's files, for the Content Security Policy.

A page may run those scripts, and no other inline script.
"""

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator
from hashlib import sha256
from html import unescape
from urllib.parse import unquote

from eprints_pyramid.skin.nodes import Conditional, LinkHere, Nodes, Pin, SafeUrl

# Markers in a file's markup: a value that is filled in, and the start and end of an optional part.
_VALUE, _IF, _END_IF = "\0", "\1", "\2"
# A filled-in value must not be able to end the JavaScript string that contains it.
_PATTERNS = {_VALUE: r"""(?:[^"'`\\<>\n$]|\$(?!\{))*""", _IF: "(?:", _END_IF: ")?"}
_SCRIPT = re.compile(r"<script\b([^>]*)>(.*?)</script", re.I | re.S)
_IS_DATA = re.compile(r"""\stype=["']?(?!module|importmap|[^\s>]*script)[^\s"']""", re.I)
_HOST = re.compile(r"""\ssrc=["']?(?:https?:)?//([\w.-]+(?::[0-9]+)?)[/"']""", re.I | re.A)
_HANDLER = re.compile(r"""\s(?:on[a-z]+=|href=(?=.javascript:))(["'])(.*?)\1""", re.I | re.S)
_EXPRESSION = re.compile(r"\$\{(?:[^{}]|\{[^{}]*\})*\}")
# Proxies refuse a very long header.
_MAX_HASHES = 40


def markup_of_nodes(nodes: Nodes) -> str:
    """Returns the markup that nodes produce, with markers for their variable parts."""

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
    """Returns a Chameleon template's markup, with a marker for each expression."""
    return _EXPRESSION.sub(_VALUE, source)


class AllowedScripts:
    def __init__(self, markups: Iterable[str]) -> None:
        hosts = set()
        elements = set()
        handlers = set()
        for markup in markups:
            for attributes, code in _SCRIPT.findall(markup):
                hosts.update(_HOST.findall(attributes))
                if not _IS_DATA.search(attributes):
                    elements.add(code)
            handlers.update(_HANDLER.findall(markup))
        self._fixed_sources = " ".join(["'self'", *sorted(hosts)])
        self._elements = [
            re.compile(f">({each})</(?i:script)") for each in _script_patterns(elements)
        ]
        self._handlers = [
            re.compile(f"={quote}({each}){quote}")
            for quote, code in handlers
            for each in _script_patterns([code])
        ]

    @property
    def has_inline(self) -> bool:
        return bool(self._elements or self._handlers)

    def sources(self, page: str) -> str:
        """Returns the value of ``script-src``, with a hash for each skin script in this page."""
        if not self.has_inline:
            return self._fixed_sources
        elements = [code for each in self._elements for code in each.findall(page)]
        handlers = [unescape(code) for each in self._handlers for code in each.findall(page)]
        handlers += [unquote(each) for each in handlers if each.lower().startswith("javascript:")]
        codes = list(dict.fromkeys(elements + handlers))[:_MAX_HASHES]
        sources = [self._fixed_sources]
        if handlers:
            sources.append("'unsafe-hashes'")
        return " ".join([*sources, *map(_hash_source, codes)])


def _script_patterns(codes: Iterable[str]) -> Iterator[str]:
    for code in codes:
        pattern = "".join(_PATTERNS.get(each) or re.escape(each) for each in code)
        # A script that consists only of filled-in values would allow any code to run.
        if code.strip(" \n" + "".join(_PATTERNS)) and _is_valid_pattern(pattern):
            yield pattern


def _is_valid_pattern(text: str) -> bool:
    """A pattern is invalid if an optional part starts or ends outside the script."""
    try:
        return bool(re.compile(text))
    except re.error:
        return False


def _hash_source(code: str) -> str:
    # Browsers normalize line endings before they hash a script.
    digest = sha256(re.sub(r"\r\n?", "\n", code).encode()).digest()
    return f"'sha256-{b64encode(digest).decode()}'"
