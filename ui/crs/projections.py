"""The `Projection` of a projected CRS: a closed form from `core` if one matches, and otherwise PROJ."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.angles import wrap_longitude
from ...core.arrays import Array, Arrays, nan_unless
from ...core.bounds import GeographicBounds
from ...core.errors import CanevasError
from ...core.frames import GeographicFrame, GridAxes
from ...core.messages import tr
from ...core.pipeline import Step, Steps, chain
from ...core.projections.lambert import LambertConformalConic
from ...core.projections.numerical import invert
from ...core.projections.projection import Projection
from ...core.projections.transverse_mercator import TransverseMercator
from ...core.projections.tunisia import TunisiaMiningGrid
from .operations.pipelines import qgis_transform, run_transform
from .projjson import DERIVED_GRID, Json, grid_axes, quantity

# Metres. A point whose round trip misses by more is off the map. Robinson's tables have steps of about 1 m.
_ROUND_TRIP_TOLERANCE = 10.0
_MINING_GRID = ("Tunisia Mining Grid", "Tunisia Mapping Grid")  # EPSG's name, and that of PROJ before 9.2


class ProjProjection(Projection):
    """The projection of any projected `crs`, computed by QGIS's PROJ from its geographic `base_crs`."""

    def __init__(
        self,
        base_crs: QgsCoordinateReferenceSystem,
        base: GeographicFrame,
        crs: QgsCoordinateReferenceSystem,
        axes: GridAxes,
    ) -> None:
        self.ellipsoid = base.ellipsoid
        self._base = base
        self._axes = axes
        self._transform = qgis_transform(base_crs, crs)
        self._pipeline = (
            self._transform.instantiatedCoordinateOperationDetails().proj if self._transform.isValid() else ""
        )

    @property
    def is_usable(self) -> bool:
        """Whether PROJ has formulas for this projection."""
        return bool(self._pipeline)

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


def axes_of(
    definition: Json, base_crs: QgsCoordinateReferenceSystem, crs: QgsCoordinateReferenceSystem
) -> GridAxes:
    """The units, directions and order of the axes of a projected CRS, as QGIS delivers its coordinates.

    In a derived projected CRS, and in no other, PROJ may leave the northing first.
    """
    axes = grid_axes(definition)
    if definition["type"] != DERIVED_GRID:
        return axes
    pipeline = qgis_transform(base_crs, crs).instantiatedCoordinateOperationDetails().proj
    return replace(axes, exchanged=True) if pipeline.endswith("+proj=axisswap +order=2,1") else axes


def projection_of(
    definition: Json,
    base_crs: QgsCoordinateReferenceSystem,
    base: GeographicFrame,
    crs: QgsCoordinateReferenceSystem,
    axes: GridAxes,
) -> Projection:
    """The projection of a CRS with this PROJJSON `definition`. Raises if no formulas are known for it."""
    conversion = definition["conversion"]
    if conversion["method"]["name"] in _MINING_GRID:
        return TunisiaMiningGrid(base.ellipsoid, base.prime_meridian)
    by_proj = ProjProjection(base_crs, base, crs, axes)
    if not by_proj.is_usable:
        raise CanevasError(
            tr(
                "Neither PROJ nor Canevas has formulas for the projection “{name}”.",
                name=conversion["method"]["name"],
            )
        )
    closed_form = None if definition["type"] == DERIVED_GRID else _closed_form(conversion, base)
    if closed_form is None:
        return by_proj
    # An option such as +approx or +R_A changes the results but not the method's name, so compare with PROJ.
    latitude = np.clip(closed_form.origin_latitude, -70, 70) + np.array([0.0, 9, -7])
    probes = wrap_longitude(closed_form.central_meridian + np.array([0.0, 12, -4])), latitude
    error = np.abs(np.subtract(closed_form.forward(*probes), by_proj.forward(*probes))).max()
    return closed_form if error < 1e-5 else by_proj


def _closed_form(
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
