"""Commands for mail, in and out."""

import sys

import click

from eprints_pyramid.cli.context import Target, say
from eprints_pyramid.content.subscription import FREQUENCIES
from eprints_pyramid.errors import Busy, NoSpace, Unreachable
from eprints_pyramid.integrations.incoming_mail import read_message
from eprints_pyramid.jobs.queue import run_due
from eprints_pyramid.operations.alerts import send_alerts, subscribers
from eprints_pyramid.operations.incoming_mail import answer

# A command and its two lines come long before any attachment.
_MOST_READ = 2**20
_TRY_LATER = 75


@click.command("process_mail")
@click.pass_obj
def process_mail(target: Target) -> None:
    """Answer the e-mail message on standard input: newuser, change_email, or with help."""
    stream = sys.stdin.buffer
    content = stream.read(_MOST_READ)
    # A mail server takes a pipe that closes early for a failure.
    while stream.read(_MOST_READ):
        pass
    with target.archive() as archive:
        try:
            say(answer(archive, read_message(content)))
        except (Busy, NoSpace, Unreachable) as error:
            say(f"Error: {error}")
            sys.exit(_TRY_LATER)
        run_due(archive, wait=False, kinds=["mail"])


@click.command("send_subscriptions")
@click.argument("frequencies", metavar="[FREQUENCY...]", nargs=-1, type=click.Choice(FREQUENCIES))
@click.pass_obj
def send_subscriptions(target: Target, frequencies: tuple[str, ...]) -> None:
    """Send every alert now, or the daily, weekly or monthly ones. No record is sent twice."""
    with target.archive() as archive:
        users = list(subscribers(archive))
        count = sum(send_alerts(user, frequencies or FREQUENCIES) for user in users)
        failed = run_due(archive, kinds=["mail"]).failed
    click.echo(f"Wrote {count} alert{'s' * (count != 1)}.")
    if failed:
        say("Error: some mail could not be sent. It is kept, and will be tried again.")
        sys.exit(1)


COMMANDS = (process_mail, send_subscriptions)
