"""The sets that harvesters can ask for: the values of some fields, and saved searches."""

from dataclasses import dataclass
from urllib.parse import parse_qsl

from eprints_pyramid.catalog.facets import facets_of
from eprints_pyramid.catalog.index_definitions import HARVEST, keys_of, public_leaves
from eprints_pyramid.catalog.indexer import require_complete
from eprints_pyramid.catalog.record_lists import filter_keys, ids_by_key, ids_with_key, keys_by_id
from eprints_pyramid.catalog.record_match import matches_expression
from eprints_pyramid.catalog.services import catalog_of
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.schema.conditions import InSubjectTree, Keys, KeyTest
from eprints_pyramid.schema.field import Selector
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.schema.types.choices import Set, Subject

#: The path of the set whose records have no value.
UNSET = ("",)


def encode_set_spec(*levels: str) -> str:
    return ":".join(level.encode().hex().upper() for level in levels)


@dataclass(frozen=True)
class ValueSet:
    name: str
    selector: Selector
    #: One value, or for a subject, the path from the top subject to it.
    path: tuple[str, ...]

    @property
    def spec(self) -> str:
        """The setSpec, in EPrints' encoding, so that harvesters still work after a migration."""
        return encode_set_spec(f"{self.name}={self.path[0]}", *self.path[1:])


class Sets:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._dataset = dataset = archive.services.schema["eprint"]
        self._settings = sets = archive.services.settings.oai.sets
        self._selectors = {
            name: selectors
            for name, each in sets.items()
            if (selectors := dataset.select(each.fields))
        }
        self._facets = facets_of(archive)
        self._specs_cache: dict[tuple[str, object, str], list[str]] = {}
        #: The sets that are saved searches. The spec of each is its name.
        self.searches = {
            name: SearchExpression.from_form(parse_qsl(each.search), dataset)
            for name, each in sets.items()
            if each.search
        }

    def __bool__(self) -> bool:
        return bool(self.searches or self._selectors)

    def value_sets(self) -> list[ValueSet]:
        """Returns a set for each value of the configured fields."""
        by_spec = {}
        for name, selectors in self._selectors.items():
            for selector in selectors:
                paths = self._all_paths(selector)
                if self._settings[name].allow_null:
                    paths = [*paths, UNSET]
                for path in paths:
                    value_set = ValueSet(name, selector, path)
                    by_spec[value_set.spec] = value_set
        return list(by_spec.values())

    def specs_of(self, eprint: EPrint) -> list[str]:
        """Returns the setSpec of every set that the record is in."""
        specs = []
        for name, selectors in self._selectors.items():
            keys = [(each, key) for each in selectors for key in _public_keys(eprint, each)]
            for selector, key in keys:
                specs += self._specs_for_key(name, selector, key)
            if not keys and self._settings[name].allow_null:
                specs.append(ValueSet(name, selectors[0], UNSET).spec)
        return [
            *dict.fromkeys(specs),
            *(name for name in self.searches if self.contains(name, eprint)),
        ]

    def _specs_for_key(self, name: str, selector: Selector, key: str) -> list[str]:
        if (specs := self._specs_cache.get((name, selector.type, key))) is None:
            specs = [ValueSet(name, selector, path).spec for path in self._paths_to(selector, key)]
            self._specs_cache[name, selector.type, key] = specs
        return specs

    def candidates(self, spec: str) -> set[int] | None:
        """Returns the ids that may be in the set, or None if no index can narrow them."""
        if spec in self.searches:
            found = [self._ids_with_key(*each) for each in self._key_tests(self.searches[spec])]
            return set.intersection(*found) if found else None
        try:
            first, *rest = (bytes.fromhex(level).decode() for level in spec.split(":"))
        except ValueError:
            return set()
        name, equals, value = first.partition("=")
        path = (value, *rest)
        selectors = self._selectors.get(name, [])
        if selectors and equals and path == UNSET and self._settings[name].allow_null:
            return set(keys_by_id(self._archive, HARVEST)) - self._ids_with_key(selectors, bool)
        if not any(path in self._paths_to(selector, path[-1]) for selector in selectors):
            return set()
        return self._ids_with_key(selectors, _test_for(selectors, path[-1]))

    def contains(self, spec: str, candidate: EPrint) -> bool:
        """Whether a record from ``candidates`` is in the set. Only a saved search can say no."""
        search = self.searches.get(spec)
        return search is None or (
            matches_expression(candidate, search, None)
            and all(
                any(
                    filter_keys(self._archive, test, _public_keys(candidate, each))
                    for each in selectors
                )
                for selectors, test in self._facet_tests(search)
            )
        )

    def _facet_tests(self, search: SearchExpression) -> list[tuple[list[Selector], KeyTest]]:
        """Returns a test for each facet filter. An unknown facet matches no record."""
        chosen = (
            (self._facets[name].selectors if name in self._facets else [], key)
            for name, key in search.filters
        )
        return [(selectors, _test_for(selectors, key)) for selectors, key in chosen]

    def _key_tests(self, search: SearchExpression) -> list[tuple[list[Selector], KeyTest]]:
        """Returns tests that every member must pass, and that the key indexes can answer.

        Word indexes cannot be used, because they do not keep withdrawn records.
        """
        tests = self._facet_tests(search)
        indexed = catalog_of(self._archive).definitions.all
        for term in search.terms if search.satisfy_all else ():
            selectors = self._dataset.select(term.fields)
            condition = term.condition(self._dataset)
            if (
                isinstance(condition, Keys)
                and (condition.every or len(condition.tests) == 1)
                and all(f"keys:{each}" in indexed for each in selectors)
            ):
                tests += [(selectors, test) for test in condition.tests]
        return tests

    def _ids_with_key(self, selectors: list[Selector], test: KeyTest) -> set[int]:
        for selector in selectors:
            require_complete(self._archive, f"keys:{selector}")
        return ids_with_key(self._archive, selectors, test)

    def _paths_to(self, selector: Selector, key: str) -> list[tuple[str, ...]]:
        if isinstance(selector.type, Subject):
            return self._archive.subjects.tree.paths(key, selector.type.spec.top)
        return [(key,)]

    def _all_paths(self, selector: Selector) -> list[tuple[str, ...]]:
        kind = selector.type
        if isinstance(kind, Subject):
            return list(self._archive.subjects.tree.walk(kind.spec.top))
        require_complete(self._archive, f"keys:{selector}")
        options = kind.options if isinstance(kind, Set) else []
        return [(key,) for key in (*options, *ids_by_key(self._archive, f"keys:{selector}"))]


def _public_keys(eprint: EPrint, selector: Selector) -> list[str]:
    return keys_of(selector, public_leaves(eprint, selector))


def _test_for(selectors: list[Selector], key: str) -> KeyTest:
    return InSubjectTree(key) if any(isinstance(each.type, Subject) for each in selectors) else key
