import io
import socketserver
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pypdfium2
import pytest
from PIL import Image

from eprints_pyramid.files.isolated_process import ProcessFailed, run_program
from eprints_pyramid.files.pdf_conversion import is_convertible, write_pdf
from tests.support.outside import program

SHOW = b"/Helvetica findfont 12 scalefont setfont 20 20 moveto (quokka) show showpage\n"
ODF = "urn:oasis:names:tc:opendocument:xmlns"
ODT = "application/vnd.oasis.opendocument.text"
OOXML = "http://schemas.openxmlformats.org"


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def odt(body):
    manifest = f"""<m:manifest xmlns:m="{ODF}:manifest:1.0">
        <m:file-entry m:full-path="/" m:media-type="{ODT}"/>
        <m:file-entry m:full-path="content.xml" m:media-type="text/xml"/></m:manifest>"""
    content = f"""<o:document-content xmlns:o="{ODF}:office:1.0" xmlns:t="{ODF}:text:1.0"
        xmlns:d="{ODF}:drawing:1.0" xmlns:s="{ODF}:svg-compatible:1.0"
        xmlns:x="http://www.w3.org/1999/xlink">
        <o:body><o:text>{body}</o:text></o:body></o:document-content>"""
    return zipped({"mimetype": ODT, "META-INF/manifest.xml": manifest, "content.xml": content})


@pytest.fixture
def convert(tmp_path):
    def converted(name, data, seconds=120):
        program("gs" if name.endswith("ps") else "soffice")
        source, target = tmp_path / name.encode().hex(), tmp_path / f"{name}.pdf"
        source.write_bytes(data)
        write_pdf(name, source, target, seconds)
        return target

    return converted


def first_page(path):
    return pypdfium2.PdfDocument(path)[0]


def text_of(path):
    return first_page(path).get_textpage().get_text_range()


def test_a_file_is_convertible_when_its_program_is_installed(monkeypatch, tmp_path):
    program("gs"), program("soffice")
    assert all(map(is_convertible, ["a.PS", "a.eps", "a.docx", "a.odt", "a.rtf"]))
    assert not any(map(is_convertible, ["a.pdf", "a.html", "a.xlsx", "ps"]))
    monkeypatch.setenv("PATH", str(tmp_path))
    assert not any(map(is_convertible, ["a.ps", "a.docx"]))
    with pytest.raises(ProcessFailed, match="no installed program"):
        write_pdf("a.ps", tmp_path / "source", tmp_path / "target", 30)


def test_postscript_is_converted_whatever_its_name(convert):
    assert text_of(convert("-100%d.ps", b"%!PS\n" + SHOW)) == "quokka"


def test_a_figure_keeps_its_size(convert):
    figure = b"%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 100 50\n" + SHOW
    assert first_page(convert("a.eps", figure)).get_size() == (100, 50)


def test_postscript_cannot_read_other_files(convert, tmp_path):
    (tmp_path / "other").write_text("wombat")
    with pytest.raises(ProcessFailed):
        convert("a.ps", f"%!PS\n({tmp_path}/other) (r) file pop\n".encode() + SHOW)


def test_endless_postscript_is_stopped(convert):
    with pytest.raises(ProcessFailed, match="not finished"):
        convert("a.ps", b"%!PS\n{} loop", seconds=0.5)


@pytest.mark.parametrize(
    ("name", "data"),
    [("a.ps", b"rubbish"), ("a.doc", b"rubbish"), ("a.docx", b"PK\x03\x04rubbish")],
)
def test_rubbish_gives_no_pdf(convert, tmp_path, name, data):
    with pytest.raises(ProcessFailed):
        convert(name, data)
    assert not list(tmp_path.glob("*.pdf"))


def test_office_files_are_converted_side_by_side(convert):
    files = {"a.odt": odt("<t:p>quokka</t:p>"), "b.doc": rb"{\rtf1 wombat}"}
    with ThreadPoolExecutor() as pool:
        made = list(pool.map(convert, files, files.values()))
    assert [text_of(each) for each in made] == ["quokka", "wombat"]


def test_rtf_fields_still_read_well(convert):
    rtf = rb"""{\rtf1 {\field{\*\fldinst {\b PAGE }}{\fldrslt 9}}
 {\field{\fldinst REF a}{\fldrslt b}}
 {\field{\*\fldinst HYPERLINK "https://example.org/"}{\fldrslt c}}\par}"""
    made = convert("a.rtf", rtf)
    assert text_of(made) == "1 b c"


@pytest.fixture
def listener():
    """The address of a server, and the connections that it has had."""
    calls = []
    with socketserver.TCPServer(("127.0.0.1", 0), lambda *call: calls.append(call)) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_address[1]}", calls
        server.shutdown()


def linking_odt(folders):
    links = "".join(
        f"""<t:section t:name="{folder}"><t:section-source x:href="{folder}/other.txt"
        t:filter-name="Text"/><t:p/></t:section>
        <t:p><d:frame t:anchor-type="as-char" s:width="2cm" s:height="2cm">
        <d:image x:href="{folder}/other.png" x:type="simple"/></d:frame></t:p>"""
        for folder in folders
    )
    return odt(f"<t:p>quokka</t:p>{links}")


def linking_rtf(folders):
    fields = "".join(
        rf'{{\field{{\*\fldinst INCLUDEPICTURE "{folder}/other.png" \\d}}{{\fldrslt}}}}'
        rf'{{\field{{\*\fldinst INCLUDETEXT "{folder}/other.txt"}}{{\fldrslt}}}}'
        for folder in folders
    )
    return rf"{{\rtf1 quokka {fields}}}".encode()


def linking_docx(folders):
    def relations(entries):
        start = f'<Relationships xmlns="{OOXML}/package/2006/relationships">'
        return f"{start}{entries}</Relationships>"

    kinds = f"{OOXML}/officeDocument/2006/relationships"
    links = "".join(
        f'<Relationship Id="r{n}" Type="{kinds}/image" Target="{folder}/other.png"'
        ' TargetMode="External"/>'
        for n, folder in enumerate(folders)
    )
    pictures = "".join(
        f"""<w:r><w:drawing><d:inline><d:extent cx="900000" cy="900000"/>
        <d:docPr id="{n}" name="p{n}"/><a:graphic>
        <a:graphicData uri="{OOXML}/drawingml/2006/picture"><p:pic><p:blipFill>
        <a:blip r:link="r{n}"/></p:blipFill><p:spPr/></p:pic></a:graphicData></a:graphic>
        </d:inline></w:drawing></w:r>"""
        for n in range(len(folders))
    )
    return zipped(
        {
            "[Content_Types].xml": f"""<Types xmlns="{OOXML}/package/2006/content-types">
            <Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-\
officedocument.wordprocessingml.document.main+xml"/></Types>""",
            "_rels/.rels": relations(
                f'<Relationship Id="r" Type="{kinds}/officeDocument" Target="word/document.xml"/>'
            ),
            "word/_rels/document.xml.rels": relations(links),
            "word/document.xml": f"""<w:document xmlns:w="{OOXML}/wordprocessingml/2006/main"
            xmlns:d="{OOXML}/drawingml/2006/wordprocessingDrawing" xmlns:r="{kinds}"
            xmlns:a="{OOXML}/drawingml/2006/main" xmlns:p="{OOXML}/drawingml/2006/picture">
            <w:body><w:p><w:r><w:t>quokka</w:t></w:r>{pictures}</w:p></w:body></w:document>""",
        }
    )


@pytest.mark.parametrize(
    ("name", "make"), [("a.odt", linking_odt), ("a.rtf", linking_rtf), ("a.docx", linking_docx)]
)
def test_linked_content_is_not_loaded(convert, tmp_path, listener, name, make):
    url, calls = listener
    (tmp_path / "other.txt").write_text("wombat")
    Image.new("RGB", (77, 77), "red").save(tmp_path / "other.png")
    made = convert(name, make([tmp_path.as_uri(), url]))
    assert "quokka" in text_of(made)
    assert "wombat" not in text_of(made)
    assert b"/Width 77" not in made.read_bytes()
    assert calls == []


def test_the_links_of_an_old_word_file_are_not_contacted(convert, tmp_path, listener):
    url, calls = listener
    (tmp_path / "a.odt").write_bytes(linking_odt([url]))
    profile = f"-env:UserInstallation={tmp_path.as_uri()}/profile"
    run_program([program("soffice"), profile, "--convert-to", "doc", "a.odt"], 120, cwd=tmp_path)
    calls.clear()
    assert "quokka" in text_of(convert("a.doc", (tmp_path / "a.doc").read_bytes()))
    assert calls == []
