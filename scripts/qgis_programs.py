"""Finds the programs of the QGIS that this Python belongs to, on a machine that may have several."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

_BESIDE_PYTHON = str(Path(sys.executable).resolve().parent)


def search_path() -> str:
    """A PATH on which QGIS's programs find their own Python first, and not a virtual environment's."""
    return os.pathsep.join([_BESIDE_PYTHON, os.environ["PATH"]])


def program(*names: str) -> str:
    """The path of the first of `names` that is in this Python's folder, or else on the PATH."""
    for path in (_BESIDE_PYTHON, None):
        for name in names:
            if found := shutil.which(name, path=path):
                return found
    sys.exit(f"{names[-1]} is not on the PATH. It comes with QGIS: https://qgis.org/download")
