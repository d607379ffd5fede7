"""The transformation file that was made last, which the next dialog offers."""

from __future__ import annotations

from pathlib import Path

_made: list[str] = []


def remember_transformation(path: str) -> None:
    """Record the path of the transformation file that was just written."""
    _made[:] = [path]


def last_transformation() -> str | None:
    """The path of the transformation file that was written last, if it still exists."""
    return next((path for path in _made if Path(path).is_file()), None)
