"""The default skin in a real browser: a page of every kind, in both themes and on a phone."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browsers import page_opener
from tests.support.servers import served
from tests.support.sites import PDF
from tests.support.tour import furnish, page_ids

DESKTOP, PHONE = {"width": 1200, "height": 800}, {"width": 320, "height": 640}
WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
#: The only rules whose outcome can depend on the theme or on the width.
OF_COLOUR = ["color-contrast", "link-in-text-block"]
OF_WIDTH = ["target-size", "scrollable-region-focusable"]
VIOLATIONS = """async ([runOnly, within]) => {
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const options = { runOnly, resultTypes: ["violations"], selectors: false, preload: false };
    const { violations } = await axe.run(within, options);
    return violations.map((each) => `${each.id}: ${each.nodes[0].html.slice(0, 150)}`);
}"""
AXE = Axe().axe_script


@pytest.fixture(scope="module")
def toured(new_site):
    site = new_site()
    tour = furnish(site)
    with served(site, "--workers", 1) as url:
        yield tour, url
    site.stop()


@pytest.fixture
def open_page(chromium, toured):
    with page_opener(chromium, toured[1], viewport=DESKTOP) as open_as:
        yield open_as


def go_to(page, stop):
    assert page.goto(stop.path).status < 500, stop
    for name, text in stop.values.items():
        page.fill(f'main [name="{name}"]', text)
    if stop.button:
        with page.expect_navigation():
            page.locator("main").get_by_role("button", name=stop.button, exact=True).click()


def violations(page):
    found = page.evaluate(VIOLATIONS, [WCAG, "html"])
    page.emulate_media(color_scheme="dark")
    page.set_viewport_size(PHONE)
    second = page.evaluate(VIOLATIONS, [OF_COLOUR + OF_WIDTH, "html"])
    if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
        second.append("the page scrolls sideways")
    page.emulate_media(color_scheme="light")
    page.set_viewport_size(DESKTOP)
    return found + [f"dark, on a phone, {each}" for each in second]


def test_no_kind_of_page_has_a_violation_or_asks_another_site_for_anything(open_page, toured):
    pages, seen, found = {}, set(), {}
    for stop in toured[0].stops:
        if stop.user not in pages:
            pages[stop.user] = open_page(stop.user)
            pages[stop.user].add_init_script(AXE)
        page = pages[stop.user]
        go_to(page, stop)
        seen.update(page.evaluate("[...document.querySelectorAll('header a')].map(a => a.hash)"))
        if faults := violations(page):
            found[str(stop)] = faults
    assert not found, "\n".join(f"{stop}: {faults}" for stop, faults in found.items())
    assert {f"#{each}" for each in page_ids()} - seen == set(), "Add a stop to support/tour.py."


def test_any_brand_colour_keeps_its_contrast(open_page, toured):
    page = open_page()
    page.goto(f"/{toured[0].records['first']}/")
    page.evaluate(AXE)
    shades = set()
    for colour in ("ffffff", "000000", "ffff00", "00ff00", "0000ff", "ff0000", "777777"):
        page.add_style_tag(url=f"/branding/{colour}.css")
        for theme in ("light", "dark"):
            page.emulate_media(color_scheme=theme)
            coloured = [["color-contrast"], ".brand, .notice, .getting, .files"]
            assert page.evaluate(VIOLATIONS, coloured) == [], (colour, theme)
            shades.add(page.locator(".brand").evaluate("link => getComputedStyle(link).color"))
    # Only the greys may come out alike.
    assert len(shades) >= 11


def test_an_abstract_page_is_light_and_fetches_its_pdf_only_when_asked(open_page, toured):
    page, replies = open_page(), []
    page.on("response", lambda each: replies.append(each))
    page.goto(f"/{toured[0].records['open']}/")
    sizes = {each.url: len(each.body()) for each in replies if "/thumbnail/" not in each.url}
    assert {url.rpartition("/")[2] for url in sizes} >= {"", "eprints.css", "eprints.js"}
    assert sum(sizes.values()) < 100_000
    assert not any(url.endswith(".pdf") for url in sizes)
    with page.expect_response("**/tides.pdf") as pdf:
        page.get_by_role("link", name="Read the PDF").click()
    assert pdf.value.status == 200
    expect(page.locator("#preview iframe")).to_have_attribute("title", "tides.pdf")


def test_the_citation_is_copied(open_page, toured):
    page = open_page(permissions=["clipboard-read", "clipboard-write"])
    eprintid = toured[0].records["first"]
    page.goto(f"/{eprintid}/")
    page.get_by_role("button", name="Copy the citation").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied == f"O'Neill, Ada (2005) Tides. Shore Studies. {toured[1]}/{eprintid}/"


def test_right_to_left_text_runs_right_to_left(open_page, toured):
    page = open_page()
    page.goto(f"/{toured[0].records['arabic']}/")
    for part in ("h1", ".byline", ".summary"):
        expect(page.locator(part)).to_have_css("direction", "rtl")
    expect(page.locator(".values")).to_have_css("direction", "ltr")


def test_a_formula_is_set_apart_in_an_abstract_but_not_in_a_title(open_page, toured):
    page = open_page()
    page.goto(f"/{toured[0].records['crowd']}/")
    expect(page.locator(".summary math[display=block]")).to_have_css("display", "block math")
    expect(page.locator("h1 math[display=block]")).to_have_css("display", "math")


def test_print_is_dark_on_white_and_leaves_out_what_cannot_be_pressed(open_page, toured):
    page = open_page(color_scheme="dark")
    page.goto(f"/{toured[0].records['open']}/")
    page.emulate_media(media="print")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    text = page.locator("body").inner_text()
    assert all(each in text for each in ("They come", "Shore Studies", page.url))
    assert not re.search("Download|Sign in|BibTeX|Copy the", text)
    page.goto("/search?q=tides")
    expect(page.get_by_role("searchbox")).to_be_visible()
    assert not re.search("Advanced search|Narrow", page.locator("body").inner_text())


def tab_to(page, target):
    """Whatever has the focus on the way must show it, and not lie under the bar of buttons."""
    arrives = """target => {
        const it = document.activeElement, box = it.getClientRects()[0];
        const onTop = document.elementFromPoint(box.x + box.width / 2, box.y + 4);
        const isCovered = !onTop || (onTop.closest(".sticky") && !it.closest(".sticky"));
        if (isCovered || getComputedStyle(it).outlineStyle === "none") throw Error(it.outerHTML);
        return it === target;
    }"""
    target = target.element_handle()
    for _ in range(100):
        page.keyboard.press("Tab")
        if target.evaluate(arrives):
            return
    pytest.fail("A hundred presses of Tab do not reach it.")


def enter(page, role, name):
    tab_to(page, page.locator("main").get_by_role(role, name=name, exact=True).first)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_a_paper_is_deposited_and_approved_with_the_keyboard_alone(open_page):
    page = open_page("bob")
    # Playwright starts to catch file dialogs some time after the first listener is added, so
    # a key pressed right after `expect_file_chooser` alone can open a dialog that it misses.
    page.on("filechooser", lambda chooser: None)
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_in_viewport()
    page.keyboard.press("Enter")
    enter(page, "link", "Deposit a work")
    tab_to(page, page.get_by_role("radio", name="Article"))
    page.keyboard.press("ArrowDown")
    enter(page, "button", "Next")
    enter(page, "button", "Next")
    tab_to(page, page.get_by_label("Title required"))
    page.keyboard.insert_text("Keys and quays")
    tab_to(page, page.get_by_label("Authors 1 Family name", exact=True))
    page.keyboard.type("Roe")
    tab_to(page, page.get_by_label("Type to filter this list").first)
    page.keyboard.type("physic")
    tab_to(page, page.get_by_label("Physics", exact=True))
    page.keyboard.press("Space")
    enter(page, "button", "Next")
    tab_to(page, page.locator("input[type=file]"))
    with page.expect_file_chooser() as chooser:
        page.keyboard.press("Space")
    chooser.value.set_files({"name": "keys.pdf", "mimeType": "application/pdf", "buffer": PDF})
    enter(page, "button", "Next")
    enter(page, "button", "Submit for review")
    expect(page.get_by_role("status")).to_contain_text("An editor will look")

    page = open_page("edna")
    tab_to(page, page.get_by_role("link", name="Review queue", exact=True))
    page.keyboard.press("Enter")
    page.wait_for_url("**/staff/buffer")
    enter(page, "link", "Keys and quays")
    enter(page, "button", "Approve")
    expect(page.get_by_role("status")).to_contain_text("now public")

    (record,) = open_page().request.get("/api/eprints?q=quays").json()["items"]
    assert (record["type"], record["subjects"]) == ("book_section", ["QC"])
    assert record["documents"][0]["main"] == "keys.pdf"
