"""Boxes as Office Math, the markup of Word's own equations."""

from html import escape

from wagonbrake.typeset.boxes import Box, Fence, Fraction, Root, Row, Token

# These are not set as words, since LibreOffice pushes a numerator that starts with one aside.
_UPRIGHT_LETTERS = ("π", "Σ", "Δ")
_BLANK = Token("word", "\u00a0")


def omml(box: Box, points: int | None = None) -> str:
    """An `m:oMath` element, for a document that declares the prefixes `m` and `w`."""
    if isinstance(box, Row):
        # LibreOffice marks a sign that has nothing on one side as an error.
        before, after = (
            (_BLANK,) if isinstance(end, Token) and end.kind == "operator" else ()
            for end in (box.parts[0], box.parts[-1])
        )
        box = Row((*before, box, *after))
    size = f'<w:sz w:val="{2 * points}"/>' if points else ""
    return f"<m:oMath>{_markup(box, size)}</m:oMath>"


def _markup(box: Box, size: str) -> str:
    def slot(tag: str, inside: Box) -> str:
        return f"<m:{tag}>{_markup(inside, size)}</m:{tag}>"

    if isinstance(box, Token):
        return _run(box, size)
    if isinstance(box, Row):
        return "".join(_markup(part, size) for part in box.parts)
    if isinstance(box, Fraction):
        return f"<m:f>{slot('num', box.numerator)}{slot('den', box.denominator)}</m:f>"
    if isinstance(box, Root):
        square = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
        return f"<m:rad>{square}{slot('e', box.radicand)}</m:rad>"
    if isinstance(box, Fence):
        ends = f'<m:begChr m:val="{box.opening}"/><m:endChr m:val="{box.closing}"/>'
        return f"<m:d><m:dPr>{ends}</m:dPr>{slot('e', box.inside)}</m:d>"
    tag = f"m:s{box.place.title()}"
    return f"<{tag}>{slot('e', box.base)}{slot(box.place, box.script)}</{tag}>"


def _run(token: Token, size: str) -> str:
    text = {"·": "⋅", ";": ";\u00a0"}.get(token.text, token.text)
    if token.kind == "number" or text in _UPRIGHT_LETTERS:
        style = '<m:rPr><m:sty m:val="p"/></m:rPr>'
    elif token.kind == "word" or token.text == ";":
        style = "<m:rPr><m:nor/></m:rPr>"
    else:
        style = ""
    font = f'<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>{size}</w:rPr>'
    return f'<m:r>{style}{font}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
