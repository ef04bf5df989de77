"""Parses the names of people and organisations, in the forms that bibliographies use."""

import re

Name = dict[str, str]

#: Private-use characters that replace separators which must not split a name, as in BibTeX braces.
_PLACEHOLDERS = {" ": "\ue000", ",": "\ue001", ";": "\ue002"}
_PROTECT = str.maketrans(_PLACEHOLDERS)
_RESTORE = str.maketrans(
    {placeholder: separator for separator, placeholder in _PLACEHOLDERS.items()}
)
_SUFFIX = re.compile(r"[JS]n?r\.?|II|III|IV|2nd|3rd")
_INITIAL = re.compile(r"(?:-?[^\W\da-z]\.)+")
_PARTICLES = ("van", "von", "de", "del", "della", "di", "da", "dos", "du", "la", "le", "el", "st.")
_ORGANISATION_WORD = re.compile(
    r"\b(universi\w+|institut\w*|consortium|collaborat\w+|committee|commission|council|society|"
    r"association|organi[sz]ation|department|ministry|agency|foundation|group|team|network|"
    r"investigators|cent(er|re)|office|bureau|laboratory|library|academy|project|corporation|"
    r"nations|inc|ltd|gmbh|of|for|the)\b",
    re.I,
)
# Scopus and DBLP append a number, DSpace an authority key, and catalogues a role or life dates.
_TRAILING_EXTRAS = re.compile(
    r" \(\d+\)$| 0\d{3}$|,? et\.? al\.?$|, Ed\.?$|::.*|,? \(?\d{4}-(\d{4})?\)?\.?$"
)
# EndNote and RIS mark an organisation with a final comma, and double the commas inside its name.
_MARKED_ORGANISATION = re.compile(r"(?:[^,]|,,)++,")
_CONTACTS = {
    "email": re.compile(
        r"[<(\[]?(?:e-?mail ?: ?|mailto:)?(?<![\w.+'-])"
        r"(?P<value>[\w.+'-]{1,100}@[\w-]+(?:\.[\w-]+)+)[>)\]]?",
        re.I,
    ),
    "ORCID": re.compile(
        r"[<(\[]?(?:orcid(?: id)? ?: ?(?:https?://orcid\.org/)?|https?://orcid\.org/)"
        r"(?P<value>[\dX-]+)[>)\]]?",
        re.I,
    ),
    "other ids": re.compile(
        r"^(?P<value>(?:isni|researcher ?id|scopus[\w -]{0,12}|viaf|ringgold|ror|id) ?: ?.+)", re.I
    ),
}
_NOT_A_NAME = re.compile(r"others|et\.? al\.?|\[anonymous\]|\[no author.*\]", re.I)


def protect_separators(text: str) -> str:
    """Returns the text with placeholders for its separators, so that it is parsed as one word."""
    return text.translate(_PROTECT)


def parse_names(text: str) -> list[Name]:
    """Returns the names in a text, which may hold one name or a list.

    An address or an id after a name, as in ``Roe, Ada; orcid: …; email: …``, belongs to that name.
    """
    if _MARKED_ORGANISATION.fullmatch(text.strip()):
        return [name] if (name := parse_name(text)) else []
    names: list[Name] = []
    for part in text.split(";"):
        part, contacts = split_contacts(" ".join(part.split()))
        for group in _split_at_and(part):
            names += filter(None, map(parse_name, _split_at_commas(group)))
        if contacts and not names:
            names.append({})
        for kind, value in contacts.items():
            # If a person has two addresses, the second one goes to "other ids".
            key = "other ids" if kind in names[-1] else kind
            names[-1][key] = "; ".join(filter(None, (names[-1].get(key), value)))
    return names


def split_contacts(text: str) -> tuple[str, dict[str, str]]:
    """Takes the e-mail addresses and ids out of a name. Returns the rest, and those by kind."""
    contacts: dict[str, str] = {}
    for kind, pattern in _CONTACTS.items():
        if found := [each["value"] for each in pattern.finditer(text)]:
            contacts[kind] = ", ".join(found)
            text = pattern.sub(" ", text)
    return (" ".join(text.split()).strip(" ,") if contacts else text), contacts


def join_name_lines(cell: str) -> str:
    """Joins the lines of a cell with semicolons, for a cell that has one name on each line."""
    lines = (re.sub(r"^(and|&) | (and|&)$", "", each.strip()) for each in cell.split("\n"))
    # A line such as "Roe," is only the start of a name, which continues on the next line.
    terminated = (
        each + " " if re.fullmatch(r"\S+,", each) else each.rstrip(",") + ";" for each in lines
    )
    return "".join(terminated)[:-1] if "\n" in cell else cell


def may_be_two_names(text: str) -> bool:
    """Whether the text could be one name or two.

    ``Ann Roe, Bo Poe`` and ``Ruiz Vega, Ana Maria`` have the same form.
    """
    if text.count(",") != 1 or re.search(r"[;|\n]", text) or len(names := parse_names(text)) != 1:
        return False
    first = names[0].get("family", "").split()
    second = names[0].get("given", "").split()
    if len(first) < 2 or len(second) < 2 or _is_initials(second[-1]):
        return False
    return not (first[0][0].islower() or first[0].lower() in _PARTICLES)


def _split_at_and(text: str) -> list[str]:
    """Splits at "and" or "&". ``A. Roe and B. Poe`` is two names, ``Johnson & Johnson`` is one."""
    parts = re.split(r",? (?:and|&) ", text)
    if (
        text.endswith(",")
        or _ORGANISATION_WORD.search(text)
        or not all(" " in each for each in parts)
    ):
        return [text]
    # In "Ann Roe, Bo Poe and Cy Doe", the form of the last name shows that the comma separates
    # people.
    pieces = parts[0].split(", ")
    is_series = len(parts) == 2 and "," not in parts[1] and all(map(_is_full_name, pieces))
    return [*pieces, parts[1]] if is_series else parts


def _is_full_name(piece: str) -> bool:
    return " " in piece and not all(map(_is_initials, piece.split()))


def _split_at_commas(text: str) -> list[str]:
    """Splits at the commas that separate people. Others separate family and given names."""
    if ",," in text or _ORGANISATION_WORD.search(text):
        return [text]

    def is_initials(word: str) -> bool:
        # In a text that is all capitals, words such as VAN and ANN look like initials.
        return _is_initials(word) and (len(word) == 1 or "." in word or not is_in_capitals)

    is_in_capitals = text.isupper()
    # Initials or a suffix after a comma belong to the group of words before it.
    groups: list[list[str]] = []
    for words in filter(None, map(str.split, text.split(","))):
        is_given = all(map(is_initials, words)) and groups and not is_initials(groups[-1][-1])
        if groups and (is_given or _SUFFIX.fullmatch(" ".join(words))):
            groups[-1][-1] += ","
            groups[-1] += words
        else:
            groups.append(words)
    texts = [" ".join(words) for words in groups]
    without_suffixes = [
        [word.strip(",") for word in words if not _SUFFIX.fullmatch(word)] for words in groups
    ]
    full_names = [
        words for words in without_suffixes if len(words) > 1 and not all(map(is_initials, words))
    ]
    all_have_initials = any(all(is_initials(words[end]) for words in full_names) for end in (0, -1))
    # A family name contains no initial, so "Ann B. Roe," is a complete name.
    if len(full_names) == len(groups) == 2 and any(
        _INITIAL.fullmatch(word) for word in full_names[0][:-1]
    ):
        return texts
    if len(full_names) == len(groups) and (len(full_names) > 2 or all_have_initials):
        return texts
    # In a list of several people, a few may have only a single name.
    if all_have_initials and len(full_names) > max(1, len(groups) / 2):
        return texts
    # An even number of groups is read as pairs: "Roe, Ann, Poe, Bo".
    if len(texts) > 3 and not len(texts) % 2:
        return [", ".join(texts[index : index + 2]) for index in range(0, len(texts), 2)]
    return [text]


def parse_name(text: str) -> Name:
    """Returns the parts of one name, with its addresses and ids.

    It is empty if there is no name.
    """
    text, contacts = split_contacts(" ".join(text.split())[:1000])
    name = _split_name(_TRAILING_EXTRAS.sub("", text.rstrip("; ") if contacts else text))
    return name | contacts if name else {}


def _split_name(text: str) -> Name:
    """Returns ``family``, ``given`` and ``suffix``, or ``literal`` for an organisation."""
    parts = [part.strip() for part in text.split(",") if part.strip()]
    if not parts or _NOT_A_NAME.fullmatch(text):
        return {}
    is_marked = ",," in text or (
        text.endswith(",") and (len(parts) == 1 or _ORGANISATION_WORD.search(text))
    )
    if is_marked or (" " in parts[0] and _ORGANISATION_WORD.search(parts[0])):
        return {"literal": ", ".join(parts).translate(_RESTORE)}
    suffixes = [part for part in parts[1:] if _SUFFIX.fullmatch(part)]
    if len(parts) == 2 and suffixes and " " not in parts[0]:
        suffixes = []
    first, *rest = (part for index, part in enumerate(parts) if not index or part not in suffixes)
    words = re.sub(r"(?<=\b\w\.)(?=\w[^\W\d_])", " ", first).split()
    if len(words) > 1 and _SUFFIX.fullmatch(words[-1]) and (rest or len(words) > 2):
        suffixes.append(words.pop())
    family, given = (words, rest[:1]) if rest else _split_family_and_given(words)
    family = " ".join(family).translate(_RESTORE).split()
    if given and len(family) > 1 and _SUFFIX.fullmatch(family[-1]):
        suffixes.append(family.pop())
    name = {"family": family, "given": given, "suffix": suffixes + rest[1:]}
    return {part: " ".join(each).translate(_RESTORE) for part, each in name.items() if each}


def _split_family_and_given(words: list[str]) -> tuple[list[str], list[str]]:
    """Returns the family and given names of ``Ludwig van Beethoven`` or ``van Beethoven L.``."""
    if len(words) > 1 and _is_initials(words[-1]) and not _is_initials(words[0]):
        end = next(index for index in range(len(words)) if all(map(_is_initials, words[index:])))
        return words[:end], words[end:]
    starts = (
        index
        for index, word in enumerate(words[:-1])
        if (word[0].islower() and not word.endswith(".")) or (index and word.lower() in _PARTICLES)
    )
    start = next(starts, len(words) - 1)
    return words[start:], words[:start]


def _is_initials(word: str) -> bool:
    return word.isupper() and bool(re.fullmatch(r"[^\W\d]{1,3}|(-?[^\W\d][.-])+[^\W\d]?", word))
