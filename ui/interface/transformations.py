"""The algorithms that define a transformation, and put one to work."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingParameterEnum,
)

from ...core.messages import tr
from . import parameters as p
from .algorithm import About, Algorithm, Group


class DefineTransformation(Algorithm):
    key, module, subject = "definetransformation", "define_transformation", Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Define a transformation"),
            tr("Makes a transformation file from published parameters, to apply or to use in the project."),
            tr("For EPSG:1130, go from Carthage (EPSG:4223) to WGS 84 with the shifts -263, 6 and 431."),
            tr("helmert, bursa-wolf, molodensky, badekas, seven parameters, published, epsg"),
        )

    def declare(self) -> list[Any]:
        models = [
            "Bursa-Wolf",
            "Molodensky-Badekas",
            tr("Molodensky, seven parameters"),
            tr("Standard Molodensky (three shifts)"),
            tr("Abridged Molodensky (three shifts)"),
        ]
        convention = QgsProcessingParameterEnum(
            "CONVENTION", tr("Rotation convention"), p.conventions(), optional=True
        )
        pivot_help = tr("Geocentric, for Molodensky-Badekas alone.")
        return [
            p.crs("SOURCE_CRS", tr("Source CRS"), tr("Any CRS on the datum to transform from.")),
            p.crs("TARGET_CRS", tr("Target CRS"), tr("Any CRS on the datum to transform to.")),
            p.choice("MODEL", tr("Model"), models),
            *(p.number(name, label, default=0.0) for name, label in p.helmert_labels().items()),
            p.explained(
                convention, tr("Required with any rotation: the two conventions turn opposite ways.")
            ),
            *p.advanced(
                *(p.number(f"P{axis}", tr("Pivot {axis} (m)", axis=axis), pivot_help) for axis in "XYZ"),
                p.flag(
                    "EXACT",
                    tr("Exact rotation matrix"),
                    tr("Agencies publish their parameters for the small-angle matrix."),
                ),
            ),
            p.transformation_output(),
            p.pipeline_output(),
        ]


class ApplyTransformation(Algorithm):
    key, module, subject = "applytransformation", "apply_transformation", Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Apply a transformation"),
            tr(
                "Transforms a vector layer with a transformation file, either way. The layer may be in any "
                "CRS on the datum that the transformation starts from."
            ),
            tr(
                "Carry the parcels of an old plan from Lambert Nord to WGS 84 / UTM 32N with the file that "
                "you estimated."
            ),
            tr("transform, datum shift, helmert, grid, inverse, uncertainty"),
        )

    def declare(self) -> list[Any]:
        heights = [tr("Transform them if the fit had heights"), tr("Keep them"), tr("Transform them")]
        return [
            p.source("INPUT", tr("Input layer"), p.ANY),
            *p.applying(),
            *p.advanced(
                p.choice(
                    "Z",
                    tr("Z values"),
                    heights,
                    tr("Keep heights above sea level: a change of datum does not alter them."),
                ),
                p.flag(
                    "UNCERTAINTY",
                    tr("Add the uncertainty in plan"),
                    tr("The field sd_plan: what the parameters' errors do to each point."),
                ),
            ),
            p.sink("OUTPUT", tr("Transformed")),
        ]


class ApplyToRaster(Algorithm):
    key, module, subject = "applytoraster", "apply_to_raster", Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Apply a transformation to a raster"),
            tr(
                "Warps a scanned plan or an orthophoto with a transformation file. Pixel values, heights "
                "included, are not changed."
            ),
            tr(
                "Pick the grid crosses of a scan, fit an affine transformation to their coordinates, and "
                "apply it to the scan."
            ),
            tr("warp, georeference, scan, orthophoto, datum shift, gdal"),
        )

    def declare(self) -> list[Any]:
        methods = [tr("Nearest neighbour"), tr("Bilinear"), tr("Cubic"), "Lanczos"]
        return [
            p.raster("INPUT", tr("Input raster")),
            *p.applying(),
            p.choice(
                "RESAMPLING",
                tr("Resampling"),
                methods,
                tr("The nearest neighbour keeps values; the others are smoother."),
            ),
            p.raster_output(tr("Transformed")),
        ]


class UseTransformation(Algorithm):
    key, module, subject = "usetransformation", "use_transformation", Group.TRANSFORMATIONS

    def about(self) -> About:
        return About(
            tr("Use a transformation in the project"),
            tr(
                "Makes the open project draw and reproject with a transformation file, for every pair of "
                "its CRSs on the two datums. No layer is changed. Run it again after adding a layer in a "
                "new CRS."
            ),
            tr(
                "Choose the file that you estimated: the old plans move onto the GNSS points. Save the "
                "project to keep it so."
            ),
            tr("project, on the fly, datum transformation, coordinate operation, proj pipeline"),
        )

    def flags(self) -> Any:
        return super().flags() | self.Flag.FlagNoThreading

    def declare(self) -> list[Any]:
        return [p.transformation(), *p.numbers_out(PAIRS=tr("Pairs of CRSs that use it"))]
