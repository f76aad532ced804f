"""Lessons: Markdown with `$symbols$`. HTML in it stays text, and it loads nothing."""

import re
from html import unescape

from markdown_it import MarkdownIt

from wagonbrake.pages.markup import symbol_html

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
_SYMBOL = re.compile(r'\$([^\s$<>"]+)\$')


def prose_html(markdown: str) -> str:
    return _SYMBOL.sub(_symbol, _MARKDOWN.render(markdown))


def _symbol(match: re.Match[str]) -> str:
    try:
        return symbol_html(unescape(match[1]))
    except ValueError:
        return match[0]
