"""Loaded layers whose data an output replaces. Left alone, they would keep the old CRS and fields."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from qgis.core import (
    QgsDataProvider,
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QObject, pyqtSignal

from .draft import Place
from .places import FilePlace, place_of, places_behind


def with_unsaved_edits(project: QgsProject) -> list[tuple[str, Place]]:
    """The name and the place of each such layer."""
    return [(layer.name(), place_of(layer)) for layer in project.mapLayers().values() if layer.isModified()]


def is_replaced(shown: Place, replaced: Sequence[Place]) -> bool:
    """Quick enough for every layer of a project: it opens only the files that were written, and VRTs."""
    return any(place.overwrites(shown) for place in _touching(shown, replaced))


def refresh_project(project: QgsProject, written: Sequence[Place], replaced: Sequence[Place]) -> None:
    """At once in the main thread. From another, as in a model on QGIS 3.22, when the main one is idle."""
    _MAIN_THREAD.requested.emit(project, written, replaced)


def refresh(layers: Iterable[QgsMapLayer], written: Sequence[Place], replaced: Sequence[Place]) -> None:
    """Reloads the layers of the files that were `written`, and reopens those whose data is `replaced`."""
    stale = []
    # A virtual layer comes after the layers that it reads.
    for layer in sorted(layers, key=lambda layer: layer.providerType() == "virtual"):
        shown = places_behind(layer, joins=False) if layer.isValid() and not layer.isModified() else []
        if any(_touching(place, written) for place in shown):
            layer.reload()  # all of them first, since QGIS shares an open file among its layers
            layer.triggerRepaint()
            if any(is_replaced(place, replaced) for place in shown):
                stale.append(layer)
    for layer in stale:
        if isinstance(layer, QgsVectorLayer):
            _reopen_vector(layer)
        elif isinstance(layer, QgsRasterLayer):
            _reopen_raster(layer)


def _touching(shown: Place, written: Sequence[Place]) -> list[Place]:
    if isinstance(shown, FilePlace):
        return [place for place in written if isinstance(place, FilePlace) and shown.uses_file(place.path)]
    return [place for place in written if place.overwrites(shown)]


def _reopen_vector(layer: QgsVectorLayer) -> None:
    was_editable = layer.isEditable()
    if was_editable:
        layer.rollBack()
    layer.removeSelection()  # the same ids are now other features
    source = layer.source()
    if layer.providerType() == "postgres":  # its address may hold the old table's SRID and type
        uri = QgsDataSourceUri(source)
        uri.setSrid("")
        uri.setWkbType(QgsWkbTypes.Type.Unknown)
        source = uri.uri(False)
    _set_source(layer, source)
    layer.updatedFields.emit()  # joins to this layer then empty their caches
    if was_editable:
        layer.startEditing()


def _reopen_raster(layer: QgsRasterLayer) -> None:
    old, bands = layer.dataProvider(), range(1, layer.bandCount() + 1)
    no_data = [(band, old.userNoDataValues(band), old.useSourceNoDataValue(band)) for band in bands]
    _set_source(layer, layer.source())
    if layer.bandCount() != len(bands):  # the style may name a band that has gone
        _set_source(layer, layer.source(), default_style=True)
        return
    for band, ranges, uses_own in no_data:
        layer.dataProvider().setUserNoDataValue(band, ranges)
        layer.dataProvider().setUseSourceNoDataValue(band, uses_own)


def _set_source(layer: QgsMapLayer, source: str, default_style: bool = False) -> None:
    options = QgsDataProvider.ProviderOptions()
    options.transformContext = layer.transformContext()
    layer.setDataSource(source, layer.name(), layer.providerType(), options, default_style)


class _MainThread(QObject):
    requested = pyqtSignal(object, object, object)

    def __init__(self) -> None:
        super().__init__()
        self.moveToThread(QCoreApplication.instance().thread())  # a worker may be the first to import this
        self.requested.connect(self._refresh)

    def _refresh(self, project: QgsProject, written: Sequence[Place], replaced: Sequence[Place]) -> None:
        if not sip.isdeleted(project):
            refresh(project.mapLayers().values(), written, replaced)


_MAIN_THREAD = _MainThread()
