"""The rule that lets a CRS outlive the thread that built it.

When a thread ends, as an idle worker does after 30 s, QGIS destroys the definition of each CRS that the
thread built and that is still in QGIS's cache. Every copy, in a layer or in the cache, is then *dead*: valid,
but without WKT. A CRS that has left the cache is spared. So:

1. Whatever may run in a worker does so within `protecting_crss`, which empties the cache as it ends. CRSs may
   then be built anywhere, and cross threads freely.
2. Other algorithms are safe only while the cache holds the main thread's CRSs. So that thread refills it,
   as soon as it is idle and again after the tasks under way. No worker ever waits for it.
3. A CRS from outside goes through `alive`, since others may have left it dead.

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
    try:
        yield
    finally:
        if QThread.currentThread() != QCoreApplication.instance().thread():
            _empty_cache()


def alive(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """The CRS itself or, if it is dead, the one that its code stands for."""
    if not crs or not crs.isValid() or crs.toWkt(_WKT2):
        return crs
    _empty_cache()
    QgsCoordinateTransform.invalidateCache()  # it would hand back transforms between the dead
    revived = QgsCoordinateReferenceSystem(crs.authid())
    if not revived.isValid():
        raise CanevasError(
            tr(
                "QGIS has lost the definition of a custom CRS, as it can after a background task. Assign "
                "the layer its CRS again, or load it again."
            )
        )
    revived.setCoordinateEpoch(crs.coordinateEpoch())
    return revived


def _empty_cache() -> None:
    QgsCoordinateReferenceSystem.invalidateCache()
    QMetaObject.invokeMethod(_refill_soon, "start", Qt.ConnectionType.QueuedConnection)


def _refill_cache() -> None:
    QgsCoordinateReferenceSystem.invalidateCache()  # of what other workers have built in the meantime
    project = QgsProject.instance()
    in_use = [project.crs(), *(layer.crs() for layer in project.mapLayers().values())]
    definitions = {crs.authid() or f"WKT:{crs.toWkt(_WKT2)}" for crs in in_use if crs.isValid()}
    for definition in definitions.union(_USED_BY_QGIS):
        QgsCoordinateReferenceSystem(definition)
    for task in QgsApplication.taskManager().activeTasks():
        task.taskCompleted.connect(_refill_soon.start)
        task.taskTerminated.connect(_refill_soon.start)


_refill_soon = QTimer()  # of the main thread, which loads the plugin
_refill_soon.setSingleShot(True)
_refill_soon.timeout.connect(_refill_cache)
