"""A MODS record as a CSL item."""

from eprints_pyramid.config.xml_files import Element
from eprints_pyramid.importers.sword.dublin_core import (
    Terms,
    item_from_terms,
    kind_of_identifier,
    text_of,
)
from eprints_pyramid.importers.text.names import parse_name
from eprints_pyramid.schema.csl_vocabulary import Item

_HOST, _SERIES = "relatedItem[@type='host']", "relatedItem[@type='series']"
# Where each variable may be, the best place first.
_PLACES = {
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
_LAYOUT = {name: name for name in (*_PLACES, "title", "subtitle", "serial", "identifier")}
_ROLES = {
    **dict.fromkeys(("", "aut", "author", "cre", "creator"), "author"),
    **dict.fromkeys(("edt", "editor"), "editor"),
    **dict.fromkeys(("trl", "translator"), "translator"),
}


def item_from_mods(mods: Element) -> Item:
    terms = Terms(list)
    for variable, places in _PLACES.items():
        terms[variable] = next(filter(None, (_texts(mods, each) for each in places)), [])
    titles = sorted(mods.iterfind("{*}titleInfo"), key=lambda each: "type" in each.attrib)
    for title in titles[:1]:
        start = "".join(_texts(title, "nonSort"))
        start += " " * (start[-1:].isalnum())
        terms["title"] = [start + each for each in _texts(title, "title")]
        terms["subtitle"] = _texts(title, "subTitle")
    for identifier in mods.iter("{*}identifier"):
        text, is_own = text_of(identifier), identifier.getparent() is mods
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
    steps = (f"{{*}}{step}" if step.strip(".") else step for step in path.split("/"))
    return [text for text in map(text_of, parent.iterfind("/".join(steps))) if text]


def _add_name(item: Item, element: Element) -> None:
    parts = {
        part: " ".join(_texts(element, f"namePart[@type='{part}']")) for part in ("family", "given")
    }
    untyped = (text_of(each) for each in element.iterfind("{*}namePart") if not each.get("type"))
    whole = ", ".join(untyped) or " ".join(_texts(element, "displayForm"))
    roles = [each.lower() for each in _texts(element, "role/roleTerm")] or [""]
    if element.get("type") == "conference":
        item["event-title"] = whole
    elif {"dgg", "degree grantor", "degree granting institution"}.intersection(roles):
        item["custom"]["institution"] = whole
    else:
        is_body = element.get("type") == "corporate"
        name = {"literal": whole} if is_body else parts if parts["family"] else parse_name(whole)
        orcids = (
            text_of(each)
            for each in element.iterfind("{*}nameIdentifier")
            if each.get("type", "").lower() == "orcid"
        )
        code = next((each for each in roles if len(each) == 3), "")
        variable = next((_ROLES[each] for each in roles if each in _ROLES), "contributor")
        particulars = {"ORCID": next(orcids, ""), "role": code * (variable == "contributor")}
        item.setdefault(variable, []).append(name | particulars)
