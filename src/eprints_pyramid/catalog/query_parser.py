"""Parses the text of a simple search, or of a field's search box. No input is a syntax error."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.catalog.words import Analyzer, SearchPhrase, is_ideograph, pairs_overlap
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.conditions import Words
from eprints_pyramid.schema.search_expression import Term
from eprints_pyramid.schema.text_normalization import fold
from eprints_pyramid.schema.types.base import InvalidSearch
from eprints_pyramid.schema.types.choices import Set, Subject
from eprints_pyramid.schema.types.identifiers import bare_doi
from eprints_pyramid.schema.types.names import MAX_INITIALS, Name, initials_of

_OPERATOR = re.compile(r'(?<![^\s()])(?:AND|OR|NOT)(?![^\s("“„])')
_FIELD = r"(?:(?P<field>[A-Za-z][\w.]*):(?=\S))?"
_PHRASE = r'["“„](?P<phrase>[^"“”„]*)["”“]'
_TOKEN = re.compile(rf'(?P<minus>-(?=[\w"“„]))?{_FIELD}(?:{_PHRASE}|(?P<plain>\S+))')
# Brackets form groups only in a search that has an operator, and never inside a word or a DOI.
_TOKEN_WITH_OPERATORS = re.compile(
    rf"""(?P<operator>{_OPERATOR.pattern}) | (?P<close>\)) | (?P<minus>-(?=[\w"“„(]))? {_FIELD}
        (?: (?P<open>\() | {_PHRASE} | (?P<plain>[^\s()]+(?:\([^\s()]*\)[^\s()]*)*) )""",
    re.X,
)
_SYNTAX = re.compile(r'["“„*]|(?<![^\s(])-|AND|OR|NOT')
_INITIALS = r"[^\W\d_](?:\.-?[^\W\d_])*\.?"
_NAME_WORD = r"(?!(?:AND|OR|NOT)\b)\w[\w'’.-]*(?![^\s),;])"
# These match the rest of the name in "author:Roe, Jane", "author:Roe, J. R." and "author:J. Roe".
_AFTER_COMMA = re.compile(rf"\s+{_NAME_WORD}(?:\s+{_INITIALS}(?![^\s),;]))*")
_AFTER_INITIALS = re.compile(rf"(?:\s+{_INITIALS}(?!\S))*\s+{_NAME_WORD}")
_MIN_PREFIX_LENGTH = 2
_MAX_NESTING = 10


@dataclass(frozen=True)
class Group:
    """Clauses joined by AND if ``every`` is true, and otherwise by OR."""

    clauses: tuple[Clause, ...]
    every: bool


@dataclass(frozen=True)
class Clause:
    wanted: SearchPhrase | Term | Group
    #: The fields to search. Empty means the simple search's fields and the text of files.
    fields: str = ""
    is_negated: bool = False
    #: For a short word that may be initials: the words before and after it, which may be the name.
    neighbours: tuple[str, ...] = ()

    def is_initials_in(self, analyzer: Analyzer, name: str) -> bool:
        """Whether this word is in the name's initials, and a neighbour is in the name."""
        letters = self.wanted.words[0] if isinstance(self.wanted, SearchPhrase) else ""
        return letters in initials_of(name) and not set(self.neighbours).isdisjoint(
            analyzer.words(name)
        )


def searched_phrases(clauses: Iterable[Clause]) -> Iterator[SearchPhrase]:
    """Yields the phrases that are not negated, which are those to highlight."""
    for wanted in (each.wanted for each in clauses if not each.is_negated):
        if isinstance(wanted, Group):
            yield from searched_phrases(wanted.clauses)
        elif isinstance(wanted, SearchPhrase):
            yield wanted


def split_into_phrases(analyzer: Analyzer, words: Words) -> list[SearchPhrase]:
    """Returns the phrases in a text, without reading operators or quotes."""
    found = analyzer.words(words.text)
    if words.merge == "PHR" and len(found) > 1:
        return [SearchPhrase(tuple(found))]
    # If every word is a stop word, keep them all, because they may be a name.
    return list(dict.fromkeys(_separate_phrases(analyzer.indexed_words(found) or found)))


def _separate_phrases(words: list[str]) -> list[SearchPhrase]:
    """Makes each word a phrase. Overlapping letter pairs, as in Thai, form one phrase."""
    runs: list[list[str]] = []
    for word in words:
        if runs and not word.isascii() and pairs_overlap(runs[-1][-1], word):
            runs[-1].append(word)
        else:
            runs.append([word])
    return [SearchPhrase(tuple(run), is_ideograph(run[0])) for run in runs]


def _group(clauses: list[Clause], every: bool) -> Clause:
    return clauses[0] if len(clauses) == 1 else Clause(Group(tuple(clauses), every))


def _negate(clauses: list[Clause]) -> list[Clause]:
    whole = _group(clauses, every=True)
    return [replace(whole, is_negated=not whole.is_negated)]


def has_syntax(text: str) -> bool:
    """Whether the text may contain quotes, a wildcard or an operator."""
    return bool(_SYNTAX.search(text))


def parse(archive: Archive, text: str) -> list[Clause]:
    return Query(archive, text).clauses


def parse_field_query(
    archive: Archive, fields: str, words: Words, notices: list[Problem]
) -> list[Clause]:
    """Parses the text in one field's search box. All the returned clauses must match.

    Any notices for the user are appended to ``notices``.
    """
    if words.merge == "PHR" or not has_syntax(words.text):
        clauses = [
            Clause(each, fields) for each in split_into_phrases(catalog_of(archive).analyzer, words)
        ]
    else:
        query = Query(archive, words.text, fields)
        clauses = query.clauses
        notices += query.notices
    if words.merge != "ANY":
        return clauses
    wanted = [each for each in clauses if not each.is_negated]
    unwanted = [each for each in clauses if each.is_negated]
    return [_group(wanted, every=False), *unwanted] if wanted else unwanted


class Query:
    """Parses a query into ``clauses``.

    OR binds most tightly, then NOT, then AND. A space means AND.
    """

    def __init__(self, archive: Archive, text: str, box_fields: str = "") -> None:
        self._archive = archive
        self._analyzer = catalog_of(archive).analyzer
        self._box_fields = box_fields
        self._text = self._analyzer.strip_markup(text)
        self._position = 0
        #: Messages about parts of the query that were probably not read as the user meant.
        self.notices: list[Problem] = []
        has_operators = _OPERATOR.search(self._text) and re.search(
            r"\w", _OPERATOR.sub("", self._text)
        )
        self._pattern = _TOKEN_WITH_OPERATORS if has_operators else _TOKEN
        self.clauses = self._parse_sequence(box_fields, 0)

    def _parse_sequence(self, fields: str, depth: int) -> list[Clause]:
        """Parses up to the closing bracket, or to the end of the text."""
        # Each entry says whether it is negated, and holds the alternatives that OR joins.
        choices: list[tuple[bool, list[list[Clause]]]] = []
        operators: list[str] = []
        while token := self._pattern.search(self._text, self._position):
            self._position = token.end()
            parts = token.groupdict()
            if parts.get("close") and depth:
                break
            if operator := parts.get("operator"):
                operators.append(operator)
            elif not parts.get("close") and (found := self._parse_operand(token, fields, depth)):
                if "OR" in operators and choices:
                    choices[-1][1].append(_negate(found) if "NOT" in operators else found)
                else:
                    choices.append(("NOT" in operators, [found]))
                operators = []
        clauses: list[Clause] = []
        for is_negated, options in choices:
            found = options[0]
            if len(options) > 1:
                found = [
                    _group(
                        [_group(self._without_stop_words(each), True) for each in options], False
                    )
                ]
            clauses += _negate(self._without_stop_words(found)) if is_negated else found
        return list(dict.fromkeys(self._without_stop_words(self._with_neighbours(clauses))))

    def _parse_operand(self, token: re.Match[str], fields: str, depth: int) -> list[Clause]:
        named = "" if self._box_fields else _fields_named(self._archive, token["field"] or "")
        if token.groupdict().get("open"):
            found = self._parse_sequence(named or fields, depth + 1) if depth < _MAX_NESTING else []
            return _negate(found) if found and token["minus"] else found
        value = token["phrase"] or token["plain"] or ""
        whole = token[0].removeprefix("-")
        # In a field's box, "-20" is more likely a negative number in a title than a negation.
        is_negated = bool(token["minus"]) and not (self._box_fields and whole[0].isdigit())
        if doi := bare_doi(whole.strip('"“”„<>()[].,;')):
            return [
                Clause(SearchPhrase(tuple(self._analyzer.words(doi))), self._box_fields, is_negated)
            ]
        # If the word before a colon is not a field's name, it is part of the text.
        text = value if named or not token["field"] else whole
        fields = named or fields
        if fields and not self._box_fields:
            term = _create_term(self._archive, fields, text + self._rest_of_name(token, fields))
            try:
                if not isinstance(term.condition(self._archive.services.schema["eprint"]), Words):
                    return [Clause(term, fields, is_negated)]
            except InvalidSearch as error:
                self.notices.append(error.problem)
                text = whole
                fields = ""
        words = self._analyzer.words(text)
        if len(words) > 1 and (token["phrase"] or is_negated):
            return [Clause(SearchPhrase(tuple(words)), fields, is_negated)]
        wanted = _separate_phrases(words)
        if wanted and len(wanted[-1].words) == 1 and re.search(r"\w\*$", token["plain"] or ""):
            if len(words[-1]) >= _MIN_PREFIX_LENGTH or wanted[-1].is_prefix:
                wanted[-1] = replace(wanted[-1], is_prefix=True)
            else:
                self.notices.append(problem("prefix_too_short", value=words[-1]))
        return [Clause(each, fields, is_negated) for each in wanted]

    def _rest_of_name(self, token: re.Match[str], fields: str) -> str:
        """Consumes and returns the words that continue a name, as after ``author:Roe,``."""
        kind = self._archive.services.schema["eprint"].select(fields)[0].type
        start = token["plain"] or ""
        is_initials = re.fullmatch(_INITIALS, start) and start.lower() != start.upper()
        if not isinstance(kind, Name) or not (is_initials or start.endswith(",")):
            return ""
        rest = (_AFTER_INITIALS if is_initials else _AFTER_COMMA).match(self._text, self._position)
        self._position = rest.end() if rest else self._position
        return rest[0] if rest else ""

    def _with_neighbours(self, clauses: list[Clause]) -> list[Clause]:
        """Sets ``neighbours`` on each clause that may be someone's initials."""
        if self._box_fields or len(clauses) < 2:
            return clauses
        words_per_clause = [
            [word for word in self._words_of(each) if len(word) > 1] for each in clauses
        ]
        for index, clause in enumerate(clauses):
            if _may_be_initials(clause):
                before = next(
                    (each[-1:] for each in reversed(words_per_clause[:index]) if each), []
                )
                after = next((each[:1] for each in words_per_clause[index + 1 :] if each), [])
                clauses[index] = replace(clause, neighbours=(*before, *after))
        return clauses

    def _words_of(self, clause: Clause) -> Iterable[str]:
        wanted = clause.wanted
        if clause.is_negated or isinstance(wanted, Group):
            return ()
        return self._analyzer.words(wanted.value) if isinstance(wanted, Term) else wanted.words

    def _without_stop_words(self, clauses: list[Clause]) -> list[Clause]:
        """Drops the words that are not indexed, unless nothing else is left to search for."""
        indexed = list(filter(self._has_indexed_words, clauses))
        return indexed if any(not each.is_negated for each in indexed) else clauses

    def _has_indexed_words(self, clause: Clause) -> bool:
        wanted = clause.wanted
        if isinstance(wanted, SearchPhrase):
            return wanted.is_prefix or any(map(self._analyzer.is_indexed, wanted.words))
        return isinstance(wanted, Term) or any(map(self._has_indexed_words, wanted.clauses))


def _may_be_initials(clause: Clause) -> bool:
    wanted = clause.wanted
    if (
        not isinstance(wanted, SearchPhrase)
        or clause.fields
        or clause.is_negated
        or wanted.is_prefix
    ):
        return False
    word, *others = wanted.words
    return not others and len(word) <= MAX_INITIALS and word.isalpha() and word.islower()


def _fields_named(archive: Archive, name: str) -> str:
    """Returns the public fields that the word before a colon names, or an empty string."""
    if not name:
        return ""
    dataset = archive.services.schema["eprint"]
    name = name.lower()
    aliases = archive.services.settings.search.aliases
    fields = dataset.resolve_parameter(aliases.get(name, name)) or ""
    return fields if all(each.field.spec.visible for each in dataset.select(fields)) else ""


def _create_term(archive: Archive, fields: str, value: str) -> Term:
    """Creates a term. An option may be typed in any case, and a subject by its name."""
    kind = archive.services.schema["eprint"].select(fields)[0].type
    typed = fold(value)
    known: dict[str, list[str]] = {}
    if isinstance(kind, Set):
        known = {option: [] for option in kind.options}
    elif isinstance(kind, Subject):
        known = {key: list(names.values()) for key, names in archive.subjects.tree.names.items()}
    matching_keys = [key for key, names in known.items() if typed in map(fold, (key, *names))]
    return Term.from_input(fields, matching_keys or value.removesuffix("*") or value)
