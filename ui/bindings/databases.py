"""Opening a GeoPackage or an SQLite file through GDAL.

Python's sqlite3 may be another copy of the library, and closing a file with it would release QGIS's locks.
"""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal

from .gdal_calls import call_quietly


def open_database(path: Path | str, update: bool = False) -> gdal.Dataset:
    """Opens a GeoPackage or SQLite file. Like `gdal.OpenEx`, it returns None or raises RuntimeError.

    GDAL reads a table's definition during whichever call first needs it, and reports any problem there as a
    failure, although the call succeeds. Examples are a view of a table that is gone and, where SQLite is
    built with ICU, "Cannot find table" for a name with an accent. So all the definitions are read here, and
    later calls report only their own failures.
    """
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | (gdal.OF_UPDATE if update else 0), ["GPKG", "SQLite"])
    for index in range(0 if dataset is None else dataset.GetLayerCount()):
        table = call_quietly(dataset.GetLayerByIndex, index)
        if table is not None:
            call_quietly(table.GetLayerDefn)
    return dataset
