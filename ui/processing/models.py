"""The Processing models under resources/models, with fixed ids and translated labels."""

from __future__ import annotations

from qgis.core import QgsProcessingModelAlgorithm
from qgis.PyQt.QtGui import QIcon

from ...core.messages import tr
from ..resources import RESOURCES, icon


class ShippedModel(QgsProcessingModelAlgorithm):
    """A model that comes with the plugin. `key` is its id, and the name of its file."""

    key: str

    def __init__(self) -> None:
        super().__init__()
        self.fromFile(str(RESOURCES / "models" / f"{self.key}.model3"))
        for name, label in self.labels().items():
            self.parameterDefinition(name).setDescription(label)

    def labels(self) -> dict[str, str]:
        """The translated label of each parameter, by the parameter's id."""
        raise NotImplementedError

    def name(self) -> str:
        return self.key

    def group(self) -> str:
        return tr("Models")

    def groupId(self) -> str:
        return "models"

    def icon(self) -> QIcon:
        return icon()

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


MODELS = (ImportEstimateApply, DesignAndMap)
