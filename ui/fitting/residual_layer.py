"""The residuals of a fit, as the features of a point layer."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...core.arrays import Array
from ...core.fitting.advice import inseparable_from
from ...core.fitting.fit import Fit
from ...core.messages import tr
from ...core.transformations.transformation import Operation
from ..bindings.wkb import Points
from ..crs.crs import Crs
from ..layers.fields import Column, LayerDefinition, Schema
from ..layers.sink import LayerContent, Values
from .points.pairs import Pairs


def residual_rows(pairs: Pairs, fit: Fit) -> LayerContent:
    """A feature at each target point, with its residuals, outlier test and minimal detectable bias (MDB)."""
    east, north, up = fit.residuals.T
    mdb, mdb_up = (np.where(np.isinf(bias), np.nan, bias) for bias in (fit.mdb, fit.mdb_up))
    values: dict[Column, Values] = {
        Column("role", tr("Role"), str): fit.roles,
        Column("v_east", tr("Residual east (m)")): east,
        Column("v_north", tr("Residual north (m)")): north,
        Column("v_up", tr("Residual up (m)")): up,
        Column("v_plan", tr("Residual in plan (m)")): fit.plan_residuals,
        Column("loo_plan", tr("Leave-one-out error (m)")): fit.leave_one_out,
        Column("test", tr("Outlier test statistic")): fit.snooping.statistic,
        **outlier_column(fit.outliers),
        Column("bad_height", tr("Outlier in height only"), int): fit.bad_heights.astype(int),
        Column("mdb", tr("Minimal detectable bias (m)")): mdb,
        Column("mdb_up", tr("Minimal detectable bias in height (m)")): mdb_up,
        **inseparable_column(fit.inseparable, pairs.ids),
    }
    return point_rows(pairs.ids, pairs.crss[1], pairs.target, values)


def height_residual_rows(pairs: Pairs, fit: Fit) -> LayerContent:
    """The features of the residual layer of a fit of heights alone."""
    values: dict[Column, Values] = {
        Column("role", tr("Role"), str): fit.roles,
        Column("separation", tr("Source minus target height (m)")): pairs.source[:, 2] - pairs.target[:, 2],
        Column("v_up", tr("Residual up (m)")): fit.residuals[:, 2],
        Column("loo_up", tr("Leave-one-out error (m)")): fit.left_out[:, 2],
        Column("test", tr("Outlier test statistic")): fit.snooping.statistic,
        **outlier_column(fit.outliers),
        Column("mdb", tr("Minimal detectable bias (m)")): np.where(np.isinf(fit.mdb), np.nan, fit.mdb),
        **inseparable_column(fit.inseparable, pairs.ids),
    }
    return point_rows(pairs.ids, pairs.crss[1], pairs.target, values)


def outlier_column(outliers: Array) -> dict[Column, Values]:
    """The field "outlier", which is 1 where the boolean mask is true and 0 elsewhere."""
    return {Column("outlier", tr("Outlier"), int): outliers.astype(int)}


def inseparable_column(inseparable: list[tuple[int, ...]], ids: list[str]) -> dict[Column, Values]:
    """The field "or_else", with the ids of the points that the outlier test cannot tell from this one."""
    return {Column("or_else", tr("Cannot be told apart from"), str): inseparable_from(inseparable, ids)}


def point_rows(ids: list[str], crs: Crs, points: Array, values: dict[Column, Values]) -> LayerContent:
    """Point features at `points`, shaped (points, 3), with their ids and then these `values`."""
    map_crs, positions = map_positions(crs, points)
    if not np.isfinite(positions).all():  # every feature must keep a position
        map_crs, positions = crs, points[:, :2]
    columns: dict[Column, Values] = {Column("id", tr("Id"), str): ids, **values}
    layout = LayerDefinition(Schema(list(columns)), QgsWkbTypes.Type.Point, map_crs.qgis_crs)
    return LayerContent(layout, Points(*positions.T), list(columns.values()))


def map_positions(crs: Crs, points: Array) -> tuple[Crs, Array]:
    """The x and y of points for a map, with their CRS. Geocentric points become longitude and latitude."""
    if not crs.is_geocentric:
        return crs, points[:, :2]
    return crs.base, np.column_stack(Operation(crs.frame, crs.base.frame)(*points.T)[:2])
