"""The part of a fit's report that a client reads and signs. The points are simulated."""

import re

import numpy as np
import pytest

from canevas.ui.reports.residual_map import ResidualVectors, vector_map
from canevas.ui.translation import choose_language
from support.jobs import FITS, REASONS, usual_job
from support.pdf import pages_of
from support.qgis import TEMPORARY, run

WORDS = {
    "en": ("ACCEPTED", "north is up|points up", "Computed by", "Annex", "Statistics"),
    "fr": ("ACCEPTÉ", "nord en haut|vers le haut", "Calculé par", "Annex", "Statistiques"),
}


@pytest.fixture(params=list(WORDS))
def language(request):
    choose_language(request.param)
    yield request.param
    choose_language("en")


@pytest.mark.parametrize("key", FITS)
def test_two_pages_hold_the_decision_the_map_the_points_and_the_signature(key, language, tmp_path):
    decision, caption, signature, annex, statistics = WORDS[language]
    first, second, *rest = pages_of(run(key, **usual_job(key), REPORT=tmp_path / "report.pdf")["REPORT"])
    assert decision in first and re.search(caption, first) and REASONS["P1"] in first
    assert re.findall(r"P(\d+) [^P\d]+\d+\.\d{4} ", first + second) == [str(row) for row in range(25)]
    assert signature in second and statistics not in first + second
    assert rest[0].startswith(annex) and statistics in " ".join(rest)


@pytest.mark.parametrize("key", FITS)
def test_a_fit_with_many_warnings_is_still_signed_on_page_two(key, language, tmp_path):
    job = {**usual_job(key), "OUTLIERS": 0, "SIGMA": 0.001, "TOLERANCE": 0.01, "EXCLUDE": "id = 'P99'"}
    results = run(key, **job, REPORT=tmp_path / "report.pdf")
    assert len(results.log.warnings) >= 3
    assert WORDS[language][2] in pages_of(results["REPORT"])[1]


@pytest.mark.parametrize("key", FITS)
def test_the_html_has_the_same_order_and_names_an_unpaired_mark_once(key):
    html = run(key, **usual_job(key), REPORT=TEMPORARY).report
    parts = ["<strong>Accepted", "<svg", "<h2>Points</h2>", "Computed by", ">Annex<", "<h2>Statistics"]
    assert sorted(parts, key=html.index) == parts
    assert html.count("P25") == 1
    assert '<p class="note">Only in “Plan de bornage de Béja, 1962”, and therefore not used: P25.' in html
    picture = html[html.index("<svg") : html.index("</svg>")]
    assert picture.count('class="excluded"') == 2
    assert all(reason in picture for reason in (REASONS["P1"], REASONS["P2"], "&lt;b&gt;works"))


def test_a_site_calibration_gives_its_name():
    html = run("calibratesite", **usual_job("calibratesite"), NAME="Lot 12", REPORT=TEMPORARY).report
    assert "<dt>Name of the fit</dt><dd>Lot 12</dd>" in html


@pytest.mark.parametrize("kind", ["excluded", "outlier"])
def test_a_point_far_away_goes_to_the_edge_and_leaves_the_scale_alone(kind):
    def drawn(places, kinds):
        vectors = np.full(len(places), 0.01 + 0j)
        data = ResidualVectors("ABCD"[: len(places)], np.array(kinds), np.array(places), vectors, len(places))
        return vector_map(data, {"D": "Wrong mark"})

    near = drawn([0j, 100 + 0j, 60j], ["control"] * 3)
    with_far = drawn([0j, 100 + 0j, 60j, 1e6 + 30j], ["control"] * 3 + [kind])
    assert re.findall("<circle.*?>", with_far)[:3] == re.findall("<circle.*?>", near)
    texts = {each.text: each.attributes for each in with_far.elements if each.name == "text"}
    assert 700 < float(texts["Wrong mark"]["x"]) < 800 and "(beyond the map)" in texts
