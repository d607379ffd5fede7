"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .interface.coordinates import AddCoordinates, ImportPoints, Reproject
from .interface.distortion import DesignProjection, DistortionRaster, Tissot
from .interface.estimation import BuildGrid, CompareNetworks, EstimateDatum, EstimatePlane
from .interface.models import MODELS
from .interface.survey import ReduceLines, ReduceObservations
from .interface.transformations import (
    ApplyToRaster,
    ApplyTransformation,
    DefineTransformation,
    UseTransformation,
)
from .resources import RESOURCES, icon

ALGORITHMS = (
    ImportPoints,
    Reproject,
    AddCoordinates,
    EstimateDatum,
    EstimatePlane,
    DefineTransformation,
    BuildGrid,
    ApplyTransformation,
    ApplyToRaster,
    UseTransformation,
    CompareNetworks,
    Tissot,
    DistortionRaster,
    DesignProjection,
    ReduceLines,
    ReduceObservations,
)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "canevas"

    def name(self) -> str:
        return "Canevas"

    def icon(self) -> QIcon:
        return icon()

    def svgIconPath(self) -> str:
        return str(RESOURCES / "icons" / "canevas.svg")

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        # A model finds its steps in the registry, so it can load only once the provider is there.
        if QgsApplication.processingRegistry().providerById(self.id()):
            for model in MODELS:
                self.addAlgorithm(model())
