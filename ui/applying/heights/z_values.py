"""The Z of a layer, on its way into a transformation and out of it."""

from __future__ import annotations

import math
from dataclasses import replace

from qgis.core import QgsCoordinateTransformContext

from ....core.arrays import Array, Arrays
from ....core.frames import Space
from ....core.messages import tr
from ...crs.crs import Crs
from ...crs.height_kind import ELLIPSOIDAL, HeightReference
from ...crs.operations.transformer import CrsTransformer
from ...crs.vertical.height_change import HeightChange
from ...listener import Listener
from ..loaded_transformation import LoadedSiteCalibration, LoadedTransformation


class TransformedZ:
    """Z goes through the transformation, as the kind of height that it was made for.

    A layer whose CRS is 2D is taken to have the heights of the file's CRS on that side.
    """

    def __init__(self, loaded: LoadedTransformation, start: Crs, end: Crs, has_z: bool) -> None:
        self._loaded = loaded
        self._start = start
        self._end = end
        held = _held(start, loaded.source)
        wanted = _held(end, loaded.target)
        taken = _working(loaded, loaded.source) if has_z else None
        given = _working(loaded, loaded.target) if has_z or end.is_geocentric else None
        self._entering = HeightChange(start, held, taken or held.in_metres)
        self._leaving = HeightChange(end, given or wanted.in_metres, wanted)
        self._has_z = has_z
        self.scale = held.scale  # metres upwards per unit of the input's Z

    def enter(self, x: Array, y: Array, z: Array) -> Arrays:
        """The point as the transformation takes it. If it is geocentric, a new height moves x and y too."""
        return self._start.with_height(x, y, z, self._entering(x, y, z))

    def leave(self, point: Arrays, start: Arrays) -> Arrays:
        x, y, z = point
        return self._end.with_height(x, y, z, self._leaving(x, y, z))

    def report(self, listener: Listener) -> None:
        self._entering.report(listener)
        self._leaving.report(listener)
        if not self._has_z:
            return
        loaded = self._loaded
        listener.warn_all(_fit_unit_warnings(loaded, self._start, self._end))
        for system, side in ((self._start, loaded.source), (self._end, loaded.target)):
            if _working(loaded, side) is None:
                listener.warn_all(unconverted_warnings(side, system))
            elif system.vertical is None and side.vertical and side.vertical.is_levelled:
                listener.inform(
                    tr(
                        "{crs} does not say what Z is, so it is {kind}, as in the transformation.",
                        crs=system.name,
                        kind=side.vertical.name,
                    )
                )
        if _took_levelled_heights(loaded):
            listener.warn(
                tr(
                    "This fit took levelled heights for ellipsoidal ones, as Canevas once did. It still "
                    "gives such heights, but its parameters have absorbed the geoid. Estimate it again."
                )
            )


class KeptZ:
    """Z goes round the transformation. Unless it is kept `by_choice`, it still follows the two CRSs."""

    def __init__(
        self, loaded: LoadedTransformation, start: Crs, end: Crs, has_z: bool, by_choice: bool
    ) -> None:
        self._loaded = loaded
        self._ratio_of_units = _ratio_of_units(loaded, start, end)
        self._start = start
        self._end = end
        self.scale = start.z_scale
        self._has_z = has_z
        self._is_mislabelled = False
        self._transformer = None
        if has_z and start.vertical and end.vertical and not start.vertical.same_surface(end.vertical):
            if by_choice or start.datum is None or end.datum is None:
                self._is_mislabelled = True
            else:
                context = QgsCoordinateTransformContext()
                self._transformer = CrsTransformer(start, end, context, z_as=end.vertical)

    def enter(self, x: Array, y: Array, z: Array) -> Arrays:
        return x, y, z * self.scale

    def leave(self, point: Arrays, start: Arrays) -> Arrays:
        if self._transformer:
            return point[0], point[1], self._transformer(*start)[2]
        return point[0], point[1], start[2] * self._ratio_of_units

    def report(self, listener: Listener) -> None:
        if self._transformer:
            self._transformer.report_heights(listener)
        if not self._has_z:
            return
        start, end = self._start, self._end
        listener.warn_all(unconverted_warnings(start, end))
        if self._loaded.space is Space.CARTESIAN or self._ratio_of_units != 1:  # otherwise Z plays no part
            listener.warn_all(_fit_unit_warnings(self._loaded, start, end))
        if _are_above_different_ellipsoids(start, end):
            listener.warn(
                tr(
                    "Z was kept, so it is still a height above the ellipsoid of {source}, and not of "
                    "{target}. To convert it, apply a datum fit that has heights, and transform Z.",
                    source=start.name,
                    target=end.name,
                )
            )
        if self._is_mislabelled:
            listener.warn(
                tr(
                    "Z was kept, though {source} and {target} have different kinds of height.",
                    source=self._start.name,
                    target=self._end.name,
                )
            )


def unconverted_warnings(source: Crs, target: Crs) -> list[str]:
    """For a Z that passes between a vertical CRS and a CRS that says nothing of heights."""
    for mute, other in ((source, target), (target, source)):
        if mute.vertical is None and other.vertical and other.vertical.is_levelled:
            name = mute.name if mute.wkt else tr("a layer without a CRS")
            return [
                tr(
                    "Heights are not converted, since {crs} has no vertical datum: Z stays as it is, and is "
                    "taken as {kind}. To convert it, use a 3D or a compound CRS on both sides.",
                    crs=name,
                    kind=other.vertical.name,
                )
            ]
    return []


def unit_warnings(source: Crs, target: Crs) -> list[str]:
    """For a Z that is computed in metres, from or to a 2D CRS in another unit."""
    if source.leaves_z_unit_in_doubt or not target.leaves_z_unit_in_doubt:
        return source.height_warnings()
    return [
        tr(
            "{crs} is not in metres, but Z values are written in metres. For another unit, choose a "
            "compound CRS.",
            crs=target.name,
        )
    ]


def _fit_unit_warnings(loaded: LoadedTransformation, start: Crs, end: Crs) -> list[str]:
    if isinstance(loaded, LoadedSiteCalibration):  # the file gives the unit of the site's z
        site = Crs.of(None)
        start, end = (start, site) if loaded.inverted else (site, end)
    return unit_warnings(start, end)


def _ratio_of_units(loaded: LoadedTransformation, start: Crs, end: Crs) -> float:
    if isinstance(loaded, LoadedSiteCalibration):  # its CRS does not give the unit of its z
        return 1.0
    if start.vertical and end.vertical:
        return start.z_scale / end.z_scale
    return start.height_unit / end.height_unit


def _are_above_different_ellipsoids(start: Crs, end: Crs) -> bool:
    are_ellipsoidal = all(system.vertical and not system.has_vertical_datum for system in (start, end))
    return are_ellipsoidal and not start.shares_datum(end)


def _held(system: Crs, side: Crs) -> HeightReference:
    """The kind of Z in a layer, where `side` is the file's CRS on the same datum."""
    if system.vertical:
        return system.vertical
    kind = side.vertical or ELLIPSOIDAL
    return replace(kind, scale=math.copysign(system.height_unit, kind.scale))


def _working(loaded: LoadedTransformation, side: Crs) -> HeightReference | None:
    """The kind of height that the transformation has on one side. None if nothing tells."""
    if side.datum is None or (loaded.space is Space.PLANE and side.vertical is None):
        return None
    is_published = loaded.record.points is None and loaded.space is not Space.PLANE
    if side.vertical is None or loaded.record.ellipsoidal or is_published:
        return ELLIPSOIDAL
    if _took_levelled_heights(loaded):  # and depths for heights
        return replace(side.vertical, scale=math.copysign(1, side.z_scale))
    return side.vertical.in_metres


def _took_levelled_heights(loaded: LoadedTransformation) -> bool:
    record = loaded.record
    is_datum_fit = record.points is not None and record.transformation.kind in ("helmert", "molodensky")
    is_levelled = loaded.source.has_vertical_datum or loaded.target.has_vertical_datum
    return is_datum_fit and record.heights and is_levelled and not record.ellipsoidal
