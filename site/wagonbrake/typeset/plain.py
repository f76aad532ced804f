"""Boxes as one line of plain text."""

from wagonbrake.typeset.boxes import Box, Fence, Fraction, Root, Row, Token


def plain(box: Box) -> str:
    """
    >>> plain(Fraction(Token("number", "1"), Root(Token("variable", "x"))))
    '1/√(x)'
    """
    if isinstance(box, Token):
        if box.kind != "operator" or box.text == "·":
            return box.text
        return "; " if box.text == ";" else f" {box.text} "
    if isinstance(box, Row):
        return "".join(
            f"({plain(part)})" if isinstance(part, Fraction) else plain(part) for part in box.parts
        )
    if isinstance(box, Fraction):
        return f"{_grouped(box.numerator)}/{_grouped(box.denominator)}"
    if isinstance(box, Root):
        return f"√({plain(box.radicand)})"
    if isinstance(box, Fence):
        return box.opening + plain(box.inside) + box.closing
    if box.place == "sub":
        return f"{plain(box.base)}_{plain(box.script)}"
    return f"{plain(box.base)}^{_grouped(box.script)}"


def _grouped(box: Box) -> str:
    text = plain(box)
    loose = isinstance(box, Row | Fraction) or text.startswith("−")
    return f"({text})" if loose else text
