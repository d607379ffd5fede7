import gc

import pytest
from qgis.core import QgsApplication, QgsCoordinateTransformContext, QgsProject

import canevas
from support.networks import TO_UTM, lambert_points, through


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_app, qgis_processing, request):
    from qgis.analysis import QgsNativeAlgorithms

    import support.egm96  # noqa: F401 - installs the geoid, whichever tests are run

    if not QgsApplication.processingRegistry().providerById("native"):
        QgsApplication.processingRegistry().addProvider(QgsNativeAlgorithms())
    loaded = canevas.classFactory(None)
    loaded.initProcessing()
    yield loaded
    loaded.unload()
    # Layers must go before QGIS does. The last test's fixtures still hold some, and so do expected errors.
    for item in request.session.items:
        item.funcargs = {}
    gc.collect()


@pytest.fixture(autouse=True)
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()
    QgsProject.instance().setTransformContext(QgsCoordinateTransformContext())


@pytest.fixture
def network():
    """Exact simulated points with heights, in Lambert Nord and in WGS 84 / UTM 32N."""
    from support.qgis import paired, point_layer

    points = lambert_points()
    return paired(
        point_layer("EPSG:22391", points, "old"), point_layer("EPSG:32632", through(TO_UTM, points), "new")
    )


@pytest.fixture(scope="module")
def required(tmp_path_factory):
    """For each algorithm, its required inputs, as files."""
    from support.algorithms import required_inputs

    return required_inputs(tmp_path_factory.mktemp("inputs"))
