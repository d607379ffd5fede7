"""The feedback of an algorithm that runs without its dialog."""

from __future__ import annotations

from qgis.core import QgsProcessingFeedback


class WarningCollector(QgsProcessingFeedback):
    """Keeps the warnings and errors of a run, in order."""

    def __init__(self) -> None:
        super().__init__()
        self.messages: list[str] = []

    def pushWarning(self, warning: str) -> None:
        self.messages.append(warning)

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.messages.append(error)
