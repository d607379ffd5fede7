"""The author of a report, with the title block and the signatures of any report that is signed."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from qgis.core import QgsApplication, QgsProject

from ...core.messages import tr
from ..resources import version
from .page import Page


class Authorship(NamedTuple):
    """The title and the author of a report."""

    title: str = ""
    author: str = ""

    def with_project_defaults(self, project: QgsProject | None) -> Authorship:
        """Fill an empty title or author from the project's metadata.

        QGIS makes the user a new project's author. A mere login name, such as root, is not taken.
        """
        if project is None:
            return self
        author = project.metadata().author()
        is_login = author == QgsApplication.userLoginName()
        return Authorship(self.title or project.title(), self.author or ("" if is_login else author))


def write_title_block(page: Page, authorship: Authorship, facts: Mapping[str, str]) -> None:
    """Write the author, the date, these `facts` about the computation, and the version of Canevas."""
    page.facts(
        {
            tr("Author"): authorship.author or "–",
            tr("Date"): date.today().isoformat(),
            **facts,
            tr("Software"): f"Canevas {version()}",
        }
    )


def write_signatures(page: Page, authorship: Authorship) -> None:
    """Write a box to sign for the author, and one for whoever checks the work."""
    page.signatures({tr("Computed by"): authorship.author, tr("Checked by"): ""}, tr("Date and signature"))
