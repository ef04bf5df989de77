"""Converts a MODS record to a CSL item."""

from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.importers.sword.dublin_core import (
    Terms,
    item_from_terms,
    kind_of_identifier,
    text_of,
)
from eprints_pyramid.importers.text.names import parse_name
from eprints_pyramid.schema.csl_vocabulary import Item

_HOST = "relatedItem[@type='host']"
_SERIES = "relatedItem[@type='series']"
# For each variable, the paths to try, in order of preference.
_PATHS = {
    "abstract": ["abstract"],
    "note": ["note"],
    "date": ["originInfo/dateIssued", f"{_HOST}/originInfo/dateIssued", ".//part/date"],
    "publisher": ["originInfo/publisher", f"{_HOST}/originInfo/publisher"],
    "publisher-place": ["originInfo/place/placeTerm[@type='text']"],
    "edition": ["originInfo/edition"],
    "language": ["language/languageTerm"],
    "keyword": ["subject/topic"],
    "container-title": [f"{_HOST}/titleInfo/title"],
    "collection-title": [f"{_SERIES}/titleInfo/title"],
    "volume": [".//part/detail[@type='volume']/number"],
    "issue": [".//part/detail[@type='issue']/number"],
    "page": [".//part/extent/start", ".//part/extent/list"],
    "last-page": [".//part/extent/end"],
    "URL": ["location/url"],
}
_LAYOUT = {name: name for name in (*_PATHS, "title", "subtitle", "serial", "identifier")}
_ROLES = {
    **dict.fromkeys(("", "aut", "author", "cre", "creator"), "author"),
    **dict.fromkeys(("edt", "editor"), "editor"),
    **dict.fromkeys(("trl", "translator"), "translator"),
}


def item_from_mods(mods: Element) -> Item:
    terms = Terms(list)
    for variable, paths in _PATHS.items():
        terms[variable] = next(filter(None, (_texts(mods, each) for each in paths)), [])
    titles = sorted(mods.iterfind("{*}titleInfo"), key=lambda each: "type" in each.attrib)
    if titles:
        title = titles[0]
        prefix = "".join(_texts(title, "nonSort"))
        if prefix[-1:].isalnum():
            prefix += " "
        terms["title"] = [prefix + each for each in _texts(title, "title")]
        terms["subtitle"] = _texts(title, "subTitle")
    for identifier in mods.iter("{*}identifier"):
        text = text_of(identifier)
        is_own = identifier.getparent() is mods
        if identifier.get("type", "").lower().endswith(("issn", "isbn")):
            terms["serial"].append(text)
        elif is_own and text:
            terms[kind_of_identifier(text)].append(text)
    terms["rights"] = _texts(mods, "accessCondition")
    terms["classification"] = _texts(mods, "classification")
    layout = _LAYOUT | {"DOI": "doi", "URL": "URL|url"}
    item = item_from_terms(terms, _texts(mods, "genre"), layout)
    for element in (*mods.iterfind("{*}name"), *mods.iterfind(f"{{*}}{_HOST}/{{*}}name")):
        _add_name(item, element)
    return item


def _texts(parent: Element, path: str) -> list[str]:
    """Returns the texts of the elements at a path, in any namespace."""
    steps = (f"{{*}}{step}" if step.strip(".") else step for step in path.split("/"))
    return [text for text in map(text_of, parent.iterfind("/".join(steps))) if text]


def _add_name(item: Item, element: Element) -> None:
    parts = {
        part: " ".join(_texts(element, f"namePart[@type='{part}']")) for part in ("family", "given")
    }
    untyped = (text_of(each) for each in element.iterfind("{*}namePart") if not each.get("type"))
    full_name = ", ".join(untyped) or " ".join(_texts(element, "displayForm"))
    roles = [each.lower() for each in _texts(element, "role/roleTerm")] or [""]
    if element.get("type") == "conference":
        item["event-title"] = full_name
    elif {"dgg", "degree grantor", "degree granting institution"}.intersection(roles):
        item["custom"]["institution"] = full_name
    else:
        if element.get("type") == "corporate":
            name = {"literal": full_name}
        elif parts["family"]:
            name = parts
        else:
            name = parse_name(full_name)
        orcids = (
            text_of(each)
            for each in element.iterfind("{*}nameIdentifier")
            if each.get("type", "").lower() == "orcid"
        )
        code = next((each for each in roles if len(each) == 3), "")
        variable = next((_ROLES[each] for each in roles if each in _ROLES), "contributor")
        details = {
            "ORCID": next(orcids, name.get("ORCID", "")),
            "role": code if variable == "contributor" else "",
        }
        item.setdefault(variable, []).append(name | details)
