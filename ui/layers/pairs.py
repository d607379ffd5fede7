"""Two point layers, paired by id."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from qgis.core import QgsExpression, QgsFeatureRequest

from ...core.arrays import Array
from ...core.errors import CanevasError
from ...core.frames import Frame
from ...core.messages import listing, tr
from ..crs.areas import outside_area_message
from ..crs.system import System
from ..running.job import Job
from .fields import field_index, geocentric_without_z, is_null
from .points import NamedPoints, as_numbers, attribute, is_numeric


@dataclass(frozen=True, eq=False)
class Pairs:
    ids: list[str]
    layers: tuple[str, str]
    systems: tuple[System, System]
    source: Array  # (points, 3), NaN for a missing height
    target: Array
    sigma: Array | None
    check: Array

    @property
    def frames(self) -> tuple[Frame, Frame]:
        return self.systems[0].frame, self.systems[1].frame

    @classmethod
    def read(cls, job: Job) -> Pairs:
        """From the parameters of an estimator; those that it lacks are simply empty."""
        source, target = job.source("SOURCE"), job.source("TARGET")
        first = NamedPoints.read(
            job,
            source,
            job.text("SOURCE_ID"),
            height=attribute(source, job.text("SOURCE_HEIGHT")),
            sigma=attribute(source, job.text("SIGMA_FIELD")),
            check=_check_reader(job, source),
        )
        second = NamedPoints.read(
            job, target, job.text("TARGET_ID"), height=attribute(target, job.text("TARGET_HEIGHT"))
        )
        numeric = is_numeric(source, job.text("SOURCE_ID")) or is_numeric(target, job.text("TARGET_ID"))
        rows, partners = _match(job, first, second, numeric)
        ids, check = [first.ids[row] for row in rows], np.array(first.values["check"], dtype=bool)[rows]
        if job.has("CHECK_POINTS") and not check.any():
            job.warn(tr("The expression for check points selects no paired point."))
        return cls(
            ids,
            (first.layer, second.layer),
            (first.system, second.system),
            _coordinates(job, first, rows, job.text("SOURCE_HEIGHT")),
            _coordinates(job, second, partners, job.text("TARGET_HEIGHT")),
            _sigmas(job, [first.values["sigma"][row] for row in rows], ids, check),
            check,
        )


def _match(job: Job, first: NamedPoints, second: NamedPoints, numeric: bool) -> tuple[list[int], list[int]]:
    left, right = first.positions(numeric), second.positions(numeric)
    common = [key for key in left if key in right]
    if not common:
        raise CanevasError(
            tr(
                "No ids match between the layers: one has {first}, the other {second}. Check the id fields.",
                first=listing(first.ids, 3),
                second=listing(second.ids, 3),
            )
        )
    for points, own, other in ((first, left, right), (second, right, left)):
        if alone := [points.ids[row] for key, row in own.items() if key not in other]:
            job.warn(
                tr(
                    "Unmatched points of “{layer}”, without a partner: {ids}.",
                    layer=points.layer,
                    ids=listing(alone, 100),
                )
            )
    return [left[key] for key in common], [right[key] for key in common]


def _coordinates(job: Job, points: NamedPoints, rows: list[int], height_field: str) -> Array:
    coordinates, system = points.coordinates[rows], points.system
    ids = np.array(points.ids, dtype=object)[rows]
    if height_field:
        coordinates[:, 2] = as_numbers(
            [points.values["height"][row] for row in rows], height_field, ids.tolist()
        )
    elif (
        job.definition("HEIGHTS")
        and not job.read("Enum", "HEIGHTS")
        and np.nan_to_num(coordinates[:, 2]).any()
    ):
        job.warn_all(system.height_cautions())
    if system.is_geocentric and np.isnan(coordinates).any():
        raise geocentric_without_z(points.layer)
    if system.datum and not system.is_geocentric:
        if (lost := np.isnan(system.geodetic(*coordinates.T)[1])).any():
            raise CanevasError(outside_area_message(system, listing(ids[lost].tolist())))
        if (far := system.is_far(*coordinates.T)).any():
            job.warn(outside_area_message(system, listing(ids[far].tolist())))
    return coordinates


def _sigmas(job: Job, values: list[Any], ids: list[str], check: Array) -> Array | None:
    common = job.positive("SIGMA")
    if not job.has("SIGMA_FIELD"):
        return None if common is None else np.full(len(ids), common)
    sigma = as_numbers(values, job.text("SIGMA_FIELD"), ids)
    if common is not None:
        sigma[np.isnan(sigma)] = common
    if (sigma > 0).any():
        sigma[np.isnan(sigma) & check] = np.median(sigma[sigma > 0])
    if not (sigma > 0).all():
        raise CanevasError(
            tr(
                "The sigma of {ids} is missing or not positive. Correct the field, or give SIGMA for empty "
                "values.",
                ids=listing([ids[row] for row in np.flatnonzero(~(sigma > 0))]),
            )
        )
    return sigma


def _check_reader(job: Job, source: Any) -> Callable[[Any], bool]:
    if not job.text("CHECK_POINTS").strip():
        return lambda feature: False
    expression = QgsExpression(f"if(\n{job.text('CHECK_POINTS')}\n, 1, 0)")
    for name in expression.referencedColumns() - {QgsFeatureRequest.ALL_ATTRIBUTES}:
        field_index(source, name)
    context = job.algorithm.createExpressionContext(job.parameters, job.context, source)
    context.setFields(source.fields())
    expression.prepare(context)

    def is_check(feature: Any) -> bool:
        context.setFeature(feature)
        value = expression.evaluate(context)
        if expression.hasParserError() or expression.hasEvalError():
            cause = (
                QgsExpression(job.text("CHECK_POINTS")).parserErrorString() or expression.evalErrorString()
            )
            raise CanevasError(tr("Correct the expression for check points: {cause}", cause=cause.strip()))
        return not is_null(value) and bool(value)

    return is_check
