"""One HTML page. Every string is escaped on its way in, unless it is `Markup`."""

from __future__ import annotations

import math
from collections.abc import Container, Iterable, Mapping, Sequence
from datetime import date
from html import escape

import numpy as np

from ...core.arrays import Array
from ...core.messages import tr
from ..resources import RESOURCES, version

MOST_ROWS = 1000


class Markup(str):
    """HTML that Canevas wrote."""


class Number(str):
    """Text that a table aligns to the right."""


def tag(name: str, *children: str, **attributes: object) -> Markup:
    """In an attribute's name a trailing underscore is dropped, and others are hyphens."""
    pairs = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(str(value))}"'
        for key, value in attributes.items()
        if value != ""
    )
    content = "".join(child if isinstance(child, Markup) else escape(child, False) for child in children)
    return Markup(f"<{name}{pairs}>{content}</{name}>")


def fixed(value: float, decimals: int) -> Number:
    return Number(f"{round(value, decimals) + 0.0:.{decimals}f}" if math.isfinite(value) else "–")


class Page:
    def __init__(self, title: str, subject: str) -> None:
        self._title = title
        self._parts = [tag("h1", title), tag("p", subject, class_="subject")]

    def verdict(self, text: str, warnings: Sequence[str]) -> None:
        items = [tag("ul", *(tag("li", warning) for warning in warnings))] if warnings else []
        style = "verdict cautious" if warnings else "verdict"
        self._parts.append(
            tag("section", tag("p", tag("b", tr("Verdict.")), " ", text), *items, class_=style)
        )

    def facts(self, facts: Mapping[str, str]) -> None:
        items = (tag("div", tag("dt", label), tag("dd", value)) for label, value in facts.items())
        self._parts.append(tag("dl", *items))

    def decision(self, word: str, reasons: Sequence[str], favourable: bool) -> None:
        style = "decision" if favourable else "decision unfavourable"
        lines = tag("div", *(tag("p", reason) for reason in reasons))
        self._parts.append(tag("section", tag("strong", word), lines, class_=style))

    def signatures(self, names: Mapping[str, str], prompt: str) -> None:
        """A box for each capacity in which somebody signs."""
        boxes = (
            tag("div", tag("b", capacity), " ", name, tag("p", prompt, class_="note"))
            for capacity, name in names.items()
        )
        self._parts.append(tag("section", *boxes, class_="signatures"))

    def heading(self, text: str, level: int = 2) -> None:
        self._parts.append(tag(f"h{level}", text))

    def paragraph(self, text: str) -> None:
        self._parts.append(tag("p", text))

    def note(self, text: str) -> None:
        self._parts.append(tag("p", text, class_="note"))

    def code(self, label: str, text: str) -> None:
        self.heading(label, 3)
        self._parts.append(tag("pre", text))

    def figure(self, picture: Markup, caption: str, small: bool = False) -> None:
        style = "small" if small else ""
        self._parts.append(tag("figure", picture, tag("figcaption", caption), class_=style))

    def table(
        self,
        header: Sequence[str],
        rows: Iterable[Sequence[str]],
        marked: Container[int] = (),
        groups: Sequence[tuple[str, int]] = (),
    ) -> None:
        """`groups` are headings above the `header`, each with the number of columns that it spans."""
        rows = list(rows)
        styles = [
            "number" if any(isinstance(cell, Number) for cell in column) else "" for column in zip(*rows)
        ]

        def line(kind: str, cells: Sequence[str], style: str = "") -> Markup:
            return tag("tr", *(tag(kind, cell, class_=own) for cell, own in zip(cells, styles)), class_=style)

        head = [line("th", header)]
        if groups:
            head.insert(
                0, tag("tr", *(tag("th", title, colspan=span) for title, span in groups), class_="groups")
            )
        body = (line("td", row, "marked" if index in marked else "") for index, row in enumerate(rows))
        self._parts.append(tag("table", tag("thead", *head), tag("tbody", *body)))

    def html(self) -> str:
        style = Markup((RESOURCES / "reports" / "report.css").read_text(encoding="utf-8"))
        head = tag("head", Markup('<meta charset="utf-8">'), tag("title", self._title), tag("style", style))
        footer = tag("footer", f"Canevas {version()} · {date.today().isoformat()}")
        body = tag("body", Markup("\n".join([*self._parts, footer])))
        return "<!DOCTYPE html>\n" + tag("html", head, body, lang=tr("en")) + "\n"


def shown_points(page: Page, priority: Array) -> Array:
    """The rows to show, in order: all of them, or as many as a page opens quickly with."""
    if len(priority) > MOST_ROWS:
        page.note(tr("Shown: the {shown} worst of {count} points.", shown=MOST_ROWS, count=len(priority)))
    return np.sort(np.argsort(-priority, kind="stable")[:MOST_ROWS])
