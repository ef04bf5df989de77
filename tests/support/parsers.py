"""Each parser that the project wrote, with samples. The property tests and the fuzzer run them.

A parser passes if it gives a result or one of its own refusals, and what it asserts holds.
"""

import base64
import gzip
import io
import json
import re
import tarfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qsl

import lxml.html

from eprints_pyramid.catalog import query_parser
from eprints_pyramid.config.subjects_file import read_subjects
from eprints_pyramid.config.xml_files import parse_xml
from eprints_pyramid.errors import FileError, InvalidRecord
from eprints_pyramid.files import zip_and_tar
from eprints_pyramid.files.pdf_metadata import names as bylines
from eprints_pyramid.formats import spreadsheet_cells
from eprints_pyramid.importers.bibliography import (
    html_to_text,
    identifier_lookup,
    lookup_replies,
    tex_to_text,
)
from eprints_pyramid.importers.bibliography.csl_to_eprint import eprint_values
from eprints_pyramid.importers.file_formats import open_source
from eprints_pyramid.importers.members.lists import read_members
from eprints_pyramid.importers.text import names
from eprints_pyramid.importers.text.input_file import InputFile
from eprints_pyramid.integrations import incoming_mail, metadata_lookups
from eprints_pyramid.schema import date_parser
from eprints_pyramid.schema.eprints1_fields import read_verbose
from eprints_pyramid.schema.search_expression import SearchExpression
from eprints_pyramid.skin import phrase_edits, rich_text
from eprints_pyramid.skin.xml_compiler import Compiler, allow_pins_in_attributes
from eprints_pyramid.web.form_values import nest_inputs
from eprints_pyramid.web.oai.inputs import arguments
from eprints_pyramid.web.oai.inputs.resumption_token import ListRequest
from eprints_pyramid.web.request import Request
from eprints_pyramid.web.sword.inputs.body import receive_package
from tests.support.files import zipped


@dataclass(frozen=True)
class Parser:
    read: Callable
    samples: list[bytes]
    refusals: tuple[type[Exception], ...]

    def __call__(self, bench, data):
        with suppress(*self.refusals):
            self.read(bench, data)


class Bench:
    """What the parsers need of a site."""

    def __init__(self, site):
        self.renderer = site.renderer
        self.archive, self.dataset = site.archive, self.renderer.schema["eprint"]
        self._path = site.root / "given"

    def saved(self, data):
        self._path.write_bytes(data)
        return self._path


PARSERS = {}


def parser(name, *samples, refusals=()):
    def register(read):
        given = [each.encode() if isinstance(each, str) else each for each in samples]
        PARSERS[name] = Parser(read, given, refusals)
        return read

    return register


def _text(data):
    return data.decode(errors="replace")


def _import(format):
    def read(bench, data):
        def stage(content):
            with bench.archive.services.volumes.stage(content) as staged:
                return staged

        with open_source(
            bench.saved(data), InputFile("given", bench.renderer, format, "", 1)
        ) as file:
            list(file.ids())
            for record in file.records(stage):
                assert isinstance(record, FileError) or record.place.startswith("given")

    return read


_BIBTEX = r"""@string{j = "Seas"} @comment{x}
@inproceedings{k, title = {Mar{\'e}es $x^2$ \emph{et} {\ss}}, journal = j # " 2", crossref = {p},
 author = {van Dam, Jr., J{\"o}rg and {The Group} and others}, year = 2005, month = mar,
 pages = {1--9}, doi = {10.5555/x}, url = {https://example.org/a\_b}, keywords = {a; b}}
@proceedings(p, title = "Tides", date = {2005-03/2006}, editor = {A. B. Cole})
"""
_RIS = "TY  - JOUR\nTI  - Tides\n more\nAU  - Müller, Jörg\nPY  - 2005/03/14/\nSP  - 1\nER  - \n"
_ENDNOTE = "%0 Journal Article\n%T Tides\n%A Müller, Jörg\n%D 2005\n%8 March 14\n%P 1-9\n"
_ENDNOTE_XML = """<xml><records><record><ref-type name="Journal Article">17</ref-type>
<contributors><authors><author><style>Müller, J</style></author></authors></contributors>
<titles><title>Tides</title></titles><dates><year>2005</year></dates></record></records></xml>"""
_CSL = """[{"type": "article-journal", "title": "Tides", "page": "1-9", "DOI": "10.5555/x",
"author": [{"family": "Müller", "given": "J"}], "issued": {"date-parts": [["2005", 3, 14]]}}]"""
_EP3 = """<eprints xmlns="http://eprints.org/ep2/data/2.0"><eprint><eprintid>5</eprintid>
<type>article</type><title>Tides &amp; &#233;</title><creators><item><name><family>Roe</family>
</name></item></creators><!-- c --><documents><document><pos>1</pos><main>a.txt</main><files><file>
<filename>a.txt</filename><data encoding="base64">YWJj</data></file></files></document></documents>
</eprint></eprints>"""
_EP2 = """<eprintsdata><record><field name="eprintid">5</field><field name="title"><![CDATA[T]]>
</field><field name="authors" id="a"><part name="family">Roe</part></field></record>
</eprintsdata>"""
_EP_JSON = """[{"eprintid": 5, "type": "article", "creators": [{"name": {"family": "Roe"}}],
"documents": [{"main": "a.txt", "files": [{"filename": "a.txt", "data": "YWJj"}]}]}]"""
_TABLES = (
    'eprintid,type,title,creators,date\n5,article,Tides,"Roe, J [id: a@b.org] || Doe",2005-03\n',
    "Item Type;Title;Author;Date\njournalArticle;Tides;Roe, J;14/03/2005\n",
    "PT\tAU\tTI\tSO\tPY\nJ\tRoe, J; Doe, K\tTides\tSEAS\t2005\n",
)
for _name, _format, _samples in (
    ("bibtex", "bibtex", [_BIBTEX]),
    ("ris", "ris", [_RIS]),
    ("endnote", "endnote", [_ENDNOTE]),
    ("endnote-xml", "endnote-xml", [_ENDNOTE_XML]),
    ("csl-json", "csl-json", [_CSL]),
    ("tables", "csv", _TABLES),
    ("eprints-xml", "xml", [_EP3, _EP2]),
    ("eprints-json", "json", [_EP_JSON]),
    (
        "detection",
        "",
        [_RIS.encode("utf-16"), _ENDNOTE.encode("cp1252"), gzip.compress(_CSL.encode(), mtime=0)],
    ),
):
    parser(_name, *_samples, refusals=(FileError,))(_import(_format))


@parser("members", "login;E-Mail;Name;role\nro;J <j@b.org>;Roe, J;editor\n", refusals=(FileError,))
def _members(bench, data):
    listed = read_members(bench.saved(data), InputFile("given", bench.renderer, max_mb=1))
    assert all(each.place.startswith("given, line ") for each in listed.members)


@parser(
    "names-and-dates",
    "Dr. Jörg van Dam Jr.; ROE JK and O'Neill, A.-B., {A & B}",
    r"14th March 2005 3/4/05 38425 {\"o}\textbf{x} <i>H</i><sub>2</sub>&amp; arXiv:2101.00001v2",
    "https://doi.org/10.5555/x%2Fy",
)
def _small_texts(bench, data):
    text = _text(data)
    for read in (
        names.parse_names,
        date_parser.parse_possible_dates,
        tex_to_text.from_tex,
        tex_to_text.unescape_verbatim,
        html_to_text.strip_markup,
    ):
        read(text)
    identifier_lookup.Identifier.of(text)
    for piece in bylines.split_byline(text):
        bylines.parse_name(piece)


@parser(
    "look-up-replies",
    '{"message": {"type": "journal-article", "title": ["T"], "author": [{"family": "Roe"}],'
    '"issued": {"date-parts": [[2005]]}}, "data": {"attributes": {"titles": [{"title": "T"}],'
    '"creators": [{"name": "Roe, J"}], "types": {}, "publicationYear": 2005}}}',
    "<feed><entry><id>/abs/1v2</id><title>T</title><author><name>J Roe</name></author></entry>"
    "</feed>",
    "<PubmedArticleSet><A><B><PMID>1</PMID><ArticleTitle>T.</ArticleTitle><AuthorList><Author>"
    "<LastName>Roe</LastName></Author></AuthorList></B></A></PubmedArticleSet>",
)
def _replies(bench, data):
    for read in (
        lookup_replies.parse_crossref,
        lookup_replies.parse_datacite,
        lookup_replies.parse_arxiv,
        lambda r: lookup_replies.parse_pubmed(r, "1"),
    ):
        with suppress(metadata_lookups.LookupFailed):
            if item := identifier_lookup._parse_reply(read, data, metadata_lookups.CROSSREF):
                eprint_values(item, bench.archive)


@parser("field-values", "2005-03-14", ":Roe,J:Doe,K:", "1-9", "Roe, J [id: a@b.org] || 0000-0002")
def _field_values(bench, data):
    text = _text(data)
    assert spreadsheet_cells.unescape_formulas(spreadsheet_cells.escape_formulas(text)) == text
    for field in bench.dataset.fields.values():
        for raw in (text, spreadsheet_cells.cell_value(field.type, text)):
            field.type.clean(raw)
        field.type.conform(text)


@parser("search", 'q=tid* -"mud flat" author:roe date:2001-&title=a&title_merge=PHR&f.type=book')
def _search(bench, data):
    expression = SearchExpression.from_form(parse_qsl(_text(data)), bench.dataset)
    if not expression.problems(bench.dataset):
        query_parser.parse(bench.archive, expression.words)
    again = SearchExpression.from_form(parse_qsl(str(expression)), bench.dataset)
    assert (again.words, again.filters) == (expression.words, expression.filters)


@parser("forms", "creators.0.name.family=Roe&creators.1.id=a&subjects=QC&subjects=QA&a.b=1&a=2")
def _forms(bench, data):
    pairs = parse_qsl(_text(data))
    assert nest_inputs(pairs).keys() == {name.partition(".")[0] for name, _ in pairs}


_TOKEN = base64.urlsafe_b64encode(json.dumps(["oai_dc", "9", "", "2", 1, 2, 3]).encode()).decode()


@parser(
    "oai-arguments",
    "verb=ListRecords&metadataPrefix=oai_dc&from=2001-01-01&until=2002-01-01&set=61:62",
    f"verb=ListIdentifiers&resumptionToken={_TOKEN}",
    refusals=(arguments.OaiError,),
)
def _oai(bench, data):
    listing = ListRequest.of(arguments.check_arguments(parse_qsl(_text(data))))
    assert listing.cursor >= 0


_ATOM = """<entry xmlns="http://www.w3.org/2005/Atom" xmlns:d="http://purl.org/dc/terms/">
<title>T</title><d:creator>Roe, J</d:creator><d:available>2999-01</d:available></entry>"""
_METS = """<mets><dmdSec><mdWrap><xmlData><mods><titleInfo><title>T</title></titleInfo><name>
<namePart type="family">Roe</namePart></name><originInfo><dateIssued>2005</dateIssued></originInfo>
</mods></xmlData></mdWrap></dmdSec><fileGrp><file><FLocat href="a://b"/></file></fileGrp></mets>"""


@parser(
    "sword",
    *(f"application/xml; charset=utf-8\n\n{each}" for each in (_ATOM, _METS, _EP3)),
    f"multipart/related; boundary=b\n\n--b\nContent-Type: application/atom+xml\n\n{_ATOM}\n--b\n"
    "Content-Disposition: attachment; filename*=UTF-8''a.txt\nContent-Transfer-Encoding: base64\n"
    "\nYWJj\n--b--",
    refusals=(InvalidRecord,),
)
def _sword(bench, data):
    kind, disposition, body = (*data.split(b"\n", 2), b"", b"")[:3]
    headers = {"Content-Type": kind, "Content-Disposition": disposition}
    request = Request.blank("/", method="POST", body=body)
    request.headers.update({name: value.decode("latin-1") for name, value in headers.items()})
    request.registry, vars(request)["_connection"] = (
        bench.archive.services.registry,
        bench.archive._p_jar,
    )
    with receive_package(request) as package:
        if package.item:
            eprint_values(package.item, bench.archive)


def _tarred():
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", format=tarfile.PAX_FORMAT) as archive:
        archive.addfile(tarfile.TarInfo("é/a.txt"))
    return packed.getvalue()[:2048]


@parser("archives", zipped({"a/b.txt": "abc", "é.html": "x"}), _tarred(), refusals=(InvalidRecord,))
def _archives(bench, data):
    # Damage to a compressed stream would only ever fail its checksum.
    name, data = ("a.zip", data) if data.startswith(b"PK") else ("a.tgz", gzip.compress(data, 1))
    size = 0
    for member, content in zip_and_tar.unpack_files(name, bench.saved(data), 10, 10_000):
        size += sum(map(len, content))
        assert size <= 10_000 and not {"..", ""} & set(member.split("/"))


@parser(
    "incoming-mail",
    "From: J <j@b.org>\nSubject: Re: =?utf-8?q?new_user?=\nMessage-ID: <1@b>\n"
    "Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/html; charset=latin-1\n"
    "Content-Transfer-Encoding: quoted-printable\n\n<p>a=E9<br>b</p>\n--b--\n",
)
def _mail(bench, data):
    receive_package = incoming_mail.read_message(data)
    assert not re.search(r"\s", receive_package.sender + receive_package.message_id)


def _assert_harmless(html):
    parser = lxml.html.HTMLParser(encoding="utf-8")
    root = lxml.html.document_fromstring(f"<p>{html}</p>".encode(), parser)
    assert not root.xpath("//script | //style | //iframe | //@*[starts-with(name(), 'on')]")


@parser("formulas", r"A $\frac{a}{b^2}$ and \[\text{x}\] <b onclick='x'>cost</b> $5 H$_2$O")
def _formulas(bench, data):
    _assert_harmless(rich_text.latex(_text(data)))


@parser(
    "phrases",
    '<p class="a">&archivename; <a href="{pin:root}/x">b</a><br> & '
    '<ep:ifset name="root">c</ep:ifset></p>',
    refusals=(InvalidRecord,),
)
def _phrases(bench, data):
    nodes = phrase_edits.compile_edited_phrase(
        bench.renderer.language_files, "site_description", _text(data)
    )
    _assert_harmless("".join(each for each in nodes if isinstance(each, str)))


@parser(
    "citations",
    '<a href="#<ep:pin ref="a"/>">@title@ @creators.name@</a> '
    '<ep:ifset name="date"><![CDATA[&&<i>&&]]>'
    '</ep:ifset><ep:ifmatch name="type" value="book" merge="ANY">@@</ep:ifmatch><ep:linkhere/>',
    refusals=(FileError,),
)
def _citations(bench, data):
    text = allow_pins_in_attributes(f'<c xmlns:ep="urn:ep">{_text(data)}</c>')
    Compiler(Path("given"), True, bench.dataset).content(parse_xml(text, Path("given")))


@parser(
    "old-configuration",
    '<field a>\ntype = "enum"\nvalue x = "X"\nmaxlength = 4\nvisible = YES\n</field>\n'
    "b:set:x,X;y:Label:0:1:1:0\n",
    "# c\nQC:Physics: all:Q,ROOT:1\n",
    refusals=(FileError,),
)
def _old_configuration(bench, data):
    path = bench.saved(data)
    assert all(each.id and each.parents for each in read_subjects(path, "").subjects)
    assert all("name" in each for each in read_verbose(path, "eprint"))
