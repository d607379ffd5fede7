"""The algorithm canevas:formulaprojection."""

from __future__ import annotations

from typing import TYPE_CHECKING

import qgis.core as q

from ....core.distortion.measures import DEFAULT_MEASURES, Measure
from ....core.errors import CanevasError
from ....core.formulas.examples import EXAMPLES
from ....core.messages import tr
from .. import distortion_maps as maps
from .. import parameters as p
from ..algorithm import About, Algorithm, Group, Results

if TYPE_CHECKING:
    from ....core.bounds import GeographicBounds
    from ....core.distortion.overview import Overview
    from ....core.formulas.analysis import Analysis
    from ....core.formulas.projection import FormulaProjection
    from ...distortion.centres import Centres
    from ...distortion.formula_map import FormulaMap
    from ..run import Run

_RASTER_SIDE = 500  # pixels; each needs the formulas to be inverted by iteration


class ProjectionFromFormulas(Algorithm):
    """Draws and analyses a projection that is given by formulas, and has no CRS."""

    key = "formulaprojection"
    toolbox_group = Group.DISTORTION

    def about(self) -> About:
        return About(
            tr("Projection from formulas"),
            tr(
                "Draws the projection given by X(φ, λ) and Y(φ, λ), or by Z = f(z), and finds whether it is "
                "conformal or equal-area. The layers have no CRS."
            ),
            tr(
                "Type sin(z) as Z for Littrow's projection. Or choose an example: the log shows its formulas."
            ),
            tr("formula, projection, conformal, equal-area, analytic function, cauchy, beltrami, tissot"),
        )

    def declare(self) -> list[p.Declaration]:
        titles = [example.title() for example in EXAMPLES]
        example = q.QgsProcessingParameterEnum("EXAMPLE", tr("Or an example"), titles, optional=True)
        raster = q.QgsProcessingParameterRasterDestination("RASTER", tr("Distortion"), optional=True)
        real = tr(
            "A formula of lon and lat in radians, such as R*lon*cos(lat). It may use R, a, e, N, rho, the "
            "isometric latitude L and the meridian arc M."
        )
        return [
            p.text("X", tr("Easting, X(φ, λ)"), real),
            p.text("Y", tr("Northing, Y(φ, λ)"), real),
            p.text("Z", tr("Or X + iY, as Z(z)"), tr("A formula of z = λ + iL, such as i*z + 0.1*z^2.")),
            p.with_help(example, tr("The log and the report show its formulas, to be copied and changed.")),
            p.crs(
                "ELLIPSOID",
                tr("Ellipsoid (that of a CRS)"),
                tr("By default, a sphere of radius 1, or the example's own ellipsoid."),
                optional=True,
            ),
            p.extent(tr("The part of the globe to map. By default, the world, or the example's own extent.")),
            *maps.indicatrix_parameters(tr("Radius of the circles (in the unit of R)")),
            p.with_help(raster, tr("A GeoTIFF.")),
            p.report(),
            *maps.axes_and_exaggeration(),
            q.QgsProcessingOutputBoolean("CONFORMAL", tr("The map is conformal")),
            q.QgsProcessingOutputBoolean("EQUAL_AREA", tr("The map is equal-area")),
        ]

    def execute(self, run: Run) -> Results:
        from ...distortion.formula_map import FormulaMap
        from ...distortion.formula_report import formula_report, verdict

        listener = run.listener
        name, projection = _projection(run)
        projection.check_cancelled = lambda: listener.progress(0)  # the progress bar never moves back
        projection, analysis = _analyse(run, projection)
        listener.inform(verdict(analysis))
        listener.part(0.1).progress(1)
        drawn = FormulaMap.of(projection, name)
        centres = _centres(run, drawn)
        overview = maps.examine(run, drawn.mapped, drawn.region.box, drawn.region.bounds)
        maps.write_indicatrices(run, drawn.mapped, centres, overview, 0.1)
        maps.write_graticule(run, drawn.mapped, centres)
        if run.has("RASTER"):
            _write_raster(run, drawn, overview)
        maps.write_world(run, drawn.mapped, centres.box, over_raster=run.has("RASTER"))
        if run.has("REPORT"):
            report = formula_report(projection, analysis, drawn, centres, run.angle_unit(), listener.warnings)
            run.outputs.write_report(report)
        return {"CONFORMAL": bool(analysis.conformal), "EQUAL_AREA": bool(analysis.equal_area)}


def _projection(run: Run) -> tuple[str, FormulaProjection]:
    """The name of the map, and the projection of the user's formulas or of the example."""
    from ....core.bounds import WORLD
    from ....core.formulas.projection import UNIT_SPHERE, FormulaProjection
    from ...distortion.formula_report import extent_text

    x, y, z = (run.text(name) if run.text(name).strip() else "" for name in "XYZ")
    if run.has("EXAMPLE") == bool(x or y or z):
        raise CanevasError(tr("Give `X` and `Y`, or `Z`, or `EXAMPLE`, and leave the others empty."))
    ellipsoid = run.crs("ELLIPSOID").earth_frame().ellipsoid if run.has("ELLIPSOID") else None
    bounds = _bounds(run)
    if not run.has("EXAMPLE"):
        surface = ellipsoid or UNIT_SPHERE
        projection = FormulaProjection(x=x, y=y, z=z, ellipsoid=surface, bounds=bounds or WORLD)
        return _name_of(projection), projection
    example = run.choice("EXAMPLE", EXAMPLES)
    projection = FormulaProjection.from_example(example, ellipsoid, bounds)
    run.listener.inform(tr("To change this example, clear `EXAMPLE` and type these values instead:"))
    for name, text in {**projection.formulas, "EXTENT": extent_text(projection.bounds)}.items():
        run.listener.inform(f"{name}: {text}")
    return example.title(), projection


def _name_of(projection: FormulaProjection) -> str:
    """The formulas in one line, shortened to fit a layer's name."""
    text = " ".join(", ".join(f"{name} = {text}" for name, text in projection.formulas.items()).split())
    return text if len(text) <= 60 else text[:59] + "…"


def _bounds(run: Run) -> GeographicBounds | None:
    """The value of `EXTENT`, which is in degrees if it names no CRS."""
    from ...crs.crs import Crs
    from ...distortion.region import bounds_of, off_globe_error

    extent = run.extent(Crs.of(q.QgsCoordinateReferenceSystem("EPSG:4326")))
    if extent is None:
        return None
    bounds = bounds_of(extent.crs, extent.box)
    if not (bounds.height > 0 and bounds.width > 0):
        raise off_globe_error()
    return bounds


def _analyse(run: Run, projection: FormulaProjection) -> tuple[FormulaProjection, Analysis]:
    """The projection to map, and its analysis.

    If the world would overlap itself, as on Littrow's map, the default extent is a hemisphere that does not.
    """
    from ....core.bounds import GeographicBounds
    from ....core.formulas.analysis import analyse

    analysis = analyse(projection)
    if analysis.overlaps and not (run.has("EXTENT") or run.has("EXAMPLE")):
        half = projection.with_bounds(GeographicBounds(-90, -90, 90, 90))
        of_half = analyse(half)
        if not of_half.overlaps:
            run.listener.inform(
                tr("The whole world would overlap itself, so only longitudes within ±90° are mapped.")
            )
            projection, analysis = half, of_half
    if analysis.overlaps:
        run.listener.warn(
            tr(
                "The map overlaps itself: different places fall on the same point, and the raster is empty "
                "there. Give a smaller extent."
            )
        )
    if analysis.mirrored:
        run.listener.warn(
            tr("The map is a mirror image. If you did not intend that, exchange X and Y, or change a sign.")
        )
    return projection, analysis


def _centres(run: Run, drawn: FormulaMap) -> Centres:
    from ....core.distortion.lattice import Lattice
    from ...distortion.centres import Centres, GivenPoints

    spacing, unit = run.positive("SPACING"), run.angle_unit()
    if not run.has("INPUT"):
        return Centres.on_lattice(drawn.mapped, drawn.region, spacing, unit)
    progress = run.listener.part(0.1).progress
    points = GivenPoints.read(drawn.mapped, run.source("INPUT"), run.operations, progress)
    lattice = Lattice.of(drawn.region.bounds, spacing, unit)
    return Centres(
        points.longitude, points.latitude, lattice, drawn.region.box, points.source, points.attributes
    )


def _write_raster(run: Run, drawn: FormulaMap, overview: Overview) -> None:
    from ...distortion.raster import DistortionMap, pixels_over

    mapped, box = drawn.mapped, drawn.region.box
    pixels = pixels_over(mapped, box, float(f"{box.longer_side / _RASTER_SIDE:.2g}"), run.listener)
    measures = [Measure(index) for index in DEFAULT_MEASURES]
    result = DistortionMap(mapped, pixels, measures, run.angle_unit(), overview.first_of(measures))
    result.write(run.outputs.geotiff_draft("RASTER", mapped.crs.qgis_crs), run.listener.part(0.45).progress)
    maps.present_raster(run, "RASTER", result, overview)
