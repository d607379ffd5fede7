"""Numbers as people type them: decimal commas, grouped digits and typographic minus signs."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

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


def plain(text: str) -> str:
    """With ASCII's spaces, signs and primes."""
    return (text if text.isascii() else text.translate(_PLAIN_SIGNS)).strip()


def is_missing(text: str) -> bool:
    return plain(text).casefold() in ("", "-", "--", "?", "n/a", "na", "nd", "null", "nan", "#n/a")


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
    whole, fraction = (
        match["whole"].replace(match["group"] or " ", ""),
        (match["fraction"] or "").replace(" ", ""),
    )
    value = float(f"{match['sign']}{whole}.{fraction}{match['power'] or ''}")
    return value if math.isfinite(value) else None


class Marks:
    """What a column of cells proves about its points and commas."""

    def __init__(self, cells: Sequence[str]) -> None:
        text = "\n".join(map(plain, cells))
        self.doubtful = next((match[0] for match in _DOUBTFUL.finditer(text)), None)
        self.decimal, self.grouping = set(), set()
        for mark, other in (".,", ",.") if "," in text or "." in text else ():
            m, o = re.escape(mark), re.escape(other)
            if mark not in text:
                continue
            if re.search(
                rf"{m}(?:\d{{1,2}}|\d{{4,}})$|(?:\d{{4}}|[ '{o}]\d{{3}}|^-?0?){m}\d", text, re.MULTILINE
            ):
                self.decimal.add(mark)
            if re.search(rf"{m}\d{{3}}[.,]\d", text):
                self.grouping.add(mark)

    def thousands(self, neighbours: Sequence[Marks], comma_is_usual: bool) -> str | None:
        """The mark that groups digits here, "" if none does, or None if nothing tells."""
        if self.doubtful is None:
            return ""
        mark = self.doubtful[-4]
        for witnesses in ([self], neighbours):
            decimal = {found for column in witnesses for found in column.decimal}
            grouping = {found for column in witnesses for found in column.grouping}
            if (mark in decimal) != (mark in grouping):
                return mark if mark in grouping else "".join(grouping)
        return "" if not decimal and (mark == "." or comma_is_usual) else None
