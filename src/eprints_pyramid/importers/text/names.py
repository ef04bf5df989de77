"""Names, in the orders that bibliographies write them."""

import re

Name = dict[str, str]

#: Stand for a space and marks that do not divide a name, as those inside BibTeX's braces.
_TIES = {" ": "\ue000", ",": "\ue001", ";": "\ue002"}
_TIED, _UNTIED = str.maketrans(_TIES), str.maketrans({v: k for k, v in _TIES.items()})
_SUFFIX = re.compile(r"[JS]n?r\.?|II|III|IV|2nd|3rd")
_INITIAL = re.compile(r"(?:-?[^\W\da-z]\.)+")
_PARTICLES = ("van", "von", "de", "del", "della", "di", "da", "dos", "du", "la", "le", "el", "st.")
_BODY = re.compile(
    r"\b(universi\w+|institut\w*|consortium|collaborat\w+|committee|commission|council|society|"
    r"association|organi[sz]ation|department|ministry|agency|foundation|group|team|network|"
    r"investigators|cent(er|re)|office|bureau|laboratory|library|academy|project|corporation|"
    r"nations|inc|ltd|gmbh|of|for|the)\b",
    re.I,
)
# Scopus and DBLP add a number, DSpace its authority key, and catalogues a role or years of life.
_APPENDED = re.compile(
    r" \(\d+\)$| 0\d{3}$|,? et\.? al\.?$|, Ed\.?$|::.*|,? \(?\d{4}-(\d{4})?\)?\.?$"
)
# A comma at the end is how EndNote and RIS mark a body. Its own commas are doubled.
_MARKED = re.compile(r"(?:[^,]|,,)++,")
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
_NOBODY = re.compile(r"others|et\.? al\.?|\[anonymous\]|\[no author.*\]", re.I)


def protect_separators(text: str) -> str:
    """The text as one word of a name."""
    return text.translate(_TIED)


def parse_names(text: str) -> list[Name]:
    """The names in a text that should hold one, but may be a list.

    An address or an id after a name, as in ``Roe, Ada; orcid: …; email: …``, goes with that name.
    """
    if _MARKED.fullmatch(text.strip()):
        return [name] if (name := parse_name(text)) else []
    names: list[Name] = []
    for part in text.split(";"):
        part, contacts = split_contacts(" ".join(part.split()))
        names += [
            name for each in _conjoined(part) for one in _listed(each) if (name := parse_name(one))
        ]
        if contacts and not names:
            names.append({})
        for kind, value in contacts.items():
            # Of a person with two addresses, the first is kept apart from the others.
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
    """A cell that has a name on each line, with semicolons between them instead."""
    lines = (re.sub(r"^(and|&) | (and|&)$", "", each.strip()) for each in cell.split("\n"))
    # "Roe," is only the start of a name.
    ended = (
        each + " " if re.fullmatch(r"\S+,", each) else each.rstrip(",") + ";" for each in lines
    )
    return "".join(ended)[:-1] if "\n" in cell else cell


def may_be_two_names(text: str) -> bool:
    """Nothing in their form tells ``Ann Roe, Bo Poe`` from ``Ruiz Vega, Ana Maria``."""
    if text.count(",") != 1 or re.search(r"[;|\n]", text) or len(names := parse_names(text)) != 1:
        return False
    first, second = names[0].get("family", "").split(), names[0].get("given", "").split()
    if len(first) < 2 or len(second) < 2 or _is_initials(second[-1]):
        return False
    return not (first[0][0].islower() or first[0].lower() in _PARTICLES)


def _conjoined(text: str) -> list[str]:
    """``A. Roe and B. Poe`` are two, and ``Johnson & Johnson`` is one."""
    parts = re.split(r",? (?:and|&) ", text)
    if text.endswith(",") or _BODY.search(text) or not all(" " in each for each in parts):
        return [text]
    # In "Ann Roe, Bo Poe and Cy Doe" the last name shows that the comma divides people.
    pieces = parts[0].split(", ")
    is_series = len(parts) == 2 and "," not in parts[1] and all(map(_is_whole, pieces))
    return [*pieces, parts[1]] if is_series else parts


def _is_whole(piece: str) -> bool:
    return " " in piece and not all(map(_is_initials, piece.split()))


def _listed(text: str) -> list[str]:
    """Commas may divide people, or the parts of their names, or both by turns."""
    if ",," in text or _BODY.search(text):
        return [text]

    def is_initials(word: str) -> bool:
        # In capitals, VAN and ANN have the look of initials.
        return _is_initials(word) and (len(word) == 1 or "." in word or not is_in_capitals)

    is_in_capitals, groups = text.isupper(), list[list[str]]()
    for words in filter(None, map(str.split, text.split(","))):
        is_given = all(map(is_initials, words)) and groups and not is_initials(groups[-1][-1])
        if groups and (is_given or _SUFFIX.fullmatch(" ".join(words))):
            groups[-1][-1] += ","
            groups[-1] += words
        else:
            groups.append(words)
    texts = [" ".join(words) for words in groups]
    bare = [[word.strip(",") for word in words if not _SUFFIX.fullmatch(word)] for words in groups]
    whole = [words for words in bare if len(words) > 1 and not all(map(is_initials, words))]
    is_initialled = any(all(is_initials(words[end]) for words in whole) for end in (0, -1))
    # No family name has an initial in it, so "Ann B. Roe," is a whole person.
    if len(whole) == len(groups) == 2 and any(_INITIAL.fullmatch(word) for word in whole[0][:-1]):
        return texts
    # Of several people, one may have a single name.
    if (len(whole) == len(groups) and (len(whole) > 2 or is_initialled)) or (
        is_initialled and len(whole) > max(1, len(groups) / 2)
    ):
        return texts
    if len(texts) > 3 and not len(texts) % 2:
        return [", ".join(texts[at : at + 2]) for at in range(0, len(texts), 2)]
    return [text]


def parse_name(text: str) -> Name:
    """Empty if the text names nobody."""
    text, contacts = split_contacts(" ".join(text.split())[:1000])
    name = _split_name(_APPENDED.sub("", text.rstrip("; ") if contacts else text))
    return name and name | contacts


def _split_name(text: str) -> Name:
    parts = [part.strip() for part in text.split(",") if part.strip()]
    if not parts or _NOBODY.fullmatch(text):
        return {}
    is_marked = ",," in text or (text.endswith(",") and (len(parts) == 1 or _BODY.search(text)))
    if is_marked or (" " in parts[0] and _BODY.search(parts[0])):
        return {"literal": ", ".join(parts).translate(_UNTIED)}
    suffixes = [part for part in parts[1:] if _SUFFIX.fullmatch(part)]
    if len(parts) == 2 and suffixes and " " not in parts[0]:
        suffixes = []
    first, *rest = (part for at, part in enumerate(parts) if not at or part not in suffixes)
    words = re.sub(r"(?<=\b\w\.)(?=\w[^\W\d_])", " ", first).split()
    if len(words) > 1 and _SUFFIX.fullmatch(words[-1]) and (rest or len(words) > 2):
        suffixes.append(words.pop())
    family, given = (words, rest[:1]) if rest else _divided(words)
    family = " ".join(family).translate(_UNTIED).split()
    if given and len(family) > 1 and _SUFFIX.fullmatch(family[-1]):
        suffixes.append(family.pop())
    name = {"family": family, "given": given, "suffix": suffixes + rest[1:]}
    return {part: " ".join(each).translate(_UNTIED) for part, each in name.items() if each}


def _divided(words: list[str]) -> tuple[list[str], list[str]]:
    """The family and given names of ``Ludwig van Beethoven`` or ``van Beethoven L.``."""
    if len(words) > 1 and _is_initials(words[-1]) and not _is_initials(words[0]):
        end = next(at for at in range(len(words)) if all(map(_is_initials, words[at:])))
        return words[:end], words[end:]
    starts = (
        at
        for at, word in enumerate(words[:-1])
        if (word[0].islower() and not word.endswith(".")) or (at and word.lower() in _PARTICLES)
    )
    start = next(starts, len(words) - 1)
    return words[start:], words[:start]


def _is_initials(word: str) -> bool:
    return word.isupper() and bool(re.fullmatch(r"[^\W\d]{1,3}|(-?[^\W\d][.-])+[^\W\d]?", word))
