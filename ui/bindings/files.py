"""Reading a user's file."""

from __future__ import annotations

from pathlib import Path
from typing import Callable

from ...core.errors import CanevasError
from ...core.lists.decoding import check_size
from ...core.messages import tr


def read_input_file(path: Path, check: Callable[[int], None] = check_size) -> bytes:
    """The bytes of a file. Raises CanevasError if it cannot be read, or `check` refuses its size."""
    try:
        check(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        message = tr("Cannot read “{path}”: {cause}. Check its path.", path=path, cause=error.strerror)
        raise CanevasError(message) from None
