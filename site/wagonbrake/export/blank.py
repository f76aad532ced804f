"""An empty Word document: A4, Times New Roman 14, named styles and page numbers.

It is put together from its parts, because python-docx's template is slow to load and to save.
"""

from typing import Any

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.package import Package
from docx.parts.document import DocumentPart
from docx.parts.hdrftr import FooterPart
from docx.parts.numbering import NumberingPart
from docx.parts.settings import SettingsPart
from docx.parts.styles import StylesPart

NAMESPACES = nsdecls("w", "m", "r")

# Lengths are in twips, 567 to a centimetre.
TEXT_WIDTH = 9355
_PAGE = (
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1134" w:right="850" w:bottom="1134" '
    'w:left="1701" w:header="567" w:footer="567" w:gutter="0"/>'
)

_KEEP = "<w:keepNext/><w:keepLines/>"
_BOLD = "<w:b/>"
_FLUSH = '<w:ind w:firstLine="0"/>'
_CENTRED = _FLUSH + '<w:jc w:val="center"/>'
_LEFT = _FLUSH + '<w:jc w:val="left"/>'
_TOP_LEVEL = '<w:outlineLvl w:val="0"/>'


def _space(before: int, after: int, line: int = 240) -> str:
    return f'<w:spacing w:before="{before}" w:after="{after}" w:line="{line}" w:lineRule="auto"/>'


def _size(points: int) -> str:
    return f'<w:sz w:val="{2 * points}"/>'


def _list(number: int) -> str:
    return f'<w:numPr><w:numId w:val="{number}"/></w:numPr>'


# By identifier: the name, then paragraph and character properties in the schema's order.
_BUILT_IN = {
    "BodyText": ("Body Text", "", ""),
    "Title": ("Title", _space(3000, 360) + _CENTRED, _BOLD + "<w:caps/>" + _size(18)),
    "Subtitle": ("Subtitle", _space(0, 240) + _CENTRED, _size(16)),
    "Heading1": (
        "heading 1",
        _KEEP + _list(1) + _space(360, 200) + '<w:jc w:val="left"/>' + _TOP_LEVEL,
        _BOLD,
    ),
    "Caption": ("caption", "<w:keepLines/>" + _space(80, 280) + _CENTRED, ""),
    "ListBullet": ("List Bullet", _list(2), ""),
    "Bibliography": ("Bibliography", _list(3) + '<w:jc w:val="left"/>', ""),
    "Footer": ("footer", _space(0, 0) + _CENTRED, _size(12)),
}
_OWN = {
    "Institution": ("Institution", _space(0, 160) + _CENTRED, ""),
    "Signature": (
        "Author Line",
        _space(0, 200) + '<w:ind w:left="4820" w:firstLine="0"/><w:jc w:val="left"/>',
        "",
    ),
    "PlainHeading": ("Heading Unnumbered", _KEEP + _space(360, 200) + _CENTRED + _TOP_LEVEL, _BOLD),
    "Lead": ("Lead-in", _KEEP + '<w:jc w:val="left"/>', ""),
    "Value": ("Found Value", '<w:jc w:val="left"/>', ""),
    "Equation": ("Equation", _space(60, 100) + _CENTRED, ""),
    "EquationNumber": ("Equation Number", _space(60, 100) + _FLUSH + '<w:jc w:val="right"/>', ""),
    "Where": (
        "Where List",
        '<w:tabs><w:tab w:val="left" w:pos="794"/></w:tabs>'
        '<w:ind w:left="794" w:hanging="794"/><w:jc w:val="left"/>',
        "",
    ),
    "Figure": ("Figure", _KEEP + _space(200, 0) + _CENTRED, ""),
    "TableCaption": ("Table Caption", _KEEP + _space(200, 100) + _LEFT, ""),
    "TableText": ("Table Text", _space(30, 30) + _LEFT, _size(12)),
    "TableValue": ("Table Value", _space(30, 30) + _CENTRED, _size(12)),
    "TableNote": ("Table Note", _space(100, 200) + _LEFT, _size(12)),
}
_LISTS = (
    ("decimal", "Heading1", "%1"),
    ("bullet", "ListBullet", "–"),
    ("decimal", "Bibliography", "%1."),
)
_SETTINGS = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:brkBin m:val="repeat"/><m:dispDef/></m:mathPr>'
)


def field(instruction: str, shown: object) -> str:
    """A value that Word keeps up to date, such as a figure's number."""
    return f'<w:fldSimple w:instr=" {instruction} "><w:r><w:t>{shown}</w:t></w:r></w:fldSimple>'


def blank_document(proofing_language: str) -> Document:
    """The first page has no number. `proofing_language` is a tag like `ru-RU`."""
    package = Package()

    def part(kind: Any, name: str, content_type: str, markup: str, root: str = "") -> Any:
        element = parse_xml(f"<w:{root or name} {NAMESPACES}>{markup}</w:{root or name}>")
        return kind(PackURI(f"/word/{name}.xml"), content_type, element, package)

    main = part(DocumentPart, "document", CONTENT_TYPE.WML_DOCUMENT_MAIN, "<w:body/>")
    package.relate_to(main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    styles = part(StylesPart, "styles", CONTENT_TYPE.WML_STYLES, _styles(proofing_language))
    main.relate_to(styles, RELATIONSHIP_TYPE.STYLES)
    numbering = part(NumberingPart, "numbering", CONTENT_TYPE.WML_NUMBERING, _numbering())
    main.relate_to(numbering, RELATIONSHIP_TYPE.NUMBERING)
    settings = part(SettingsPart, "settings", CONTENT_TYPE.WML_SETTINGS, _SETTINGS)
    main.relate_to(settings, RELATIONSHIP_TYPE.SETTINGS)
    page_number = f'<w:p><w:pPr><w:pStyle w:val="Footer"/></w:pPr>{field("PAGE", 2)}</w:p>'
    footer = part(FooterPart, "footer1", CONTENT_TYPE.WML_FOOTER, page_number, "ftr")
    footer_id = main.relate_to(footer, RELATIONSHIP_TYPE.FOOTER)
    main.element.body.append(
        parse_xml(
            f'<w:sectPr {NAMESPACES}><w:footerReference w:type="default" r:id="{footer_id}"/>'
            f"{_PAGE}<w:titlePg/></w:sectPr>"
        )
    )
    document: Document = main.document
    return document


def _styles(proofing_language: str) -> str:
    fonts = " ".join(f'w:{use}="Times New Roman"' for use in ("ascii", "hAnsi", "eastAsia", "cs"))
    borders = "".join(
        f'<w:{edge} w:val="single" w:sz="4" w:space="0" w:color="auto"/>'
        for edge in ("top", "left", "bottom", "right", "insideH", "insideV")
    )
    paragraphs = "".join(
        f'<w:style w:type="paragraph" w:customStyle="{int(key in _OWN)}" w:styleId="{key}">'
        f'<w:name w:val="{name}"/><w:basedOn w:val="Normal"/><w:next w:val="BodyText"/><w:qFormat/>'
        f"<w:pPr>{paragraph}</w:pPr><w:rPr>{character}</w:rPr></w:style>"
        for key, (name, paragraph, character) in (_BUILT_IN | _OWN).items()
    )
    return (
        f"<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts {fonts}/>{_size(14)}"
        f'<w:lang w:val="{proofing_language}"/></w:rPr></w:rPrDefault></w:docDefaults>'
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/>'
        f"<w:qFormat/><w:pPr><w:widowControl/>{_space(0, 0, 360)}"
        '<w:ind w:firstLine="709"/><w:jc w:val="both"/></w:pPr>'
        '<w:rPr><w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman"/>'
        f"{_size(14)}</w:rPr></w:style>{paragraphs}"
        '<w:style w:type="table" w:styleId="TableGrid"><w:name w:val="Table Grid"/>'
        f"<w:tblPr><w:tblBorders>{borders}</w:tblBorders></w:tblPr></w:style>"
    )


def _numbering() -> str:
    kinds = "".join(
        f'<w:abstractNum w:abstractNumId="{number}"><w:lvl w:ilvl="0"><w:start w:val="1"/>'
        f'<w:numFmt w:val="{kind}"/><w:pStyle w:val="{style}"/><w:suff w:val="space"/>'
        f'<w:lvlText w:val="{mark}"/><w:pPr><w:ind w:left="0" w:firstLine="709"/></w:pPr>'
        "</w:lvl></w:abstractNum>"
        for number, (kind, style, mark) in enumerate(_LISTS, 1)
    )
    return kinds + "".join(
        f'<w:num w:numId="{number}"><w:abstractNumId w:val="{number}"/></w:num>'
        for number in range(1, len(_LISTS) + 1)
    )
