"""The commands ``process_mail`` and ``send_subscriptions``."""

import sys

import click

from eprints_pyramid.cli.context import Target, format_count, print_status
from eprints_pyramid.content.subscription import FREQUENCIES
from eprints_pyramid.errors import Busy, NoSpace, Unreachable
from eprints_pyramid.integrations.incoming_mail import read_message
from eprints_pyramid.jobs.queue import run_due
from eprints_pyramid.operations.alerts import find_subscribers, send_alerts
from eprints_pyramid.operations.incoming_mail import answer_mail

# Only the start of a message is needed. The command in it comes before any attachment.
_MAX_MESSAGE_BYTES = 2**20
# EX_TEMPFAIL, which tells the mail server to deliver the message again later.
_EXIT_TRY_LATER = 75


@click.command("process_mail")
@click.pass_obj
def process_mail(target: Target) -> None:
    """Answer the e-mail on standard input. It may ask for newuser or change_email, or get help."""
    stream = sys.stdin.buffer
    content = stream.read(_MAX_MESSAGE_BYTES)
    # Read the rest, because a mail server treats a pipe that closes early as a failure.
    while stream.read(_MAX_MESSAGE_BYTES):
        pass
    with target.archive() as archive:
        try:
            print_status(answer_mail(archive, read_message(content)))
        except (Busy, NoSpace, Unreachable) as error:
            print_status(f"Error: {error}")
            sys.exit(_EXIT_TRY_LATER)
        run_due(archive, wait=False, kinds=["mail"])


@click.command("send_subscriptions")
@click.argument("frequencies", metavar="[FREQUENCY...]", nargs=-1, type=click.Choice(FREQUENCIES))
@click.pass_obj
def send_subscriptions(target: Target, frequencies: tuple[str, ...]) -> None:
    """Send every alert now, or the daily, weekly or monthly ones. No record is sent twice."""
    with target.archive() as archive:
        users = list(find_subscribers(archive))
        count = sum(send_alerts(user, frequencies or FREQUENCIES) for user in users)
        failed = run_due(archive, kinds=["mail"]).failed
    click.echo(f"Wrote {format_count(count, 'alert')}.")
    if failed:
        print_status("Error: some mail could not be sent. It is kept, and will be tried again.")
        sys.exit(1)


COMMANDS = (process_mail, send_subscriptions)
