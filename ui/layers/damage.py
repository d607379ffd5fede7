"""Detecting that a layer was not read whole, from its reported feature count and from GDAL's errors."""

from __future__ import annotations

from collections.abc import Iterator

from osgeo import gdal
from qgis.core import (
    QgsDataProvider,
    QgsFeatureRequest,
    QgsProviderRegistry,
    QgsVectorDataProvider,
    QgsVectorLayer,
)

from ...core.messages import tr
from .tally import Tally

NO_LIMIT = -1
_DELETED = "marked deleted"  # in GDAL's error message for a deleted record of a Shapefile


class ReportedCount:
    """The number of features that a layer reports, and what is needed to ask its data source again.

    Make it in the layer's thread. `expected` is the number that a complete read should give: of the layer or
    its `selected` features, up to the `limit`. It is not exact if an expression has `filtered` them.
    """

    def __init__(self, layer: QgsVectorLayer, selected: bool, filtered: bool, limit: int) -> None:
        provider = layer.dataProvider()
        total = layer.selectedFeatureCount() if selected else layer.featureCount()
        self.expected = total if limit == NO_LIMIT else min(total, limit)
        self.is_selection = selected
        self.is_exact = not filtered and not provider.uri().useEstimatedMetadata()
        self._unsaved = 0 if selected else total - provider.featureCount()  # features added, less deleted
        self._provider, self._uri = layer.providerType(), provider.dataSourceUri()

    def is_overstated(self, count: int) -> bool:
        """True if the data source, opened afresh, confirms that it has only `count` features.

        QGIS caches a count, although another program may since have deleted features. And a Shapefile's count
        includes the records that are marked as deleted.
        """
        options = QgsDataProvider.ProviderOptions()
        source = QgsProviderRegistry.instance().createProvider(self._provider, self._uri, options)
        if not isinstance(source, QgsVectorDataProvider) or not source.isValid() or source.featureCount() < 0:
            return False
        if count >= source.featureCount() + self._unsaved:
            return True
        return source.storageType() == "ESRI Shapefile" and _has_last_record(source)


def _has_last_record(shapefile: QgsVectorDataProvider) -> bool:
    """True if the .dbf has a record, deleted or not, for the last shape: it is not truncated.

    GDAL skips shapes beyond the end of the .dbf as silently as deleted ones, unless asked for one by id.
    """
    features = shapefile.getFeatures(QgsFeatureRequest(shapefile.featureCount() - 1))
    gdal.ErrorReset()
    return bool(list(features)) or _DELETED in gdal.GetLastErrorMsg()


def damage_warnings(
    name: str, reported: ReportedCount, count: int, damaged: Tally, cause: str
) -> Iterator[str]:
    """Yields the warnings for a read that gave `count` features, some with a `damaged` geometry.

    `cause` is the first error that GDAL reported otherwise, if any.
    """
    announced = reported.expected
    is_short = reported.is_exact and count < announced
    if is_short and reported.is_selection and not cause:
        yield tr(
            "In “{layer}”, {announced} features are selected, but only {count} of them could be read. "
            "Reload the layer, and select them again.",
            layer=name,
            announced=announced,
            count=count,
        )
    elif is_short and (cause or not reported.is_overstated(count)):
        yield tr(
            "The layer “{layer}” reports {announced} features, but only {count} could be read. Its file may "
            "be damaged or truncated: check it, or use another copy.",
            layer=name,
            announced=announced,
            count=count,
        )
    elif cause:
        yield tr(
            "The layer “{layer}” is damaged, and may hold more than the {count} features that could be "
            "read ({cause}). Check it, or use another copy.",
            layer=name,
            count=count,
            cause=cause.strip().rstrip("."),
        )
    if damaged.count:
        yield tr(
            "In “{layer}”, {count} of the {total} features have a damaged geometry, and are read without "
            "one (feature ids {ids}). Draw them again, or use another copy of the file.",
            layer=name,
            count=damaged.count,
            total=count,
            ids=damaged,
        )
