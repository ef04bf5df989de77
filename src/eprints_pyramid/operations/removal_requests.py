"""Requests to withdraw a live record. A depositor asks, and an editor answers."""

from eprints_pyramid.access import policy
from eprints_pyramid.access.policy import Actor, userid_of
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.events import Notice
from eprints_pyramid.errors import InvalidRecord, WrongState, problem
from eprints_pyramid.operations.rate_limits import count_mail
from eprints_pyramid.operations.save import reindex
from eprints_pyramid.operations.transactions import write_operation
from eprints_pyramid.schema.text_normalization import normalize_lines


@write_operation
def ask_removal(eprint: EPrint, reason: str, *, by: Actor) -> None:
    """Puts the request in the editors' queue, and mails the archive's administrator."""
    policy.require(by, eprint, "ask-removal")
    if eprint.removal_reason:
        raise WrongState("Its removal has already been asked for.")
    reason = _require_reason(reason)
    eprint.removal_reason = reason
    count_mail(eprint, by)
    eprint.record_history("ask_removal", userid_of(by), reason=reason)
    reindex(eprint)
    admin = eprint.services.config.address.adminemail
    eprint.services.notify(Notice(eprint, "removal_asked", admin, {"reason": reason}, "review"))


@write_operation
def decline_removal(eprint: EPrint, reason: str, *, by: Actor) -> None:
    """Clears the request, and mails the reason to the depositor."""
    policy.require(by, eprint, "retire")
    if not eprint.removal_reason:
        raise WrongState("Nobody is waiting for its removal.")
    reason = _require_reason(reason)
    eprint.removal_reason = ""
    eprint.record_history("decline_removal", userid_of(by), reason=reason)
    reindex(eprint)
    if depositor := eprint.depositor:
        eprint.services.notify(Notice(eprint, "removal_declined", depositor, {"reason": reason}))


def _require_reason(reason: str) -> str:
    if cleaned := normalize_lines(reason):
        return cleaned
    raise InvalidRecord([problem("reason_needed").beside("reason")])
