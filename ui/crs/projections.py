"""The projection of a CRS: `core`'s own formulas where they are the very same, else QGIS's PROJ."""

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
from ...core.projections.inversion import invert
from ...core.projections.lambert import LambertConformalConic
from ...core.projections.projection import Projection
from ...core.projections.transverse_mercator import TransverseMercator
from ...core.projections.tunisia import TunisiaMiningGrid
from .operations.pipelines import qgis_transform, run_transform
from .projjson import DERIVED_GRID, Json, grid_axes, quantity

_OFF_THE_MAP = 10.0  # metres by which a round trip may miss; Robinson's tables have steps of a metre or so
_MINING_GRID = ("Tunisia Mining Grid", "Tunisia Mapping Grid")  # EPSG's name, and that of PROJ before 9.2


class ProjProjection(Projection):
    """Any projected CRS, from its own geographic one."""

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
        return bool(self._pipeline)

    def _forward(self, longitude: Array, latitude: Array) -> Arrays:
        longitude, latitude = nan_unless(np.abs(latitude) <= 90, longitude, latitude)
        x, y, _ = self._base.from_geodetic(longitude, latitude, latitude)
        return self._axes.to_plane(*run_transform(self._transform, x, y))

    def _inverse(self, easting: Array, northing: Array) -> Arrays:
        """Proven by a round trip: off the map PROJ often answers with a plausible place."""
        longitude, latitude = self._rough_inverse(easting, northing)
        x, y = self._forward(longitude, latitude)
        gap = np.hypot(x - easting, y - northing)
        rough = np.flatnonzero((gap > 1e-5) & (gap < 1e4))
        if rough.size:  # some inverses are short series: aim off by what they miss
            better = self._rough_inverse((2 * easting - x)[rough], (2 * northing - y)[rough])
            x, y = self._forward(*better)
            left = np.hypot(x - easting[rough], y - northing[rough])
            gained = left < gap[rough]
            improved = rough[gained]
            longitude[improved] = better[0][gained]
            latitude[improved] = better[1][gained]
            gap[improved] = left[gained]
        return nan_unless(gap < _OFF_THE_MAP, longitude, latitude)

    def _rough_inverse(self, easting: Array, northing: Array) -> Arrays:
        if not self._has_inverse:
            return invert(self, easting, northing)
        x, y = run_transform(self._transform, *self._axes.from_plane(easting, northing), reverse=True)
        longitude, latitude, _ = self._base.to_geodetic(x, y, x)
        return wrap_longitude(longitude), latitude

    @cached_property
    def _has_inverse(self) -> bool:
        x, y = self._axes.from_plane(*self._forward(*GeographicBounds(-170, -80, 170, 80).lattice(12)))
        return bool(
            np.isfinite(run_transform(self._transform, x, y, reverse=True)).any() or np.isnan(x).all()
        )

    def proj_steps(self) -> Steps:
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
    """PROJ may leave the northing first in a derived grid, which it does in no other."""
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
    transformer = definition["conversion"]
    if transformer["method"]["name"] in _MINING_GRID:
        return TunisiaMiningGrid(base.ellipsoid, base.prime_meridian)
    through_proj = ProjProjection(base_crs, base, crs, axes)
    if not through_proj.is_usable:
        raise CanevasError(
            tr(
                "Neither PROJ nor Canevas has formulas for the projection “{name}”.",
                name=transformer["method"]["name"],
            )
        )
    own = None if definition["type"] == DERIVED_GRID else _closed_form(transformer, base)
    if own is None:
        return through_proj
    # A definition can hide a twist, such as +approx or +R_A, that its method's name does not show.
    latitude = np.clip(own.origin_latitude, -70, 70) + np.array([0.0, 9, -7])
    places = wrap_longitude(own.central_meridian + np.array([0.0, 12, -4])), latitude
    gap = np.abs(np.subtract(own.forward(*places), through_proj.forward(*places))).max()
    return own if gap < 1e-5 else through_proj


def _closed_form(
    transformer: Json, base: GeographicFrame
) -> LambertConformalConic | TransverseMercator | None:
    """By EPSG's codes for methods and parameters."""
    method = transformer["method"].get("id", {}).get("code")
    try:
        p = {parameter["id"]["code"]: quantity(parameter) for parameter in transformer["parameters"]}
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
