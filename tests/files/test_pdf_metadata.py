import csv

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from eprints_pyramid.files.pdf_metadata.proposal import propose_metadata
from tests.support.outside import shared

TITLE = "Burrowing Habits of the Western Quokka"
BYLINE = "Ada Okafor, Bruno Lindqvist and Chen Wei"
AUTHORS = "Okafor, Ada; Lindqvist, Bruno; Wei, Chen"
DOI = "10.1234/quokka.2020.17"
PROSE = "We followed the animals through two dry seasons and counted every burrow that they dug."
ROMAN, BOLD, ITALIC = "Times-Roman", "Times-Bold", "Times-Italic"


class Paper:
    """Sets lines down the page. In a line, text between carets is raised."""

    def __init__(self, path, **options):
        self.path, self.y = path, 780
        self.canvas = Canvas(str(path), **options)

    def line(self, text, size=11, font=ROMAN, x=72, skip=0):
        self.y -= skip + 1.25 * size
        pen = self.canvas.beginText(x, self.y)
        for index, part in enumerate(text.split("^")):
            pen.setFont(font, size * 0.65 if index % 2 else size)
            pen.setRise(size * 0.35 if index % 2 else 0)
            pen.textOut(part)
        pen.setRise(0)
        self.canvas.drawText(pen)
        return self

    def title(self, *lines):
        for text in lines or [TITLE]:
            self.line(text, 18, BOLD)
        self.y -= 14
        return self

    def row(self, *cells, **style):
        y = self.y
        for index, cell in enumerate(cells):
            self.y = y
            self.line(cell, x=72 + 165 * index, **style)
        return self

    def body(self):
        self.line("Abstract", 11, BOLD, skip=20)
        for _ in range(8):
            self.line(PROSE, 10)
        return self

    def front(self):
        return self.title().line(BYLINE).body()

    def turn(self):
        self.canvas.showPage()
        self.y = 780
        return self

    def proposal(self, appended=b""):
        self.canvas.save()
        self.path.write_bytes(self.path.read_bytes() + appended)
        return flat(propose_metadata(str(self.path)))


def flat(proposal):
    if "authors" in proposal:
        names = (f"{name['family']}, {name['given']}" for name in proposal["authors"])
        proposal["authors"] = "; ".join(names)
    return proposal


def xmp(fields, prolog=""):
    return (
        f'{prolog}<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
        ' xmlns:dc="http://purl.org/dc/elements/1.1/">'
        f"<rdf:Description>{fields}</rdf:Description></rdf:RDF>"
    ).encode()


@pytest.fixture
def paper(tmp_path):
    return Paper(tmp_path / "paper.pdf")


FOUND = {"title": TITLE, "authors": AUTHORS}


@pytest.mark.parametrize(
    "name",
    [
        "bmc-hsr-14-1.pdf",
        "hindawi-157939.pdf",
        "jose-00021.pdf",
        "jose-00279.pdf",
        "mdpi-metabo4040932.pdf",
        "plos-pone-0107412.pdf",
    ],
)
def test_a_published_article_is_read_exactly(name):
    with shared("pdf/TRUTH.tsv").open(encoding="utf-8") as file:
        truth = next(row for row in csv.DictReader(file, delimiter="\t") if row["file"] == name)
    expected = {"title": truth["title"], "authors": truth["authors"], "doi": truth["DOI"]}
    assert flat(propose_metadata(str(shared(f"pdf/{name}")))) == expected


@pytest.mark.parametrize(
    "lines",
    [
        ["Ada Okafor · Bruno Lindqvist · Chen Wei"],
        ["Ada Okafor; Bruno Lindqvist & Chen Wei"],
        ["Ada Okafor^1,2^*, Bruno Lindqvist^a^†, and Chen Wei^b,c^"],
        ["Ada Okafor^1^ Bruno Lindqvist^2^ Chen Wei^1^"],
        ["Ada Okafor   Bruno Lindqvist   Chen Wei"],
        ["Ada Okafor, MD, PhD; Dr. Bruno Lindqvist, M.Sc.; Chen Wei MPH"],
        ["Ada Okafor, Member, IEEE, Bruno Lindqvist, Senior Member, IEEE, and Chen Wei"],
        ["ADA OKAFOR, BRUNO LINDQVIST AND CHEN WEI"],
        ["Ada OKAFOR, Bruno LINDQVIST, Chen WEI"],
        ["Ada Okafor", "Bruno Lindqvist", "Chen Wei"],
        ["Ada Okafor (ada@example.org)", "Bruno Lindqvist (b@example.org)", "Chen Wei"],
        ["Ada Okafor, Bruno", "Lindqvist and Chen Wei"],
        ["Ada Okafor, Bruno Lindqvist,", "and Chen Wei"],
        ["Ada Okafor^1^, Bruno Lind-", "qvist^2^ and Chen Wei^1^"],
        ["ADA OKAFOR and BRUNO LINDQVIST, Perth University", "CHEN WEI, Rottnest Institute"],
        ["Ada Okafor, Bruno Lindqvist", "Perth University", "Swan Valley", "and", "Chen Wei"],
        [BYLINE, "Wren, Inc."],
        [BYLINE, "Rottnest"],
        [f"By {BYLINE}", "Department of Zoology", "Swan Valley, Western Australia"],
    ],
    ids=" / ".join,
)
def test_a_byline_is_read_in_its_usual_styles(paper, lines):
    paper.title()
    for line in lines:
        paper.line(line)
    assert paper.body().proposal() == FOUND


@pytest.mark.parametrize(
    ("printed", "divided"),
    [
        ("Jan van der Berg", "van der Berg, Jan"),
        ("Maria De Luca", "De Luca, Maria"),
        ("Xiao Bin Wang", "Wang, Xiao Bin"),
        ("J.-P. O'Neill", "O'Neill, J.-P."),
        ("Sam T. Hill, Jr.", "Hill Jr., Sam T."),
        ("Luis Ortega y Gasset", "Ortega y Gasset, Luis"),
        ("IAN MCDONALD", "McDonald, Ian"),
    ],
)
def test_a_name_is_divided_into_family_and_given(paper, printed, divided):
    assert paper.title().line(printed).body().proposal()["authors"] == divided


@pytest.mark.parametrize("font", [BOLD, ROMAN])
def test_blocks_side_by_side_give_names_and_not_places(paper, font):
    paper.title().row("Ada Okafor", "Bruno Lindqvist", font=font)
    paper.row("Perth University", "Blue Wren").row("Swan Valley", "Palo Alto")
    paper.row("Chen Wei", font=font, skip=14).row("Rottnest Institute")
    assert paper.body().proposal() == FOUND


def test_a_widely_spaced_list_runs_on_to_the_next_row(paper):
    paper.title().row("Ada Okafor^1^", "Bruno").row("Lindqvist^2^", "Chen Wei^1^")
    assert paper.body().proposal() == FOUND


def test_a_list_that_is_only_partly_understood_is_not_proposed(paper):
    paper.title().line("Ada Okafor, Bruno Lindqvist, Suharto, Chen Wei")
    assert paper.body().proposal() == {"title": TITLE}


def test_a_thesis_is_by_its_author_and_not_its_supervisor(paper):
    paper.line("UNIVERSITY OF PERTH", 22, BOLD).line("", skip=60).title()
    paper.line("by", 12, skip=20).line("Ada Okafor", 14, skip=20)
    paper.line("A thesis submitted for the degree of Doctor of Philosophy", 12, skip=30)
    paper.line("Supervisor:", 12, skip=20).line("Bruno Lindqvist", 14)
    assert paper.proposal() == {"title": TITLE, "authors": "Okafor, Ada"}


@pytest.mark.parametrize("banner", ["Journal of Marsupial Studies", "marsupials", "Wild Things"])
def test_a_banner_is_not_the_title(paper, banner):
    paper.line(banner, 30, BOLD).line("Research Article", 18, ITALIC, skip=30)
    assert paper.front().proposal() == FOUND


def test_a_stamp_in_the_margin_and_a_drop_cap_are_not_the_title(paper):
    paper.front().line("W", 44)
    paper.canvas.rotate(90)
    paper.canvas.setFont(ROMAN, 24)
    paper.canvas.drawString(250, -40, "Preprint server copy of 3 May 2020")
    assert paper.proposal() == FOUND


def test_a_manuscript_in_one_size_is_read(paper):
    paper.line(TITLE, 10, BOLD).line(BYLINE, 10, skip=12)
    assert paper.body().proposal() == FOUND


def test_an_editor_in_the_margin_is_not_an_author(paper):
    paper.title().line(BYLINE).line("Edited by:", 7, x=10).line("Edna Hill", 7, x=10)
    assert paper.body().proposal() == FOUND


def test_a_subtitle_joins_the_title(paper):
    paper.line(TITLE, 18, BOLD).line("Notes from two dry seasons", 14).line(BYLINE, skip=14)
    assert paper.body().proposal()["title"] == f"{TITLE}: Notes from two dry seasons"


@pytest.mark.parametrize(
    ("lines", "title"),
    [
        (["Habits of the bur-", "rowing quokka"], "Habits of the burrowing quokka"),
        (["Quokkas in Long-", "Term Decline"], "Quokkas in Long-Term Decline"),
        (["Quokkas and CO^2^ in burrows^1^"], "Quokkas and CO2 in burrows"),
        (["Quokkas in decline*"], "Quokkas in decline"),
    ],
)
def test_a_title_loses_only_what_the_typesetter_added(paper, lines, title):
    assert paper.title(*lines).line(BYLINE).body().proposal()["title"] == title


def test_ligatures_become_letters(paper):
    pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))
    paper.line("Quokkas in ﬁelds and ﬂoods", 18, "Vera").line(BYLINE, skip=14)
    assert paper.body().proposal()["title"] == "Quokkas in fields and floods"


def test_an_accent_drawn_apart_joins_its_letter(paper):
    paper.title().line("Rene Okafor")
    paper.canvas.drawString(72.5 + pdfmetrics.stringWidth("Ren", ROMAN, 11), paper.y, "´")
    assert paper.body().proposal()["authors"] == "Okafor, René"


@pytest.mark.parametrize("angle", [90, 180, 270])
def test_a_rotated_page_is_read(paper, angle):
    paper.canvas.setPageSize((842, 842))
    paper.canvas.translate(421, 421)
    paper.canvas.rotate(angle)
    paper.canvas.translate(-421, -421)
    assert paper.front().proposal() == FOUND


def test_a_cover_sheet_gives_way_to_the_paper(paper):
    paper.line("Swan River Open Collections", 24, BOLD).line("Edna Librarian", skip=20)
    paper.line("This is the accepted version of:", skip=20).line(f"Okafor, A. (2020) {TITLE}.")
    paper.line(f"https://doi.org/{DOI}").turn()
    assert paper.front().proposal() == FOUND | {"doi": DOI}


@pytest.mark.parametrize(
    "title", ["Microsoft Word - draft.doc", "untitled", "Another Paper Altogether", "Burrowing"]
)
def test_metadata_that_the_page_does_not_bear_out_is_ignored(paper, title):
    paper.canvas.setTitle(title)
    paper.canvas.setAuthor("jsmith")
    paper.canvas.setSubject("doi:10.1234/other.1")
    assert paper.front().proposal() == FOUND


def test_metadata_restores_the_case_of_a_title(paper):
    paper.canvas.setTitle(TITLE)
    assert paper.title(TITLE.upper()).line(BYLINE).body().proposal() == FOUND


def test_xmp_says_where_a_name_divides(paper):
    paper.title().line("Ana Ruiz Soto").body()
    creator = "<dc:creator><rdf:Seq><rdf:li>Ruiz Soto, Ana</rdf:li></rdf:Seq></dc:creator>"
    assert paper.proposal(xmp(creator))["authors"] == "Ruiz Soto, Ana"


def test_entities_in_xmp_are_not_resolved(paper, tmp_path):
    (tmp_path / "title.txt").write_text(TITLE)
    prolog = f'<!DOCTYPE x [<!ENTITY t SYSTEM "{(tmp_path / "title.txt").as_uri()}">]>'
    packet = xmp("<dc:title><rdf:Alt><rdf:li>&t;</rdf:li></rdf:Alt></dc:title>", prolog)
    paper.title(TITLE.upper()).line(BYLINE).body()
    assert paper.proposal(packet)["title"] == TITLE.upper()


@pytest.mark.parametrize(
    "lines",
    [
        [f"(doi:{DOI})."],
        [f"https://doi.org/{DOI}", "2020 The Authors"],
        ["doi:10.1234/quokka.", "2020.17"],
        ["https://doi.org/10.", "1234/quokka.2020.17"],
        ["https://doi.org/10.1234/", "quokka.2020.17"],
        [f"DOI: {DOI}.001", "", f"DOI: {DOI}"],
        ["Data availability: https://doi.org/10.5281/zenodo.123", "", f"DOI: {DOI}"],
    ],
    ids=" / ".join,
)
def test_the_papers_own_doi_is_found(paper, lines):
    paper.front().line("")
    for line in lines:
        paper.line(line, 8)
    assert paper.proposal()["doi"] == DOI


@pytest.mark.parametrize(
    "lines",
    [
        ["References", f"Marsupial Studies 4, 1-9. doi:{DOI}"],
        [f"1 Hill et al., Wombats. Marsupial Studies 4 (1999). doi:{DOI}"],
        [f"The dataset is at https://doi.org/{DOI}"],
        ["doi:10.5061/dryad.4k2"],
        ["https://doi.org/10.1145/nnnnnnn.nnnnnnn"],
        [f"doi:{DOI}", "", "doi:10.1234/wombat.3"],
    ],
    ids=" / ".join,
)
def test_a_cited_or_doubtful_doi_is_not_proposed(paper, lines):
    paper.front().line("")
    for line in lines:
        paper.line(line, 8)
    assert paper.proposal() == FOUND


def test_a_doi_on_the_last_page_counts_only_when_it_is_called_the_papers(paper):
    paper.front().turn().body().turn().body().turn()
    paper.line("Hill S: Wombats. Marsupial Studies 1999.", 8).line("doi:10.1234/wombat.3", 8)
    paper.line(f"Cite this article as: Okafor et al. doi:{DOI}", 8, skip=20)
    assert paper.proposal()["doi"] == DOI


def test_a_page_of_prose_gives_nothing(paper):
    assert paper.body().body().proposal() == {}


def test_a_scan_gives_nothing(paper):
    paper.canvas.setTitle(TITLE)
    paper.canvas.drawImage(ImageReader(Image.new("L", (20, 20))), 0, 0, 595, 842)
    assert paper.proposal() == {}


def test_a_file_that_needs_a_password_gives_nothing(tmp_path):
    assert Paper(tmp_path / "locked.pdf", encrypt="secret").front().proposal() == {}


@pytest.mark.parametrize(
    "content", [b"", b"Dear editor", b"%PDF-1.7\n1 0 obj\n<<", bytes(5000)], ids=len
)
def test_what_is_not_a_pdf_gives_nothing(tmp_path, content):
    (tmp_path / "paper.pdf").write_bytes(content)
    assert propose_metadata(str(tmp_path / "paper.pdf")) == {}


def test_a_missing_file_gives_nothing(tmp_path):
    assert propose_metadata(str(tmp_path / "missing.pdf")) == {}
