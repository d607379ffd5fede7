"""A list of points, from a file to the rows of a layer."""

from __future__ import annotations

from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.angles import AngleUnit
from ...core.arrays import Array
from ...core.lists.columns import Chooser
from ...core.lists.joining import with_whole_angles
from ...core.lists.points import PointList, read_points
from ...core.lists.text import read_text
from ...core.messages import listing, tr
from ..bindings.files import content_of
from ..bindings.wkb import points
from ..crs.areas import outside_area_message
from ..crs.system import System
from ..listener import Listener
from .fields import Column, Layout, Schema
from .sink import Rows, Values
from .workbooks import is_workbook, open_workbook


@dataclass(frozen=True)
class Hints:
    """What the user has said of a list. What is empty is for the file to show."""

    columns: tuple[str, ...]  # of the id, x, y and z
    angle_unit: AngleUnit | None
    thousands: str | None
    encoding: str
    sheet: str


def read_list(path: Path, system: System, hints: Hints, listener: Listener) -> PointList:
    content = content_of(path)
    in_area = partial(_in_area, system) if system.area and not system.is_geocentric else None
    opened = (
        open_workbook(content, hints.sheet)
        if is_workbook(content)
        else nullcontext(read_text(content, hints.encoding))
    )
    with opened as cells:
        table = with_whole_angles(cells) if system.is_geographic else cells
        columns = Chooser(table, system.frame, in_area).choose(*hints.columns)
        found = read_points(
            table, columns, system.frame, hints.angle_unit, hints.thousands, listener.progress
        )
    for note in found.notes:
        listener.inform(note)
    if table.commented_points:
        listener.warn(
            tr(
                "These lines look like points but are titles or comments, and are left out: {lines}.",
                lines=listing(table.commented_points),
            )
        )
    if found.ids[-1].casefold() in ("total", "totaux", "sum", "somme", "mean", "average", "moyenne"):
        listener.warn(
            tr("The last row, “{id}”, is taken for a point. Delete it if it is not one.", id=found.ids[-1])
        )
    return found


def point_rows(found: PointList, system: System, holds_missing_z: bool, listener: Listener) -> Rows:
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
    return Rows(Layout(Schema(columns), kind, system.crs), points(found.x, found.y, z), values)


def _in_area(system: System, x: Array, y: Array) -> Array:
    return ~system.is_far(x, y)
