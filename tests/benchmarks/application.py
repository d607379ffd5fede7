"""A QGIS without a window, in this process."""

import os
import sys

_alive = []


def start_qgis(with_plugin=True):
    from qgis.core import QgsApplication

    application = QgsApplication([], True)
    _alive.append(application)
    application.initQgis()
    sys.path.append(f"{QgsApplication.pkgDataPath()}/python/plugins")
    from processing.core.Processing import Processing
    from qgis.analysis import QgsNativeAlgorithms

    Processing.initialize()
    if QgsApplication.processingRegistry().providerById("native") is None:
        QgsApplication.processingRegistry().addProvider(QgsNativeAlgorithms())
    if with_plugin:
        plugin().initProcessing()


def plugin(iface=None):
    import canevas

    _alive.append(canevas.classFactory(iface))
    return _alive[-1]


def leave():
    os._exit(0)  # QGIS may crash as Python takes its objects apart
