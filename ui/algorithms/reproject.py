"""canevas:reproject"""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.projections.tunisia import LAMBERT_ZONE_BOUNDARY
from ...core.window import Window
from ..crs.areas import AreaWatch, outside_area_message
from ..crs.conversion import Conversion
from ..crs.registry import utm_on_datum
from ..crs.system import System
from ..interface.algorithm import Results
from ..layers.fields import Schema
from ..layers.moving import Mover, batches
from ..running.job import Job


def execute(job: Job) -> Results:
    source = job.source("INPUT")
    start = System.of(source.sourceCrs())
    end = _target(job, source, start)
    conversion, watch = Conversion(start, end, job.context.transformContext()), AreaWatch(start, end)
    mover = Mover(conversion, watch, start.is_geocentric, end.is_geocentric)
    title = f"{source.sourceName()} ({end.crs.description() or end.name})"
    sink = job.outputs.layer("OUTPUT", Schema([], source), mover.geometry_type(source), end.crs, title)
    job.stage(1)
    if (far := mover.run(job, source, sink)).count:
        job.warn(outside_area_message(watch.exceeded, far.describe()))
    operation, cautions = conversion.account()
    job.inform(operation)
    job.warn_all(cautions)
    if (start.has_vertical_datum or end.has_vertical_datum) and QgsWkbTypes.hasZ(source.wkbType()):
        job.warn(tr("Heights are not converted from one vertical datum to another."))
    return {"CRS": end.code, "OPERATION": operation}


def _target(job: Job, source: Any, start: System) -> System:
    zone, given = job.choice("ZONE", (None, "utm", "lambert")), job.system("TARGET_CRS")
    if start.datum is None or (zone is None and given.wkt):
        return given
    job.stage(0.3)
    longitude, latitude = _centre(job, source, start)
    if zone == "lambert":
        end = System(
            QgsCoordinateReferenceSystem("EPSG:22391" if latitude >= LAMBERT_ZONE_BOUNDARY else "EPSG:22392")
        )
    else:
        end = utm_on_datum(start, longitude, latitude)
    if zone is None:
        job.warn(tr("No TARGET_CRS was given, so the output is in the data's UTM zone: {crs}.", crs=end.name))
    elif given.wkt:
        job.warn(tr("TARGET_CRS is ignored, since a zone was chosen: {crs}.", crs=end.name))
    else:
        job.inform(tr("The data's zone is {crs}.", crs=end.name))
    return end


def _centre(job: Job, source: Any, system: System) -> tuple[float, float]:
    samples: list[Array] = []
    for _, vertices in batches(job, source):
        places = np.array(system.geodetic(vertices.x, vertices.y, np.nan_to_num(vertices.z))[:2])
        places = places[:, np.isfinite(places).all(axis=0)]
        if places.size:
            samples += [
                places[:, [*places.argmin(axis=1), *places.argmax(axis=1)]],
                places[:, :: places.shape[1] // 20 + 1].copy(),
            ]
    if not samples:
        raise CanevasError(
            tr("The layer has no position in its CRS to choose a zone by. Check its CRS, or give TARGET_CRS.")
        )
    return Window.around(*np.hstack(samples)).centre
