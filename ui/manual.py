"""The manual as web pages, which are made from its Markdown in QGIS's temporary folder when first wanted."""

from __future__ import annotations

import re
from functools import cache, partial
from html import escape, unescape
from pathlib import Path

from qgis.core import QgsProcessingUtils
from qgis.PyQt.QtGui import QTextBlockFormat, QTextCursor, QTextDocument, QTextFormat

from .resources import RESOURCES

_ROOT = RESOURCES.parent
CONTENTS = "README.md"
ALGORITHMS = "docs/algorithms.md"
# Where several algorithms share a page, the anchor of the section that explains each.
_SECTIONS = {
    "addcoordinates": "add-coordinates-and-scale-factors-to-points",
    "applytodrawing": "transform-a-drawing",
    "applytoraster": "transform-a-raster",
    "applytransformation": "transform-a-layer",
    "buildgrid": "a-shift-grid",
    "comparenetworks": "comparing-two-networks",
    "definetransformation": "enter-published-parameters",
    "designprojection": "design-a-projection",
    "distortionraster": "make-a-distortion-raster",
    "estimatedatum": "between-two-datums",
    "estimateplane": "in-the-plane",
    "reducelines": "from-the-grid-to-the-ground",
    "reduceobservations": "from-field-observations-to-coordinates",
    "reproject": "reproject-a-layer",
    "tissot": "draw-tissots-indicatrices",
    "usetransformation": "make-the-project-use-it",
}


def page_url(page: str, section: str = "") -> str:
    """The address of a page, given its Markdown file from the plugin's folder, such as docs/workbench.md.

    `section` is the anchor of a heading in it.
    """
    folder = Path(QgsProcessingUtils.tempFolder()) / "canevas-manual"
    target = (folder / page).with_suffix(".html")
    try:
        if not target.exists():
            _write_pages(folder)
        if section:
            target = _write_redirection(target, section)
    except OSError:  # on a full disk, the Markdown is better than nothing
        target = _ROOT / page
    return target.absolute().as_uri()


def algorithm_url(key: str) -> str:
    """The address of the part of the manual that explains the algorithm with this id."""
    return page_url(_algorithm_page(key), _SECTIONS.get(key, ""))


@cache
def _algorithm_page(key: str) -> str:
    """The page that has a heading with this algorithm's id, or else the list of the algorithms."""
    heading = re.compile(rf"^#.*`canevas:{key}`", re.MULTILINE)
    return next((page for page in _pages() if heading.search(_markdown(page))), ALGORITHMS)


def _write_redirection(page: Path, section: str) -> Path:
    """Write a page that leads to a section, since a desktop may open a local file without its anchor."""
    path, address = page.with_stem(f"{page.stem}-{section}"), f"{page.name}#{section}"
    path.write_text(
        f'<!DOCTYPE html>\n<meta http-equiv="refresh" content="0; url={address}">\n'
        f'<title>Canevas</title>\n<a href="{address}">{page.name}</a>\n',
        encoding="utf-8",
    )
    return path


def _pages() -> list[str]:
    return [CONTENTS, *sorted(path.relative_to(_ROOT).as_posix() for path in _ROOT.glob("docs/**/*.md"))]


def _markdown(page: str) -> str:
    return (_ROOT / page).read_text(encoding="utf-8")


def _write_pages(folder: Path) -> None:
    for page in _pages():
        path = (folder / page).with_suffix(".html")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(_web_page(page), encoding="utf-8")


def _web_page(page: str) -> str:
    markdown = _markdown(page)
    title = markdown.partition("\n")[0].lstrip("# ")
    up = "../" * page.count("/")
    body = f'<nav><a href="{up}{CONTENTS}">Canevas</a></nav>\n{_body(markdown)}'
    body = re.sub(r'(<a href|<img src)="([^"]*)"', partial(_relink, page), body)
    style = (RESOURCES / "manual.css").read_text(encoding="utf-8")
    return (
        f'<!DOCTYPE html>\n<html><head><meta charset="utf-8"><title>{escape(title)}</title>\n'
        f"<style>\n{style}</style></head>\n<body>{body}</body></html>\n"
    )


def _body(markdown: str) -> str:
    """Qt's HTML for the Markdown, with plain tags in place of its fonts and margins."""
    document = QTextDocument()
    if not hasattr(document, "setMarkdown"):  # before Qt 5.14
        return f"<pre>{escape(markdown)}</pre>"
    document.setMarkdown(markdown)
    _mark_code_blocks(document)
    html = re.split(r"</?body[^>]*>", document.toHtml())[1]
    html = re.sub(r'<span style="([^"]*)">(.*?)</span>', _plain_span, html, flags=re.DOTALL)
    html = re.sub(r"<(p|pre|h\d|ul|ol|li|table|td)\s[^>]*>", r"<\1>", html)
    html = html.replace("</pre>\n<pre>", "\n").replace("\n<br />", "\n")  # Qt has a block for each line
    return re.sub(r"<(h\d)>(.*?)</\1>", _with_anchor, html)


def _mark_code_blocks(document: QTextDocument) -> None:
    """Have the lines of code exported as <pre>. Qt 5 would make paragraphs of them."""
    preformatted = QTextBlockFormat()
    preformatted.setNonBreakableLines(True)
    for block in map(document.findBlockByNumber, range(document.blockCount())):
        if block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeLanguage):
            QTextCursor(block).mergeBlockFormat(preformatted)


def _plain_span(span: re.Match[str]) -> str:
    style, text = span.groups()
    for tag, setting in (("code", "font-family"), ("em", "font-style:italic"), ("strong", "font-weight")):
        if setting in style:
            text = f"<{tag}>{text}</{tag}>"
    return text


def _with_anchor(heading: re.Match[str]) -> str:
    """The heading, with the anchor that Markdown's links give it."""
    tag, content = heading.groups()
    text = unescape(re.sub(r"<[^>]*>", "", content))
    anchor = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
    return f'<{tag} id="{anchor}">{content}</{tag}>'


def _relink(page: str, link: re.Match[str]) -> str:
    """Point a link to a page at its HTML, and one to a picture or another file at the plugin's folder."""
    opening, address = link.groups()
    path, mark, anchor = address.partition("#")
    if ":" in path or not path:
        return link[0]
    if path.endswith(".md"):
        return f'{opening}="{path.removesuffix(".md")}.html{mark}{anchor}"'
    return f'{opening}="{((_ROOT / page).parent / unescape(path)).resolve().as_uri()}"'
