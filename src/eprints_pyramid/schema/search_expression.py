"""A search as plain data, which converts to a query string and back."""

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
_FACET_PREFIX = "f."
MAX_CHARACTERS = 2000
MAX_WORDS = 200


@dataclass(frozen=True)
class Term:
    """A search of one field, or of several fields together, such as ``title/abstract``."""

    fields: str
    value: str
    merge: str = ""
    match: str = ""

    @classmethod
    def from_input(cls, fields: str, value: object, merge: str = "", match: str = "") -> Term:
        """Creates a term from form input. A list is joined, and an unknown option is ignored."""
        text = " ".join(map(str, value)) if isinstance(value, list) else str(value or "")
        merge = merge.upper() if merge.upper() in MERGES else ""
        match = match.upper() if match.upper() in MATCHES else ""
        return cls(fields, normalize_spaces(text), merge, match)

    def condition(self, dataset: Dataset) -> Condition:
        """Raises InvalidSearch if the value is not in the syntax of the first field's type."""
        return dataset.select(self.fields)[0].type.condition(self.value, self.merge, self.match)


@dataclass(frozen=True)
class SearchExpression:
    terms: tuple[Term, ...] = ()
    #: The words of a simple search.
    words: str = ""
    satisfy_all: bool = True
    order: str = ""
    #: The chosen facet values, as pairs of facet name and key.
    filters: tuple[tuple[str, str], ...] = ()

    @classmethod
    def from_form(
        cls, params: Iterable[tuple[str, str]], dataset: Dataset, form_rows: Iterable[str] = ()
    ) -> SearchExpression:
        """Reads a search of any fields, with the parameter names of any EPrints release.

        If a parameter names the same fields as one of ``form_rows``, the term uses that row's name.
        """
        rows = {frozenset(row.split("/")): row for row in form_rows}
        renamed = []
        names = []
        for name, value in params:
            suffixes = (each for each in ("", "_match", *_MERGE_SUFFIXES) if name.endswith(each))
            for suffix in suffixes:
                if fields := dataset.resolve_parameter(name.removesuffix(suffix)):
                    names.append(rows.get(frozenset(fields.split("/")), fields))
                    name = names[-1] + suffix
                    break
            renamed.append((name, value))
        return cls.from_params(renamed, dict.fromkeys(names))

    @staticmethod
    def unknown_parameters(names: Iterable[str], dataset: Dataset) -> list[str]:
        """The names that ``from_form`` would not read as words, a field's search, or an option."""

        def is_known(name: str) -> bool:
            suffixes = (each for each in ("", "_match", *_MERGE_SUFFIXES) if name.endswith(each))
            fields = (dataset.resolve_parameter(name.removesuffix(each)) for each in suffixes)
            return name in ("q", "order", "_order", "satisfyall", "_satisfyall") or any(fields)

        return [name for name in dict.fromkeys(names) if not is_known(name)]

    @classmethod
    def from_params(
        cls, params: Iterable[tuple[str, str]], fieldnames: Iterable[str]
    ) -> SearchExpression:
        """Reads a search form. Parameters that name none of ``fieldnames`` are ignored."""
        given: dict[str, list[str]] = {}
        for name, value in params:
            given.setdefault(name, []).append(value)

        def last_value(*names: str) -> str:
            return next((given[name][-1] for name in names if name in given), "")

        terms = []
        for name in fieldnames:
            merge = last_value(*(name + suffix for suffix in _MERGE_SUFFIXES))
            terms.append(Term.from_input(name, given.get(name), merge, last_value(f"{name}_match")))
        facets = (name for name in given if name.startswith(_FACET_PREFIX))
        filters = (
            (name.removeprefix(_FACET_PREFIX), key) for name in facets for key in given[name] if key
        )
        return cls(
            terms=tuple(term for term in terms if term.value),
            words=normalize_spaces(last_value("q")),
            satisfy_all=last_value("_satisfyall", "satisfyall").upper() != "ANY",
            order=normalize_spaces(last_value("order", "_order")),
            filters=tuple(dict.fromkeys(filters)),
        )

    @classmethod
    def from_string(cls, text: str, fieldnames: Iterable[str]) -> SearchExpression:
        return cls.from_params(parse_qsl(text), fieldnames)

    def __str__(self) -> str:
        return "&".join(filter(None, self._query_parts()))

    def facet_query_builder(self) -> Callable[[str, str], str]:
        """Returns a function that builds this search's query string with one more facet value.

        A results page needs dozens of these links, so the shared parts are encoded only once.
        """
        start, end = self._query_parts()

        def build(facet: str, key: str) -> str:
            extra = _encode_query([(_FACET_PREFIX + facet, key)])
            return "&".join(filter(None, (start, extra, end)))

        return build

    def _query_parts(self) -> tuple[str, str]:
        """Returns the query string in two parts: the conditions, then the options."""
        params = [("q", self.words)]
        for term in self.terms:
            params.append((term.fields, term.value))
            params += [(f"{term.fields}_merge", term.merge), (f"{term.fields}_match", term.match)]
        params += [(_FACET_PREFIX + name, key) for name, key in self.filters]
        options = [("_satisfyall", "" if self.satisfy_all else "ANY"), ("order", self.order)]
        return _encode_query(params), _encode_query(options)

    @property
    def is_blank(self) -> bool:
        return not (self.terms or self.words or self.filters)

    def problems(self, dataset: Dataset) -> list[Problem]:
        """Returns the reasons why this search cannot be run, if there are any."""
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


def _encode_query(params: list[tuple[str, str]]) -> str:
    return "&".join([f"{quote_plus(k, '/')}={quote_plus(v, '/')}" for k, v in params if v])


def is_separator(row: str) -> bool:
    """Whether a row of a search form is a line (``--``) or a phrase (``--ID``), not a field."""
    return row.startswith("--")


def parse_order(order: str) -> list[tuple[str, bool]]:
    """Splits an order such as ``-date/creators|editors`` into pairs of fields and "descending".

    Where one step has several fields, a record is sorted by the first that it has.
    """
    steps = map(str.strip, order.split("/"))
    return [(step.lstrip("-").replace("|", "/"), step.startswith("-")) for step in steps]
