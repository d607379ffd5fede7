"""A builder of one HTML page."""

from __future__ import annotations

import math
from collections.abc import Container, Iterable, Mapping, Sequence
from datetime import date

import numpy as np

from ...core.arrays import Array
from ...core.messages import tr
from ..resources import RESOURCES, version
from .markup import Markup, document, tag

MOST_ROWS = 1000  # of a table of points, so that the page still opens quickly


class Number(str):
    """Text that a table aligns to the right."""


def fixed(value: float, decimals: int) -> Number:
    """Format a number with a fixed number of decimals: never as -0, and as a dash if it is not finite."""
    return Number(f"{round(value, decimals) + 0.0:.{decimals}f}" if math.isfinite(value) else "–")


class Page:
    """An HTML report. Each method appends one block, and `html` returns the document."""

    def __init__(self, title: str, subject: str) -> None:
        self._title = title
        self._parts = [tag("h1", title), tag("p", subject, class_="subject")]

    def verdict(self, text: str, warnings: Sequence[str]) -> None:
        """Add the box that sums up the result, with its warnings."""
        items = [tag("ul", *(tag("li", warning) for warning in warnings))] if warnings else []
        style = "verdict with-warnings" if warnings else "verdict"
        self._parts.append(
            tag("section", tag("p", tag("b", tr("Verdict.")), " ", text), *items, class_=style)
        )

    def facts(self, facts: Mapping[str, str]) -> None:
        """Add a list of labels with their values."""
        items = (tag("div", tag("dt", label), tag("dd", value)) for label, value in facts.items())
        self._parts.append(tag("dl", *items))

    def decision(self, word: str, reasons: Sequence[str], favourable: bool) -> None:
        """Add the box with an acceptance decision in one `word`, and its reasons."""
        style = "decision" if favourable else "decision unfavourable"
        lines = tag("div", *(tag("p", reason) for reason in reasons))
        self._parts.append(tag("section", tag("strong", word), lines, class_=style))

    def signatures(self, names: Mapping[str, str], prompt: str) -> None:
        """Add a signature box for each entry of `names`, which maps a role to the person's name."""
        boxes = (
            tag("div", tag("b", role), " ", name, tag("p", prompt, class_="note"))
            for role, name in names.items()
        )
        self._parts.append(tag("section", *boxes, class_="signatures"))

    def heading(self, text: str, level: int = 2) -> None:
        """Add a heading. Level 1 is the page's title."""
        self._parts.append(tag(f"h{level}", text))

    def paragraph(self, text: str) -> None:
        """Add a paragraph."""
        self._parts.append(tag("p", text))

    def note(self, text: str) -> None:
        """Add a paragraph in the less prominent style of notes."""
        self._parts.append(tag("p", text, class_="note"))

    def code(self, label: str, text: str) -> None:
        """Add preformatted text, such as a PROJ pipeline, under the heading `label`."""
        self.heading(label, 3)
        self._parts.append(tag("pre", text))

    def figure(self, picture: Markup, caption: str, small: bool = False) -> None:
        """Add an SVG picture with its caption."""
        style = "small" if small else ""
        self._parts.append(tag("figure", picture, tag("figcaption", caption), class_=style))

    def table(
        self,
        header: Sequence[str],
        rows: Iterable[Sequence[str]],
        marked: Container[int] = (),
        groups: Sequence[tuple[str, int]] = (),
    ) -> None:
        """Add a table, and highlight the rows whose indices are `marked`.

        `groups` are headings above the `header`, each with the number of columns that it spans.
        """
        rows = list(rows)
        styles = [
            "number" if any(isinstance(cell, Number) for cell in column) else "" for column in zip(*rows)
        ]

        def table_row(kind: str, cells: Sequence[str], style: str = "") -> Markup:
            return tag("tr", *(tag(kind, cell, class_=own) for cell, own in zip(cells, styles)), class_=style)

        head = [table_row("th", header)]
        if groups:
            head.insert(
                0, tag("tr", *(tag("th", title, colspan=span) for title, span in groups), class_="groups")
            )
        body = (table_row("td", row, "marked" if index in marked else "") for index, row in enumerate(rows))
        self._parts.append(tag("table", tag("thead", *head), tag("tbody", *body)))

    def annex(self) -> None:
        """Start the annex. In print it begins a new page."""
        self._parts.append(tag("h1", tr("Annex"), class_="annex"))

    def html(self) -> Markup:
        """The whole document, with its style sheet and a footer of version and date."""
        style = Markup(style_sheet("report") + style_sheet("charts"))
        head = tag("head", Markup('<meta charset="utf-8">'), tag("title", self._title), tag("style", style))
        footer = tag("footer", f"Canevas {version()} · {date.today().isoformat()}")
        body = tag("body", *(each for part in self._parts for each in (part, "\n")), footer)
        return document(head, body, tr("en"))


def style_sheet(name: str) -> str:
    """The CSS of the "report", or that of its "charts", which the PDF uses too."""
    return (RESOURCES / "reports" / f"{name}.css").read_text(encoding="utf-8")


def select_rows_to_show(page: Page, priority: Array) -> Array:
    """The sorted indices of the `MOST_ROWS` points of highest `priority`. Adds a note if there are more."""
    if len(priority) > MOST_ROWS:
        page.note(
            tr(
                "Only the {shown} worst of the {count} points are shown.",
                shown=MOST_ROWS,
                count=len(priority),
            )
        )
    return np.sort(np.argsort(-priority, kind="stable")[:MOST_ROWS])
