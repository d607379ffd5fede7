"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QIcon

from ..applying.project.watch import ProjectWatch
from ..resources import RESOURCES, icon
from .algorithms.add_areas import AddAreas
from .algorithms.add_coordinates import AddCoordinates
from .algorithms.adjust_network import AdjustNetwork
from .algorithms.apply_to_drawing import ApplyToDrawing
from .algorithms.apply_to_raster import ApplyToRaster
from .algorithms.apply_transformation import ApplyTransformation
from .algorithms.build_grid import BuildGrid
from .algorithms.calibrate_site import CalibrateSite
from .algorithms.compare_networks import CompareNetworks
from .algorithms.define_transformation import DefineTransformation
from .algorithms.design_projection import DesignProjection
from .algorithms.distortion_raster import DistortionRaster
from .algorithms.estimate_datum import EstimateDatum
from .algorithms.estimate_heights import EstimateHeights
from .algorithms.estimate_plane import EstimatePlane
from .algorithms.export_points import ExportPoints
from .algorithms.find_crs import FindCrs
from .algorithms.formula_projection import ProjectionFromFormulas
from .algorithms.import_observations import ImportObservations
from .algorithms.import_points import ImportPoints
from .algorithms.pair_points import PairPoints
from .algorithms.reduce_lines import ReduceLines
from .algorithms.reduce_observations import ReduceObservations
from .algorithms.reproject import Reproject
from .algorithms.tissot import Tissot
from .algorithms.use_transformation import UseTransformation
from .models import MODELS

ALGORITHMS = (
    ImportPoints,
    ExportPoints,
    FindCrs,
    Reproject,
    AddCoordinates,
    PairPoints,
    EstimateDatum,
    EstimatePlane,
    CalibrateSite,
    EstimateHeights,
    DefineTransformation,
    BuildGrid,
    ApplyTransformation,
    ApplyToDrawing,
    ApplyToRaster,
    UseTransformation,
    CompareNetworks,
    Tissot,
    DistortionRaster,
    ProjectionFromFormulas,
    DesignProjection,
    AddAreas,
    AdjustNetwork,
    ReduceLines,
    ReduceObservations,
    ImportObservations,
)


class Provider(QgsProcessingProvider):
    """Canevas's entry in the Processing toolbox. While loaded, it keeps the project's fits up to date."""

    def load(self) -> bool:
        self._watch = ProjectWatch(QgsProject.instance())
        return super().load()

    def unload(self) -> None:
        sip.delete(self._watch)

    def id(self) -> str:
        return "canevas"

    def name(self) -> str:
        return "Canevas"

    def icon(self) -> QIcon:
        return icon()

    def svgIconPath(self) -> str:
        return str(RESOURCES / "icons" / "canevas.svg")

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        """The extensions of output rasters, as QGIS 3 asks for them."""
        return [extension for _, extension in self.supportedOutputRasterLayerFormatAndExtensions()]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """The GDAL drivers and extensions of output rasters, as QGIS 4 asks for them."""
        return [("GTiff", "tif"), ("GTiff", "tiff")]

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        # A model finds its steps in the registry, so it can load only once the provider is there.
        if QgsApplication.processingRegistry().providerById(self.id()):
            for model in MODELS:
                self.addAlgorithm(model())
