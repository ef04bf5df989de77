from tests.support.crashes import Crashes


def test_every_acknowledged_write_outlasts_sigkill(site):
    crashes = Crashes(site, seed=1)
    for _ in range(3):
        crashes.round()
    assert all(crashes.counts[each] for each in ("deposits", "uploads", "imports cut part way"))
