"""The field type that stores a search, such as a subscription's."""

from typing import Any, ClassVar

from eprints_pyramid.errors import Problem, problem
from eprints_pyramid.schema.dataset import Dataset, Schema
from eprints_pyramid.schema.field_definition import FieldDefinition
from eprints_pyramid.schema.search_expression import SearchExpression, Term
from eprints_pyramid.schema.types.base import ContentLookup, Scalar, Value


class Search(Scalar):
    """A stored search. The value is the query string of a ``SearchExpression``."""

    takes: ClassVar[tuple[str, ...]] = ("datasetid", "fieldnames", "allow_set_order")
    needs: ClassVar[tuple[str, ...]] = ("datasetid", "fieldnames")
    defaults: ClassVar[dict[str, Any]] = {"sql_index": False}
    widget = "search"
    display = "search"

    def __init__(self, field: FieldDefinition, schema: Schema) -> None:
        super().__init__(field)
        self._schema = schema

    @property
    def _dataset(self) -> Dataset:
        return self._schema[self.spec.datasetid]

    @property
    def fieldnames(self) -> list[str]:
        """The fields that can be searched, except those that the archive has removed."""
        return [names for names in self.spec.fieldnames if self._dataset.select(names)]

    def expression(self, value: str) -> SearchExpression:
        """Parses a value. Terms for fields that are no longer in ``fieldnames`` are ignored."""
        return SearchExpression.from_string(value, self.fieldnames)

    def clean(self, raw: Value) -> Value:
        if not isinstance(raw, dict) or not isinstance(raw.get("terms"), list):
            return super().clean(raw)
        terms = (
            Term.from_input(fields, row.get("value"), str(row.get("merge", "")))
            for fields, row in zip(self.fieldnames, raw["terms"], strict=False)
            if isinstance(row, dict)
        )
        order = str(raw.get("order", "")) if self.spec.allow_set_order else ""
        expression = SearchExpression(tuple(term for term in terms if term.value), order=order)
        return str(expression) if expression.terms else None

    def check(self, text: str, lookup: ContentLookup) -> Problem | None:
        expression = self.expression(text)
        if not expression.terms:
            return problem("bad_search", fields=", ".join(self.fieldnames))
        problems = expression.problems(self._dataset)
        return next((Problem(each.phrase, each.pins) for each in problems), None)
