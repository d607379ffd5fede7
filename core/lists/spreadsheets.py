"""Text that stays text when a spreadsheet opens a CSV file.

A spreadsheet reads 007 as 7, 1E5 as 100000, 3-4 as a date and =A1 as a formula, with or without quotation
marks. It leaves alone the result of the formula ="007", which is a constant.
"""

from __future__ import annotations

import re

_CONSTANT = re.compile(r'="((?:[^"]|"")*)"')
_SHORT_INTEGER = re.compile(r"0|[1-9][0-9]{0,10}")  # a longer one is shown with an exponent
# Words that are values in English or in French: a truth value, a date such as MAR1, or an amount.
_VALUE_IN_WORDS = re.compile(
    r"true|false|vrai|faux|(?:jan|f[eé][bv]|mar|a[pv]r|ma[iy]|ju[inl]|aug|ao[uû]|sep|oct|nov|d[eé]c)"
    r"[^\W\d]*[-./ ]*\d[-\d./, ]*|(?:eur|usd|tnd|dt) ?[\d.,]+",
    re.IGNORECASE,
)


def would_be_altered(text: str) -> bool:
    """Whether a spreadsheet may take a text for a number, a date or a formula, and show something else."""
    if not text or _SHORT_INTEGER.fullmatch(text):
        return False
    return not text[0].isalpha() or bool(_VALUE_IN_WORDS.fullmatch(text))


def as_constant(text: str) -> str:
    """The formula whose value is this text."""
    return '="' + text.replace('"', '""') + '"'


def from_constant(cell: str) -> str:
    """The text of a cell: the value of a formula such as ="007", or else the cell itself."""
    found = cell.startswith('="') and _CONSTANT.fullmatch(cell)
    return found[1].replace('""', '"') if found else cell
