"""The file formats of a report: HTML and PDF."""

from __future__ import annotations

from pathlib import Path

from ...core.progress import Progress, silent
from .markup import Markup


def encode_report(report: Markup, path: Path, progress: Progress = silent) -> bytes:
    """The content of a report's file: PDF if `path` ends in .pdf, and otherwise HTML.

    `report` is what `Page.html` returns. Nothing is written, and any thread may call this.
    """
    if path.suffix.lower() != ".pdf":
        return report.encode()
    from .pdf.document import pdf_of  # Qt's SVG module is loaded only when it is needed

    return pdf_of(report, progress)
