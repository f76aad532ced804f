"""Reads documents back as a user would see them."""

import io
import zipfile

from lxml import etree
from openpyxl import load_workbook

NAMES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
}


def part(docx, name="document"):
    return etree.fromstring(zipfile.ZipFile(io.BytesIO(docx)).read(f"word/{name}.xml"))


def find(element, path):
    return element.xpath(path, namespaces=NAMES)


def paragraphs(docx, style=None):
    path = f"//w:p[w:pPr/w:pStyle/@w:val='{style}']" if style else "//w:p"
    return ["".join(find(p, ".//w:t/text()")) for p in find(part(docx), path)]


def equations(docx):
    """Each numbered equation as one line of arithmetic, with its line breaks undone."""
    found = []
    for table in find(part(docx), "//w:tbl[.//m:oMath]"):
        first, *rest = (_linear(line).strip("\u00a0") for line in find(table, ".//m:oMath"))
        found.append((first + "".join(line[1:] for line in rest)).replace("×", "·"))
    return found


def _linear(element):
    tag = etree.QName(element).localname
    if tag == "r":
        return "".join(find(element, "m:t/text()")).replace("⋅", "·").replace(";\u00a0", ";")
    inner = [_linear(child) for child in element if not child.tag.endswith("Pr")]
    if tag == "d":
        opening, closing = find(element, "m:dPr/*/@m:val")
        return opening + inner[0] + closing
    shape = {"f": "(({})/({}))", "rad": "√{}({})", "sSup": "{}^({})", "sSub": "{}_{}"}.get(tag)
    return shape.format(*inner) if shape else "".join(inner)


def sheets(xlsx):
    """Rows by the sheet's title. A cell that is a formula fails the test."""
    book = load_workbook(io.BytesIO(xlsx))
    assert not [c for sheet in book for row in sheet.rows for c in row if c.data_type == "f"]
    return {sheet.title: [list(row) for row in sheet.values] for sheet in book}
