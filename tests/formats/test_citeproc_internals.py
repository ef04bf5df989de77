"""Fails if citeproc-py moves an undocumented name that ``formats.citation_styles`` relies on."""

import inspect

import pytest
from citeproc import model

#: Each method that is overridden or called, and its first parameters.
METHODS = {
    "Text.render": [],
    "Number.render": [],
    "Date.render": [],
    "Names.render": [],
    "Names.xpath_search": ["expression"],
    "Group.process": ["item", "context"],
    "Group.render_children": ["item", "delimiter"],
    "Substitute.render": ["item", "context"],
    "Label.process": ["item", "variable"],
    "Label.case": ["text", "language"],
    "Name.initialize": ["given", "mark", "context"],
    "Name.get_option": ["name", "context"],
    "Style.set_locale_list": ["output_locale", "validate"],
    "Style.get_date": ["form"],
    "Style.get_locale_option": ["name"],
}


@pytest.mark.parametrize("method", METHODS)
def test_the_method_exists_with_its_parameters(method):
    class_name, name = method.split(".")
    element_class = getattr(model, class_name)
    assert element_class in model.CitationStylesElement.__subclasses__()
    _, *parameters = inspect.signature(getattr(element_class, name)).parameters
    assert parameters[: len(METHODS[method])] == METHODS[method]
