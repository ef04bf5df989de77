"""Keeps the dotted names of release 1.0 working.

Its manual has sites copy directives from ``zcml/`` into their own ``overrides.zcml``. Every name
in those files still resolves: an old module is made on demand, and leads to the new names.
Nothing in this package may use an old name. The classes in ``content/`` have never moved.
"""

import sys
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_PREFIX = "eprints_pyramid."

#: Old modules, and where their names are now.
_MOVED = {
    "catalog.indexing": "catalog.indexer",
    "formats.csljson": "formats.csl_json",
    "formats.dublincore": "formats.dublin_core",
    "formats.ep2xml": "formats.eprints2_xml",
    "formats.ep3json": "formats.eprints3_json",
    "formats.ep3xml": "formats.eprints3_xml",
    "formats.metadata": "formats.oai_formats",
    "formats.schemaorg": "formats.schema_org",
    "formats.tagged": "formats.ris_endnote",
    "services.directory": "integrations.ldap",
    "services.dois": "integrations.datacite",
    "services.mail": "integrations.outgoing_mail",
    "tasks.accounts": "operations.password_reset",
    "tasks.deriving": "operations.derived_files",
    "tasks.verifying": "operations.checksum_verification",
    "web.accounts.account": "web.accounts.views.account_settings",
    "web.accounts.profile": "web.accounts.views.profile",
    "web.accounts.registering": "web.accounts.views.registration",
    "web.accounts.signin": "web.accounts.views.sign_in",
    "web.accounts.subscriptions": "web.accounts.views.subscriptions",
    "web.admin.audit": "web.admin.views.audit_log",
    "web.admin.branding": "web.admin.views.appearance_and_phrases",
    "web.admin.status": "web.admin.views.status",
    "web.admin.users": "web.admin.views.users",
    "web.app": "web.traverser",
    "web.caching": "web.page_cache",
    "web.depositors.history": "web.depositors.views.history",
    "web.depositors.review": "web.depositors.views.review_actions",
    "web.depositors.views": "web.depositors.views.metadata_stages",
    "web.errors": "web.error_views",
    "web.jsonapi.documents": "web.jsonapi.views.files",
    "web.readers.branding": "web.readers.views.logo_and_colour",
    "web.readers.crawling": "web.readers.views.robots_txt",
    "web.readers.files": "web.readers.views.downloads",
    "web.readers.finding": "web.readers.views.home",
    "web.readers.signposts": "web.readers.views.linkset",
    "web.readers.static": "web.readers.views.static_files",
    "web.sword.contents": "web.sword.views.files",
}
#: Old names that are spelled differently now, or that went to another module than the rest.
_RENAMED = {
    "catalog.indexing.on_change": "catalog.indexer.reindex_changed_eprint",
    "jobs.queue.IChore": "jobs.queue.IPeriodicTask",
    "services.mail.Refused": "integrations.outgoing_mail.MailRefused",
    "tasks.accounts.forget_registration": "operations.registration.forget_registration",
    "tasks.alerts.plan": "operations.alerts.schedule_alerts",
    "tasks.alerts.send_due": "operations.alerts.send_due_alerts",
    "tasks.conversion.convert": "operations.pdf_conversions.convert_to_pdf",
    "tasks.datestamps.move": "operations.oai_datestamps.update_datestamps",
    "tasks.datestamps.watch_configuration": (
        "operations.oai_datestamps.detect_configuration_changes"
    ),
    "tasks.datestamps.watch_subjects": "operations.oai_datestamps.detect_subject_changes",
    "tasks.deriving.derive": "operations.derived_files.make_derived_files",
    "tasks.deriving.schedule": "operations.derived_files.schedule_derived_files",
    "tasks.dois.register": "operations.dois.register_doi",
    "tasks.dois.schedule": "operations.dois.schedule_doi_update",
    "tasks.embargo.end": "operations.embargo_expiry.end_embargo",
    "tasks.embargo.schedule": "operations.embargo_expiry.schedule_embargo_end",
    "tasks.housekeeping.discard": "operations.deleted_files.remove_deleted_files",
    "tasks.housekeeping.forget": "operations.copy_requests.forget_expired_request",
    "tasks.housekeeping.plan_discarding": "operations.deleted_files.schedule_file_removal",
    "tasks.housekeeping.plan_tidying": "operations.weekly_cleanup.schedule_cleanup",
    "tasks.housekeeping.tidy": "operations.weekly_cleanup.clean_up",
    "tasks.housekeeping.watch_space": "operations.disk_space.warn_of_low_space",
    "tasks.mail.send": "operations.mail.send_mail",
    "tasks.mail.tell": "operations.mail.queue_notice",
    "tasks.mail.write": "operations.mail.queue_letter",
    "web.accounts.account.data": "web.accounts.views.account_settings.download_personal_data",
    "web.accounts.account.erase": "web.accounts.views.account_settings.erase_account",
    "web.accounts.profile.complete_profile_first": (
        "web.accounts.views.profile.require_complete_profile"
    ),
    "web.accounts.registering.follow_link": "web.accounts.views.mailed_links.follow_link",
    "web.accounts.registering.forgot_password": (
        "web.accounts.views.forgotten_password.forgot_password"
    ),
    "web.accounts.signin.from_provider": "web.accounts.views.openid_sign_in.finish_openid_sign_in",
    "web.accounts.signin.set_language": "web.accounts.views.language_choice.set_language",
    "web.accounts.signin.to_provider": "web.accounts.views.openid_sign_in.start_openid_sign_in",
    "web.accounts.subscriptions.change": "web.accounts.views.subscriptions.edit_subscription",
    "web.accounts.subscriptions.listing": "web.accounts.views.subscriptions.list_subscriptions",
    "web.admin.audit.note_staff_write": "web.admin.views.audit_log.log_staff_write",
    "web.admin.branding.setup": "web.admin.views.setup_checklist.setup_checklist",
    "web.admin.subjects.add": "web.admin.views.subjects.add_subject",
    "web.admin.subjects.edit": "web.admin.views.subjects.edit_subject",
    "web.admin.subjects.tree": "web.admin.views.subjects.subject_tree",
    "web.admin.users.manage": "web.admin.views.users.manage_user",
    "web.depositors.files.contents": "web.depositors.views.document_files.document_files",
    "web.depositors.files.files": "web.depositors.views.files_stage.files_stage",
    "web.depositors.importing.bring_in": "web.depositors.views.import_records.import_records",
    "web.depositors.views.clone": "web.depositors.views.clone_and_delete.clone",
    "web.depositors.views.delete": "web.depositors.views.clone_and_delete.delete",
    "web.depositors.views.start": "web.depositors.views.new_deposit.new_deposit",
    "web.depositors.views.suggest": "web.depositors.views.autocomplete.autocomplete",
    "web.depositors.views.workspace": "web.depositors.views.user_workspace.workspace",
    "web.editors.batch.batch": "web.editors.views.batch_edit.batch_edit",
    "web.editors.revising.revise": "web.editors.views.csv_edit.csv_edit",
    "web.editors.searching.search": "web.editors.views.staff_search.staff_search",
    "web.editors.views.buffer": "web.editors.views.review_queue.review_queue",
    "web.errors.failed": "web.error_views.unexpected_error",
    "web.errors.forbidden": "web.error_views.forbidden_error",
    "web.errors.refused": "web.error_views.operation_error",
    "web.errors.too_many": "web.error_views.rate_limit_error",
    "web.errors.unreachable": "web.error_views.unreachable_service_error",
    "web.jsonapi.documents.change": "web.jsonapi.views.documents.update_document",
    "web.jsonapi.documents.create": "web.jsonapi.views.documents.create_link_document",
    "web.jsonapi.documents.delete": "web.jsonapi.views.documents.delete_document",
    "web.jsonapi.documents.find": "web.jsonapi.views.documents.list_documents",
    "web.jsonapi.documents.find_files": "web.jsonapi.views.files.list_files",
    "web.jsonapi.documents.put_document": "web.jsonapi.views.files.put_file_as_document",
    "web.jsonapi.documents.put_in_document": "web.jsonapi.views.files.put_file_in_document",
    "web.jsonapi.documents.read": "web.jsonapi.views.documents.read_document",
    "web.jsonapi.eprints.act": "web.jsonapi.views.eprints.run_action",
    "web.jsonapi.eprints.change": "web.jsonapi.views.eprints.update_eprint_view",
    "web.jsonapi.eprints.create": "web.jsonapi.views.eprints.create_eprint_view",
    "web.jsonapi.eprints.delete": "web.jsonapi.views.eprints.delete_eprint_view",
    "web.jsonapi.eprints.find": "web.jsonapi.views.eprints.public_search",
    "web.jsonapi.eprints.find_in_any_state": "web.jsonapi.views.eprints.staff_search",
    "web.jsonapi.eprints.read": "web.jsonapi.views.eprints.read_eprint_view",
    "web.jsonapi.history.find": "web.jsonapi.views.history.list_history",
    "web.jsonapi.history.undo": "web.jsonapi.views.history.revert_eprint",
    "web.jsonapi.manual.openapi": "web.jsonapi.views.documentation.openapi_json",
    "web.jsonapi.manual.page": "web.jsonapi.views.documentation.documentation_page",
    "web.jsonapi.subjects.change": "web.jsonapi.views.subjects.update_subject_view",
    "web.jsonapi.subjects.create": "web.jsonapi.views.subjects.create_subject_view",
    "web.jsonapi.subjects.delete": "web.jsonapi.views.subjects.delete_subject_view",
    "web.jsonapi.subjects.find": "web.jsonapi.views.subjects.list_subjects",
    "web.jsonapi.subjects.read": "web.jsonapi.views.subjects.read_subject_view",
    "web.jsonapi.users.change": "web.jsonapi.views.users.update_user_view",
    "web.jsonapi.users.create": "web.jsonapi.views.users.create_user_view",
    "web.jsonapi.users.find": "web.jsonapi.views.users.search_users",
    "web.jsonapi.users.find_eprints": "web.jsonapi.views.users.list_user_eprints",
    "web.jsonapi.users.read": "web.jsonapi.views.users.read_user_view",
    "web.readers.browsing.add_slash": "web.readers.views.browse.redirect_with_slash",
    "web.readers.browsing.all_views": "web.readers.views.browse.list_views",
    "web.readers.browsing.records": "web.readers.views.browse.list_records",
    "web.readers.browsing.values": "web.readers.views.browse.list_values",
    "web.readers.contents.contents": "web.readers.views.file_list.file_list",
    "web.readers.copies.ask_for_copy": "web.readers.views.copy_requests.copy_request_form",
    "web.readers.copies.copy": "web.readers.views.copy_requests.granted_copy",
    "web.readers.crawling.sitemap": "web.readers.views.sitemap.sitemap",
    "web.readers.files.main_file": "web.readers.views.downloads.redirect_to_main_file",
    "web.readers.finding.latest": "web.readers.views.latest_records.latest",
    "web.readers.finding.search": "web.readers.views.search.search",
    "web.readers.negotiation.is_reader": (
        "web.readers.views.content_negotiation.is_not_sword_client"
    ),
    "web.readers.negotiation.negotiate": "web.readers.views.content_negotiation.negotiate_format",
    "web.readers.oldfiles.at_position_zero": "web.old_urls.views.files.redirect_position_zero",
    "web.readers.oldfiles.on_volume": "web.old_urls.views.files.redirect_volume_path",
    "web.readers.oldurls.page": "web.old_urls.views.scripts_and_pages.redirect_page",
    "web.readers.oldurls.record": "web.old_urls.views.scripts_and_pages.redirect_record",
    "web.readers.oldurls.script": "web.old_urls.views.scripts_and_pages.redirect_script",
    "web.readers.oldviews.subject": "web.old_urls.views.browse.redirect_subject",
    "web.readers.oldviews.submenu": "web.old_urls.views.browse.redirect_submenu",
    "web.readers.records.abstract": "web.readers.views.abstract_page.abstract_page",
    "web.readers.records.export": "web.readers.views.record_export.export_record",
    "web.readers.signposts.signpost_file": (
        "web.readers.responses.signposting.add_links_to_download"
    ),
    "web.statistics.deposits.deposits": "web.statistics.views.deposits.deposit_statistics",
    "web.statistics.usage.by_value": "web.statistics.views.views_and_downloads.usage_by_value",
    "web.statistics.usage.of_archive": "web.statistics.views.views_and_downloads.archive_usage",
    "web.statistics.usage.of_record": "web.statistics.views.views_and_downloads.record_usage",
    "web.statistics.usage.of_value": "web.statistics.views.views_and_downloads.value_usage",
    "web.sword.contents.add": "web.sword.views.files.add_contents",
    "web.sword.contents.delete": "web.sword.views.files.delete_contents",
    "web.sword.contents.read": "web.sword.views.files.read_contents",
    "web.sword.contents.replace": "web.sword.views.files.replace_contents",
    "web.sword.records.add": "web.sword.views.records.add_to_record",
    "web.sword.records.collection": "web.sword.views.records.list_collection",
    "web.sword.records.create": "web.sword.views.records.create_record",
    "web.sword.records.delete": "web.sword.views.records.delete_record",
    "web.sword.records.read": "web.sword.views.records.read_record",
    "web.sword.records.replace": "web.sword.views.records.replace_record",
    "web.sword.records.service": "web.sword.views.records.read_service_document",
    "web.sword.records.statement": "web.sword.views.records.read_statement",
    "web.uploads.piece": "web.depositors.views.chunked_upload.upload_chunk",
}


def find_old_name(module: str, name: str) -> Any:
    """The ``__getattr__`` of an old module. Returns what the name has become."""
    old_module = module.removeprefix(_PREFIX)
    if new := _RENAMED.get(f"{old_module}.{name}"):
        new_module, _, name = new.rpartition(".")
    elif old_module in _MOVED and not name.startswith("_"):
        new_module = _MOVED[old_module]
    else:
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    return getattr(import_module(_PREFIX + new_module), name)


class _OldModules(MetaPathFinder, Loader):
    """Python asks it last, and so only for modules that no longer exist."""

    def find_spec(self, fullname: str, path: object, target: object = None) -> ModuleSpec | None:
        if not fullname.startswith(_PREFIX):
            return None
        name = fullname.removeprefix(_PREFIX)
        if name in _MOVED or any(each.startswith(f"{name}.") for each in _MOVED | _RENAMED):
            return ModuleSpec(fullname, self, is_package=True)
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(find_old_name, module.__name__)


def install_old_modules() -> None:
    sys.meta_path.append(_OldModules())
