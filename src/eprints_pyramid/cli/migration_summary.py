"""The last steps of ``migrate``. Each function yields lines of the summary that it prints."""

from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.importers.report import Report
from eprints_pyramid.migration.config_proposal import ConfigProposal
from eprints_pyramid.migration.context import OUTCOMES, MigrationContext
from eprints_pyramid.migration.steps import Migration
from eprints_pyramid.operations.incoming_records import ORIGINAL_HASH


def summarize_records(run: MigrationContext, is_finished: bool) -> Iterator[str]:
    """Yields a line for each dataset, with the number of records that had each outcome."""
    for dataset in ("subject", "user", "eprint"):
        counts = {each: run.outcomes[dataset, each] for each in OUTCOMES}
        if is_finished:
            counts["not taken"] = run.read[dataset] - sum(counts.values())
        if run.read[dataset] or dataset == "eprint":
            text = ", ".join(f"{count} {outcome}" for outcome, count in counts.items())
            yield f"{dataset.title()}s: {text}."


def summarize_files(
    migration: Migration, report: Report, log: Callable[[str], None]
) -> Iterator[str]:
    """Counts the files. It also logs each missing file, and reports each damaged one."""
    counts = Counter[str]()
    for file in migration.files():
        document = file.document
        place = f'eprint {document.eprint.id}, document {document.position}: "{file.name}"'
        if not file.sha256:
            log(f"Missing: {place}")
            counts["missing"] += 1
        elif ORIGINAL_HASH in file.values:
            report.error(f"{place} was kept, but lacks the checksum or size in the export.")
            counts["damaged"] += 1
        else:
            counts["intact"] += 1
    yield (
        f"Files: {counts['intact']} here, {counts['damaged']} damaged, {counts['missing']} missing."
    )
    if counts["missing"]:
        yield "To bring the missing files, run this again with --documents, --fetch or --old-url."


def summarize_passwords(migration: Migration) -> Iterator[str]:
    accounts, with_password = migration.accounts.counts()
    if accounts:
        remedy = "" if with_password else " EPrints 3 exports none: give them with --passwords."
        yield f"Passwords: {with_password} of {accounts} accounts have one.{remedy}"


def write_proposals(proposal: ConfigProposal, folder: Path, config: ArchiveConfig) -> Iterator[str]:
    """Writes the proposed configuration files, and yields how to use each."""
    for name, text in proposal.files().items():
        (folder / name).unlink(missing_ok=True)
        if text:
            (folder / name).write_text(text, encoding="utf-8")
            if name == "subjects":
                step = "run import_subjects on it"
            else:
                step = f"add it to {config.folder / name}"
            yield f"To declare what this archive lacks, read {folder / name} and {step}"
