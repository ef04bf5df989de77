from pyramid.request import Request
from pyramid.traversal import ResourceTreeTraverser

from eprints_pyramid.web.traverser import Traverser


def test_only_pyramids_own_traverser_takes_two_at_signs_for_a_view():
    root, request = {"@@edit": "a file"}, Request.blank("/@@edit")
    assert ResourceTreeTraverser(root)(request)["view_name"] == "edit"
    assert Traverser(root)(request)["context"] == "a file"
