"""A fixture for tests that open an OGR VRT: GDAL crashes as QGIS exits if one is still open."""

import gc

import pytest
from qgis.PyQt.QtCore import QCoreApplication, QEvent


@pytest.fixture
def files_closed_afterwards(project):
    """Closes the project's files after the test. QGIS leaves that to its event loop, which tests lack."""
    yield
    project.clear()
    gc.collect()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
