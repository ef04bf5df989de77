import csv
import zipfile

import pytest
from reportlab.pdfgen.canvas import Canvas

from eprints_pyramid.files.isolated_process import run_isolated
from eprints_pyramid.files.media_types import media_type
from eprints_pyramid.files.text_extraction import extract_text, has_text
from tests.support.outside import shared

PDF = "application/pdf"


@pytest.fixture
def text_of(tmp_path):
    def extract(name, content, limit=10_000):
        source = tmp_path / "source"
        if isinstance(content, dict):
            with zipfile.ZipFile(source, "w") as archive:
                for part, xml in content.items():
                    archive.writestr(part, xml)
        else:
            source.write_bytes(content)
        return extract_text(str(source), media_type(name), limit)

    return extract


def sample(name):
    return extract_text(str(shared(f"pdf/{name}")), PDF, 10**6)


def test_documents_have_text_and_other_files_do_not():
    assert all(has_text(media_type(f"a.{each}")) for each in ("pdf", "htm", "txt", "docx", "odt"))
    assert not any(has_text(media_type(f"a.{each}")) for each in ("png", "zip", "css", "doc"))


def test_the_body_of_each_sample_is_found():
    with shared("pdf/TRUTH.tsv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            assert row["body word"] in sample(row["file"])


def test_accents_return_to_their_letters():
    plos, hindawi = sample("plos-pone-0107412.pdf"), sample("hindawi-157939.pdf")
    for name in ("Tomás Pérez-Contreras", "Juan Diego Ibáñez-Álamo", "Elena Macías-Sánchez"):
        assert name in plos
    assert "U. Dahlström, and A. Broström, “The measurement a" in hindawi


def test_words_are_rejoined_across_lines_but_not_pages(tmp_path):
    source = str(tmp_path / "source")
    canvas = Canvas(source)
    for number, line in enumerate(["an inter-", "polation of Navier-", "Stokes in `code` and"]):
        canvas.drawString(50, 700 - 14 * number, line)
    canvas.showPage()
    canvas.drawString(50, 700, "more")
    canvas.save()
    text = run_isolated(extract_text, source, PDF, 1000, seconds=60)
    assert text == "an interpolation of Navier-Stokes in `code` and more"
    assert extract_text(source, PDF, 8) == "an inter"


GERMAN = "Die Größe der Bäume hängt von der Höhe über dem Meer ab, schrieb Müller."
FRENCH = "L’été dernier, les élèves ont étudié la forêt près de la rivière, à côté du château."
RUSSIAN = "Размер деревьев зависит от высоты над уровнем моря, как показано в этой работе."
POLISH = "Wielkość drzew zależy od wysokości nad poziomem morza, jak pokazał już Zieliński."
JAPANESE = "木の大きさは海抜の高さによって変わることが、この研究で示されました。"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((GERMAN, each) for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32")),
        (GERMAN, "cp1252"),
        (FRENCH, "cp1252"),
        ("A naïve café", "cp1252"),
        (POLISH, "cp1250"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8-r"),
        (JAPANESE, "shift_jis"),
        (JAPANESE, "iso2022_jp"),
    ],
)
def test_text_is_read_in_the_encoding_it_was_saved_in(text_of, text, encoding):
    assert text_of("a.txt", text.encode(encoding)) == text
    assert text_of("a.html", f"<p>{text}</p>".encode(encoding)) == text


def test_a_declared_encoding_is_believed_unless_plainly_wrong(text_of):
    assert text_of("a.html", '<meta charset="iso-8859-7">λ'.encode("iso-8859-7")) == "λ"
    assert text_of("a.html", '<meta charset="iso-8859-1">λ'.encode()) == "λ"
    assert text_of("a.html", f'<meta charset="nonsense">{GERMAN}'.encode("cp1252")) == GERMAN


def test_text_is_tidied_and_limited(text_of):
    content = "\ufeffa\x00\x07b\n\n\ud800 ﬁ\xadne e\u0301".encode("utf-16-le", "surrogatepass")
    assert text_of("a.txt", content) == "a b fine é"
    assert text_of("a.txt", content, limit=4) == "a b"
    assert text_of("a.txt", b"") == ""


def test_a_page_gives_the_words_that_a_reader_sees(text_of):
    page = b"""<title>Title</title><style>p {}</style><script>a = "<p>no</p>"</script><!-- no -->
        <h1>One</h1><p><b>t</b>wo<br>caf&eacute;<![ odd ]><td>four<td>five</p>six"""
    assert text_of("a.html", page) == "Title One two café four five six"


def test_word_runs_are_joined_and_paragraphs_are_not(text_of):
    document = """<w:document xmlns:w="w"><w:p><w:r><w:t>quo</w:t></w:r>
        <w:del><w:r><w:delText>no</w:delText></w:r></w:del><w:r><w:t>kka</w:t><w:tab/>
        <w:instrText>PAGE</w:instrText><w:t>R&amp;D</w:t></w:r></w:p><w:p><w:t>three</w:t></w:p>
        </w:document>"""
    parts = {"word/document.xml": document, "word/footnotes.xml": "<p><t>note</t></p>"}
    assert text_of("a.docx", parts) == "quokka R&D three note"


def test_opendocument_spans_are_joined_and_notes_are_not(text_of):
    content = """<o:text xmlns:o="o" xmlns:t="t"><t:h>One</t:h><t:p>t<t:span>wo</t:span><t:s/>three\
<t:note><t:note-citation>1</t:note-citation><t:p>note</t:p></t:note></t:p></o:text>"""
    assert text_of("a.odt", {"content.xml": content}) == "One two three note"


def test_entities_are_not_resolved(text_of, tmp_path):
    (tmp_path / "other").write_text("wombat")
    entities = f'<!ENTITY a SYSTEM "{tmp_path.as_uri()}/other"><!ENTITY b "numbat">'
    xml = f"<!DOCTYPE p [{entities}]><p>quokka &a; &b;</p>"
    assert text_of("a.odt", {"content.xml": xml}) == "quokka"
    assert "bat" not in text_of("a.html", xml.encode())
