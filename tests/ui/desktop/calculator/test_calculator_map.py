"""What the calculator does on the map."""

import numpy as np
import pytest
from qgis.core import QgsPointXY, QgsRectangle
from qgis.gui import QgsMapMouseEvent, QgsMapToolPan
from qgis.PyQt.QtCore import QEvent, QPoint, Qt

from support.calculator import numbers
from support.qgis import coordinates, crs_of

NORD = "EPSG:22391"


def show(canvas, crs, x, y, half=5000):
    canvas.setDestinationCrs(crs_of(crs))
    canvas.setExtent(QgsRectangle(x - half, y - half, x + half, y + half))


def click(canvas, x, y):
    event = QgsMapMouseEvent(canvas, QEvent.Type.MouseButtonRelease, QPoint(x, y), Qt.MouseButton.LeftButton)
    canvas.mapTool().canvasReleaseEvent(event)
    return event.originalMapPoint()


def vertices(band):
    geometry = band.asGeometry()  # it must outlive its iterator
    return np.array([(vertex.x(), vertex.y()) for vertex in geometry.vertices()])


def test_two_clicks_give_a_line_and_the_tool_is_given_back(calculator):
    canvas, pan = calculator.canvas, QgsMapToolPan(calculator.canvas)
    show(canvas, NORD, 525e3, 389e3)
    canvas.setMapTool(pan)
    calculator.dock.first.pick.click()
    start = click(canvas, 100, 100)
    assert calculator.reading.startswith("Picked on the map, in Carthage / Nord Tunisie")
    assert calculator.values(NORD) == pytest.approx([start.x(), start.y()], abs=5e-4, rel=0)
    calculator.sections.second.pick.click()
    assert not calculator.dock.first.pick.isChecked()
    end = click(canvas, 300, 200)
    assert numbers(calculator.model.answer.line)["Grid distance"] == round(start.distance(end), 3)
    assert vertices(calculator.dock.markers.line).tolist() == [[start.x(), start.y()], [end.x(), end.y()]]
    calculator.sections.second.pick.click()
    assert canvas.mapTool() is pan


def test_a_click_on_a_map_without_a_crs_says_so(calculator):
    calculator.dock.first.pick.click()
    click(calculator.canvas, 100, 100)
    assert "The map has no CRS" in calculator.reading


def test_points_are_put_in_one_layer_and_the_map_is_centred(calculator, project):
    show(calculator.canvas, NORD, 0, 0)
    for text in ("X=500000 Y=300000", "X=525000 Y=389000"):
        calculator.type(text, NORD)
        calculator.dock.put_on_map.click()
    (layer,) = project.mapLayers().values()
    assert coordinates(layer)[:, :2].tolist() == [[500000, 300000], [525000, 389000]]
    assert layer.crs().authid() == NORD and list(layer.getFeatures())[1]["text"] == text
    assert calculator.canvas.center().distance(525000, 389000) < 1e-6


def test_the_indicatrix_follows_the_cursor(calculator):
    """Plate carrée on a sphere has h = 1, and k = 2 at 60°."""
    canvas, indicatrix = calculator.canvas, calculator.dock.indicatrix
    place = QgsPointXY(0, 6371000 * np.pi / 3)
    calculator.sections.draws_indicatrix.setChecked(True)
    assert "no CRS" in indicatrix.section.warnings[0]
    show(canvas, "EPSG:4326", 0, 60, 10)
    canvas.xyCoordinates.emit(QgsPointXY(0, 60))
    assert np.divide(*np.ptp(vertices(indicatrix.ellipse), axis=0)) == pytest.approx(2, rel=0.01)
    show(canvas, "ESRI:53001", place.x(), place.y(), 1e6)
    canvas.xyCoordinates.emit(place)
    assert np.ptp(vertices(indicatrix.ellipse), axis=0) / canvas.mapUnitsPerPixel() == pytest.approx(
        [160, 80]
    )
    assert np.ptp(vertices(indicatrix.circle), axis=0) / canvas.mapUnitsPerPixel() == pytest.approx([80, 80])
    assert numbers(indicatrix.section)["Maximum scale factor, a"] == pytest.approx(2, abs=1e-8)
    canvas.xyCoordinates.emit(QgsPointXY(0, 3e7))  # beyond the pole
    assert not indicatrix.ellipse.numberOfVertices()


def test_nothing_stays_on_the_map(calculator, project):
    canvas = calculator.canvas
    calculator.close()
    items = len(canvas.scene().items())
    calculator.open()
    show(canvas, NORD, 525e3, 389e3)
    calculator.type("36.8 10.2")
    calculator.dock.first.pick.click()
    calculator.sections.draws_indicatrix.setChecked(True)
    calculator.close()
    canvas.xyCoordinates.emit(QgsPointXY(525e3, 389e3))
    show(canvas, "EPSG:3857", 0, 0)
    project.setCrs(crs_of(NORD))
    assert len(canvas.scene().items()) == items and canvas.mapTool() is None
