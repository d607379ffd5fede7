"""Queries of PROJ's database, for what neither QGIS nor GDAL tells quickly."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from pathlib import Path

from osgeo import osr


def query_database(query: str, **parameters: str) -> list[sqlite3.Row]:
    """The rows of an SQL query of proj.db. There are none if the database cannot be read."""
    paths = (Path(folder, "proj.db").absolute() for folder in osr.GetPROJSearchPaths() or ())
    path = next(filter(Path.is_file, paths), None)
    if path is None:
        return []
    try:
        with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as database:
            database.row_factory = sqlite3.Row
            return database.execute(query, parameters).fetchall()
    except sqlite3.Error:
        return []
