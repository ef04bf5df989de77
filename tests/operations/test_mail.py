import pytest
import trustme
from aiosmtpd.smtp import AuthResult

from eprints_pyramid import api
from tests.support.mail import body_of, link_in, mail_server, server_tls
from tests.support.pages import press, text_of
from tests.support.servers import free_port
from tests.support.sites import PASSWORD


def with_server(site, security="none", more=""):
    port = free_port()
    site.configure(
        settings=f'[mail]\nhost = "127.0.0.1"\nport = {port}\nsecurity = "{security}"\n{more}'
    )
    return port


def returned(site, reason="No.", **values):
    api.transition(site.submit(**values), "return", reason=reason)


@pytest.mark.parametrize("security", ["starttls", "tls"])
@pytest.mark.filterwarnings("ignore:Requiring AUTH", "ignore:Session.login_data")
def test_mail_goes_by_tls_with_a_login(site, security):
    authority, ca_file = trustme.CA(), site.root / "ca.pem"
    authority.cert_pem.write_to_path(ca_file)
    port = with_server(site, security, f'username = "u"\npassword = "p"\nca_file = "{ca_file}"')
    options = {
        "ssl_context" if security == "tls" else "tls_context": server_tls(authority),
        "auth_required": True,
        "auth_require_tls": security == "starttls",
        "authenticator": lambda *given: AuthResult(success=tuple(given[-1]) == (b"u", b"p")),
    }
    returned(site)
    with mail_server(port, **options) as mailbox:
        site.do("run_jobs")
    assert [each["To"] for each in mailbox.messages] == ["ada@example.org"]


def test_a_server_that_is_not_trusted_gets_nothing(site, complaints):
    port = with_server(site, "starttls")
    returned(site)
    with mail_server(port, tls_context=server_tls(trustme.CA())) as mailbox:
        assert site.run("run_jobs").exit_code == 1
    assert "CERTIFICATE_VERIFY_FAILED" in complaints()
    assert mailbox.messages == []


def test_one_refused_address_holds_up_no_other_and_an_admin_can_retry(site, complaints):
    port = with_server(site)
    returned(site)
    returned(site, by="bob")
    with mail_server(port) as mailbox:
        mailbox.refusals["ada@example.org"] = "550 No such user"
        site.run("run_jobs")
        assert "550 No such user" in complaints()
        page = site.signed_in("root").get("/staff/status")
        assert "550 No such user" in text_of(page, "#failures")
        mailbox.refusals.clear()
        press(page, "Try them all now")
        site.do("run_jobs")
    assert [each["To"] for each in mailbox.messages] == ["bob@example.org", "ada@example.org"]


def test_an_action_that_is_rolled_back_sends_nothing(site):
    eprint = site.submit()
    with pytest.raises(ZeroDivisionError), api.writing(site.archive):
        api.transition(eprint, "approve")
        raise ZeroDivisionError
    assert site.mail() == []


@pytest.mark.parametrize(
    ("reason", "charset"), [("Why?", "us-ascii"), ("Où?", "iso-8859-1"), ("为什么", "utf-8")]
)
def test_the_text_is_wrapped_in_the_narrowest_charset(site, reason, charset):
    site.configure(files={"skin/phrases-en.xml": _PLAIN})
    returned(site, f"{reason} " * 60)
    (mail,) = site.mail()
    assert mail.get_content_charset() == charset
    assert body_of(mail).count(reason) == 60
    assert max(map(len, mail.get_content().splitlines())) <= 80


_PLAIN = """
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="mail:returned_body"><p><ep:pin ref="reason"/></p></ep:phrase>
</ep:phrases>
"""


def test_mail_is_in_the_recipients_language(site):
    site.do("configure_archive", "main", "--language", "en", "--language", "de")
    api.update(site.user("ada"), {"lang": "de"})
    returned(site)
    returned(site, by="bob")
    german, english = map(body_of, site.mail())
    assert " Sie " in german
    assert " Sie " not in english


@pytest.mark.parametrize(
    "title", ["A\nBcc: x@example.org", "=?utf-8?q?A=0D=0ABcc:_x@example.org?=", "A\u2028Bcc: x@y.z"]
)
def test_nothing_typed_adds_a_header(site, title):
    port = with_server(site)
    returned(site, "\r\n.\r\nRCPT TO:<x@example.org>", title=title)
    with mail_server(port) as mailbox:
        site.do("run_jobs")
    (mail,) = mailbox.messages
    assert mail.envelope.rcpt_tos == ["ada@example.org"]
    assert "Bcc" not in mail
    assert " ".join(title.split()) in mail["Subject"]
    assert "RCPT TO:<x@example.org>" in body_of(mail)


def write(site, subject, body="", sender="Cy <cy@example.org>", headers=""):
    before = len(site.mail())
    message = f"From: {sender}\r\nSubject: {subject}\r\nMessage-ID: <1@x>\r\n{headers}\r\n{body}"
    site.do("process_mail", input=message.encode())
    return site.mail()[before:]


def test_newuser_is_answered_with_a_link_to_set_a_password(site):
    (reply,) = write(site, "Re: =?utf-8?b?TmV3VXNlcg==?=")
    assert reply["To"] == "cy@example.org"
    assert not site.user("cy").has_password
    press(site.anonymous.get(link_in(reply)), "Save", {"password": PASSWORD})
    site.signed_in("cy")
    (reminder,) = write(site, "newuser")
    assert "username is: cy " in body_of(reminder)
    assert len(site.archive.users.with_email("cy@example.org")) == 1


@pytest.mark.parametrize(
    ("headers", "body"),
    [
        ("", f"Hello,\r\nUSERNAME ada\r\nPASSWORD {PASSWORD}\r\n-- \r\nCy"),
        ("Content-Type: text/html\r\n", f"<div>Username: ada<br>Password: {PASSWORD}</div>"),
        (
            "Content-Type: multipart/mixed; boundary=b\r\n",
            "--b\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n"
            "USERNAME ada\r\nPASSWORD correct=20ho=\r\nrse\r\n--b--\r\n",
        ),
    ],
)
def test_change_email_moves_an_account_once_the_link_is_followed(site, headers, body):
    (reply,) = write(site, "change_email", body, headers=headers)
    assert PASSWORD not in body_of(reply)
    assert site.user("ada").email == "ada@example.org"
    press(site.anonymous.get(link_in(reply)), "Confirm")
    assert site.user("ada").email == "cy@example.org"


def test_anything_else_gets_help_but_robots_get_nothing(site):
    (reply,) = write(site, "Hello?")
    assert ("newuser" in body_of(reply), reply["In-Reply-To"]) == (True, "<1@x>")
    (reply,) = write(site, "change_email", "USERNAME ada\nPASSWORD guess")
    assert "was not changed" in reply["Subject"]
    robots = "Auto-Submitted: auto-replied", "Precedence: bulk", "List-Id: <l>", "Return-Path: <>"
    for header in robots:
        assert write(site, "newuser", headers=f"{header}\r\n") == []
    for sender in ("MAILER-DAEMON@example.org", "", "a@example.org, b@example.org"):
        assert write(site, "newuser", sender=sender) == []
    assert "Ignored" in site.run("process_mail", input=bytes(range(256))).stderr
