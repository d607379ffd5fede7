"""Numbers as people type them: decimal commas, grouped digits and typographic minus signs."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..arrays import Array

_PLAIN_SIGNS = str.maketrans(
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
_DOUBTFUL = re.compile(r"^[-+]? ?[1-9]\d{0,2}([.,])\d{3}$", re.MULTILINE)
_SYMBOL = re.compile(r"[ mft']+$", re.MULTILINE)  # of a unit
_MISSING = {"", "-", "--", "---", "?", "n/a", "na", "nd", "n.d.", "null", "<null>", "none", "nan", "#n/a"}


def plain(text: str) -> str:
    """With ASCII's spaces, signs and primes."""
    return (text if text.isascii() else text.translate(_PLAIN_SIGNS)).strip()


def is_missing(text: str) -> bool:
    return plain(text).casefold() in _MISSING


def parse_number(text: str, thousands: str = "") -> float | None:
    """None if it is no number. A lone mark before three digits is decimal, unless it is `thousands`."""
    text = plain(text)
    doubtful = _DOUBTFUL.match(text)
    if doubtful and doubtful[1] != thousands:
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
    """Many at once, with NaN for an empty cell. None unless all are in the commonest spellings."""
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


class Marks:
    """What a column of cells proves about its points and commas."""

    def __init__(self, cells: Sequence[str]) -> None:
        self._text = _SYMBOL.sub("", plain("\n".join(map(str.strip, cells))))

    @cached_property
    def doubtful(self) -> str | None:
        """The first number like 1,234, whose mark could be either."""
        match = _DOUBTFUL.search(self._text)
        return match[0] if match else None

    @cached_property
    def decimal(self) -> set[str]:
        return {mark for mark, other in (".,", ",.") if mark in self._text and self._is_decimal(mark, other)}

    @cached_property
    def grouping(self) -> set[str]:
        return {mark for mark in ".," if re.search(rf"[{mark}]\d{{3}}[.,]\d", self._text)}

    def _is_decimal(self, mark: str, other: str) -> bool:
        not_three_digits_after = rf"[{mark}](?:\d{{1,2}}|\d{{4,}})$"
        no_first_group_before = rf"(?:\d{{4}}|[ '{other}]\d{{3}}|^-?0?)[{mark}]\d"
        return bool(re.search(f"{not_three_digits_after}|{no_first_group_before}", self._text, re.MULTILINE))

    def proven_thousands(self, neighbours: Sequence[Marks]) -> str | None:
        """The mark that groups digits here, "" if none does, or None if no number shows it."""
        if self.doubtful is None:
            return ""
        mark = self.doubtful[-4]
        for samples in ([self], neighbours):
            decimal = {found for column in samples for found in column.decimal}
            grouping = {found for column in samples for found in column.grouping}
            if (mark in decimal) != (mark in grouping):
                return mark if mark in grouping else "".join(grouping)
        return None

    def thousands(self, neighbours: Sequence[Marks], comma_is_usual: bool) -> str | None:
        """As proven; or else none, where the doubtful mark is the usual one for decimals."""
        proven = self.proven_thousands(neighbours)
        if proven is not None or any(column.decimal for column in neighbours or [self]):
            return proven
        return "" if comma_is_usual or "." in (self.doubtful or "") else None
