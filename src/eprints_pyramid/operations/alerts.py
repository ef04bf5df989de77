"""Mails subscribers what is new, and editors what waits for them."""

from collections.abc import Collection, Iterator, Sequence
from datetime import UTC, datetime, timedelta

from markupsafe import Markup

from eprints_pyramid import clock
from eprints_pyramid.access.policy import has_privilege, permits
from eprints_pyramid.catalog.index_definitions import LISTED
from eprints_pyramid.catalog.record_lists import Results, ids_with_attribute, in_state
from eprints_pyramid.content.archive import Archive
from eprints_pyramid.content.connection import connection_of
from eprints_pyramid.content.eprint import BUFFER
from eprints_pyramid.content.subscription import FREQUENCIES, Subscription
from eprints_pyramid.content.user import User
from eprints_pyramid.jobs.queue import enqueue
from eprints_pyramid.operations.mail import queue_mail
from eprints_pyramid.operations.subscriptions import QUEUE, find_unreported_ids, unsubscribe_key
from eprints_pyramid.operations.transactions import writing
from eprints_pyramid.skin.renderer import Renderer

_PLANNED_FOR = "alerts planned for"


def schedule_alerts(archive: Archive) -> None:
    """Once a day, and at once after a day that was missed, gives each subscriber a job."""
    today = _period_start(archive, "daily")
    if archive.derived.get(_PLANNED_FOR) != today:
        userids = [user.id for user in find_subscribers(archive)]
        with writing(archive):
            archive.derived[_PLANNED_FOR] = today
            for userid in userids:
                enqueue(archive, "alerts", f"alerts-{userid}", userid=userid)


def find_subscribers(archive: Archive) -> Iterator[User]:
    for count, user in enumerate(archive.users):
        if user.get("frequency") in FREQUENCIES or any(user.subscriptions):
            yield user
        if count % 1000 == 0:
            connection_of(archive).cacheGC()


def send_due_alerts(archive: Archive, key: str, userid: int) -> None:
    if user := archive.users.by_id(userid):
        send_alerts(user)


def send_alerts(user: User, now: Collection[str] = ()) -> int:
    """Sends those that are due, or those whose frequency is in ``now``. Gives how many."""
    archive, sent = user.archive, 0

    def is_wanted(frequency: str, since: str) -> bool:
        if now or frequency not in FREQUENCIES:
            return frequency in now
        return since < _period_start(archive, frequency)

    if not user.email:
        return 0
    for each in list(user.subscriptions) if has_privilege(user, "subscription") else ():
        if is_wanted(each.frequency, each.last_run or each.made):
            # The search is slow work, and stays outside the gate.
            sent += _report(each, find_unreported_ids(each))
    if has_privilege(user, "editor") and is_wanted(
        user.get("frequency", ""), user.subscriptions.queue_last_run
    ):
        sent += _report_queue(user)
    return sent


def _report(subscription: Subscription, found: list[int]) -> bool:
    user = subscription.user
    archive = user.archive
    with writing(archive):
        if subscription not in user.subscriptions or user.is_erased:
            return False
        listed = ids_with_attribute(archive, LISTED)
        ids = [each for each in found if each in listed and each not in subscription.reported]
        is_first = subscription.last_run < _period_start(archive, subscription.frequency)
        subscription.reported.update(ids)
        subscription.last_run = clock.stamp()
        if not (ids or (subscription.mailempty and is_first)):
            return False
        base_url = archive.services.config.address.base_url
        url = (
            f"{base_url}/search?{subscription.search}"
            if subscription.search
            else f"{base_url}/latest"
        )
        _post(user, "alert", subscription.__name__, ids, {"name": subscription.name, "url": url})
    return True


def _report_queue(editor: User) -> bool:
    archive, held = editor.archive, editor.subscriptions
    with writing(archive):
        if editor.is_erased:
            return False
        waiting = [
            (eprint.id, eprint.get("status_changed", ""))
            for eprint in in_state(archive, BUFFER)
            if permits(editor, eprint, "edit")
        ]
        ids = [each[0] for each in waiting if each not in held.queue_reported]
        is_first = held.queue_last_run < _period_start(archive, editor.get("frequency"))
        held.queue_reported, held.queue_last_run = frozenset(waiting), clock.stamp()
        if not (ids or (editor.get("mailempty") == "TRUE" and is_first)):
            return False
        url = f"{archive.services.config.address.account_url}/staff/buffer"
        _post(editor, "queue", QUEUE, ids, {"waiting": str(len(waiting)), "url": url})
    return True


def _post(user: User, mail: str, which: str, ids: Sequence[int], pins: dict[str, str]) -> None:
    """Mail is easily passed on, so an alert cites records as the public sees them."""
    config = user.services.config
    is_queue, most = which == QUEUE, config.settings.subscriptions.max_listed
    base_url = config.address.account_url if is_queue else ""
    renderer = Renderer(user.archive, user.get("lang", ""), None, base_url)
    entries = (
        Markup("<p>{}<br />{}{}</p>").format(
            Markup(renderer.citation(eprint).replace("\n", " ")),
            renderer.url(eprint),
            "review" * is_queue,
        )
        for eprint in Results(user.archive, ids[:most])
    )
    unsubscribe_url = f"{config.address.account_url}/unsubscribe/{unsubscribe_key(user, which)}"
    pins |= {
        "n": str(len(ids)),
        "records": Markup().join(entries),
        "more": str(len(ids) - most) if len(ids) > most else "",
        "unsubscribe": unsubscribe_url,
    }
    queue_mail(
        renderer,
        user.email,
        mail if ids else f"{mail}_empty",
        pins,
        unsubscribe_url=unsubscribe_url,
    )


def _period_start(archive: Archive, frequency: str) -> str:
    """When such alerts last fell due: at the hour of a day, a Monday or a month's first day."""
    settings = archive.services.settings
    now, hour = clock.now().astimezone(settings.timezone), settings.subscriptions.hour
    day = now.date() - timedelta(days=now.hour < hour)
    day -= timedelta(days={"weekly": day.weekday(), "monthly": day.day - 1}.get(frequency, 0))
    start = datetime(day.year, day.month, day.day, hour, tzinfo=settings.timezone)
    return clock.stamp(start.astimezone(UTC))
