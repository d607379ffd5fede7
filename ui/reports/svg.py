"""The parts of every picture of a report. Positions are complex: x + i·y in pixels, y down."""

from __future__ import annotations

from collections.abc import Sequence

from .markup import Markup, tag


def svg_text(at: complex, text: str, anchor: str = "start", angle: float = 0, colour: str = "") -> Markup:
    """An SVG text at a position on the page, rotated about it by `angle` degrees clockwise.

    `anchor` is "start", "middle" or "end".
    """
    x, y = f"{at.real:.0f}", f"{at.imag:.0f}"
    rotation = f"rotate({angle:g} {x} {y})" if angle else ""
    return tag("text", text, x=x, y=y, text_anchor=anchor, transform=rotation, fill=colour)


def svg(width: float, height: float, parts: Sequence[Markup]) -> Markup:
    """An SVG picture of this size in pixels."""
    return tag("svg", *parts, viewBox=f"0 0 {width:.0f} {height:.0f}", role="img")
