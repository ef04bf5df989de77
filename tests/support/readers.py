"""Readers whose views and downloads count."""

from itertools import count

from eprints_pyramid.storage.usage_counts import EVER, WHOLE_ARCHIVE, Counts
from tests.support.sites import Visitor

FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0"
_numbers = count()


def reader(site, agent=FIREFOX):
    """Each has an address of their own."""
    number = next(_numbers)
    address = f"198.18.{number // 256}.{number % 256}"
    return Visitor(site.app, HTTP_USER_AGENT=agent, REMOTE_ADDR=address)


def read(site, path, times=1):
    for _ in range(times):
        reader(site).get(path)
    write_counts(site)


def write_counts(site):
    site.app.instances["main"].usage_counter.flush()


def counted(site, eprintid=WHOLE_ARCHIVE, period=EVER):
    """Views and downloads."""
    write_counts(site)
    counts = Counts(site.app.instances["main"].services.tables)
    return counts.by_period([period], [eprintid])[period]
