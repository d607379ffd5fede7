"""From one CRS to another: in `core` on one datum, and by the project's operation across two."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsDatumTransform, QgsRectangle

from ...core.angles import wrap_longitude
from ...core.arrays import Array, Arrays
from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.transformations.transformation import Operation
from .pipelines import qgis_transform, run_pipeline, run_transform
from .system import System

_GOOD_ENOUGH = 1.0  # metres
_MOST_WITNESSES = 2000


class Shift(NamedTuple):
    name: str
    accuracy: float | None  # metres
    offshore: bool = False
    on_land: Shift | None = None  # what the registry has for the land, if this one is `offshore`

    @classmethod
    def of(cls, details: QgsDatumTransform.TransformDetails) -> Shift:
        """Named by its steps from one datum to another."""
        codes = [_code(step) for step in details.operationDetails] or [_code(details)]
        names = [name + code for name, code in zip(details.name.split(" + "), codes) if " to " in name]
        offshore = "offshore" in details.areaOfUse and "onshore" not in details.areaOfUse
        return cls(
            " + ".join(names) or details.name, details.accuracy if details.accuracy >= 0 else None, offshore
        )

    def __str__(self) -> str:
        if self.accuracy is None:
            return tr("{name}, accuracy unknown", name=self.name)
        words = tr("{name}, accuracy {metres:g} m", name=self.name, metres=self.accuracy)
        if self.on_land:
            return tr(
                "{shift} at sea only (on land the registry has {other})", shift=words, other=self.on_land
            )
        return words

    @property
    def is_rough(self) -> bool:
        return (self.accuracy or 0) > _GOOD_ENOUGH


def _code(step: QgsDatumTransform.SingleOperationDetails | QgsDatumTransform.TransformDetails) -> str:
    authority = step.authority.split("(")[-1].rstrip(")")  # of INVERSE(EPSG)
    return f" [{authority}:{step.code}]" if step.code else ""


class Conversion:
    """Heights pass through unchanged, unless one side is geocentric."""

    def __init__(self, source: System, target: System, context: QgsCoordinateTransformContext) -> None:
        if source.datum is None or target.datum is None:
            raise CanevasError(
                tr("A layer without a CRS cannot be reprojected. Assign its CRS, or apply a transformation.")
            )
        self.source, self.target = source, target
        self._spatial = source.is_geocentric or target.is_geocentric
        # Only some versions of QGIS would convert heights, so none is told of a vertical CRS.
        self._ends = tuple(
            System.from_wkt(side.horizontal_wkt)
            if self._spatial and side.has_vertical_datum
            else side.for_qgis
            for side in (source, target)
        )
        crss = [end.crs for end in self._ends]
        self._chosen = context.calculateCoordinateOperation(*crss)
        self._chosen_backwards = bool(self._chosen and context.mustReverseCoordinateOperation(*crss))
        self._one_datum = source.shares_datum(target) and not self._chosen
        self._witnesses = np.empty((6, 0))
        self._transform = None
        if not (self._one_datum and source.is_closed_form and target.is_closed_form):
            self._transform = qgis_transform(crss[0], crss[1], context)
            if not self._transform.isValid():
                raise CanevasError(
                    tr(
                        "QGIS has no operation from {source} to {target}.",
                        source=source.name,
                        target=target.name,
                    )
                )

    def __call__(self, x: Array, y: Array, z: Array) -> Arrays:
        x, y, height = self._move(x, y, z * self.source.height_unit)
        return x, y, height / self.target.height_unit if self._spatial else z

    def _move(self, x: Array, y: Array, z: Array) -> Arrays:
        if self._transform is None:
            return Operation(self.source.frame, self.target.frame)(x, y, z)
        start, end = self._ends
        if start is not self.source:
            x, y, z = Operation(self.source.frame, start.frame)(x, y, z)
        moved = (
            run_transform(self._transform, x, y, z)
            if self._spatial
            else (*run_transform(self._transform, x, y), z)
        )
        self._remember(x, y, z * self._spatial, *moved)
        return moved if end is self.target else Operation(end.frame, self.target.frame)(*moved)

    def _remember(self, *rows: Array) -> None:
        """A few points and their images. PROJ picks its operation point by point, and does not say which."""
        good = np.flatnonzero(np.isfinite(rows[3]))
        if good.size and not self._one_datum:
            ends = [good[pick(axis[good])] for axis in rows[:2] for pick in (np.argmin, np.argmax)]
            chosen = np.unique([*good[:: good.size // 50 + 1], *ends])
            kept = self._witnesses[:, :: 1 + (self._witnesses.shape[1] > _MOST_WITNESSES)]
            self._witnesses = np.hstack([kept, [row[chosen] for row in rows]])

    def account(self, needs_heights: bool = False) -> tuple[str, list[str]]:
        """What was done to the points seen so far, in words, and any cautions."""
        if self._one_datum:
            return tr("Conversion on one datum, without a shift: exact"), []
        shifts, cautions = self._shifts_used(), []
        words = "; ".join(map(str, shifts)) or tr("No operation: there were no coordinates")
        remedy = tr("Estimate a transformation of your own from common points, and use it in the project.")
        if self._is_no_shift():
            cautions.append(
                tr("The datums differ, but no shift at all was applied ({operation}).", operation=words)
            )
        elif any(shift.is_rough for shift in shifts):
            cautions.append(tr("The datum shift is worse than 1 m: {operation}.", operation=words))
        elif any(shift.on_land and shift.on_land.is_rough for shift in shifts):
            cautions.append(
                tr("On land the datum shift may be worse than 1 m: {operation}.", operation=words)
            )
        elif not self._chosen and any(shift.accuracy is None for shift in shifts):
            cautions.append(tr("The accuracy of the datum shift is unknown: {operation}.", operation=words))
        cautions = [f"{caution} {remedy}" for caution in cautions]
        if self._chosen and not self._explained_by(self._chosen, self._chosen_backwards).all():
            cautions.append(
                tr(
                    "QGIS could not use the project's operation, and took another: {operation}.",
                    operation=words,
                )
            )
        elif len(shifts) > 1:
            cautions.append(
                tr(
                    "Several datum shifts were used, so shapes may break where they meet: {operation}.",
                    operation=words,
                )
            )
        if self._spatial or needs_heights:
            cautions.append(
                tr(
                    "PROJ may leave heights as they are across datums, and so geocentric coordinates may be "
                    "tens of metres off vertically. Apply a transformation of your own to carry heights."
                )
            )
        return words, cautions

    def _shifts_used(self) -> list[Shift]:
        pending, shifts = np.ones(self._witnesses.shape[1], dtype=bool), []
        candidates = [
            found
            for found in QgsDatumTransform.operations(self._ends[0].crs, self._ends[1].crs)
            if found.isAvailable
        ]
        # PROJ goes by bounding boxes, and so takes an offshore operation for the land within its box.
        on_land = [
            shift
            for found in candidates
            if self._covers(found.bounds) and not (shift := Shift.of(found)).offshore
        ]
        for candidate in sorted(candidates, key=lambda found: not self._covers(found.bounds)):
            if pending.any() and (explained := pending & self._explained_by(candidate.proj)).any():
                shift = Shift.of(candidate)
                shifts.append(shift._replace(on_land=next(iter(on_land), None)) if shift.offshore else shift)
                pending &= ~explained
        if (
            self._chosen
            and (explained := pending & self._explained_by(self._chosen, self._chosen_backwards)).any()
        ):
            shifts.append(Shift(tr("The project's own operation ({pipeline})", pipeline=self._chosen), None))
            pending &= ~explained
        return shifts + [Shift(tr("PROJ's ballpark operation"), None)] * bool(pending.any())

    def _covers(self, box: QgsRectangle) -> bool:
        if not self._ends[0].is_supported:
            return True
        longitude, latitude, _ = self._ends[0].geodetic(*self._witnesses[:3])
        across = (box.xMinimum() <= longitude) & (longitude <= box.xMaximum())
        return bool((across & (box.yMinimum() <= latitude) & (latitude <= box.yMaximum())).any())

    def _explained_by(self, pipeline: str, backwards: bool = False) -> Array:
        start, end = self._witnesses[:3], self._witnesses[3:]
        if backwards:
            start, end = np.array([*end[:2], end[2] * self._spatial]), start
        geographic = self._ends[not backwards].is_geographic
        # Backwards, the height lost on the way leaves up to a centimetre or two.
        tolerance = (0.05 if backwards else 1e-4) / (1e5 if geographic else 1)
        return (
            np.hypot(*(run_pipeline(pipeline, *start) - end)[:2]) < tolerance if start.size else start[0] > 0
        )

    def _is_no_shift(self) -> bool:
        """At any point: a single one left where it was is a cause for alarm."""
        if not all(end.is_supported for end in self._ends):
            return False
        before, after = (
            self._ends[0].geodetic(*self._witnesses[:3]),
            self._ends[1].geodetic(*self._witnesses[3:]),
        )
        return bool((np.hypot(wrap_longitude(after[0] - before[0]), after[1] - before[1]) < 1e-8).any())
