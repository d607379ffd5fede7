"""The Help buttons open readable pages of the manual, which need no network."""

import re
from html import unescape
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

import pytest
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl

from canevas.ui import manual
from support import ROOT
from support.algorithms import KEYS, registered

PAGES = ["README.md", *sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob("docs/**/*.md"))]


def file_of(url):
    return Path(QUrl(url).toLocalFile())


def read(url):
    return file_of(url).read_text(encoding="utf-8")


def help_of(algorithm):
    """The page that Help leads to, and the anchor in it."""
    url = algorithm.helpUrl()
    if redirection := re.search(r'content="0; url=([^"]*)"', read(url)):
        url = urljoin(url, redirection[1])
    return read(url), urlsplit(url).fragment


@pytest.mark.parametrize("key", KEYS)
def test_an_algorithms_help_is_the_page_with_its_reference(key):
    page, anchor = help_of(registered(key))
    assert re.search(rf"<h3 .*canevas:{key}<", page)
    if len(re.findall(r"<h3 .*canevas:\w+<", page)) > 1:
        assert f'<h2 id="{anchor}"' in page


def test_code_keeps_its_lines_and_their_indentation():
    html = read(manual.page_url("docs/algorithms.md")).replace("<code>", "").replace("</code>", "")
    assert re.search(r"<pre>qgis_process [^<]*\\\n    OUTLIERS=1", html)


def test_the_models_have_help_too():
    for algorithm in QgsApplication.processingRegistry().providerById("canevas").algorithms():
        page, anchor = help_of(algorithm)
        assert "<h1 " in page
        assert not anchor or f'id="{anchor}"' in page


def test_every_page_that_a_button_names_exists():
    sources = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("ui/**/*.py"))
    named = set(re.findall(r'"(docs/[\w/-]+\.md)"', sources))
    assert {"docs/calculator.md", "docs/importing.md"} <= named <= set(PAGES)


@pytest.mark.parametrize("page", PAGES)
def test_links_and_pictures_lead_somewhere(page):
    url = manual.page_url(page)
    html = read(url)
    assert html.count("<img ") == (ROOT / page).read_text(encoding="utf-8").count("![")
    for link in re.findall(r'(?:href|src)="(?!http)([^"]*)"', html):
        target = urljoin(url, link)
        anchor = unquote(urlsplit(target).fragment)
        assert file_of(target).exists(), link
        assert file_of(target).suffix != ".md"
        assert not anchor or f'id="{anchor}"' in read(target), link


@pytest.mark.parametrize("page", PAGES)
def test_a_page_has_every_word_of_its_markdown_in_order(page):
    markdown = (ROOT / page).read_text(encoding="utf-8")
    markdown = re.sub(r"!\[[^\]]*\]|(?<=\])\([^)\s]*\)|^ *```\w*|^ *\d+\. ", "", markdown, flags=re.MULTILINE)
    body = read(manual.page_url(page)).partition("</nav>")[2]
    text = unescape(re.sub(r"<[^>]*>", "", body))
    assert re.findall(r"\w", text) == re.findall(r"\w", markdown)
    assert not re.search(r"\|---|\]\(\S+\.md|```", text)
