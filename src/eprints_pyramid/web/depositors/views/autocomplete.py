"""Suggests values while a depositor types in a form."""

from eprints_pyramid.catalog.autocomplete import suggest_values
from eprints_pyramid.web.request import Request


def autocomplete(request: Request) -> list[str]:
    """Returns completions for a field's input.

    A name field also gets names from the other name fields.
    """
    dataset = request.renderer.schema["eprint"]
    typed = request.text_param("q")
    all_selectors = dataset.select("/".join(dataset.fields))
    selectors = [each for each in all_selectors if each.type.spec.autocomplete]
    asked = [each for each in selectors if each.field.name == request.text_param("field")]
    if asked and asked[0].type.display == "name":
        asked = [each for each in selectors if each.type.display == "name"]
    return suggest_values(request.archive, asked, typed) if len(typed.strip()) > 1 else []
