"""The French keeps to the glossary of docs/french.md, and quotes options and labels as they are."""

import re
from xml.etree import ElementTree

import pytest

from support import ROOT

CATALOGUE = {
    message.findtext("source"): message.findtext("translation")
    for message in ElementTree.parse(ROOT / "resources" / "i18n" / "canevas_fr.ts").iter("message")
}
SEARCH_TAGS = re.compile(r"[a-z0-9 -]+(, [a-z0-9' -]+){4,}")
FIELD_OR_OPTION = re.compile(r"\{[^{}]*\}|`[^`]*`")
PROSE = {
    english: FIELD_OR_OPTION.sub("…", french)
    for english, french in CATALOGUE.items()
    if not SEARCH_TAGS.fullmatch(english)
}


def banned_terms():
    lines = (ROOT / "docs" / "french.md").read_text(encoding="utf-8").splitlines()
    _heading, *rows = (line.split("|") for line in lines if line.startswith("| "))
    return [term.strip().replace("'", "’") for row in rows for term in row[3].split(",") if term.strip()]


@pytest.mark.parametrize("term", banned_terms())
def test_a_banned_term_is_not_used(term):
    used = re.compile(rf"\b{re.escape(term)}s?\b", re.IGNORECASE)
    assert not [french for french in PROSE.values() if used.search(french)]


@pytest.mark.parametrize(("kind", "word"), [("ellipsoidal height", "hauteur"), ("levelled", "altitude")])
def test_each_kind_of_height_has_its_word(kind, word):
    about_it = [french for english, french in PROSE.items() if kind in english.lower()]
    assert about_it
    assert not [french for french in about_it if word not in french.lower()]


def test_both_languages_have_the_same_fields_and_options():
    assert not [
        french
        for english, french in CATALOGUE.items()
        if set(FIELD_OR_OPTION.findall(english)) != set(FIELD_OR_OPTION.findall(french))
    ]


def test_a_quoted_label_is_the_one_that_the_dialog_shows():
    quotations = [
        (CATALOGUE[label], french)
        for english, french in CATALOGUE.items()
        for label in re.findall("“(.*?)”", english)
        if label in CATALOGUE
    ]
    assert quotations
    assert not [(label, french) for label, french in quotations if f"«\xa0{label}\xa0»" not in french]


def test_punctuation_is_french():
    wrong = re.compile(r"[“”]| [:;?!%»]|«(?!\xa0)|(?<!\xa0)»|[^\W\d]'[^\W\d]")
    assert not [french for french in PROSE.values() if wrong.search(french)]
