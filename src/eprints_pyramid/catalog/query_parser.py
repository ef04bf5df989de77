"""Reads what is typed into a simple search or a box for words. Nothing typed is a mistake."""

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
_PIECE = re.compile(rf'(?P<minus>-(?=[\w"“„]))?{_FIELD}(?:{_PHRASE}|(?P<plain>\S+))')
# Brackets group only in a search that has an operator, and never within a word, such as a DOI.
_LOGICAL_PIECE = re.compile(
    rf"""(?P<operator>{_OPERATOR.pattern}) | (?P<close>\)) | (?P<minus>-(?=[\w"“„(]))? {_FIELD}
        (?: (?P<open>\() | {_PHRASE} | (?P<plain>[^\s()]+(?:\([^\s()]*\)[^\s()]*)*) )""",
    re.X,
)
_SYNTAX = re.compile(r'["“„*]|(?<![^\s(])-|AND|OR|NOT')
_INITIALS = r"[^\W\d_](?:\.-?[^\W\d_])*\.?"
_NAME_WORD = r"(?!(?:AND|OR|NOT)\b)\w[\w'’.-]*(?![^\s),;])"
# What belongs to the name in "author:Roe, Jane", "author:Roe, J. R." and "author:J. Roe".
_AFTER_COMMA = re.compile(rf"\s+{_NAME_WORD}(?:\s+{_INITIALS}(?![^\s),;]))*")
_AFTER_INITIALS = re.compile(rf"(?:\s+{_INITIALS}(?!\S))*\s+{_NAME_WORD}")
_SHORTEST_PREFIX = 2
_DEEPEST = 10


@dataclass(frozen=True)
class Group:
    clauses: tuple[Clause, ...]
    every: bool


@dataclass(frozen=True)
class Clause:
    wanted: SearchPhrase | Term | Group
    #: Where a wording is looked for. Empty for the simple search's fields, and the files.
    fields: str = ""
    is_negated: bool = False
    #: The words on either side of a short one, which may be the initials of someone they name.
    beside: tuple[str, ...] = ()

    def is_initials_in(self, analyzer: Analyzer, name: str) -> bool:
        letters = self.wanted.words[0] if isinstance(self.wanted, SearchPhrase) else ""
        return letters in initials_of(name) and not set(self.beside).isdisjoint(
            analyzer.words(name)
        )


def searched_phrases(clauses: Iterable[Clause]) -> Iterator[SearchPhrase]:
    """The wordings that a result may have."""
    for wanted in (each.wanted for each in clauses if not each.is_negated):
        if isinstance(wanted, Group):
            yield from searched_phrases(wanted.clauses)
        elif isinstance(wanted, SearchPhrase):
            yield wanted


def split_into_phrases(analyzer: Analyzer, words: Words) -> list[SearchPhrase]:
    """What a text asks for, if its punctuation means nothing."""
    found = analyzer.words(words.text)
    if words.merge == "PHR" and len(found) > 1:
        return [SearchPhrase(tuple(found))]
    # A search made only of words that do not count can still be for a name.
    return list(dict.fromkeys(_apart(analyzer.counting(found) or found)))


def _apart(words: list[str]) -> list[SearchPhrase]:
    runs: list[list[str]] = []
    for word in words:
        if runs and not word.isascii() and pairs_overlap(runs[-1][-1], word):
            runs[-1].append(word)
        else:
            runs.append([word])
    return [SearchPhrase(tuple(run), is_ideograph(run[0])) for run in runs]


def _joined(clauses: list[Clause], every: bool) -> Clause:
    return clauses[0] if len(clauses) == 1 else Clause(Group(tuple(clauses), every))


def _negated(clauses: list[Clause]) -> list[Clause]:
    whole = _joined(clauses, every=True)
    return [replace(whole, is_negated=not whole.is_negated)]


def has_syntax(text: str) -> bool:
    return bool(_SYNTAX.search(text))


def parse(archive: Archive, text: str) -> list[Clause]:
    return Query(archive, text).clauses


def parse_field_query(
    archive: Archive, fields: str, words: Words, notices: list[Problem]
) -> list[Clause]:
    """The clauses that a field's own box asks for, all of which must be met."""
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
    return [_joined(wanted, every=False), *unwanted] if wanted else unwanted


class Query:
    """OR binds more tightly than NOT, and NOT than AND, which a space also means."""

    def __init__(self, archive: Archive, text: str, box: str = "") -> None:
        self._archive = archive
        self._analyzer = catalog_of(archive).analyzer
        self._box = box
        self._text, self._at = self._analyzer.plain(text), 0
        #: What was not taken as it was probably meant.
        self.notices: list[Problem] = []
        has_logic = _OPERATOR.search(self._text) and re.search(r"\w", _OPERATOR.sub("", self._text))
        self._pattern = _LOGICAL_PIECE if has_logic else _PIECE
        self.clauses = self._sequence(box, 0)

    def _sequence(self, fields: str, depth: int) -> list[Clause]:
        """Reads as far as the closing bracket."""
        choices: list[tuple[bool, list[list[Clause]]]] = []
        operators: list[str] = []
        while piece := self._pattern.search(self._text, self._at):
            self._at, parts = piece.end(), piece.groupdict()
            if parts.get("close") and depth:
                break
            if operator := parts.get("operator"):
                operators.append(operator)
            elif not parts.get("close") and (found := self._operand(piece, fields, depth)):
                if "OR" in operators and choices:
                    choices[-1][1].append(_negated(found) if "NOT" in operators else found)
                else:
                    choices.append(("NOT" in operators, [found]))
                operators = []
        clauses: list[Clause] = []
        for is_negated, options in choices:
            found = options[0]
            if len(options) > 1:
                found = [_joined([_joined(self._telling(each), True) for each in options], False)]
            clauses += _negated(self._telling(found)) if is_negated else found
        return list(dict.fromkeys(self._telling(self._with_neighbours(clauses))))

    def _operand(self, piece: re.Match[str], fields: str, depth: int) -> list[Clause]:
        named = "" if self._box else _fields_named(self._archive, piece["field"] or "")
        if piece.groupdict().get("open"):
            found = self._sequence(named or fields, depth + 1) if depth < _DEEPEST else []
            return _negated(found) if found and piece["minus"] else found
        value, whole = piece["phrase"] or piece["plain"] or "", piece[0].removeprefix("-")
        # A title in a box may well have a negative number in it.
        is_negated = bool(piece["minus"]) and not (self._box and whole[0].isdigit())
        if doi := bare_doi(whole.strip('"“”„<>()[].,;')):
            return [Clause(SearchPhrase(tuple(self._analyzer.words(doi))), self._box, is_negated)]
        text, fields = value if named or not piece["field"] else whole, named or fields
        if fields and not self._box:
            term = _term(self._archive, fields, text + self._rest_of_name(piece, fields))
            try:
                if not isinstance(term.condition(self._archive.services.schema["eprint"]), Words):
                    return [Clause(term, fields, is_negated)]
            except InvalidSearch as error:
                self.notices.append(error.problem)
                text, fields = whole, ""
        words = self._analyzer.words(text)
        if len(words) > 1 and (piece["phrase"] or is_negated):
            return [Clause(SearchPhrase(tuple(words)), fields, is_negated)]
        wanted = _apart(words)
        if wanted and len(wanted[-1].words) == 1 and re.search(r"\w\*$", piece["plain"] or ""):
            if len(words[-1]) >= _SHORTEST_PREFIX or wanted[-1].is_prefix:
                wanted[-1] = replace(wanted[-1], is_prefix=True)
            else:
                self.notices.append(problem("prefix_too_short", value=words[-1]))
        return [Clause(each, fields, is_negated) for each in wanted]

    def _rest_of_name(self, piece: re.Match[str], fields: str) -> str:
        kind = self._archive.services.schema["eprint"].select(fields)[0].type
        start = piece["plain"] or ""
        is_initials = re.fullmatch(_INITIALS, start) and start.lower() != start.upper()
        if not isinstance(kind, Name) or not (is_initials or start.endswith(",")):
            return ""
        rest = (_AFTER_INITIALS if is_initials else _AFTER_COMMA).match(self._text, self._at)
        self._at = rest.end() if rest else self._at
        return rest[0] if rest else ""

    def _with_neighbours(self, clauses: list[Clause]) -> list[Clause]:
        if self._box or len(clauses) < 2:
            return clauses
        held = [[word for word in self._words_of(each) if len(word) > 1] for each in clauses]
        for at, clause in enumerate(clauses):
            if _may_be_initials(clause):
                before = next((each[-1:] for each in reversed(held[:at]) if each), [])
                after = next((each[:1] for each in held[at + 1 :] if each), [])
                clauses[at] = replace(clause, beside=(*before, *after))
        return clauses

    def _words_of(self, clause: Clause) -> Iterable[str]:
        wanted = clause.wanted
        if clause.is_negated or isinstance(wanted, Group):
            return ()
        return self._analyzer.words(wanted.value) if isinstance(wanted, Term) else wanted.words

    def _telling(self, clauses: list[Clause]) -> list[Clause]:
        """Without the words that are not indexed, unless there is nothing else to look for."""
        counting = list(filter(self._counts, clauses))
        return counting if any(not each.is_negated for each in counting) else clauses

    def _counts(self, clause: Clause) -> bool:
        wanted = clause.wanted
        if isinstance(wanted, SearchPhrase):
            return wanted.is_prefix or any(map(self._analyzer.counts, wanted.words))
        return isinstance(wanted, Term) or any(map(self._counts, wanted.clauses))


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
    """Empty if the word before a colon names no public field, as in a title with a subtitle."""
    if not name:
        return ""
    dataset, name = archive.services.schema["eprint"], name.lower()
    aliases = archive.services.settings.search.aliases
    fields = dataset.resolve_parameter(aliases.get(name, name)) or ""
    return fields if all(each.field.spec.visible for each in dataset.select(fields)) else ""


def _term(archive: Archive, fields: str, value: str) -> Term:
    """An option may be typed in any case, and a subject by its name."""
    kind, typed = archive.services.schema["eprint"].select(fields)[0].type, fold(value)
    known: dict[str, list[str]] = {}
    if isinstance(kind, Set):
        known = {option: [] for option in kind.options}
    elif isinstance(kind, Subject):
        known = {key: list(names.values()) for key, names in archive.subjects.tree.names.items()}
    meant = [key for key, names in known.items() if typed in map(fold, (key, *names))]
    return Term.from_input(fields, meant or value.removesuffix("*") or value)
