"""The points of a fit as a layer."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.adjustment.fit import Fit
from ...core.messages import tr
from ...core.transformations.transformation import Operation
from ..running.job import Job
from ..styles.residuals import style_residuals
from .fields import Column, Schema
from .pairs import Pairs
from .vertices import points


def write_residuals(
    job: Job, name: str, title: str, pairs: Pairs, fit: Fit, values: dict[Column, Any]
) -> None:
    """At the target points: geocentric ones go to longitude and latitude, which a map can show."""
    system, (x, y, z) = pairs.systems[1], pairs.target.T
    if system.is_geocentric:
        places = Operation(system.frame, system.base.frame)(x, y, z)
        if np.isfinite(places).all():
            system, (x, y, _) = system.base, places
    columns = {
        Column("id", tr("Id"), str): pairs.ids,
        **values,
        Column("outlier", tr("Outlier"), int): fit.outliers.astype(int),
    }
    sink = job.outputs.layer(
        name, Schema(list(columns)), QgsWkbTypes.Type.Point, system.crs, title, style_residuals
    )
    sink.add_rows(points(x, y), list(columns.values()), job.progress)
