import re
from pathlib import Path
from string import Formatter
from xml.etree import ElementTree

import pytest
from qgis.core import QgsProcessingException
from qgis.PyQt.QtCore import QTranslator
from translations import source_texts

from canevas.ui.translation import CONTEXT, choose_language
from support import ROOT
from support.qgis import TEMPORARY, run

I18N = ROOT / "resources" / "i18n"


@pytest.fixture
def french():
    choose_language("fr_TN")
    yield
    choose_language("en")


def placeholders(text):
    return {(name, style) for _, name, style, _ in Formatter().parse(text) if name}


def test_every_text_is_translated_and_compiled():
    """After a change of text: `make translations`, translate in Qt Linguist, and make it again."""
    catalogue = {
        m.findtext("source"): m.find("translation")
        for m in ElementTree.parse(I18N / "canevas_fr.ts").iter("message")
    }
    compiled = QTranslator()
    assert compiled.load(str(I18N / "canevas_fr.qm"))
    assert set(catalogue) == set(source_texts())
    for text, translation in catalogue.items():
        assert translation.text and "type" not in translation.attrib, text
        assert compiled.translate(CONTEXT, text.encode()) == translation.text
        assert placeholders(translation.text) == placeholders(text)


def test_no_message_bypasses_the_translator():
    untranslated = re.compile(
        r"(?:CanevasError|\.warn|\.inform|\.heading|\.paragraph|\.note)\(\s*f?\"[A-Za-z]"
    )
    assert not [
        path
        for folder in ("core", "ui")
        for path in Path(ROOT / folder).rglob("*.py")
        if untranslated.search(path.read_text())
    ]


def test_reports_and_errors_are_in_french(french, network):
    report = run("estimatedatum", **network, REPORT=TEMPORARY).report
    assert all(text in report for text in ('lang="fr"', "Points d’appui", "Écart-type"))
    with pytest.raises(QgsProcessingException, match="SCR projeté"):
        run("tissot", CRS="EPSG:4978")
