"""Names for files and tables, made from the names of layers."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import count

from ..outputs.locations import normalized_name

_LONGEST = 50  # characters; at 4 bytes each, a name with its endings stays within a file system's 255
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)


def safe_name(name: str) -> str:
    """A name of letters, digits, hyphens and underscores, which every file system and PROJ accept."""
    name = re.sub(r"[^\w-]+", "_", name)[:_LONGEST].strip("_") or "layer"
    return f"{name}_" if _WINDOWS_DEVICE.fullmatch(name) else name


def free_name(name: str, taken: Iterable[str]) -> str:
    """The name, with a number after it if it is taken, whatever its case."""
    used = set(map(normalized_name, taken))
    names = (name if number == 1 else f"{name}_{number}" for number in count(1))
    return next(each for each in names if normalized_name(each) not in used)
