"""Reports as PDFs, read back by Poppler."""

import re
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from demo import CommandLine
from qgis.core import QgsProcessingException

from canevas.ui.reports.charts import residual_bar_chart
from canevas.ui.reports.formats import encode_report
from canevas.ui.reports.page import Page, fixed
from canevas.ui.reports.pdf import document
from canevas.ui.reports.residual_map import ResidualVectors, vector_map
from canevas.ui.reports.svg import svg, svg_text
from support.algorithms import KEYS, registered
from support.pdf import pages_of, poppler
from support.qgis import run


@pytest.fixture
def saved(tmp_path):
    def save(page):
        path = tmp_path / "report.PDF"
        path.write_bytes(encode_report(page.html(), path))
        return path

    return save


def long_table():
    page = Page("Marks", "")
    page.table(["Mark", "Height"], ([f"M{row}", fixed(row, 2)] for row in range(200)))
    return page


def map_of(*ids):
    places = np.arange(len(ids)) * (100 + 30j)
    kinds = np.full(len(ids), "control")
    return vector_map(ResidualVectors(ids, kinds, places, np.full(len(ids), 0.01j), len(ids)), {})


@pytest.mark.slow
def test_every_report_can_be_a_pdf_with_the_headings_of_its_html(required, tmp_path):
    keys = [key for key in KEYS if registered(key).parameterDefinition("REPORT")]
    assert len(keys) >= 9
    for key in keys:
        html = run(key, **required[key], REPORT=tmp_path / "report.html").report
        path = run(key, **required[key], REPORT=tmp_path / "report.pdf")["REPORT"]
        text = " ".join(pages_of(path))
        assert all(heading in text for heading in re.findall(r"<h[12][^>]*>(.*?)</h", html)), key
        assert len(poppler("pdfimages", "-list", path).splitlines()) == 2, key  # its header: all is vectors


def test_a_long_table_repeats_its_header_on_numbered_a4_pages(saved):
    path = saved(long_table())
    pages = pages_of(path)
    assert len(pages) > 2 and b"(A4)" in poppler("pdfinfo", path)
    for number, text in enumerate(pages, 1):
        assert "Mark Height" in text and text.endswith(f"{number} / {len(pages)}")
    assert re.findall(r"M(\d+) (\S+)", " ".join(pages)) == [(f"{row}", f"{row}.00") for row in range(200)]


def test_a_cell_taller_than_a_page_loses_nothing(saved):
    page, ids = Page("Marks", ""), [f"M{row}" for row in range(3000)]
    page.table(["Reason", "Points"], [["Excluded", ", ".join(ids)]])
    pages = pages_of(saved(page))
    assert len(pages) > 1 and re.findall(r"M\d+", " ".join(pages)) == ids


def test_a_figure_shrinks_a_little_rather_than_leave_the_page(saved):
    def pages_with(paragraphs):
        page = Page("Marks", "")
        for _ in range(paragraphs):
            page.paragraph("Text")
        page.figure(svg(800, 500, [svg_text(400 + 490j, "P1")]), "Caption")
        return len(pages_of(saved(page)))

    # The figure is 319 points high and a paragraph 16, on a page of 745.
    assert (pages_with(26), pages_with(36)) == (1, 2)


def test_a_wide_table_stays_on_the_page(saved):
    page = Page("Marks", "")
    page.table([f"T{column}" for column in range(10)], [[fixed(4e6 + column, 4) for column in range(10)]])
    assert re.findall(r"\d+\.0000", pages_of(saved(page))[0]) == [f"{4e6 + n:.4f}" for n in range(10)]


def test_users_text_stays_text(saved):
    text = "<b>Béja</b> office &amp; <img>"
    page = Page(text, text)
    page.verdict(text, [text])
    page.table(["Id"], [[text]])
    page.figure(map_of(text, "bell\x07", "last"), "")
    (printed,) = pages_of(saved(page))
    assert printed.count(text) == 7  # with the footer
    assert "last" in printed  # a control character in a name does not break the SVG


def test_arabic_is_joined_and_its_font_is_embedded(saved):
    page = Page("Marks", "باجة")
    page.figure(map_of("باجة", "P2"), "")
    path = saved(page)
    (printed,) = pages_of(path)
    assert unicodedata.normalize("NFKC", printed).count("باجة") == 2
    fonts = poppler("pdffonts", path).decode().splitlines()[2:]
    assert fonts and all(font.split()[-5] == "yes" for font in fonts)


def test_the_bars_of_a_chart_have_their_width_and_colour(saved):
    """Qt 5 drew them as grey hairlines when their colour came from a style sheet."""
    page = Page("Marks", "")
    vectors = ResidualVectors(["A"], np.array(["control"]), np.zeros(1), np.array([0.01]), 1)
    page.figure(residual_bar_chart(vectors), "")
    pixels = poppler("pdftoppm", "-r", 72, saved(page))
    assert pixels.count(bytes.fromhex("1f5f99")) > 500  # the bar is 15 points wide, and over 40 high


def test_worker_threads_write_the_same_pages(saved, tmp_path):
    page = long_table()
    page.figure(map_of("P1", "P2"), "")
    expected, path = pages_of(saved(page)), tmp_path / "thread.pdf"
    with ThreadPoolExecutor(3) as threads:
        for content in threads.map(encode_report, [page.html()] * 3, [path] * 3):
            path.write_bytes(content)
            assert pages_of(path) == expected


@pytest.mark.parametrize("moment", [0.3, 0.7])
def test_it_can_be_cancelled_during_the_layout_and_the_drawing(moment):
    def progress(fraction):
        if fraction > moment:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        encode_report(long_table().html(), Path("report.pdf"), progress)


def test_without_a_font_it_is_refused_and_nothing_is_written(network, tmp_path, monkeypatch):
    monkeypatch.setattr(document, "_has_font", lambda: False)
    with pytest.raises(QgsProcessingException, match="needs a font"):
        run("estimatedatum", **network, OUTPUT=tmp_path / "fit.json", REPORT=tmp_path / "report.pdf")
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_under_qgis_process(required, tmp_path):
    files = {"OUTPUT": tmp_path / "fit.json", "REPORT": tmp_path / "report.pdf"}
    results = CommandLine(tmp_path).run("estimatedatum", **required["estimatedatum"], **files)
    assert "Verdict." in pages_of(results["REPORT"])[0]
