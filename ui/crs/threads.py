"""Keeps a CRS usable after the worker thread that built it has ended.

When a thread ends, as an idle worker does after 30 s, QGIS destroys the definition of each CRS that the
thread built and that is still in QGIS's cache. Every copy, in a layer or in the cache, then says that it
is valid, but has no WKT. A CRS that has left the cache is not affected. So:

1. Whatever may run in a worker does so within `protecting_crss`, which empties the cache as it ends. CRSs may
   then be built anywhere, and cross threads freely.
2. Other algorithms are safe only while the cache holds the main thread's CRSs. So that thread refills it,
   as soon as it is idle and again after the tasks under way. No worker ever waits for it.
3. A CRS from outside goes through `restore_definition`, since another plugin's task may have destroyed it.

The caches of transforms and ellipsoids hold only copies of CRSs, and need no such care.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsProject
from qgis.PyQt.QtCore import QCoreApplication, QMetaObject, Qt, QThread, QTimer

from ...core.errors import CanevasError
from ...core.messages import tr

_WKT2 = QgsCoordinateReferenceSystem.WktVariant.WKT2_2019
_USED_BY_QGIS = ("EPSG:4326", "EPSG:3857")


@contextmanager
def protecting_crss() -> Iterator[None]:
    """A context in which a worker thread may build CRSs. On exit it empties QGIS's CRS cache."""
    try:
        yield
    finally:
        if QThread.currentThread() != QCoreApplication.instance().thread():
            _empty_cache()


def restore_definition(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """The CRS itself or, if its definition was destroyed with a thread, a new one built from its code."""
    if not crs or not crs.isValid() or crs.toWkt(_WKT2):
        return crs
    _empty_cache()
    QgsCoordinateTransform.invalidateCache()  # it would hand back transforms between the destroyed CRSs
    rebuilt = QgsCoordinateReferenceSystem(crs.authid())
    if not rebuilt.isValid():
        raise CanevasError(
            tr(
                "QGIS has lost the definition of a custom CRS, as it can after a background task. Assign "
                "the layer its CRS again, or load it again."
            )
        )
    rebuilt.setCoordinateEpoch(crs.coordinateEpoch())
    return rebuilt


def _empty_cache() -> None:
    QgsCoordinateReferenceSystem.invalidateCache()
    QMetaObject.invokeMethod(_refill_soon, "start", Qt.ConnectionType.QueuedConnection)


def _refill_cache() -> None:
    """Builds the project's CRSs again in the main thread, so that the cache holds that thread's copies."""
    QgsCoordinateReferenceSystem.invalidateCache()  # drops what other workers have built in the meantime
    project = QgsProject.instance()
    in_use = [project.crs(), *(layer.crs() for layer in project.mapLayers().values())]
    definitions = {crs.authid() or f"WKT:{crs.toWkt(_WKT2)}" for crs in in_use if crs.isValid()}
    for definition in definitions.union(_USED_BY_QGIS):
        QgsCoordinateReferenceSystem(definition)
    for task in QgsApplication.taskManager().activeTasks():
        task.taskCompleted.connect(_refill_soon.start)
        task.taskTerminated.connect(_refill_soon.start)


_refill_soon = QTimer()  # belongs to the main thread, which loads the plugin
_refill_soon.setSingleShot(True)
_refill_soon.timeout.connect(_refill_cache)
