"""Renders with the functions while threads end and the plugin unloads. Run by test_life_cycle.py."""

import gc
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2]))
sys.path.insert(1, str(Path(__file__).parents[2] / "benchmarks"))
import conftest  # noqa: F401 - it makes `canevas` importable
import qgis.core as q
from application import leave, start_qgis
from qgis.PyQt.QtCore import QCoreApplication, QSize, QThreadPool

CODES = ["EPSG:32632", "EPSG:3035", "EPSG:22391"]  # no layer has the last two, so workers build them


def load():
    import canevas

    plugin = canevas.classFactory(None)
    plugin.initProcessing()
    return plugin


def unload(plugin):
    """As QGIS does, which also forgets the modules."""
    plugin.unload()
    for name in [name for name in sys.modules if name.startswith("canevas.")]:
        del sys.modules[name]


def labelled(code, fit, count):
    """Points that are drawn red, and labelled, only where every function gives a value."""
    layer = q.QgsVectorLayer("Point?crs=EPSG:32632", code, "memory")
    features = [q.QgsFeature() for _ in range(count)]
    for index, feature in enumerate(features):
        feature.setGeometry(q.QgsGeometry(q.QgsPoint(5e5 + index % 40 * 500, 4e6 + index // 40 * 500)))
    layer.dataProvider().addFeatures(features)
    total = (
        f"canevas_scale($geometry, '{code}') + canevas_convergence($geometry, '{code}')"
        f" + canevas_combined_factor($geometry, '{code}', 9)"
        f" + canevas_ground_area(buffer($geometry, 9), '{code}')"
        f" + x(canevas_transform($geometry, @layer_crs, '{fit}'))"
    )
    symbol = q.QgsMarkerSymbol.createSimple({"color": "blue", "outline_style": "no", "size": "3"})
    colour = q.QgsProperty.fromExpression(f"if({total} > 0, 'red', 'blue')")
    symbol.symbolLayer(0).setDataDefinedProperty(q.QgsSymbolLayer.Property.PropertyFillColor, colour)
    layer.setRenderer(q.QgsSingleSymbolRenderer(symbol))
    labels = q.QgsPalLayerSettings()
    labels.fieldName, labels.isExpression = f"if($id % 400 = 0, round({total}), '')", True
    layer.setLabeling(q.QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)
    return layer


def start(layers):
    settings = q.QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[0].crs())
    settings.setExtent(layers[0].extent().buffered(1000))
    settings.setOutputSize(QSize(300, 300))
    job = q.QgsMapRendererParallelJob(settings)
    job.start()
    return job


def finish(job):
    """Ends the job and then its threads. Returns the colours among red and blue that it drew."""
    while job.isActive():
        QCoreApplication.processEvents()
        time.sleep(0.01)
    image = job.renderedImage()
    colours = {image.pixelColor(x, y).name() for x in range(0, 300, 3) for y in range(0, 300, 3)}
    for code in CODES:
        q.QgsCoordinateReferenceSystem(code).toWkt()
    QThreadPool.globalInstance().waitForDone()
    time.sleep(0.2)
    assert all(q.QgsCoordinateReferenceSystem(code).toWkt() for code in CODES)
    return colours & {"#ff0000", "#0000ff"}


def main(fit):
    start_qgis(with_plugin=False)
    QThreadPool.globalInstance().setMaxThreadCount(4)
    plugin = load()
    few, many = ([labelled(code, fit, count) for code in CODES] for count in (40, 4000))
    for _ in range(2):  # the second time, with what threads that have ended had prepared
        assert finish(start(few)) == {"#ff0000"}
    far = q.QgsExpression("canevas_scale(make_point(6e6, 1e6), 'EPSG:3035')")
    assert far.evaluate() > 0.9
    for delay in (0.15, 0.01):  # the second time, while the workers import and prepare
        job = start(many)
        time.sleep(delay)
        assert job.isActive()
        unload(plugin)
        plugin = None
        gc.collect()
        assert not q.QgsExpression.isFunctionName("canevas_scale")
        assert "#0000ff" in finish(job)
        assert far.evaluate() is None
        assert "not loaded" in far.evalErrorString()
        plugin = load()
    assert finish(start([labelled(CODES[1], fit, 40)])) == {"#ff0000"}
    unload(plugin)
    print("survived", flush=True)
    leave()


if __name__ == "__main__":
    main(sys.argv[1])
