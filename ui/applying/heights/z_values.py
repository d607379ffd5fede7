"""What happens to the Z values of a transformed or reprojected layer, and the warnings about it."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import cast

from qgis.core import QgsCoordinateTransformContext

from ....core.arrays import Array, Arrays
from ....core.frames import Space
from ....core.messages import tr
from ....core.transformations.site import SiteCalibration
from ...crs.crs import Crs
from ...crs.fit_choice import FitChoice
from ...crs.site_heights import SiteHeights
from ...crs.transformer import CrsTransformer
from ...crs.vertical.height_change import HeightChange
from ...crs.vertical.height_reference import ELLIPSOIDAL, HeightReference
from ...listener import Listener
from ..loaded_transformation import LoadedSiteCalibration, LoadedTransformation


class TransformedZ:
    """Z values that go through the transformation, converted to and from the heights that it was fitted on.

    A layer whose CRS is 2D is taken to have the heights of the file's CRS on that side.
    """

    def __init__(self, loaded: LoadedTransformation, start: Crs, end: Crs, has_z: bool) -> None:
        self._loaded = loaded
        self._start = start
        self._end = end
        input_height = _layer_height(start, loaded.source)
        output_height = _layer_height(end, loaded.target)
        fit_input = _fit_height(loaded, loaded.source) if has_z else None
        fit_output = _fit_height(loaded, loaded.target) if has_z or end.is_geocentric else None
        self._input_change = HeightChange(start, input_height, fit_input or input_height.in_metres)
        self._output_change = HeightChange(end, fit_output or output_height.in_metres, output_height)
        self._has_z = has_z
        self.scale = input_height.scale  # metres upwards per unit of the input's Z
        self.uses_geoid = self._input_change.needs_proj or self._output_change.needs_proj

    def to_fit_input(self, x: Array, y: Array, z: Array) -> Arrays:
        """The points with the height that the fit takes. In a geocentric CRS, x and y change too."""
        return self._start.with_height(x, y, z, self._input_change(x, y, z))

    def to_output(self, point: Arrays, start: Arrays) -> Arrays:
        """The transformed `point` with the output's kind of height. `start` serves only `KeptZ`."""
        x, y, z = point
        return self._end.with_height(x, y, z, self._output_change(x, y, z))

    def report(self, listener: Listener) -> None:
        """Tells the listener how heights were converted, and what was assumed of them."""
        self._input_change.report(listener)
        self._output_change.report(listener)
        if not self._has_z:
            return
        loaded = self._loaded
        listener.warn_all(_fit_unit_warnings(loaded, self._start, self._end))
        for crs, side in ((self._start, loaded.source), (self._end, loaded.target)):
            if _fit_height(loaded, side) is None:
                listener.warn_all(unconverted_warnings(side, crs))
            elif crs.vertical is None and side.vertical and side.vertical.is_gravity_related:
                listener.inform(
                    tr(
                        "{crs} does not say what Z is, so Z is taken as {kind}, as in the transformation.",
                        crs=crs.name,
                        kind=side.vertical.name,
                    )
                )
        if _fitted_on_gravity_heights(loaded):
            listener.warn(
                tr(
                    "This fit treated levelled heights as ellipsoidal ones, as earlier versions of Canevas "
                    "did. It still gives levelled heights, but its parameters have absorbed the geoid. "
                    "Estimate it again."
                )
            )


class KeptZ:
    """Z values that bypass the transformation.

    They still follow the units of the two CRSs. Unless the user chose to keep them (`by_choice`), PROJ also
    converts them between the two kinds of height.
    """

    def __init__(
        self, loaded: LoadedTransformation, start: Crs, end: Crs, has_z: bool, by_choice: bool
    ) -> None:
        self._loaded = loaded
        self._unit_ratio = _unit_ratio(loaded, start, end)
        self._start = start
        self._end = end
        self.scale = start.z_scale
        self._has_z = has_z
        self._is_mislabelled = False
        self._transformer = None
        if has_z and start.vertical and end.vertical and not start.vertical.has_same_surface(end.vertical):
            if by_choice or start.datum is None or end.datum is None:
                self._is_mislabelled = True
            else:
                context = QgsCoordinateTransformContext()
                self._transformer = CrsTransformer(start, end, context, z_as=end.vertical)
        self.uses_geoid = self._transformer is not None

    def to_fit_input(self, x: Array, y: Array, z: Array) -> Arrays:
        """The points with Z in metres upwards, since it still affects their horizontal position."""
        return x, y, z * self.scale

    def to_output(self, point: Arrays, start: Arrays) -> Arrays:
        """The transformed `point`, with a Z that comes from the input point `start`."""
        if self._transformer:
            return point[0], point[1], self._transformer(*start)[2]
        return point[0], point[1], start[2] * self._unit_ratio

    def report(self, listener: Listener) -> None:
        """Tells the listener how heights were converted, and warns if the output's CRS misdescribes them."""
        if self._transformer:
            self._transformer.report_height_changes(listener)
        if not self._has_z:
            return
        start, end = self._start, self._end
        listener.warn_all(unconverted_warnings(start, end))
        if self._loaded.space is Space.CARTESIAN or self._unit_ratio != 1:  # otherwise Z plays no part
            listener.warn_all(_fit_unit_warnings(self._loaded, start, end))
        are_ellipsoidal = all(crs.vertical and not crs.has_vertical_datum for crs in (start, end))
        if are_ellipsoidal and not start.shares_datum(end):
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
                    source=start.name,
                    target=end.name,
                )
            )


def site_heights_of(loaded: LoadedSiteCalibration, name: str, choice: FitChoice) -> SiteHeights | None:
    """The vertical part of a site calibration, for a `CrsTransformer`. None if it was fitted in plan only."""
    site = cast(SiteCalibration, loaded.file.transformation)
    if site.heights is None:
        return None
    operation = loaded.operation(loaded.source, loaded.target.base)
    reference = _fit_height(loaded, loaded.target) or ELLIPSOIDAL
    return SiteHeights(name, reference, site.frame.height_unit, lambda x, y: operation(x, y, 0.0)[2], choice)


def unconverted_warnings(source: Crs, target: Crs) -> list[str]:
    """A warning if Z passes unchanged between a vertical CRS and a CRS that says nothing of heights."""
    for undeclared, other in ((source, target), (target, source)):
        if undeclared.vertical is None and other.vertical and other.vertical.is_gravity_related:
            name = undeclared.name if undeclared.wkt else tr("a layer without a CRS")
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
    """A warning if Z is read or written as metres in a 2D CRS that has another unit."""
    if source.has_ambiguous_z_unit or not target.has_ambiguous_z_unit:
        return source.z_unit_warnings()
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


def _unit_ratio(loaded: LoadedTransformation, start: Crs, end: Crs) -> float:
    if isinstance(loaded, LoadedSiteCalibration):  # its CRS does not give the unit of its z
        return 1.0
    if start.vertical and end.vertical:
        return start.z_scale / end.z_scale
    return start.height_unit / end.height_unit


def _layer_height(crs: Crs, side: Crs) -> HeightReference:
    """The kind of height of a layer in `crs`, where `side` is the file's CRS on the same datum."""
    if crs.vertical:
        return crs.vertical
    kind = side.vertical or ELLIPSOIDAL
    return replace(kind, scale=math.copysign(crs.height_unit, kind.scale))


def _fit_height(loaded: LoadedTransformation, side: Crs) -> HeightReference | None:
    """The kind of height that the transformation works with on one side. None if that is unknown."""
    if side.datum is None or (loaded.space is Space.PLANE and side.vertical is None):
        return None
    is_published = loaded.file.points is None and loaded.space is not Space.PLANE
    if side.vertical is None or loaded.file.ellipsoidal or is_published:
        return ELLIPSOIDAL
    if _fitted_on_gravity_heights(loaded):  # such a fit also took depths for heights
        return replace(side.vertical, scale=math.copysign(1, side.z_scale))
    return side.vertical.in_metres


def _fitted_on_gravity_heights(loaded: LoadedTransformation) -> bool:
    """Whether it is a datum fit of the first release, which took gravity-related heights for ellipsoidal."""
    file = loaded.file
    is_datum_fit = file.points is not None and file.transformation.kind in ("helmert", "molodensky")
    has_vertical_datum = loaded.source.has_vertical_datum or loaded.target.has_vertical_datum
    return is_datum_fit and file.heights and has_vertical_datum and not file.ellipsoidal
