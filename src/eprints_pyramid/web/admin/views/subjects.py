"""The pages on which an admin adds, edits and deletes subjects."""

from pyramid.response import Response

from eprints_pyramid.content.subject import ROOT, Subject, Subjects
from eprints_pyramid.errors import InvalidRecord
from eprints_pyramid.operations.subjects import create_subject, delete_subject, find_subject_uses
from eprints_pyramid.web.form import Form
from eprints_pyramid.web.page_renderer import Variables
from eprints_pyramid.web.request import Request


def subject_tree(subjects: Subjects, request: Request) -> Variables:
    paths = list(subjects.tree.walk(ROOT))
    in_tree = {path[-1] for path in paths}
    return {"paths": paths, "orphans": [each.id for each in subjects if each.id not in in_tree]}


def add_subject(subjects: Subjects, request: Request) -> Response | Variables:
    values = {"parents": [request.text_param("parent") or ROOT], "depositable": "TRUE"}
    form = Form(request, request.renderer.schema["subject"].common, values)
    subjectid = request.text_param("subjectid").strip()
    if request.method == "POST":
        typed = form.read()
        try:
            if not form.is_rearranging:
                create_subject(request.archive, subjectid, typed, by=request.user)
                return request.redirect(f"/subjects/{subjectid}/", "message:saved")
        except InvalidRecord as error:
            form.problems = error.problems
    title = request.renderer.phrase("title:new_subject")
    return {"title": title, "subject": None, "subjectid": subjectid, "form": form}


def edit_subject(subject: Subject, request: Request) -> Response | Variables:
    form = Form.of(request, subject)
    if request.method == "POST" and "_delete" in request.POST:
        delete_subject(subject, by=request.user)
        return request.redirect("/subjects/", "message:subject_deleted")
    if request.method == "POST" and form.save(subject, complete=True):
        return request.redirect("/subjects/", "message:saved")
    title = request.renderer.labels.subject(subject.id)
    return {"title": title, "subject": subject, "form": form, "uses": find_subject_uses(subject)}
