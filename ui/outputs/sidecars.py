"""Sidecar files: indexes, overviews, journals and the like, which accompany a dataset.

When the dataset is replaced they must be removed, or readers would apply them to the new data.
"""

from __future__ import annotations

import os
from itertools import product
from pathlib import Path

from .dependencies import files_of
from .locations import normalized_name

SQLITE_ENDINGS = ("-wal", "-shm", "-journal")
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx", ".idm", ".ind")
_RASTER_ENDINGS = (".aux.xml", ".ovr", ".msk")
# The last line of a raster's style that Canevas wrote. QGIS drops it if the user saves the style.
STYLE_MARK = b"<!-- Written by Canevas -->\n"
_ENDINGS = {
    **dict.fromkeys((".gpkg", ".sqlite"), SQLITE_ENDINGS),
    **dict.fromkeys((".tif", ".tiff", ".gsb", ".gtx"), _RASTER_ENDINGS),
}


def sidecars_of(path: Path) -> set[Path]:
    """The existing sidecar files of a dataset, named as their folder lists them.

    For a Shapefile they include the .shp itself.
    """
    suffix = path.suffix.lower()
    base, endings = (
        (path.stem, _SHAPEFILE_PARTS) if suffix == ".shp" else (path.name, _ENDINGS.get(suffix, ()))
    )
    if not endings:
        return set()
    listing = {entry.name for entry in path.parent.iterdir()}
    found = set()
    for name, ending in product(listing, endings):
        # GDAL ignores the case of the ending. The file system decides whether DEM.tif is dem.tif.
        if name.lower().endswith(ending) and _is_entry(
            path.with_name(base + name[-len(ending) :]), name, listing
        ):
            found.add(path.with_name(name))
    aux = path.with_suffix(".aux")  # Erdas overviews, which may be dem.img's and not dem.tif's: ask GDAL
    if endings == _RASTER_ENDINGS and aux.exists() and aux.resolve() in files_of(path):
        found.add(aux)
    if endings == _RASTER_ENDINGS and is_our_style(path.with_suffix(".qml")):
        found.add(path.with_suffix(".qml"))
    return found


def is_our_style(path: Path) -> bool:
    """True if this is a style file as Canevas wrote it. Any other is the user's, and is never touched."""
    try:
        return path.is_file() and path.read_bytes().endswith(STYLE_MARK)
    except OSError:
        return False


def with_listed_name(path: Path) -> Path:
    """The path with the letter case and the Unicode form under which its folder lists the file."""
    listing = {entry.name for entry in path.parent.iterdir()}
    return next((path.with_name(name) for name in listing if _is_entry(path, name, listing)), path)


def _is_entry(path: Path, name: str, listing: set[str]) -> bool:
    """True if `path` opens the file that the folder's `listing` calls `name`."""
    if path.name in listing:
        return path.name == name
    return normalized_name(path.name) == normalized_name(name) and os.path.lexists(path)
