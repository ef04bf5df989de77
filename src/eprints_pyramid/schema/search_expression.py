"""A search, as plain data that turns into a query string and back."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from urllib.parse import parse_qsl, quote_plus

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.conditions import Condition
from eprints_pyramid.schema.dataset import Dataset
from eprints_pyramid.schema.text_normalization import normalize_spaces
from eprints_pyramid.schema.types.base import InvalidSearch

MERGES = ("ALL", "ANY", "PHR")
MATCHES = ("IN", "EQ", "EX")
# EPrints 3, 1.1 (for text, and for sets) and 2 each named this parameter differently.
_MERGE_SUFFIXES = ("_merge", "_srctype", "_anyall", "_srchtype")
_FACET = "f."
MAX_CHARACTERS, MAX_WORDS = 2000, 200


@dataclass(frozen=True)
class Term:
    """A search of one field, or of several merged as ``title/abstract``."""

    fields: str
    value: str
    merge: str = ""
    match: str = ""

    @classmethod
    def from_input(cls, fields: str, value: object, merge: str = "", match: str = "") -> Term:
        """A term from a form, where a list sends several values and any input may be wrong."""
        text = " ".join(map(str, value)) if isinstance(value, list) else str(value or "")
        merge, match = merge.upper(), match.upper()
        return cls(
            fields, normalize_spaces(text), merge * (merge in MERGES), match * (match in MATCHES)
        )

    def condition(self, dataset: Dataset) -> Condition:
        """Raises Unsearchable if the value is not in the syntax of the first field's type."""
        return dataset.select(self.fields)[0].type.condition(self.value, self.merge, self.match)


@dataclass(frozen=True)
class SearchExpression:
    terms: tuple[Term, ...] = ()
    #: The words of a simple search.
    words: str = ""
    satisfy_all: bool = True
    order: str = ""
    #: The facet and the value of each choice that narrows it.
    filters: tuple[tuple[str, str], ...] = ()

    @classmethod
    def from_form(
        cls, params: Iterable[tuple[str, str]], dataset: Dataset, usual: Iterable[str] = ()
    ) -> SearchExpression:
        """Reads a search of any fields, named as any release of EPrints named them."""
        rows = {frozenset(row.split("/")): row for row in usual}
        renamed, names = [], []
        for name, value in params:
            suffixes = (each for each in ("", "_match", *_MERGE_SUFFIXES) if name.endswith(each))
            for suffix in suffixes:
                if fields := dataset.resolve_parameter(name.removesuffix(suffix)):
                    names.append(rows.get(frozenset(fields.split("/")), fields))
                    name = names[-1] + suffix
                    break
            renamed.append((name, value))
        return cls.from_params(renamed, dict.fromkeys(names))

    @classmethod
    def from_params(
        cls, params: Iterable[tuple[str, str]], fieldnames: Iterable[str]
    ) -> SearchExpression:
        """Reads a search form. Parameters that name none of ``fieldnames`` are ignored."""
        given: dict[str, list[str]] = {}
        for name, value in params:
            given.setdefault(name, []).append(value)

        def last(*names: str) -> str:
            return next((given[name][-1] for name in names if name in given), "")

        terms = []
        for name in fieldnames:
            merge = last(*(name + suffix for suffix in _MERGE_SUFFIXES))
            terms.append(Term.from_input(name, given.get(name), merge, last(f"{name}_match")))
        facets = (name for name in given if name.startswith(_FACET))
        filters = (
            (name.removeprefix(_FACET), key) for name in facets for key in given[name] if key
        )
        return cls(
            terms=tuple(term for term in terms if term.value),
            words=normalize_spaces(last("q")),
            satisfy_all=last("_satisfyall", "satisfyall").upper() != "ANY",
            order=normalize_spaces(last("order", "_order")),
            filters=tuple(dict.fromkeys(filters)),
        )

    @classmethod
    def from_string(cls, text: str, fieldnames: Iterable[str]) -> SearchExpression:
        return cls.from_params(parse_qsl(text), fieldnames)

    def __str__(self) -> str:
        return "&".join(filter(None, self._halves()))

    def facet_query_builder(self) -> Callable[[str, str], str]:
        """Gives its text with one more facet's value. A page of results needs dozens."""
        start, end = self._halves()
        return lambda name, key: "&".join(
            filter(None, (start, _query([(_FACET + name, key)]), end))
        )

    def _halves(self) -> tuple[str, str]:
        params = [("q", self.words)]
        for term in self.terms:
            params.append((term.fields, term.value))
            params += [(f"{term.fields}_merge", term.merge), (f"{term.fields}_match", term.match)]
        params += [(_FACET + name, key) for name, key in self.filters]
        manner = [("_satisfyall", "" if self.satisfy_all else "ANY"), ("order", self.order)]
        return _query(params), _query(manner)

    @property
    def is_blank(self) -> bool:
        return not (self.terms or self.words or self.filters)

    def problems(self, dataset: Dataset) -> list[Problem]:
        texts = [
            self.words,
            *(term.value for term in self.terms),
            *(key for _, key in self.filters),
        ]
        if sum(map(len, texts)) > MAX_CHARACTERS:
            return [problem("search_too_long", limit=MAX_CHARACTERS).beside("q")]
        if sum(len(re.findall(r"\w+", text)) for text in texts) > MAX_WORDS:
            return [problem("search_too_wordy", limit=MAX_WORDS).beside("q")]
        found = []
        for term in self.terms:
            try:
                term.condition(dataset)
            except InvalidSearch as error:
                found.append(error.problem.beside(term.fields))
        return found


def _query(params: list[tuple[str, str]]) -> str:
    return "&".join([f"{quote_plus(k, '/')}={quote_plus(v, '/')}" for k, v in params if v])


def is_separator(row: str) -> bool:
    """Whether a row of a search form is a rule, ``--``, or a phrase, ``--ID``."""
    return row.startswith("--")


def parse_order(order: str) -> list[tuple[str, bool]]:
    """The steps of ``-date/creators|editors``: each one's fields, and whether it is reversed.

    Of the fields in one step, the first that is set counts.
    """
    steps = map(str.strip, order.split("/"))
    return [(step.lstrip("-").replace("|", "/"), step.startswith("-")) for step in steps]
