"""The files that go with a dataset, and would be trusted for a new one of the same name."""

from __future__ import annotations

import os
from pathlib import Path

from .dependencies import files_of
from .places import folded

SQLITE_ENDINGS = ("-wal", "-shm", "-journal")
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx", ".idm", ".ind")
_RASTER_ENDINGS = (".aux.xml", ".ovr", ".msk")
_ENDINGS = {
    **dict.fromkeys((".gpkg", ".sqlite"), SQLITE_ENDINGS),
    **dict.fromkeys((".tif", ".tiff", ".gsb", ".gtx"), _RASTER_ENDINGS),
}


def sidecars_of(path: Path) -> set[Path]:
    """Those that exist, spelled as their folder lists them. A Shapefile's include its .shp."""
    suffix = path.suffix.lower()
    base, endings = (
        (path.stem, _SHAPEFILE_PARTS) if suffix == ".shp" else (path.name, _ENDINGS.get(suffix, ()))
    )
    if not endings:
        return set()
    listing = {entry.name for entry in path.parent.iterdir()}
    found = set()
    for name in listing:
        for ending in endings:
            # GDAL finds an ending in either case. Whether DEM.tif is dem.tif is for the file system to say.
            if name.lower().endswith(ending) and _opens(
                path.with_name(base + name[-len(ending) :]), name, listing
            ):
                found.add(path.with_name(name))
    erdas_overviews = path.with_suffix(".aux")  # they may be another raster's: they name their own
    if (
        endings == _RASTER_ENDINGS
        and erdas_overviews.exists()
        and erdas_overviews.resolve() in files_of(path)
    ):
        found.add(erdas_overviews)
    return found


def as_listed(path: Path) -> Path:
    """The file that `path` opens, spelled as its folder lists it."""
    listing = {entry.name for entry in path.parent.iterdir()}
    return next((path.with_name(name) for name in listing if _opens(path, name, listing)), path)


def _opens(path: Path, name: str, listing: set[str]) -> bool:
    """Whether `path` opens the file that is listed as `name`."""
    if path.name in listing:
        return path.name == name
    return folded(path.name) == folded(name) and os.path.lexists(path)
