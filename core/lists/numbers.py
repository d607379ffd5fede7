"""Parsing of numbers as people type them: decimal commas, grouped digits and typographic minus signs."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..arrays import Array

_TO_ASCII = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒﹣－", "-"),
        **dict.fromkeys("\t\u00a0\u1680\u202f\u205f\u3000٬" + "".join(map(chr, range(0x2000, 0x200B))), " "),
        **dict.fromkeys("\u200b\u200e\u200f\u061c\u2060\ufeff"),
        **dict.fromkeys("’‘′´`", "'"),
        **dict.fromkeys("”“″", '"'),
        **dict.fromkeys("º˚", "°"),
        "٫": ",",
    }
)
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<whole>[1-9]\d{0,2}(?P<group>[ ',.])\d{3}(?:(?P=group)\d{3})*|\d*)"
    r"(?:(?P<mark>[.,])(?P<fraction>(?:\d{3} )+\d{1,3}|\d*))?(?P<power>[eE][-+]?\d{1,3})?"
)
_AMBIGUOUS = re.compile(r"^[-+]? ?[1-9]\d{0,2}([.,])\d{3}$", re.MULTILINE)  # such as 1,234
_UNIT_SYMBOL = re.compile(r"[ mft']+$", re.MULTILINE)
_MISSING = {"", "-", "--", "---", "?", "n/a", "na", "nd", "n.d.", "null", "<null>", "none", "nan", "#n/a"}


def normalise_symbols(text: str) -> str:
    """Strip the text, and replace its typographic spaces, minus signs and primes by those of ASCII."""
    return (text if text.isascii() else text.translate(_TO_ASCII)).strip()


def is_missing(text: str) -> bool:
    """Whether a cell is empty, or holds a placeholder such as "n/a"."""
    return normalise_symbols(text).casefold() in _MISSING


def parse_number(text: str, thousands: str = "") -> float | None:
    """Parse a number, or return None.

    A single point or comma before three digits, as in 1,234, is decimal unless it is the `thousands` mark.
    """
    text = normalise_symbols(text)
    ambiguous = _AMBIGUOUS.match(text)
    if ambiguous and ambiguous[1] != thousands:
        return float(text.replace(",", ".").replace(" ", ""))
    match = _NUMBER.fullmatch(text)
    if not match or not (match["whole"] or match["fraction"]):
        return None
    if match["group"] and match["group"] == match["mark"]:
        return None
    whole = match["whole"].replace(match["group"] or " ", "")
    fraction = (match["fraction"] or "").replace(" ", "")
    value = float(f"{match['sign']}{whole}.{fraction}{match['power'] or ''}")
    return value if math.isfinite(value) else None


def parse_plain_numbers(cells: Sequence[str], thousands: str = "") -> Array | None:
    """Parse a whole column at once, with NaN for empty cells.

    This is the fast path. It returns None unless every cell is a number in one of the commonest spellings.
    """
    groups = f" {thousands}"
    marks = ".,".replace(thousands, "")
    number = rf"[-+]?(?:[0-9]{{1,99}}|[1-9][0-9]{{0,2}}(?:[{groups}][0-9]{{3}}){{1,9}})(?:[{marks}][0-9]+)?"
    text = "\n".join(cells).replace("\u00a0", " ").replace("\u202f", " ")
    if not re.fullmatch(rf"(?:(?:{number})?\n)*", text + "\n"):
        return None
    for mark in groups:
        text = text.replace(mark, "")
    numbers = [float(cell or "nan") for cell in text.replace(",", ".").split("\n")]
    return np.array(numbers) if len(numbers) == len(cells) else None


class NumberMarks:
    """The evidence in a column on whether its points and commas are decimal marks or thousands marks."""

    def __init__(self, cells: Sequence[str]) -> None:
        self._text = _UNIT_SYMBOL.sub("", normalise_symbols("\n".join(map(str.strip, cells))))

    @cached_property
    def ambiguous(self) -> str | None:
        """The first number such as 1,234, whose mark could be of either kind."""
        match = _AMBIGUOUS.search(self._text)
        return match[0] if match else None

    @cached_property
    def decimal(self) -> set[str]:
        """The marks that some number proves to be decimal, as 12,5 does."""
        return {mark for mark, other in (".,", ",.") if mark in self._text and self._is_decimal(mark, other)}

    @cached_property
    def grouping(self) -> set[str]:
        """The marks that some number proves to separate thousands, as the comma of 1,234.5 does."""
        return {mark for mark in ".," if re.search(rf"[{mark}]\d{{3}}[.,]\d", self._text)}

    def _is_decimal(self, mark: str, other: str) -> bool:
        not_three_digits_after = rf"[{mark}](?:\d{{1,2}}|\d{{4,}})$"
        no_first_group_before = rf"(?:\d{{4}}|[ '{other}]\d{{3}}|^-?0?)[{mark}]\d"
        return bool(re.search(f"{not_three_digits_after}|{no_first_group_before}", self._text, re.MULTILINE))

    def proven_thousands(self, neighbours: Sequence[NumberMarks]) -> str | None:
        """The thousands mark, as this column or else its `neighbours` prove it.

        Returns "" if there is no such mark, and None if no number decides.
        """
        if self.ambiguous is None:
            return ""
        mark = self.ambiguous[-4]
        for columns in ([self], neighbours):
            decimal = {found for column in columns for found in column.decimal}
            grouping = {found for column in columns for found in column.grouping}
            if (mark in decimal) != (mark in grouping):
                return mark if mark in grouping else "".join(grouping)
        return None

    def thousands(self, neighbours: Sequence[NumberMarks], comma_is_usual: bool) -> str | None:
        """The thousands mark as proven, or else by convention; None if it remains ambiguous.

        By convention an ambiguous point is decimal, and so is an ambiguous comma if `comma_is_usual`.
        """
        proven = self.proven_thousands(neighbours)
        if proven is not None or any(column.decimal for column in neighbours or [self]):
            return proven
        return "" if comma_is_usual or "." in (self.ambiguous or "") else None
