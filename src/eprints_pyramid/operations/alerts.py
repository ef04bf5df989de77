"""Mails new records to subscribers, and the review queue to editors."""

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

_SCHEDULED_DAY_KEY = "alerts planned for"


def schedule_alerts(archive: Archive) -> None:
    """A periodic task. Once a day it queues an "alerts" job for each subscriber.

    If the server was down at the usual hour, this happens as soon as it is back.
    """
    today = _period_start(archive, "daily")
    if archive.derived.get(_SCHEDULED_DAY_KEY) != today:
        userids = [user.id for user in find_subscribers(archive)]
        with writing(archive):
            archive.derived[_SCHEDULED_DAY_KEY] = today
            for userid in userids:
                enqueue(archive, "alerts", f"alerts-{userid}", userid=userid)


def find_subscribers(archive: Archive) -> Iterator[User]:
    """Yields the users who have a saved search or an alert for the review queue."""
    for count, user in enumerate(archive.users):
        if user.get("frequency") in FREQUENCIES or any(user.subscriptions):
            yield user
        if count % 1000 == 0:
            connection_of(archive).cacheGC()


def send_due_alerts(archive: Archive, key: str, userid: int) -> None:
    """The "alerts" job. It sends one user's alerts that are due."""
    if user := archive.users.by_id(userid):
        send_alerts(user)


def send_alerts(user: User, now: Collection[str] = ()) -> int:
    """Sends the user's alerts that are due, and returns how many were sent.

    With ``now``, it sends the alerts that have one of those frequencies, due or not.
    """
    archive = user.archive
    sent = 0

    def is_due(frequency: str, since: str) -> bool:
        if now or frequency not in FREQUENCIES:
            return frequency in now
        return since < _period_start(archive, frequency)

    if not user.email:
        return 0
    if has_privilege(user, "subscription"):
        for subscription in list(user.subscriptions):
            if is_due(subscription.frequency, subscription.last_run or subscription.made):
                # The search is slow, so it runs before the write lock is taken.
                found_ids = find_unreported_ids(subscription)
                sent += _send_search_alert(subscription, found_ids)
    frequency = user.get("frequency", "")
    if has_privilege(user, "editor") and is_due(frequency, user.subscriptions.queue_last_run):
        sent += _send_queue_alert(user)
    return sent


def _send_search_alert(subscription: Subscription, found_ids: list[int]) -> bool:
    """Mails the records that are still listed and not yet reported. Returns whether it mailed."""
    user = subscription.user
    archive = user.archive
    with writing(archive):
        if subscription not in user.subscriptions or user.is_erased:
            return False
        listed = ids_with_attribute(archive, LISTED)
        ids = [each for each in found_ids if each in listed and each not in subscription.reported]
        is_first_in_period = subscription.last_run < _period_start(archive, subscription.frequency)
        subscription.reported.update(ids)
        subscription.last_run = clock.stamp()
        if not (ids or (subscription.mailempty and is_first_in_period)):
            return False
        base_url = archive.services.config.address.base_url
        if subscription.search:
            url = f"{base_url}/search?{subscription.search}"
        else:
            url = f"{base_url}/latest"
        _queue_alert_mail(
            user, "alert", subscription.__name__, ids, {"name": subscription.name, "url": url}
        )
    return True


def _send_queue_alert(editor: User) -> bool:
    """Mails the records that are new in the editor's review queue. Returns whether it mailed."""
    archive = editor.archive
    subscriptions = editor.subscriptions
    with writing(archive):
        if editor.is_erased:
            return False
        waiting = [
            (eprint.id, eprint.get("status_changed", ""))
            for eprint in in_state(archive, BUFFER)
            if permits(editor, eprint, "edit")
        ]
        ids = [each[0] for each in waiting if each not in subscriptions.queue_reported]
        is_first_in_period = subscriptions.queue_last_run < _period_start(
            archive, editor.get("frequency")
        )
        subscriptions.queue_reported = frozenset(waiting)
        subscriptions.queue_last_run = clock.stamp()
        if not (ids or (editor.get("mailempty") == "TRUE" and is_first_in_period)):
            return False
        url = f"{archive.services.config.address.account_url}/staff/buffer"
        _queue_alert_mail(editor, "queue", QUEUE, ids, {"waiting": str(len(waiting)), "url": url})
    return True


def _queue_alert_mail(
    user: User, mail: str, alert_id: str, ids: Sequence[int], pins: dict[str, str]
) -> None:
    """Queues the mail. It cites records as the public sees them, because mail gets forwarded."""
    config = user.services.config
    is_queue = alert_id == QUEUE
    max_listed = config.settings.subscriptions.max_listed
    base_url = config.address.account_url if is_queue else ""
    renderer = Renderer(user.archive, user.get("lang", ""), None, base_url)
    entries = (
        Markup("<p>{}<br />{}{}</p>").format(
            Markup(renderer.citation(eprint).replace("\n", " ")),
            renderer.url(eprint),
            "review" if is_queue else "",
        )
        for eprint in Results(user.archive, ids[:max_listed])
    )
    unsubscribe_url = f"{config.address.account_url}/unsubscribe/{unsubscribe_key(user, alert_id)}"
    pins |= {
        "n": str(len(ids)),
        "records": Markup().join(entries),
        "more": str(len(ids) - max_listed) if len(ids) > max_listed else "",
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
    """Returns the time at which alerts of this frequency were last due.

    That is the configured hour of a day, of a Monday, or of the first day of a month.
    """
    settings = archive.services.settings
    now = clock.now().astimezone(settings.timezone)
    hour = settings.subscriptions.hour
    day = now.date()
    if now.hour < hour:
        day -= timedelta(days=1)
    if frequency == "weekly":
        day -= timedelta(days=day.weekday())
    elif frequency == "monthly":
        day = day.replace(day=1)
    start = datetime(day.year, day.month, day.day, hour, tzinfo=settings.timezone)
    return clock.stamp(start.astimezone(UTC))
