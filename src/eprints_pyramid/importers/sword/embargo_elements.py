"""Finds the elements of a package's metadata that say when its files may be opened."""

import re

from lxml import etree

from eprints_pyramid.config.xml_files import Element, name_of
from eprints_pyramid.importers.sword.embargo_statements import NO_EMBARGO_VALUE, Restrictions
from eprints_pyramid.schema.dataset import PUBLIC
from eprints_pyramid.schema.types.identifiers import is_url

_OPENAIRE = re.compile(r"info:eu-repo/date/embargoEnd/?\s*(.*)", re.I)
_CLOSED = re.compile(r"(closed|restricted) ?access|c_16ec|^\s*(closed|restricted)\s*$", re.I)
_EMBARGOED = re.compile(r"embargoed ?access|c_f1cf", re.I)
_AVAILABLE = {"available", "license_ref", "free_to_read"}
_RIGHTS = {"accessrights", "accesscondition", "rights"}
#: In these elements, any sentence about an embargo is about this record's files.
_REMARKS = _RIGHTS | {"note", "suggestions", "provenance", "license", "rightsholder"}
#: These may hold the abstract, which can be about an embargo of another kind.
_DESCRIPTIONS = {"description", "summary"}
# The attributes in which EPDCX, DataCite, MODS and DSpace say what an element is.
_QUALIFIERS = ("propertyURI", "dateType", "type", "element", "qualifier")


def find_restrictions(root: Element, skipped: str = "") -> Restrictions:
    """Reads every element below ``root``, except the child named ``skipped`` and its content."""
    found = Restrictions()
    children = (each for each in root.iterchildren(etree.Element) if name_of(each) != skipped)
    for child in children:
        for element in child.iter(etree.Element):
            _read_element(element, found)
    # A document's own access is read with that document. Without any, its description counts.
    for document in root.iterfind("{*}documents/{*}document"):
        level = (document.findtext("{*}security") or PUBLIC).strip()
        if level == PUBLIC and not (document.findtext("{*}date_embargo") or "").strip():
            found.add_remark(document.findtext("{*}formatdesc") or "")
    return found


def is_embargo_date(text: str) -> bool:
    """Whether this is an OpenAIRE embargo end date, which is not the date of the work."""
    return bool(_OPENAIRE.match(text))


def _read_element(element: Element, found: Restrictions) -> None:
    attributes = {etree.QName(key).localname: text for key, text in element.items()}
    kinds = [name_of(element), *(attributes[each] for each in _QUALIFIERS if each in attributes)]
    terms = {each.rstrip("/").rpartition("/")[2].lower() for each in kinds}
    openaire = filter(None, map(_OPENAIRE.search, (element.text or "", *attributes.values())))
    if ends := [each[1] for each in openaire]:
        for end in ends:
            found.add_embargo_end(end)
    elif terms & _AVAILABLE:
        start = attributes.get("start_date") or attributes.get("start") or _text_of(element)
        if not is_url(start):
            found.add_availability(start)
    elif named := [each for each in terms if "embargo" in each]:
        _read_embargo_element(" ".join(named), _text_of(element), attributes, found)
    if terms & _RIGHTS:
        rights = " ".join([_text_of(element), *attributes.values()])
        found.is_closed |= bool(_CLOSED.search(rights) or _CLOSED.search(_text_of(element)))
        if embargoed := _EMBARGOED.search(rights):
            found.open_ended.append(_text_of(element) or embargoed[0])
    if not ends and terms & (_REMARKS | _DESCRIPTIONS):
        found.add_remark(_EMBARGOED.sub("", _text_of(element)), is_description=not terms & _REMARKS)


def _read_embargo_element(
    name: str, text: str, attributes: dict[str, str], found: Restrictions
) -> None:
    """Reads an element such as ``embargo_date``, ``embargoPeriod`` or ``embargoed``."""
    if end := attributes.get("end_date") or attributes.get("end"):
        found.add_embargo_end(end)
        return
    details = [each for key, each in attributes.items() if key not in (*_QUALIFIERS, "lang")]
    has_details = any(re.search(r"\d|^(true|yes)$", each, re.I) for each in details)
    if not (text or has_details or name == "embargoed"):
        return
    if re.fullmatch(NO_EMBARGO_VALUE, text, re.I):
        return
    is_about_end = not re.search("start|reason|embargoed|period|duration|len|month|type", name)
    if is_about_end and text and text.lower() not in ("true", "yes"):
        found.add_embargo_end(text)
    else:
        found.open_ended.append(f"{name}: {text or ' '.join(details)}")


def _text_of(element: Element) -> str:
    return " ".join(element.itertext()).strip() if len(element) else (element.text or "").strip()
