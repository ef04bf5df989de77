"""Only ``operations/`` and ``evolve/`` change stored content.

import-linter limits who can open a write transaction, but an importer or a view may group
operations into one. So the source is searched here, and every test also runs under
``tests/support/write_guard.py``.
"""

import ast
from pathlib import Path

import pytest

import eprints_pyramid
from eprints_pyramid import api
from eprints_pyramid.backups.database_xml import content_classes

SOURCE = Path(eprints_pyramid.__file__).parent
#: The methods of content/, and the parts of operations/, that change something unchecked.
CHANGING = {
    "store", "put_file", "drop_file", "add_document", "remove_document", "record_history",
    "next_id", "reserve_id", "repair_index",
}  # fmt: skip
PARTS = {"apply_values", "track_change", "save", "enqueue", "import_values", "restore_values"}
CONTAINERS = {"eprints", "users", "subjects", "jobs", "history", "subscriptions"}
#: By the usual name of a variable, the attributes of its class that can be assigned.
ATTRIBUTES = {
    kind.__name__.lower(): {
        name for name in dir(kind) if getattr(getattr(kind, name, None), "fset", True) is not None
    }
    for kind in content_classes().values()
}
#: These packages lie below content/, and import-linter keeps them from importing it.
BELOW = ("config", "schema", "storage", "files", "integrations")


def modules(*excluded):
    for path in sorted(SOURCE.rglob("*.py")):
        name = path.relative_to(SOURCE)
        if name.parts[0] not in excluded:
            yield name, ast.parse(path.read_text())


def changes_in(tree):
    for node in ast.walk(tree):
        match node:
            case ast.Call(ast.Attribute(attr=name)) if name in CHANGING:
                yield node.lineno
            case ast.Call(ast.Name(id=name)) if name in PARTS:
                yield node.lineno
            case ast.Call(ast.Attribute(ast.Attribute(attr=name), "add" | "remove" | "append")):
                if name in CONTAINERS:
                    yield node.lineno
            case ast.Subscript(ast.Attribute(attr=name), ctx=ast.Store() | ast.Del()):
                if name in CONTAINERS:
                    yield node.lineno
            case ast.Attribute(ast.Name(id=holder), name, ast.Store()):
                if name in ATTRIBUTES.get(holder, ()):
                    yield node.lineno


def test_no_other_package_has_code_that_changes_content():
    # The api only hands its calls on. The index of files' text has documents of another kind.
    others = modules("operations", "evolve", "content", "jobs", "api.py", *BELOW)
    found = {
        f"{name}:{line}"
        for name, tree in others
        for line in changes_in(tree)
        if "writer.add_document" not in (SOURCE / name).read_text().split("\n")[line - 1]
    }
    assert found == set()


@pytest.mark.parametrize(
    "line",
    [
        "eprint.store('title', 'x')",
        "user.confirmed = True",
        "del archive.jobs[key]",
        "archive.users.add(user)",
        "save(eprint)",
    ],
)
def test_that_search_finds_a_change(line):
    assert list(changes_in(ast.parse(line))) == [1]


def test_the_guard_of_every_test_notices_a_change_from_a_view(site, other_writes):
    eprint = site.draft()
    with api.writing(site.archive):
        api.update(eprint, {"title": "First"})
        exec(
            "eprint.set('title', 'Second')", {"__name__": "eprints_pyramid.web.x", "eprint": eprint}
        )
    assert set(other_writes) == {"web.x changed a EPrint"}
    other_writes.clear()


def test_only_the_public_api_has_a_default_for_by():
    found = []
    for name, tree in modules("api.py"):
        for node in (each for each in ast.walk(tree) if isinstance(each, ast.FunctionDef)):
            arguments = node.args
            defaults = [
                *zip(reversed(arguments.args), reversed(arguments.defaults), strict=False),
                *zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True),
            ]
            found += [
                f"{name}: {node.name}" for each, value in defaults if each.arg == "by" and value
            ]
    assert found == []
