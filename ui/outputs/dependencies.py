"""What a dataset reads besides itself: the files of a VRT, and the tables of a view or a query."""

from __future__ import annotations

import html
import re
from pathlib import Path
from typing import NamedTuple

from osgeo import gdal

from ..bindings import sql
from ..bindings.gdal_calls import call_quietly

_SOURCE_PATH = re.compile(r"<SrcDataSource.*?</SrcDataSource>", re.IGNORECASE | re.DOTALL)


def is_vrt(path: Path) -> bool:
    """True for a GDAL or OGR virtual dataset (VRT), by its suffix."""
    return path.suffix.lower() in (".vrt", ".ovf")


def files_of(path: Path) -> set[Path]:
    """The files that GDAL reads for this dataset, such as a Shapefile's .dbf or the tiles of a VRT."""
    found: set[Path] = set()
    pending = [path]
    while pending:
        dataset = call_quietly(gdal.OpenEx, str(pending.pop()))
        names = dataset and call_quietly(dataset.GetFileList)
        new = {Path(name).resolve() for name in names or ()} - found
        found |= new
        pending += filter(is_vrt, new - {path.resolve()})  # GDAL does not list the tiles of a VRT's VRT
    return found


def vrt_text(path: Path) -> str:
    """The XML of an OGR VRT without its source paths, to be searched for table names. Empty if unreadable."""
    try:
        return html.unescape(_SOURCE_PATH.sub("", path.read_text(encoding="utf-8", errors="replace")))
    except OSError:
        return ""


class TableCatalogue(NamedTuple):
    """The layers, tables and views of a file. Names are case-folded."""

    layers: list[str]  # in the file's order
    tables: set[str]  # layers, views, and tables that are not layers
    views: dict[str, str]  # the SQL of each

    @classmethod
    def of(cls, path: Path) -> TableCatalogue | None:
        """Reads the catalogue of a file. It is empty for a missing file, and None for an unreadable one."""
        if not path.exists() or not path.stat().st_size:
            return cls([], set(), {})
        database = call_quietly(sql.open_database, path)
        dataset = database or call_quietly(gdal.OpenEx, str(path), gdal.OF_VECTOR)
        if dataset is None:
            return None
        indexes = range(dataset.GetLayerCount())
        layers = [dataset.GetLayerByIndex(index).GetName().casefold() for index in indexes]
        query = "SELECT name, type, sql FROM sqlite_master WHERE type IN ('table', 'view')"
        rows = call_quietly(sql.rows, database, query) if database else []
        if rows is None:
            return None
        views = {name.casefold(): text for name, kind, text in rows if kind == "view"}
        return cls(layers, {*layers, *(name.casefold() for name, _, _ in rows)}, views)

    def name_of(self, table: str | int) -> str:
        """The case-folded name of a table given by name or by index. Empty if the index is too large."""
        if isinstance(table, str):
            return table.casefold()
        return self.layers[table] if table < len(self.layers) else ""

    def table_and_views(self, table: str) -> set[str]:
        """The table and the views that read it, directly or not. Empty if there is no such table."""
        found: set[str] = set()
        new = {table} & self.tables
        while new:
            found |= new
            new = {view for view, text in self.views.items() if mentions(text, new)} - found
        return found


def mentions(text: str, names: set[str]) -> bool:
    """True if the SQL `text` has one of these case-folded names as a word, even as the name of a column."""
    spellings = {name.replace(quote, 2 * quote) for name in names for quote in "\"'"} | names
    return any(re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text.casefold()) for name in spellings)
