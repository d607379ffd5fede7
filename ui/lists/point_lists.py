"""A list of points, from a file to the rows of a layer."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core.lists.cells import Sheet
from ...core.lists.formats import split_text
from ...core.lists.reader import PointList, read_points
from ...core.lists.request import HeightKind, Options, Target
from ...core.messages import listing, tr
from ..bindings.files import content_of
from ..bindings.wkb import Points
from ..crs.areas import outside_area_message
from ..crs.crs import Crs
from ..layers.fields import Column, Layout, Schema
from ..layers.sink import Rows, Values
from ..listener import Listener
from .workbooks import is_workbook, open_workbook


def read_list(
    path: Path, system: Crs, options: Options, sheet_name: str, listener: Listener
) -> tuple[PointList, Crs]:
    """The points, and their CRS: `system`, or without one that which the file names."""
    with _opened(content_of(path), options, sheet_name) as sheets:
        system = _system_of(sheets[0], system, listener)
        found = read_points(sheets, _target(system), options, listener.progress)
    for note in found.notes:
        listener.inform(note)
    listener.warn_all(found.warnings)
    return found, system


@contextmanager
def _opened(content: bytes, options: Options, sheet_name: str) -> Iterator[list[Sheet]]:
    if is_workbook(content):
        with open_workbook(content, sheet_name) as sheet:
            yield [sheet]
    else:
        yield split_text(content, options)


def _system_of(sheet: Sheet, given: Crs, listener: Listener) -> Crs:
    named = Crs.of(QgsCoordinateReferenceSystem(sheet.crs)) if sheet.crs else given
    if not named.wkt or named is given:
        return given
    if not given.wkt:
        listener.inform(tr("The file names its CRS: {crs}.", crs=named.name))
        return named
    if not given.is_same(named):
        listener.warn(
            tr(
                "The file says that its coordinates are in {named}, but they are taken to be in {given}. "
                "Leave `CRS` empty to follow the file.",
                named=named.name,
                given=given.name,
            )
        )
    return given


def _target(system: Crs) -> Target:
    if system.datum is None:
        return Target(system.frame)
    axes = system.definition["coordinate_system"]["axis"]
    target = Target(system.frame, system.name, system.area)
    if system.is_projected and not target.holds_northing_first:
        letters = {axis["direction"]: axis["abbreviation"].upper() for axis in axes}
        is_polar = len(letters) == 1
        target = replace(
            target, x_is_northing=not is_polar and "X" in (letters.get("north"), letters.get("south"))
        )
    if system.has_vertical_datum:
        return replace(target, height_kind=HeightKind.LEVELLED, height_unit=system.height_unit)
    if len(axes) == 3 and not system.is_geocentric:
        return replace(target, height_kind=HeightKind.ELLIPSOIDAL)
    return target


def point_rows(found: PointList, system: Crs, holds_missing_z: bool, listener: Listener) -> Rows:
    """`holds_missing_z` is about the format that they will be written in."""
    z = found.z / system.height_unit if found.z is not None and np.isfinite(found.z).any() else None
    far = system.is_far(found.x, found.y, z)
    if far.any():
        listener.warn(outside_area_message(system, listing([found.ids[row] for row in np.flatnonzero(far)])))
    columns = [Column("id", kind=str), *(Column(name, kind=str) for name, _ in found.others)]
    values: list[Values] = [found.ids, *(cells for _, cells in found.others)]
    if z is not None and np.isnan(z).any() and not holds_missing_z:
        listener.warn(
            tr("This format cannot hold a missing Z, so the heights are in a field. GeoPackage can.")
        )
        columns.append(Column("height"))
        values.append(z * system.height_unit)
        z = None
    kind = QgsWkbTypes.Type.Point if z is None else QgsWkbTypes.Type.PointZ
    return Rows(Layout(Schema(columns), kind, system.crs), Points(found.x, found.y, z), values)
