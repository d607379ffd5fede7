"""Writes the plugin's ZIP, with the standard library alone. Usage: package.py FOLDER"""

from __future__ import annotations

import sys
import zipfile
from configparser import ConfigParser
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHIPPED = (
    "__init__.py",
    "plugin.py",
    "metadata.txt",
    "LICENSE",
    "README.md",
    "core",
    "ui",
    "resources",
    "docs",
)


def package(folder: Path) -> Path:
    """Write canevas-<version>.zip in `folder`, without hidden files and caches, and return its path."""
    metadata = ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"canevas-{metadata['general']['version']}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in (path for name in SHIPPED for path in [ROOT / name, *sorted((ROOT / name).rglob("*"))]):
            relative = path.relative_to(ROOT)
            if path.is_file() and not any(part.startswith((".", "__pycache__")) for part in relative.parts):
                archive.write(path, "canevas" / relative)
    return target


if __name__ == "__main__":
    print(package(Path(sys.argv[1])))
