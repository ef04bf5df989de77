"""Reads a staff search from a request's parameters."""

from collections.abc import Iterable

from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.web.request import Request

#: These choose how the results are shown, and not which records they are.
_DISPLAY_PARAMETERS = ("page", "page_size", "output")


def read_staff_search(
    request: Request, dataset_name: str, usual: Iterable[str] = ()
) -> tuple[SearchExpression, list[Problem]]:
    """Returns the search and its problems. ``usual`` lists the rows of the form that sent it.

    An unknown parameter is a problem. Ignoring it would find more records than were meant, and
    staff may go on to change or export them all.
    """
    dataset = request.services.schema[dataset_name]
    expression = SearchExpression.from_form(request.GET.items(), dataset, usual)
    names = (name for name in request.GET if name not in _DISPLAY_PARAMETERS)
    unknown = SearchExpression.unknown_parameters(names, dataset)
    problems = [problem("unknown_parameter", value=name[:100]).beside(name) for name in unknown]
    return expression, problems + expression.problems(dataset)


def require_staff_search(
    request: Request, dataset_name: str, usual: Iterable[str] = ()
) -> SearchExpression:
    """Like ``read_staff_search``, but raises InvalidRecord if there are problems."""
    expression, problems = read_staff_search(request, dataset_name, usual)
    if problems:
        raise InvalidRecord(problems)
    return expression
