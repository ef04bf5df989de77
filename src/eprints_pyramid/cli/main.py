"""The ``eprints`` command."""

import gc
import logging
from pathlib import Path
from typing import Any

import click

from eprints_pyramid.cli import (
    accounts,
    backups,
    check,
    check_access,
    configure_archive,
    copy_database,
    erase_archive,
    export,
    generate_apacheconf,
    import_records,
    import_subjects,
    init_site,
    mail,
    maintenance,
    migrate,
    serve,
    static_mirror,
)
from eprints_pyramid.cli.context import Target
from eprints_pyramid.cli.help_examples import EXAMPLES, TOPICS
from eprints_pyramid.cli.progress_bars import show_progress_bars
from eprints_pyramid.config.hooks import reporting_hook_errors
from eprints_pyramid.errors import EPrintsError
from eprints_pyramid.storage.snapshots import explain_database_errors

# ZODB logs a traceback for an object that it cannot load, and then raises the error too.
logging.getLogger("ZODB.Connection").addHandler(logging.NullHandler())


class _CommandGroup(click.Group):
    """Lists the commands by topic, adds examples to their help, and prints errors as one line."""

    def add_command(self, cmd: click.Command, name: str | None = None) -> None:
        examples = EXAMPLES[name or str(cmd.name)]
        heading = "Examples:" if len(examples) > 1 else "Example:"
        # The backspace stops click from rewrapping the paragraph.
        cmd.epilog = "\b\n" + "\n  ".join([heading, *examples])
        super().add_command(cmd, name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, self.commands))
        for topic, names in TOPICS.items():
            rows = [
                (name.ljust(width), self.commands[name].get_short_help_str(200)) for name in names
            ]
            with formatter.section(topic):
                formatter.write_dl(rows)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with (
                explain_database_errors("The database failed"),
                reporting_hook_errors(),
                show_progress_bars(),
            ):
                return super().invoke(ctx)
        except EPrintsError as error:
            raise click.ClickException(str(error)) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}.") from None


def _complete_archive_id(
    context: click.Context, parameter: click.Parameter, typed: str
) -> list[str]:
    try:
        site = Target(context.params.get("config"), None).site()
    except EPrintsError:
        return []
    return [each for each in site.archive_ids() if each.startswith(typed)]


@click.group(
    cls=_CommandGroup,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="For a command's options and an example: eprints COMMAND --help",
)
@click.option(
    "-c",
    "--config",
    type=click.Path(path_type=Path),
    metavar="SITE.ini",
    help="Without it: $EPRINTS_CONFIG, else site.ini, else development.ini.",
)
@click.option(
    "-a",
    "--archive",
    metavar="ARCHIVE",
    shell_complete=_complete_archive_id,
    help="Needed where a site has several.",
)
@click.version_option(package_name="eprints-pyramid")
@click.pass_context
def main(context: click.Context, config: Path | None, archive: str | None) -> None:
    """Runs a repository of research papers. Commands work while the server runs."""
    # With the default thresholds, the garbage collector scans the whole object cache every few
    # seconds.
    gc.set_threshold(20_000, 20, 50)
    context.obj = Target(config, archive)


for _command in (
    init_site.init,
    configure_archive.configure_archive,
    erase_archive.erase_archive,
    serve.serve,
    generate_apacheconf.generate_apacheconf,
    accounts.create_user,
    accounts.create_token,
    accounts.import_users,
    import_records.import_records,
    migrate.migrate,
    import_subjects.import_subjects,
    *export.COMMANDS,
    *mail.COMMANDS,
    check.check,
    check_access.check_access,
    *backups.COMMANDS,
    maintenance.evolve,
    copy_database.copy_database,
    maintenance.run_jobs,
    maintenance.reindex,
    maintenance.update_laf,
    *static_mirror.COMMANDS,
):
    main.add_command(_command)
