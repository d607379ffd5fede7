"""Detecting that a layer was not read whole, from its reported feature count and from GDAL's errors."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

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


class ReportedCount(NamedTuple):
    """The number of features that a layer reports, and what is needed to ask its data source again."""

    total: int  # with the unsaved edits; for a selection, the number of selected features
    limit: int
    is_selection: bool
    is_exact: bool  # False if the count is an estimate, or an expression filters the features
    provider: str
    uri: str
    saved_total: int  # without the unsaved edits

    @classmethod
    def of(cls, layer: QgsVectorLayer, selected: bool, filtered: bool, limit: int) -> ReportedCount:
        """The count of the layer, or of its `selected` features. Call it in the layer's thread."""
        provider = layer.dataProvider()
        total = layer.selectedFeatureCount() if selected else layer.featureCount()
        return cls(
            total=total,
            limit=limit,
            is_selection=selected,
            is_exact=not filtered and not provider.uri().useEstimatedMetadata(),
            provider=layer.providerType(),
            uri=provider.dataSourceUri(),
            saved_total=total if selected else provider.featureCount(),
        )

    @property
    def expected(self) -> int:
        """The number of features that a complete read should give."""
        return self.total if self.limit == NO_LIMIT else min(self.total, self.limit)

    def exceeds(self, count: int) -> bool:
        """True if the reported count is exact, and more than the `count` that was read."""
        return self.is_exact and count < self.expected

    def is_overstated(self, count: int) -> bool:
        """True if the data source, opened afresh, confirms that it has only `count` features.

        QGIS caches a count, although another program may since have deleted features. And a Shapefile's count
        includes the records that are marked as deleted.
        """
        options = QgsDataProvider.ProviderOptions()
        source = QgsProviderRegistry.instance().createProvider(self.provider, self.uri, options)
        if not isinstance(source, QgsVectorDataProvider) or not source.isValid() or source.featureCount() < 0:
            return False
        if count >= self.total + source.featureCount() - self.saved_total:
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
    is_short, announced = reported.exceeds(count), reported.expected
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
