"""Checks a document's form, and collects the problems of uploaded files."""

from collections.abc import Iterator
from contextlib import contextmanager

from eprints_pyramid.errors import InvalidRecord, Problem, problem
from eprints_pyramid.schema.types.base import Value
from eprints_pyramid.schema.types.dates import first_open_day
from eprints_pyramid.web.form import Form


class DocumentForm(Form):
    def read(self) -> dict[str, Value]:
        """Refuses a new embargo date in the past. It is a typing error that would open the file."""
        shown = self.values.get("date_embargo")
        values = super().read()
        kind = self.request.renderer.schema["document"].field("date_embargo").type
        typed = kind.clean(values.get("date_embargo"))
        opens = first_open_day(typed) if isinstance(typed, str) and typed != shown else None
        if opens and opens <= self.request.config.settings.today():
            values["date_embargo"] = problem("embargo_over", date=self.request.renderer.date(opens))
        return values


@contextmanager
def collect_file_problems(problems: list[Problem], name: str) -> Iterator[None]:
    """Adds the problems of an InvalidRecord to ``problems``, instead of raising it."""
    try:
        yield
    except InvalidRecord as error:
        problems += [each for each in error.problems if each not in problems]
        if any(each.field != "file" for each in error.problems):
            problems.append(problem("choose_again", value=name).beside("file"))
