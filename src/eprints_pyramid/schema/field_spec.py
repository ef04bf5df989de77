"""A field's properties in ``fields.toml``. docs/reference/fields.md explains each one."""

from typing import Annotated, Any, Literal

from pydantic import Field, PositiveInt

from eprints_pyramid.config.settings import Inputs
from eprints_pyramid.config.toml_files import must_match

FieldName = Annotated[str, must_match("[a-z][a-z0-9_]*", "Use lower-case letters, digits and _")]


class FieldSpec(Inputs):
    """A field's properties. The inherited ones default to the archive's ``[inputs]``."""

    name: FieldName
    type: str

    multiple: bool = False
    multilang: bool = False
    hasid: bool = False
    parts: list[dict[str, Any]] = Field(default_factory=list)
    mainpart: bool = False
    idpart: bool = False

    required: bool = False
    requiredlangs: list[str] = Field(default_factory=list)
    editable: bool = True
    visible: bool = True
    id_editors_only: bool = False
    can_clone: bool = True
    export_as_xml: bool = True
    sql_index: bool = True

    digits: PositiveInt = 20
    maxlength: PositiveInt = 255
    min_resolution: Literal["year", "month", "day"] = "year"
    options: list[Annotated[str, must_match(r"\S+", "Leave no space in it")]] = Field(
        default_factory=list
    )
    datasetid: Literal["", "eprint", "document", "user", "security", "language", "arclanguage"] = ""
    top: str = "subjects"
    showtop: bool = False
    showall: bool = False
    fieldnames: list[str] = Field(default_factory=list)
    allow_set_order: bool = True

    label: str = ""
    help: str = ""
    labels: dict[str, str] = Field(default_factory=dict)
    confid: str = ""
    browse_link: str = ""
    autocomplete: bool = False
    one_column: bool = False

    input_style: Literal["", "menu", "radio"] = ""
    fromform: str = ""
    toform: str = ""
    render_value: str = ""
    render_single_value: str = ""
    make_value_orderkey: str = ""
    make_single_value_orderkey: str = ""


#: The properties that name a function in hooks.py, and the parameters that it takes.
HOOK_PROPERTIES = {
    "fromform": ["value", "archive"],
    "toform": ["value", "archive"],
    "render_value": ["renderer", "field", "value", "all_languages", "no_link"],
    "render_single_value": ["renderer", "field", "value"],
    "make_value_orderkey": ["field", "value", "language"],
    "make_single_value_orderkey": ["field", "value"],
}
#: The values of ``render_single_value`` that need no function in hooks.py.
BUILT_IN_RENDERERS = ("latex", "xhtml")
