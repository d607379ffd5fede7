"""The points of a fit as a layer."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.arrays import Array
from ...core.fitting.fit import Fit
from ...core.messages import tr
from ...core.transformations.transformation import Operation
from ..bindings.wkb import Points
from ..crs.crs import Crs
from ..layers.fields import Column, Layout, Schema
from ..layers.sink import Rows, Values
from .points.pairs import Pairs


def residual_rows(pairs: Pairs, fit: Fit) -> Rows:
    east, north, up = fit.residuals.T
    values: dict[Column, Values] = {
        Column("role", tr("Role"), str): fit.roles,
        Column("v_east", tr("Residual east (m)")): east,
        Column("v_north", tr("Residual north (m)")): north,
        Column("v_up", tr("Residual up (m)")): up,
        Column("v_plan", tr("Residual in plan (m)")): fit.plan_residuals,
        Column("loo_plan", tr("Error when left out (m)")): fit.leave_one_out,
        Column("test", tr("Outlier test")): fit.snooping.statistic,
    }
    detectable, detectable_up = (np.where(np.isinf(bias), np.nan, bias) for bias in (fit.mdb, fit.mdb_up))
    later: dict[Column, Values] = {
        Column("bad_height", tr("Outlier in height only"), int): fit.bad_heights.astype(int),
        Column("mdb", tr("Smallest detectable error (m)")): detectable,
        Column("mdb_up", tr("Smallest detectable error in height (m)")): detectable_up,
    }
    return at_targets(
        pairs.ids, pairs.systems[1], pairs.target, {**values, **outlier_column(fit.outliers), **later}
    )


def height_residual_rows(pairs: Pairs, fit: Fit) -> Rows:
    """For a fit of heights alone."""
    values: dict[Column, Values] = {
        Column("role", tr("Role"), str): fit.roles,
        Column("separation", tr("Source less target height (m)")): pairs.source[:, 2] - pairs.target[:, 2],
        Column("v_up", tr("Residual up (m)")): fit.residuals[:, 2],
        Column("loo_up", tr("Error when left out (m)")): fit.left_out[:, 2],
        Column("test", tr("Outlier test")): fit.snooping.statistic,
        **outlier_column(fit.outliers),
        Column("mdb", tr("Smallest detectable error (m)")): np.where(np.isinf(fit.mdb), np.nan, fit.mdb),
    }
    return at_targets(pairs.ids, pairs.systems[1], pairs.target, values)


def outlier_column(outliers: Array) -> dict[Column, Values]:
    return {Column("outlier", tr("Outlier"), int): outliers.astype(int)}


def at_targets(ids: list[str], system: Crs, targets: Array, values: dict[Column, Values]) -> Rows:
    """Geocentric points go to longitude and latitude, which a map can show."""
    x, y, z = targets.T
    if system.is_geocentric:
        places = Operation(system.frame, system.base.frame)(x, y, z)
        if np.isfinite(places).all():
            system = system.base
            x, y, _ = places
    columns: dict[Column, Values] = {Column("id", tr("Id"), str): ids, **values}
    layout = Layout(Schema(list(columns)), QgsWkbTypes.Type.Point, system.crs)
    return Rows(layout, Points(x, y), list(columns.values()))
