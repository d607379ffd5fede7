"""The notes that explain a map's figures: the scale of a map in degrees, and a sphere's formulas."""

from __future__ import annotations

import numpy as np

from ...core.angles import wrap_longitude
from ...core.arrays import Array
from ...core.bounds import GeographicBounds
from ...core.ellipsoid import Ellipsoid
from ...core.formulas.projection import FormulaProjection
from ...core.messages import length, tr
from ...core.projections.plate_carree import PlateCarree
from ...core.projections.projection import Projection
from ..crs.operations.pipelines import run_pipeline
from ..crs.projections import ProjProjection


def projection_notes(projection: Projection, bounds: GeographicBounds) -> list[str]:
    """What the reader of a map of these `bounds` must know about its projection."""
    notes = []
    if isinstance(projection, PlateCarree):
        notes.append(
            tr(
                "A geographic CRS is drawn as QGIS draws it, in plate carrée. Its scale is taken to be true "
                "along the equator: a degree on the map, in any direction, stands for {length}.",
                length=length(projection.degree_length),
            )
        )
    flattening = projection.ellipsoid.flattening
    if flattening and ignores_flattening(projection, bounds):
        notes.append(
            tr(
                "This projection applies the formulas of a sphere to the latitudes of an ellipsoid, and the "
                "distortion is measured on the ellipsoid. That alone changes areas by up to about {ppm:.0f} "
                "ppm and angles by up to {angle:.2f}°, even if the map of the sphere is equal-area or "
                "conformal.",
                # The radii of curvature differ most at the equator, where ρ / N = 1 − e².
                ppm=round(1e6 * flattening * (2 - flattening), -2),
                angle=np.degrees(flattening * (2 - flattening)),
            )
        )
    return notes


def ignores_flattening(projection: Projection, bounds: GeographicBounds) -> bool:
    """Whether the projection draws the same map of a sphere as of its ellipsoid, apart from its size."""
    if isinstance(projection, PlateCarree):
        return True
    longitude, latitude = bounds.with_margin(1).lattice(8)
    longitude = wrap_longitude(longitude)
    x, y = projection.forward(longitude, latitude)
    images = np.array([x + 1j * y, _on_a_sphere(projection, longitude, latitude)])
    images = images[:, np.isfinite(images).all(axis=0) & (np.abs(latitude) < 89)]
    if images.shape[1] < 3:
        return False
    images -= images.mean(axis=1, keepdims=True)
    own, spherical = images / np.abs(images).max(axis=1, keepdims=True)
    return bool(np.abs(own - spherical).max() < 1e-9)


def _on_a_sphere(projection: Projection, longitude: Array, latitude: Array) -> Array:
    """x + iy by the same formulas on a sphere. NaN for `core`'s closed forms, which are all ellipsoidal."""
    radius = projection.ellipsoid.semi_major_axis
    if isinstance(projection, FormulaProjection):
        x, y, z = (projection.formulas.get(name, "") for name in "XYZ")
        spherical = FormulaProjection(x=x, y=y, z=z, ellipsoid=Ellipsoid(radius, 0), bounds=projection.bounds)
        easting, northing = spherical.forward(longitude, latitude)
    elif isinstance(projection, ProjProjection):
        # In PROJ, +R overrides any ellipsoid.
        steps = " ".join(f"{step} +R={radius!r}" for step in projection.proj_steps() or [])
        pipeline = f"+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad {steps}"
        easting, northing, _ = run_pipeline(pipeline, longitude, latitude, 0 * latitude)
    else:
        return np.full(len(latitude), np.nan)
    return easting + 1j * northing
