"""Factories for parameters and outputs, so that each is declared in a line, with its help."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Union, cast

import qgis.core as q

from ...core.messages import tr
from ..fitting import options as o
from ..fitting.shared import options as shared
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


def make_optional(parameter: Parameter) -> Parameter:
    """Make optional a parameter that was added after a release, so that older models remain valid."""
    parameter.setFlags(parameter.flags() | Parameter.Flag.FlagOptional)
    return parameter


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
    option = cast(o.Choice, shared.angle_unit())
    return choice(option.id, option.label, [*option.choices.values(), *more], option.help)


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


def _transformation_filter() -> str:
    return tr("Canevas transformation") + " (*.json)"


def transformation() -> Parameter:
    """The parameter `TRANSFORMATION`. The dialog opens on the file that was written last."""
    help = tr(
        "A file written by one of the algorithms that estimate a transformation, by “Define a "
        "transformation” or by “Build a shift grid”. Or the name of a fit in the project."
    )
    # With the first filter alone, QGIS would refuse the name of a fit.
    filter = _transformation_filter() + ";;" + tr("All files") + " (*)"
    parameter = file("TRANSFORMATION", tr("Transformation file"), filter, help)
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


def report_filter() -> str:
    """The filter of a file dialog that saves a report. HTML comes first, and is the default."""
    return f"{tr('HTML files')} (*.html);;{tr('PDF files')} (*.pdf)"


def report() -> Parameter:
    """The optional output `REPORT`."""
    return with_help(
        q.QgsProcessingParameterFileDestination("REPORT", tr("Report"), report_filter(), optional=True), ""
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


def deviation_outputs(names: Iterable[str]) -> list[Declaration]:
    """The outputs `SD_<name>`, for the standard deviations of these outputs."""
    return number_outputs(**{f"SD_{name}": tr("{name}: standard deviation", name=name) for name in names})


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


def parameter_of(option: o.Option) -> Parameter:
    """Return the Processing parameter for an option of a fit."""
    parameter = with_help(_bare_parameter(option), option.help)
    if option.is_advanced:
        advanced(parameter)
    if option.is_hidden:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagHidden)
    return parameter


def _bare_parameter(option: o.Option) -> Parameter:
    name, label = option.id, option.label
    if isinstance(option, o.Layer):
        return source(name, label, TABLE if option.may_be_table else POINTS)
    if isinstance(option, o.Field):
        return field(name, label, option.layer, optional=option.optional)
    if isinstance(option, o.Choice):
        parameter = choice(name, label, option.choices.values())
        if option.dialog_default:
            parameter.setGuiDefaultValueOverride(option.dialog_default)
        return make_optional(parameter) if option.optional else parameter
    if isinstance(option, o.Integer):
        integer, allowed = q.QgsProcessingParameterNumber.Type.Integer, option.allowed
        return q.QgsProcessingParameterNumber(name, label, integer, allowed[0], True, allowed[0], allowed[-1])
    if isinstance(option, o.SourceExpression):
        return q.QgsProcessingParameterExpression(name, label, None, "SOURCE", optional=True)
    if isinstance(option, o.RasterLayer):
        return raster(name, label, optional=True)
    if isinstance(option, o.ReferenceSystem):
        return crs(name, label, optional=True)
    if isinstance(option, o.Number):
        parameter = number(name, label)
        parameter.setMetadata({"widget_wrapper": {"decimals": option.decimals}})
        return parameter
    if isinstance(option, o.Length):
        return number(name, label)
    return make_optional(flag(name, label)) if isinstance(option, o.Flag) else text(name, label)
