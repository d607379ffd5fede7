"""A GeoTIFF on its way to its destination."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress
from .files import FileDraft
from .reading_back import check_raster


class GeoTiffDraft(FileDraft):
    def __init__(self, destination: str, crs: QgsCoordinateReferenceSystem) -> None:
        if not destination.lower().endswith((".tif", ".tiff")):
            raise CanevasError(tr("The output is a GeoTIFF. End its name with .tif."))
        super().__init__(destination)
        self._crs = crs

    def complete(self, progress: Progress) -> list[str]:
        return super().complete(progress) + check_raster(self.path, self._crs)
