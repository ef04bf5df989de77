"""The links that narrow a search's results by year, type and other facets."""

from dataclasses import dataclass, replace

from eprints_pyramid.catalog import record_lists
from eprints_pyramid.catalog.facets import facets_of
from eprints_pyramid.catalog.frequent_keys import HitSet
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.skin.values import key_label
from eprints_pyramid.web.request import Request


@dataclass(frozen=True)
class FacetValue:
    label: str
    count: int
    is_chosen: bool
    #: The same search with this value added, or with it removed if it is already chosen.
    url: str


def facet_values(
    request: Request, expression: SearchExpression, results: record_lists.Results
) -> dict[str, list[FacetValue]]:
    """Returns the values of each facet that has any, with their counts among the results."""
    values_by_facet = {}
    hits = HitSet(results.by_id())
    path = request.path
    query_with = expression.facet_query_builder()
    for name, facet in facets_of(request.archive).items():
        chosen = [key for each, key in expression.filters if each == name]
        values = []
        # A chosen value is always listed, so that the reader can remove it.
        counts = dict.fromkeys(chosen, len(results)) | dict(facet.counts(hits))
        for key, count in counts.items():
            if key in chosen:
                others = tuple(each for each in expression.filters if each != (name, key))
                query = str(replace(expression, filters=others))
            else:
                query = query_with(name, key)
            label = key_label(request.renderer, facet.selectors[0].type, key)
            values.append(FacetValue(label, count, key in chosen, f"{path}?{query}"))
        values_by_facet[name] = values
    return {name: values for name, values in values_by_facet.items() if values}
