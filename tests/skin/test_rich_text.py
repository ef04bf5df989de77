import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import html

from eprints_pyramid.skin.rich_text import latex


@pytest.mark.parametrize("text", ["$x^2$", r"\(x^2\)", "$$x^2$$", r"\[x^2\]", "m$^2$"])
def test_latex_becomes_mathml(text):
    assert html.fromstring(f"<p>{latex(text)}</p>").findtext(".//math//msup/mn") == "2"


@pytest.mark.parametrize("text", ["From $5 to $10", "US$5 or CA$6", r"$\frac{$", "a $ b $ c"])
def test_money_and_broken_latex_stay_as_they_are(text):
    assert latex(text) == text


PIECES = ["$", "<script>", "</mtext>", r"\text{", r"\href{javascript:x}{", "}", "x", '"', "&lt;b>"]


@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_latex_lets_no_other_markup_through(text):
    for element in html.fromstring(f"<p>{latex(f'${text}$')}</p>").iterdescendants():
        assert element.tag.startswith("m") and "href" not in element.attrib


def test_an_xhtml_field_keeps_its_markup_and_loses_its_scripts(site):
    site.configure(fields='eprint.note.render_single_value = "xhtml"')
    note = '<em onclick="x()">Yes</em><script>x()</script><a href="javascript:x()">no</a><b>open'
    shown = site.renderer.value(site.publish(note=note), "note")
    assert shown == '<em>Yes</em><a rel="noopener noreferrer">no</a><b>open</b>'
