"""Reloading the layers whose data an output has replaced. QGIS would keep their old CRS and fields."""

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

from .draft import Location
from .locations import FileLocation, location_of, locations_read_by

Locations = Sequence[Location]


def layers_with_unsaved_edits(project: QgsProject) -> list[tuple[str, Location]]:
    """The name and the location of each layer of the project that has unsaved edits."""
    return [
        (layer.name(), location_of(layer)) for layer in project.mapLayers().values() if layer.isModified()
    ]


def is_replaced(source: Location, replaced: Locations) -> bool:
    """True if one of the `replaced` locations overwrites the layer's data.

    It is quick enough for every layer of a project: it opens only the files that were written, and VRTs.
    """
    return any(each.overwrites(source) for each in _affecting(source, replaced))


def refresh_project(project: QgsProject, written: Locations, replaced: Locations) -> None:
    """Calls `refresh` on the project's layers, in the main thread.

    From another thread, as in a model on QGIS 3.22, the call is queued until the main thread is idle.
    """
    _REFRESHER.requested.emit(project, written, replaced)


def refresh(layers: Iterable[QgsMapLayer], written: Locations, replaced: Locations) -> None:
    """Reloads the layers of the files that were `written`, and reopens those whose data is `replaced`."""
    stale = []
    # A virtual layer comes after the layers that it reads.
    for layer in sorted(layers, key=lambda layer: layer.providerType() == "virtual"):
        sources = locations_read_by(layer, joins=False) if layer.isValid() and not layer.isModified() else []
        if any(_affecting(each, written) for each in sources):
            layer.reload()  # all of them first, since QGIS shares an open file among its layers
            layer.triggerRepaint()
            if any(is_replaced(each, replaced) for each in sources):
                stale.append(layer)
    for layer in stale:
        if isinstance(layer, QgsVectorLayer):
            _reopen_vector(layer)
        elif isinstance(layer, QgsRasterLayer):
            _reopen_raster(layer)


def _affecting(source: Location, written: Locations) -> list[Location]:
    """Those of the `written` locations that are in a file that the layer uses, or are its server table."""
    if isinstance(source, FileLocation):
        return [each for each in written if isinstance(each, FileLocation) and source.uses_file(each.path)]
    return [each for each in written if each.overwrites(source)]


def _reopen_vector(layer: QgsVectorLayer) -> None:
    """Opens the layer's source afresh, which reads its CRS, fields and geometry type again."""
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
    """Opens the layer's source afresh, and keeps the user's no-data settings if the bands are as many."""
    old, bands = layer.dataProvider(), range(1, layer.bandCount() + 1)
    no_data = [(band, old.userNoDataValues(band), old.useSourceNoDataValue(band)) for band in bands]
    _set_source(layer, layer.source())
    if layer.bandCount() != len(bands):  # the style may name a band that has gone
        _set_source(layer, layer.source(), default_style=True)
        return
    for band, ranges, uses_file_value in no_data:
        layer.dataProvider().setUserNoDataValue(band, ranges)
        layer.dataProvider().setUseSourceNoDataValue(band, uses_file_value)


def _set_source(layer: QgsMapLayer, source: str, default_style: bool = False) -> None:
    options = QgsDataProvider.ProviderOptions()
    options.transformContext = layer.transformContext()
    layer.setDataSource(source, layer.name(), layer.providerType(), options, default_style)


class _MainThreadRefresher(QObject):
    """An object of the main thread, whose signal calls `refresh` there."""

    requested = pyqtSignal(object, object, object)

    def __init__(self) -> None:
        super().__init__()
        self.moveToThread(QCoreApplication.instance().thread())  # a worker may be the first to import this
        self.requested.connect(self._refresh)

    def _refresh(self, project: QgsProject, written: Locations, replaced: Locations) -> None:
        if not sip.isdeleted(project):
            refresh(project.mapLayers().values(), written, replaced)


_REFRESHER = _MainThreadRefresher()
