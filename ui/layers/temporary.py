"""Recognises Canevas's temporary results, whose data QGIS does not save with a project."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsMapLayer, QgsProcessingUtils, QgsProviderRegistry, QgsVectorLayer

_PROPERTY = "canevas/temporary_result"


def is_temporary_file(path: Path) -> bool:
    """Whether a file is in Processing's temporary folder, which QGIS deletes when it closes."""
    return Path(QgsProcessingUtils.tempFolder()).resolve() in path.resolve().parents


def file_of(layer: QgsMapLayer) -> Path | None:
    """The file that a layer reads, or None if it is in memory or on a server."""
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    return Path(path) if path else None


def is_temporary(layer: QgsMapLayer) -> bool:
    """Whether a layer's data is in memory or in a temporary file."""
    path = file_of(layer)
    return layer.providerType() == "memory" or (path is not None and is_temporary_file(path))


def mark_result(layer: QgsMapLayer) -> None:
    """Record whether a layer that Canevas made is temporary. The mark is saved with the project."""
    if is_temporary(layer):
        layer.setCustomProperty(_PROPERTY, True)
    else:
        layer.removeCustomProperty(_PROPERTY)


def is_marked(layer: QgsMapLayer) -> bool:
    """Whether Canevas made the layer, and it was temporary when it was last marked."""
    return bool(layer.customProperty(_PROPERTY))


def is_empty_in_memory(layer: QgsMapLayer) -> bool:
    """Whether it is a memory layer without features or filter, as each is when its project is reopened."""
    return (
        isinstance(layer, QgsVectorLayer)
        and layer.providerType() == "memory"
        and not layer.subsetString()
        and layer.featureCount() == 0
    )
