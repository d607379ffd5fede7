"""The frame of a projected CRS. Its projection is a closed form from `core` if one matches, or else PROJ."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform

from ...core.angles import wrap_longitude
from ...core.arrays import Array, Arrays, nan_unless
from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame, GridAxes, ProjectedFrame
from ...core.messages import tr
from ...core.pipeline import Step, Steps, chain
from ...core.projections.lambert import LambertConformalConic
from ...core.projections.numerical import invert
from ...core.projections.polynomial import PolynomialProjection
from ...core.projections.projection import Projection
from ...core.projections.transverse_mercator import TransverseMercator
from ...core.projections.tunisia import TunisiaMiningGrid
from .operations.pipelines import qgis_transform, run_transform
from .polynomial import read_polynomial
from .projjson import DERIVED_GRID, Json, grid_axes, quantity

# Metres. A point whose round trip misses by more is off the map. Robinson's tables have steps of about 1 m.
_ROUND_TRIP_TOLERANCE = 10.0
_MINING_GRID = ("Tunisia Mining Grid", "Tunisia Mapping Grid")  # EPSG's name, and that of PROJ before 9.2


class ProjProjection(Projection):
    """Any projection, computed by QGIS's PROJ.

    `transform` goes from the geographic CRS of `base` to the projected CRS, and `pipeline` is its text.
    """

    def __init__(
        self, transform: QgsCoordinateTransform, pipeline: str, base: GeographicFrame, axes: GridAxes
    ) -> None:
        self.ellipsoid = base.ellipsoid
        self._transform = transform
        self._pipeline = pipeline
        self._base = base
        self._axes = axes

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        longitude, latitude = nan_unless(np.abs(latitude) <= 90, longitude, latitude)
        x, y, _ = self._base.from_geodetic(longitude, latitude, latitude)
        return self._axes.to_plane(*run_transform(self._transform, x, y))

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        """PROJ's inverse, checked by a round trip: off the map it often returns a plausible point."""
        longitude, latitude = self._unchecked_inverse(easting, northing)
        x, y = self._forward(longitude, latitude)
        error = np.hypot(x - easting, y - northing)
        inexact = np.flatnonzero((error > 1e-5) & (error < 1e4))
        if inexact.size:  # some inverses are truncated series: correct the input by the round trip's error
            better = self._unchecked_inverse((2 * easting - x)[inexact], (2 * northing - y)[inexact])
            x, y = self._forward(*better)
            new_error = np.hypot(x - easting[inexact], y - northing[inexact])
            is_better = new_error < error[inexact]
            improved = inexact[is_better]
            longitude[improved] = better[0][is_better]
            latitude[improved] = better[1][is_better]
            error[improved] = new_error[is_better]
        return nan_unless(error < _ROUND_TRIP_TOLERANCE, longitude, latitude)

    def _unchecked_inverse(self, easting: Array, northing: Array) -> Arrays:
        if not self._has_inverse:
            return invert(self.forward, easting, northing)
        x, y = run_transform(self._transform, *self._axes.from_plane(easting, northing), reverse=True)
        longitude, latitude, _ = self._base.to_geodetic(x, y, x)
        return wrap_longitude(longitude), latitude

    @cached_property
    def _has_inverse(self) -> bool:
        """Whether PROJ has inverse formulas, judged on a lattice over the world."""
        x, y = self._axes.from_plane(*self._forward(*GeographicBounds(-170, -80, 170, 80).lattice(12)))
        return bool(
            np.isfinite(run_transform(self._transform, x, y, reverse=True)).any() or np.isnan(x).all()
        )

    def proj_steps(self) -> Steps:
        """PROJ's own pipeline, without the first steps, which lead to radians east of Greenwich."""
        texts = [
            text.strip()
            for text in self._pipeline.removeprefix("+proj=pipeline").split("+step")
            if text.strip()
        ]
        while re.match(r"\+proj=(unitconvert .*xy_out=rad|axisswap)|\+inv \+proj=longlat", texts[0]):
            del texts[0]
        steps = [Step(text.removeprefix("+inv "), text.startswith("+inv ")) for text in texts]
        return chain(steps, self._axes.steps_to_plane())


def projected_frame_of(
    definition: Json,
    crs: QgsCoordinateReferenceSystem,
    base_crs: QgsCoordinateReferenceSystem,
    base: GeographicFrame,
) -> ProjectedFrame:
    """The frame of the projected `crs`, whose PROJJSON is `definition`.

    `base_crs` is the geographic CRS on its datum, and `base` the frame of that CRS. It raises if no formulas
    are known for the projection.
    """
    method, axes = definition["conversion"]["method"]["name"], grid_axes(definition)
    if method in _MINING_GRID:
        return ProjectedFrame(base.ellipsoid, TunisiaMiningGrid(base.ellipsoid, base.prime_meridian), axes)
    transform = qgis_transform(base_crs, crs)
    pipeline = transform.instantiatedCoordinateOperationDetails().proj if transform.isValid() else ""
    if not pipeline:
        raise CanevasError(
            tr("Neither PROJ nor Canevas has formulas for the projection “{name}”.", name=method)
        )
    is_derived = definition["type"] == DERIVED_GRID
    if is_derived and pipeline.endswith("+proj=axisswap +order=2,1"):
        axes = replace(axes, exchanged=True)  # in no other kind of CRS does PROJ leave the northing first
    projection: Projection = ProjProjection(transform, pipeline, base, axes)
    closed_form = (
        _polynomial_of(definition, base) if is_derived else closed_form_of(definition["conversion"], base)
    )
    if closed_form and _agrees(closed_form, projection):
        projection = closed_form
    return ProjectedFrame(base.ellipsoid, projection, axes)


def _polynomial_of(definition: Json, base: GeographicFrame) -> PolynomialProjection | None:
    """The conformal polynomial that the PROJJSON of a derived projected CRS defines, or None."""
    base_grid = closed_form_of(definition["base_crs"]["conversion"], base)
    return (
        read_polynomial(definition["conversion"], base_grid)
        if isinstance(base_grid, TransverseMercator)
        else None
    )


def _agrees(
    closed_form: LambertConformalConic | TransverseMercator | PolynomialProjection, by_proj: Projection
) -> bool:
    """Whether both give the same coordinates, to 0.01 mm, at three points.

    An option such as +approx or +R_A changes PROJ's results, but not the name of the method.
    """
    if isinstance(closed_form, PolynomialProjection):  # the points must lie within its domain
        east, north = closed_form.half_side * np.array([[0.0, 0.5, -0.2], [0.0, 0.4, -0.6]])
        probes = closed_form.base.inverse(east, north)
    else:
        latitude = np.clip(closed_form.origin_latitude, -70, 70) + np.array([0.0, 9, -7])
        probes = wrap_longitude(closed_form.central_meridian + np.array([0.0, 12, -4])), latitude
    return bool(np.abs(np.subtract(closed_form.forward(*probes), by_proj.forward(*probes))).max() < 1e-5)


def closed_form_of(
    conversion: Json, base: GeographicFrame
) -> LambertConformalConic | TransverseMercator | None:
    """The closed form in `core` of a PROJJSON conversion, found by its EPSG codes, or None."""
    method = conversion["method"].get("id", {}).get("code")
    try:
        p = {parameter["id"]["code"]: quantity(parameter) for parameter in conversion["parameters"]}
        if method in (9801, 9807):
            family = LambertConformalConic if method == 9801 else TransverseMercator
            return family(base.ellipsoid, p[8802] + base.prime_meridian, p[8801], p[8805], p[8806], p[8807])
        if method == 9802:
            meridian = p[8822] + base.prime_meridian
            parallels = p[8823], p[8824]
            return LambertConformalConic(base.ellipsoid, meridian, p[8821], 1.0, p[8826], p[8827], parallels)
    except (KeyError, CanevasError):
        pass
    return None
