"""Factories for parameters and outputs, so that each is declared in a line, with its help."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Union

import qgis.core as q

from ...core.messages import tr
from .recent import last_transformation

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

Parameter: TypeAlias = q.QgsProcessingParameterDefinition
Declaration = Union[Parameter, q.QgsProcessingOutputDefinition]

ANY = q.QgsProcessing.SourceType.TypeVectorAnyGeometry
POINTS = q.QgsProcessing.SourceType.TypeVectorPoint
LINES = q.QgsProcessing.SourceType.TypeVectorLine
POLYGONS = q.QgsProcessing.SourceType.TypeVectorPolygon
TABLE = q.QgsProcessing.SourceType.TypeVector


def with_help(parameter: Parameter, text: str) -> Parameter:
    """Set the parameter's help, by default to its label, and return the parameter."""
    parameter.setHelp(text or parameter.description())
    return parameter


def advanced(*parameters: Parameter) -> list[Declaration]:
    """Move the parameters to the dialog's Advanced section, and return them."""
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | q.QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return list(parameters)


def source(
    name: str, label: str, kind: q.QgsProcessing.SourceType, help: str = "", optional: bool = False
) -> Parameter:
    """An input vector layer with this `kind` of geometry."""
    return with_help(q.QgsProcessingParameterFeatureSource(name, label, [kind], optional=optional), help)


def raster(name: str, label: str, help: str = "", optional: bool = False) -> Parameter:
    """An input raster layer."""
    return with_help(q.QgsProcessingParameterRasterLayer(name, label, optional=optional), help)


def file(name: str, label: str, filter: str, help: str = "") -> Parameter:
    """An input file. `filter` is that of Qt's file dialog."""
    return with_help(q.QgsProcessingParameterFile(name, label, fileFilter=filter), help)


def field(name: str, label: str, layer: str, help: str = "", optional: bool = False) -> Parameter:
    """A field of the input parameter whose id is `layer`."""
    return with_help(q.QgsProcessingParameterField(name, label, None, layer, optional=optional), help)


def crs(name: str, label: str, help: str = "", optional: bool = False) -> Parameter:
    """A CRS."""
    return with_help(q.QgsProcessingParameterCrs(name, label, optional=optional), help)


def projected_crs() -> Parameter:
    """The parameter `CRS`, for a projected CRS."""
    return crs(
        "CRS", tr("Projected CRS"), tr("Any projected CRS that QGIS supports, including a custom one.")
    )


def choice(name: str, label: str, options: Iterable[str], help: str = "") -> Parameter:
    """One of several options; the first by default."""
    return with_help(q.QgsProcessingParameterEnum(name, label, list(options), defaultValue=0), help)


def flag(name: str, label: str, help: str = "") -> Parameter:
    """A check box, off by default."""
    return with_help(q.QgsProcessingParameterBoolean(name, label, defaultValue=False), help)


def text(name: str, label: str, help: str = "") -> Parameter:
    """An optional text."""
    return with_help(q.QgsProcessingParameterString(name, label, optional=True), help)


def number(name: str, label: str, help: str = "", default: float | None = None) -> Parameter:
    """A decimal number, optional unless it has a default."""
    kind = q.QgsProcessingParameterNumber.Type.Double
    return with_help(
        q.QgsProcessingParameterNumber(name, label, kind, default, optional=default is None), help
    )


def extent(help: str) -> Parameter:
    """The optional parameter `EXTENT`."""
    return with_help(q.QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True), help)


def angle_unit(*more: str) -> Parameter:
    """The parameter `ANGLE_UNIT`: degrees, grads, then any `more` options."""
    options = [tr("Degrees"), tr("Grads"), *more]
    return choice(
        "ANGLE_UNIT",
        tr("Angle unit"),
        options,
        tr("Small angles are given in arc-seconds with degrees, and in dmgr (0.0001 grad) with grads."),
    )


def geoid_height() -> Parameter:
    """The optional parameter `GEOID_HEIGHT`, in metres."""
    help = tr(
        "Added to every height to make it ellipsoidal. Leave it empty if the heights already are, or if "
        "their CRS names its geoid."
    )
    return number("GEOID_HEIGHT", tr("Geoid height (m)"), help)


def dem() -> Parameter:
    """The optional parameter `DEM`."""
    help = tr(
        "Heights in metres, in any CRS. With an elevation model, distortion is measured from the ground to "
        "the grid."
    )
    return raster("DEM", tr("Elevation model"), help, optional=True)


def conventions() -> list[str]:
    """The names of the two conventions for rotations, in the order of `Convention`."""
    return [tr("Coordinate frame (EPSG 1032)"), tr("Position vector (EPSG 1033)")]


def _transformation_filter() -> str:
    return tr("Canevas transformation") + " (*.json)"


def transformation() -> Parameter:
    """The parameter `TRANSFORMATION`. The dialog opens on the file that was written last."""
    help = tr(
        "A file written by one of the algorithms that estimate a transformation, by “Define a "
        "transformation” or by “Build a shift grid”."
    )
    parameter = file("TRANSFORMATION", tr("Transformation file"), _transformation_filter(), help)
    parameter.setGuiDefaultValueOverride(last_transformation())
    return parameter


def application_parameters() -> list[Declaration]:
    """The parameters that the algorithms which apply a transformation share."""
    return [
        transformation(),
        flag("INVERSE", tr("Inverse: from the target to the source")),
        crs(
            "TARGET_CRS",
            tr("Output CRS"),
            tr("Any CRS on the datum to transform to. By default, the CRS of the fit."),
            True,
        ),
    ]


def transformation_output(label: str = "") -> Parameter:
    """The output `OUTPUT`, for a transformation file."""
    label = label or tr("Transformation file")
    return with_help(q.QgsProcessingParameterFileDestination("OUTPUT", label, _transformation_filter()), "")


def report() -> Parameter:
    """The optional output `REPORT`."""
    filter = tr("HTML files") + " (*.html)"
    return with_help(
        q.QgsProcessingParameterFileDestination("REPORT", tr("Report"), filter, optional=True), ""
    )


def sink(name: str, label: str, kind: q.QgsProcessing.SourceType = ANY, optional: bool = False) -> Parameter:
    """An output vector layer."""
    return with_help(q.QgsProcessingParameterFeatureSink(name, label, kind, optional=optional), "")


def raster_output(label: str) -> Parameter:
    """The output `OUTPUT`, for a GeoTIFF."""
    return with_help(q.QgsProcessingParameterRasterDestination("OUTPUT", label), tr("A GeoTIFF."))


def number_outputs(**labels: str) -> list[Declaration]:
    """Numeric outputs, given as id=label."""
    return [q.QgsProcessingOutputNumber(name, label) for name, label in labels.items()]


def text_outputs(**labels: str) -> list[Declaration]:
    """Text outputs, given as id=label."""
    return [q.QgsProcessingOutputString(name, label) for name, label in labels.items()]


def pipeline_output() -> Declaration:
    """The output `PIPELINE`."""
    return q.QgsProcessingOutputString("PIPELINE", tr("PROJ pipeline"))


def validation_outputs() -> list[Declaration]:
    """The outputs for a fit's leave-one-out and check-point errors, and its pipeline."""
    errors = number_outputs(RMS_LOO=tr("Leave-one-out RMS (m)"), RMS_CHECK=tr("RMS at the check points (m)"))
    return [*errors, pipeline_output()]


def helmert_labels() -> dict[str, str]:
    """The labels of the seven Helmert parameters, by id."""
    return {
        **{f"T{axis}": tr("Translation along {axis} (m)", axis=axis) for axis in "XYZ"},
        **{f"R{axis}": tr("Rotation about {axis} (arc-seconds)", axis=axis) for axis in "XYZ"},
        "SCALE_PPM": tr("Scale difference (ppm)"),
    }
