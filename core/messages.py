"""Text for messages, translated without Qt: the plugin supplies its translator when it loads."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

_translate: Callable[[str], str] = str


def set_translator(translate: Callable[[str], str]) -> None:
    """Set the function with which `tr` translates."""
    global _translate
    _translate = translate


def tr(text: str, /, **values: object) -> str:
    """Translate a literal `text`, then fill its {fields}. Users' text goes in `values` only."""
    return _translate(text).format(**values)


def listing(items: Sequence[object], limit: int = 20) -> str:
    """The first `limit` items, separated by commas, and the number of the others."""
    shown = ", ".join(str(item) for item in items[:limit])
    if len(items) <= limit:
        return shown
    return tr("{items} and {count} more", items=shown, count=len(items) - limit)


def length(metres: float) -> str:
    """A length as text, to about three digits, in millimetres, metres or kilometres."""
    if metres < 0.01:
        return f"{metres * 1000:.1f} mm"
    if metres < 0.9995:
        return f"{metres * 1000:.0f} mm"
    return f"{metres:.2f} m" if metres < 1000 else f"{metres / 1000:.1f} km"
