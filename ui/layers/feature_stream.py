"""What the readers of points need of a layer."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Protocol

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields


class FeatureStream(Protocol):
    """Features that any thread can read from first to last: a `Snapshot`, or a `ComputedLayer`."""

    def sourceName(self) -> str:
        """The layer's name, for messages."""

    def sourceCrs(self) -> QgsCoordinateReferenceSystem:
        """The CRS of the geometries."""

    def fields(self) -> QgsFields:
        """The fields of the features."""

    def featureCount(self) -> int:
        """The number of features to expect."""

    def features(self) -> Iterator[QgsFeature]:
        """Yields every feature."""

    def take_warnings(self) -> list[str]:
        """The warnings on what `features` found damaged or missing."""
