"""The Processing models under resources/models, with fixed ids and translated labels."""

from __future__ import annotations

from qgis.core import QgsProcessingModelAlgorithm, QgsProcessingParameterEnum

from ...core.distortion.measures import Measure
from ...core.messages import tr
from ..manual import ALGORITHMS, page_url
from ..resources import RESOURCES


class ShippedModel(QgsProcessingModelAlgorithm):
    """A model that comes with the plugin. `key` is its id, and the name of its file."""

    key: str
    page = ALGORITHMS  # of the manual
    section = ""

    def __init__(self) -> None:
        super().__init__()
        self.fromFile(str(RESOURCES / "models" / f"{self.key}.model3"))
        for name, label in self.labels().items():
            self.parameterDefinition(name).setDescription(label)

    def labels(self) -> dict[str, str]:
        """The translated label of each parameter, by the parameter's id."""
        raise NotImplementedError

    def editable_copy(self) -> QgsProcessingModelAlgorithm:
        """An ordinary model with the same steps. It has no file, so saving it cannot change the plugin's."""
        copy = QgsProcessingModelAlgorithm()
        copy.loadVariant(self.toVariant())
        copy.setName(self.displayName())
        copy.setGroup("Canevas")
        return copy

    def helpUrl(self) -> str:
        return page_url(self.page, self.section)

    def name(self) -> str:
        return self.key

    def group(self) -> str:
        return tr("Models")

    def groupId(self) -> str:
        return "models"

    def shortDescription(self) -> str:
        return self.shortHelpString()

    def createInstance(self) -> ShippedModel:
        return type(self)()


class ImportEstimateApply(ShippedModel):
    """The model that goes from two lists of points to a transformed layer."""

    key = "importestimateapply"

    def displayName(self) -> str:
        return tr("Import, estimate and apply")

    def shortHelpString(self) -> str:
        return tr(
            "Reads two lists of points, fits seven parameters with outliers rejected, and transforms a "
            "layer with them."
        )

    def labels(self) -> dict[str, str]:
        return {
            "SOURCE_LIST": tr("List of source points"),
            "SOURCE_CRS": tr("Source CRS"),
            "TARGET_LIST": tr("List of target points"),
            "TARGET_CRS": tr("Target CRS"),
            "INPUT": tr("Layer to transform"),
            "estimate:TRANSFORMATION": tr("Transformation file"),
            "estimate:RESIDUALS": tr("Residuals"),
            "estimate:REPORT": tr("Report"),
            "apply:OUTPUT": tr("Transformed"),
        }


class DesignAndMap(ShippedModel):
    """The model that designs a projection for an area and maps its distortion."""

    key = "designandmap"
    page = "docs/algorithms/distortion.md"
    section = "design-a-projection"

    def displayName(self) -> str:
        return tr("Design a projection and map it")

    def shortHelpString(self) -> str:
        return tr("Designs the best projection for an area, and maps its distortion there.")

    def labels(self) -> dict[str, str]:
        return {
            "AREA": tr("Area"),
            "design:REPORT": tr("Report"),
            "map:OUTPUT": tr("Distortion"),
            "map:ISOLINES": tr("Isolines"),
        }


class WholeDistortionMap(ShippedModel):
    """The model that draws a distortion raster, the indicatrices, the graticule and the world in one run.

    Two expressions in its file serve an elevation model: the indicatrices then follow the raster's extent,
    and carry no figures, since they ignore heights. An empty text is no extent. The file tests for it with
    `array_contains`, because `=` would also read a rectangle as an empty text.
    """

    key = "distortionmap"
    page = "docs/algorithms/distortion.md"

    def __init__(self) -> None:
        super().__init__()
        self.parameterDefinition("CRS").setGuiDefaultValueOverride("ProjectCrs")
        measures = self.parameterDefinition("MEASURES")
        measures.setHelp(tr("To compare two maps, tick the same measure alone on both."))
        if isinstance(measures, QgsProcessingParameterEnum):
            measures.setOptions([measure.title for measure in Measure])

    def displayName(self) -> str:
        return tr("Map the distortion of a projection")

    def shortHelpString(self) -> str:
        return tr(
            "Draws a whole map: the distortion raster with its isolines, Tissot's indicatrices with their "
            "axes, the graticule and the countries. It covers the extent, or else the elevation model, or "
            "else the CRS's area of use."
        )

    def labels(self) -> dict[str, str]:
        return {
            "CRS": tr("CRS to map"),
            "EXTENT": tr("Extent"),
            "DEM": tr("Elevation model"),
            "MEASURES": tr("Measures"),
            "raster:OUTPUT": tr("Distortion"),
            "raster:ISOLINES": tr("Isolines"),
            "raster:WORLD": tr("World map"),
            "tissot:OUTPUT": tr("Indicatrices"),
            "tissot:AXES": tr("Axes and circles of true scale"),
            "tissot:GRATICULE": tr("Graticule"),
        }


MODELS = (ImportEstimateApply, DesignAndMap, WholeDistortionMap)
