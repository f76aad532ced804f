"""Users' text, made fit for the XML inside a document."""

import re

_FORBIDDEN = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def clean(text: str) -> str:
    """The text with a space for each character that XML cannot hold."""
    return _FORBIDDEN.sub(" ", text.replace("\r\n", "\n"))
