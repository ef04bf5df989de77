"""The current time, in UTC. All code reads the time here, so that tests can change it."""

from datetime import UTC, date, datetime, tzinfo


def now() -> datetime:
    return datetime.now(UTC)


def today(zone: tzinfo = UTC) -> date:
    return now().astimezone(zone).date()


def stamp(moment: datetime | None = None) -> str:
    """Formats a time, by default the current one, as EPrints does. The result sorts as text."""
    return (moment or now()).strftime("%Y-%m-%d %H:%M:%S")
