"""The rules that apply when a record gets another depositor."""

from eprints_pyramid.access.policy import Actor, userid_of
from eprints_pyramid.content.eprint import EPrint
from eprints_pyramid.content.events import Notice


def follow_depositor_change(eprint: EPrint, by: Actor) -> None:
    """Cancels the earlier depositor's shares, removal request and copy requests.

    A reader's request was addressed to that person, so the reader is told to ask again.
    """
    waiting = [each for each in eprint.copy_requests.values() if each.is_waiting]
    eprint.shared_with = ()
    eprint.removal_reason = ""
    eprint.copy_requests = {}
    eprint.record_history("transfer", userid_of(by), other=eprint.get("userid"))
    for request in waiting:
        notice = Notice(eprint, "copy_closed", request.email, language=request.language)
        eprint.services.notify(notice)
