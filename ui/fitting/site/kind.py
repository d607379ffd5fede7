"""The site calibration, which gives a local grid a CRS."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import cast

import numpy as np

from ....core.angles import AngleUnit
from ....core.arrays import Array
from ....core.errors import CanevasError
from ....core.fitting.fit import Fit
from ....core.fitting.kinds import SiteHeights, SiteKind
from ....core.fitting.site.advice import scale_warnings
from ....core.fitting.site.definition import GridDefinition
from ....core.fitting.site.model import SiteModel
from ....core.fitting.site.points import SitePoints
from ....core.messages import listing, tr
from ....core.pipeline import chain, grid_path_error, pipeline_text, step
from ....core.transformations.geoid import Geoid
from ....core.transformations.transformation import Operation
from ...crs.crs import Crs, ascii_name
from ...crs.derived import site_wkt
from ...crs.operations.export_formats import CrsText
from ...crs.vertical.ellipsoidal_heights import EllipsoidalHeights
from ...listener import Listener
from ...rasters.geoids import read_geoid
from ...reports.page import Page
from ..kind import FitKind, ModelChoice
from ..points.pairs import Pairs
from ..report.exports import Exports
from .bases import base_grid, candidate_bases, require_near_datum
from .options import site_options
from .report import write_site_parameters


class SiteFit(FitKind):
    """A site calibration: the fit of a local grid to points whose position on the Earth is known."""

    algorithm = "calibratesite"
    declare_options = site_options
    gives_crs = True

    @staticmethod
    def title() -> str:
        return tr("Site calibration")

    @staticmethod
    def models() -> list[ModelChoice]:
        simplest_first = (SiteKind.GROUND, SiteKind.SCALED)
        return [ModelChoice(kind.title, {"MODEL": list(SiteKind).index(kind)}) for kind in simplest_first]

    def prepare(self, pairs: Pairs, listener: Listener) -> Pairs:
        """Drop the target's vertical CRS if the heights come from a field, since those are ellipsoidal."""
        site, target = pairs.crss
        if pairs.height_fields[1] and target.has_vertical_datum:
            return replace(pairs, crss=(site, target.horizontal))
        return pairs

    def model(self, pairs: Pairs, listener: Listener) -> SiteModel:
        # QGIS puts a long dash in the name of a DXF's layer, and turns it into "?" in the name of a CRS.
        name = " ".join((self.options["NAME"] or "").split()) or pairs.layers[0].replace("—", "-")
        _check_crss(pairs, name, listener)
        site, target = pairs.crss
        metres_per_unit, heights = self.options["UNIT"], self.options["HEIGHTS"]
        x, y, z = pairs.source.T * metres_per_unit
        if not pairs.height_fields[0]:
            z = z / site.height_unit  # undoes the conversion by the layer's CRS, which is ignored
        longitude, latitude, height = target.to_geodetic(*pairs.target.T)
        points = SitePoints(
            x + 1j * y,
            z,
            target.earth_frame().ellipsoid,
            longitude,
            latitude,
            height,
            pairs.control,
            fits_heights=heights is not SiteHeights.NONE,
            unit=metres_per_unit,
            name=name,
            height_excluded=pairs.height_excluded,
        )
        points = _drop_placeholder_zeros(points, pairs, listener)
        if np.isfinite(points.height).any() and not pairs.height_fields[1]:
            listener.warn_all(target.z_unit_warnings())
        points = replace(points, geoid=self._read_geoid(points, pairs, listener))
        if target.has_vertical_datum and not points.geoid:
            points = replace(points, undulation=_undulation(pairs, listener))
        return SiteModel(
            self.options["MODEL"],
            points,
            slopes=heights is SiteHeights.SLOPES,
            definition=self._definition(points, target, listener),
            find_bases=cache(lambda: candidate_bases(target, *points.typical_position)),
        )

    def mistakes(self, pairs: Pairs, fit: Fit) -> list[str]:
        model, weights = cast(SiteModel, fit.model), fit.snooping.solution.weights[:, 0]
        return scale_warnings(model.points, model.definition, fit.transformation, weights)

    def plot_positions(self, fit: Fit) -> Array:
        return cast(SiteModel, fit.model).maps()[1]

    def name(self, fit: Fit) -> str:
        return str(fit.transformation.name)

    def report_parameters(self, page: Page, fit: Fit) -> None:
        write_site_parameters(page, fit, cast(SiteModel, fit.model), AngleUnit[self.options["ANGLE_UNIT"]])

    def exports(self, pairs: Pairs, fit: Fit) -> Exports:
        """The site's CRS and a PROJ pipeline. There is no WKT of a coordinate operation."""
        site, target = fit.transformation, pairs.crss[1]
        wkt = site_wkt(target, site)
        remark = tr(
            "Assign this CRS to a drawing of the site to georeference it in QGIS, GDAL or QField. The CRS "
            "does not transform heights: for Z, apply the transformation file."
        )
        if site.ground.base:
            limit = tr(
                "A CRS with a base has no PROJ string, and a Shapefile cannot store it: use a GeoPackage."
            )
            crs = CrsText(wkt, f"{remark} {limit}")
        else:
            limit = tr("Prefer the WKT, since a PROJ string may not name the datum.")
            crs = CrsText(wkt, f"{remark} {limit}", Crs.from_wkt(wkt).qgis_crs.toProj())
        steps = Operation(site.frame, target.frame, site).steps()
        if site.heights and target.z_scale != 1:
            steps = chain(steps, [step("affine", s33=1 / target.z_scale)])
        return Exports(pipeline_text(steps), None, crs=crs)

    def _definition(self, points: SitePoints, target: Crs, listener: Listener) -> GridDefinition:
        """The base, the rotation and the scale that the options give."""
        base, rotation, scale = (self.options[name] for name in ("BASE_CRS", "FIXED_ROTATION", "FIXED_SCALE"))
        if rotation is not None:
            rotation = float(AngleUnit[self.options["ANGLE_UNIT"]].to_degrees(rotation))
        if scale is not None and self.options["MODEL"] is SiteKind.GROUND:
            listener.inform(tr("`fixed_scale` is held, instead of the ground scale of `model`."))
        if base is None or not points.control.any():
            return GridDefinition(None, rotation, scale)
        if rotation is not None or scale is not None or points.control.sum() == 1:
            require_near_datum(base, target, *points.typical_position)
        grid = base_grid(base, target, *points.typical_position, listener)
        return GridDefinition(grid, rotation, scale)

    def _read_geoid(self, points: SitePoints, pairs: Pairs, listener: Listener) -> Geoid | None:
        """The part of the chosen geoid that covers the points, or None if there is none to use."""
        raster = self.options["GEOID"]
        if raster is None:
            return None
        if not points.fits_heights:
            listener.warn(
                tr("`geoid` is ignored, since `heights` keeps Z unchanged. Clear it, or fit heights.")
            )
            return None
        if pairs.crss[1].has_vertical_datum:
            listener.warn(
                tr(
                    "The target's CRS says that its heights are above a geoid already, but `geoid` treats "
                    "them as ellipsoidal. Clear it, or correct the CRS."
                )
            )
        # An excluded point must not stop the fit, wherever it lies.
        rows = ~pairs.excluded if pairs.control.any() else np.ones(len(pairs.ids), dtype=bool)
        geoid = read_geoid(raster, points.longitude[rows], points.latitude[rows], np.array(pairs.ids)[rows])
        if refusal := grid_path_error(Path(raster.uri)):
            listener.warn(refusal)
        return geoid


def _check_crss(pairs: Pairs, name: str, listener: Listener) -> None:
    """Require a flat source, and a target whose CRS has a datum. `name` is that of the CRS to be made."""
    site, target = pairs.crss
    if target.datum is None:
        remedy = tr("Swap the two layers: the site's points must be the source.")
        if site.datum is None:
            remedy = tr("Assign its CRS; or, between two local grids, use “Estimate a plane transformation”.")
        raise CanevasError(tr("The target has no CRS that places it on the Earth.") + " " + remedy)
    if site.is_geographic or site.is_geocentric:
        raise CanevasError(
            tr(
                "The source is in {crs}, but a site grid is a plane. Give the site's points as the source; "
                "if you already have, set their layer to have no CRS.",
                crs=site.name,
            )
        )
    pairs.refuse_geocentric_height_fields()
    is_own = ascii_name(site.name) == ascii_name(name)  # this calibration's CRS, once assigned
    if site.wkt and not is_own:
        listener.inform(
            tr(
                "The calibration uses the site's coordinates as they are written, whatever their CRS "
                "({crs}).",
                crs=site.name,
            )
        )


def _undulation(pairs: Pairs, listener: Listener) -> Array | float:
    """The geoid height of the target's vertical datum at each point, in metres.

    The ground's scale depends on the ellipsoidal height, which is the levelled height plus this.
    """
    heights = EllipsoidalHeights(pairs.crss[1])
    x, y, _ = pairs.target.T
    undulation = heights.from_z(x, y, np.zeros(len(x)))
    known = np.isfinite(undulation)
    if known.any():
        return np.where(known, undulation, np.median(undulation[known]))
    consequence = tr(
        "The ground scale is therefore computed from the levelled heights, and may be off by up to 16 ppm."
    )
    listener.warn(f"{heights.failure()} {consequence}")
    return 0.0


def _drop_placeholder_zeros(points: SitePoints, pairs: Pairs, listener: Listener) -> SitePoints:
    """Treat repeated heights of exactly 0 as missing, unless they are site marks that do lie on one level."""
    in_target = points.height == 0
    if in_target.sum() > 1 or not np.nan_to_num(points.height).any():
        points = replace(points, height=np.where(in_target, np.nan, points.height))
        _report_placeholders(pairs, 1, in_target, listener)
    on_site = (points.z == 0) & np.isfinite(points.height)
    if on_site.sum() > 1 and not points.are_level(on_site):
        points = replace(points, z=np.where(on_site, np.nan, points.z))
        _report_placeholders(pairs, 0, on_site, listener)
    return points


def _report_placeholders(pairs: Pairs, side: int, is_placeholder: Array, listener: Listener) -> None:
    if is_placeholder.any():
        ids = listing(np.array(pairs.ids)[is_placeholder].tolist())
        listener.inform(
            tr("A height of 0 in “{layer}” is treated as missing: {ids}.", layer=pairs.layers[side], ids=ids)
        )
