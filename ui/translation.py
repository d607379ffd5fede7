"""Connects Qt's translator to `core.messages.tr`, through which all user-visible text passes."""

from qgis.PyQt.QtCore import QTranslator

from ..core.messages import set_translator
from .resources import RESOURCES

CONTEXT = "Canevas"


def choose_language(locale: str) -> None:
    """Translate messages into the language of a locale such as "fr_FR", or leave them in English."""
    translator = QTranslator()
    if translator.load(str(RESOURCES / "i18n" / f"canevas_{locale[:2]}.qm")):
        # PyQt would take a str for ASCII.
        set_translator(lambda text: translator.translate(CONTEXT, text.encode()) or text)  # type: ignore[arg-type]
    else:
        set_translator(str)
