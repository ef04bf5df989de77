import pytest

from eprints_pyramid import api
from tests.support.outside import CHECKOUT


def test_an_archives_own_workflow_replaces_the_default(site):
    """This fails if repoze.workflow changes the list in which it keeps workflows."""
    own = (CHECKOUT / "zcml" / "workflow.zcml").read_text()
    own = own.replace('<transition name="retire"', '<transition name="withdraw"')
    own = own.replace(
        "<workflow ", '<include package="repoze.workflow" file="meta.zcml"/><workflow '
    )
    eprintid = site.configure(files={"overrides.zcml": own}).publish().id
    with pytest.raises(api.NotAllowed):
        api.transition(site.eprint(eprintid), "withdraw", by=site.user("ada"))
    api.transition(site.eprint(eprintid), "withdraw", by=site.user("edna"))
    assert site.eprint(eprintid).state == "deletion"
