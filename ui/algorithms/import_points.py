"""canevas:importpoints"""

from __future__ import annotations

from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.angles import AngleUnit
from ...core.lists.columns import Chooser
from ...core.lists.joining import with_whole_angles
from ...core.lists.points import PointList, read_points
from ...core.lists.text import read_text
from ...core.messages import listing, tr
from ..crs.areas import outside_area_message
from ..crs.system import System
from ..interface.algorithm import Results
from ..layers.fields import Column, Schema
from ..layers.vertices import points
from ..layers.workbooks import is_workbook, open_workbook
from ..running.job import Job
from ..styles.labels import named_points


def execute(job: Job) -> Results:
    system = job.system("CRS")
    job.stage(0.4)
    found = _read(job, system)
    heights = found.z / system.height_unit if found.z is not None and np.isfinite(found.z).any() else None
    if (far := system.is_far(found.x, found.y, heights)).any():
        job.warn(outside_area_message(system, listing([found.ids[row] for row in np.flatnonzero(far)])))
    columns = [Column("id", kind=str), *(Column(name, kind=str) for name, _ in found.others)]
    values: list[Any] = [found.ids, *(cells for _, cells in found.others)]
    if heights is not None and np.isnan(heights).any() and not job.outputs.holds_missing_z("OUTPUT"):
        job.warn(tr("This format cannot hold a missing Z, so the heights are in a field. GeoPackage can."))
        columns, values, heights = [*columns, Column("height")], [*values, found.z], None
    kind = QgsWkbTypes.Type.Point if heights is None else QgsWkbTypes.Type.PointZ
    sink = job.outputs.layer(
        "OUTPUT", Schema(columns), kind, system.crs, Path(job.read("File", "INPUT")).stem, named_points
    )
    job.stage(0.6)
    sink.add_rows(
        points(found.x, found.y, heights),
        values,
        job.progress,
    )
    job.inform(tr("Points read: {count}.", count=len(found.ids)))
    return {"COUNT": len(found.ids)}


def _read(job: Job, system: System) -> PointList:
    content = job.content("INPUT")
    in_area = partial(_in_area, system) if system.area and not system.is_geocentric else None
    opened = (
        open_workbook(content, job.text("SHEET"))
        if is_workbook(content)
        else nullcontext(read_text(content, job.text("ENCODING")))
    )
    with opened as cells:
        table = with_whole_angles(cells) if system.is_geographic else cells
        columns = Chooser(table, system.frame, in_area).choose(
            *(job.text(f"{role}_COLUMN") for role in ("ID", "X", "Y", "Z"))
        )
        unit, thousands = (
            job.choice("ANGLE_UNIT", (None, *AngleUnit)),
            job.choice("THOUSANDS", (None, "", ",", ".")),
        )
        found = read_points(table, columns, system.frame, unit, thousands, job.progress)
    for note in found.notes:
        job.inform(note)
    if table.commented_points:
        job.warn(
            tr(
                "These lines look like points but are titles or comments, and are left out: {lines}.",
                lines=listing(table.commented_points),
            )
        )
    if found.ids[-1].casefold() in ("total", "totaux", "sum", "somme", "mean", "average", "moyenne"):
        job.warn(
            tr("The last row, “{id}”, is taken for a point. Delete it if it is not one.", id=found.ids[-1])
        )
    return found


def _in_area(system: System, x: Any, y: Any) -> Any:
    return ~system.is_far(x, y)
