"""canevas:reducelines"""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.messages import tr
from ...core.survey.reductions import Lines, slope_from_arc
from ..crs.areas import outside_area_message
from ..crs.system import System
from ..interface.algorithm import Results
from ..layers.fields import Column, Schema
from ..layers.moving import Tally, batches
from ..layers.reductions import is_conformal, line_columns, line_values, not_conformal_message
from ..layers.sink import BATCH
from ..layers.vertices import line
from ..running.job import Job


def execute(job: Job) -> Results:
    source, unit, geoid = job.source("INPUT"), job.angle_unit(), job.number("GEOID_HEIGHT")
    system, has_z = System.of(source.sourceCrs()), QgsWkbTypes.hasZ(source.wkbType())
    frame = system.grid()
    schema = Schema([Column("segment", tr("Segment"), int), *line_columns(unit)], source, own_key=True)
    kind = QgsWkbTypes.Type.LineStringZ if has_z else QgsWkbTypes.Type.LineString
    sink = job.outputs.layer(
        "OUTPUT", schema, kind, system.crs, tr("{layer} (reduced)", layer=source.sourceName())
    )
    if QgsWkbTypes.isCurvedType(source.wkbType()):
        job.inform(tr("Curves are cut into straight segments."))
    job.warn_all(system.height_cautions() if has_z else [])
    far, empty, conformal = Tally(), Tally(), True
    for batch, vertices in batches(job, source, straight=True):
        sink.check_heights(vertices)
        far.add(batch, vertices.owner[system.is_far(vertices.x, vertices.y)])
        easting, northing = frame.axes.to_plane(vertices.x, vertices.y)
        places, heights = easting + 1j * northing, vertices.z * system.height_unit + geoid
        starts = np.setdiff1d(np.arange(len(places)), vertices.last)
        owners, attributes = vertices.owner[starts], [feature.attributes() for feature in batch]
        numbers = np.arange(len(starts)) - np.searchsorted(owners, owners) + 1
        axes = (vertices.x, vertices.y, vertices.z)[: 2 + has_z]
        for first in range(0, len(starts), BATCH):
            job.progress(0)
            block = slice(first, first + BATCH)
            at = starts[block]
            lines = Lines.between(frame.projection, places[at], places[at + 1])
            conformal = conformal and is_conformal(lines)
            slope = slope_from_arc(lines.distance, heights[at], heights[at + 1], lines.radius)
            shapes = (line(*(axis[start : start + 2] for axis in axes)) for start in at)
            sink.add_rows(
                shapes,
                [
                    *zip(*(attributes[owner] for owner in owners[block])),
                    numbers[block],
                    *line_values(lines, slope, unit),
                ],
            )
        bare = np.setdiff1d(np.arange(len(batch)), owners)
        empty.add(batch, bare)
        blanks = [[None] * len(bare)] * len(schema.names)
        sink.add_rows(blanks[0], [*zip(*(attributes[owner] for owner in bare)), *blanks])
    if far.count:
        job.warn(outside_area_message(system, far.describe()))
    if empty.count:
        job.warn(tr("The new fields stay empty where there is no segment: {what}.", what=empty.describe()))
    if not conformal:
        job.warn(not_conformal_message(system))
    return {}
