"""Areas against GeographicLib (through pyproj's `Geod`), on boundaries that the tests densify."""

import numpy as np
import pytest
from pyproj import CRS, Geod, Proj, Transformer
from qgis.core import QgsGeometry

from canevas.core.survey.areas import polygon_areas
from canevas.ui.crs.crs import Crs
from canevas.ui.layers.boundaries import boundaries_of
from support.expressions import value
from support.qgis import crs_of

SHAPE = np.array([0, 1, 0.8 + 0.7j, 0.4 + 0.3j, 0.1 + 0.9j, 0])
GRIDS = {
    "EPSG:22391": 560e3 + 380e3j,
    "EPSG:32632": 700e3 + 4000e3j,
    "EPSG:2263": 1e6 + 2e5j,  # US survey feet
    "EPSG:3857": 1.1e6 + 8.4e6j,
    "EPSG:3035": 3e6 + 2e6j,
    "EPSG:3031": -5 - 3j,  # round the pole
    "EPSG:2053": 5e4 + 2.9e6j,  # westing and southing
    "EPSG:3832": 3.339e6 - 1.9e6j,  # across the antimeridian
}


def text(points):
    return (
        "("
        + ", ".join(f"{point.real!r} {point.imag!r}" for point in np.asarray(points, complex).tolist())
        + ")"
    )


def measured(code, *wkts):
    geometries = [QgsGeometry.fromWkt(wkt) for wkt in wkts]
    return polygon_areas(Crs.of(crs_of(code)).frame, boundaries_of(geometries))


def by_geographiclib(code, ring, steps=1):
    """The area and the perimeter of a ring whose edges are each cut into `steps` on the grid."""
    ring = np.interp(np.arange((len(ring) - 1) * steps) / steps, np.arange(len(ring)), ring)
    crs = CRS(code)
    inverse = Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True)
    area, perimeter = crs.get_geod().polygon_area_perimeter(*inverse.transform(ring.real, ring.imag))
    return abs(area), perimeter


def ground(wkt, code, height=""):
    return value(f"canevas_ground_area(geom_from_wkt('{wkt}'), '{code}'{height})")


@pytest.mark.parametrize("size", [150, 1900, 30e3, 600e3])
@pytest.mark.parametrize("code", GRIDS)
def test_from_a_parcel_to_a_province(code, size):
    ring = GRIDS[code] + size * SHAPE
    area, perimeter = by_geographiclib(code, ring, 20 if size < 1000 else 3000)
    if code == "EPSG:3031" and size < 1000:  # round a pole, GeographicLib rounds to a sixteenth of a m²
        area = 0.495 * size**2 / Proj(code).get_factors(0, -89.999).areal_scale
    areas = measured(code, f"Polygon ({text(ring)})", f"Polygon ({text(ring[::-1])})")
    unit = CRS(code).axis_info[0].unit_conversion_factor
    assert areas.ellipsoid == pytest.approx(area, rel=2e-7)
    assert areas.perimeter == pytest.approx(perimeter, rel=1e-7)
    assert areas.grid == pytest.approx(0.495 * (size * unit) ** 2, rel=1e-9)  # the shoelace formula
    assert ground(f"Polygon ({text(ring)})", code) == pytest.approx(area, rel=2e-7)


def test_a_square_metre_far_from_the_origin_keeps_its_digits():
    corner = 712345.678 + 9123456.789j
    ring = corner + np.array([0, 1, 1 + 1j, 1j, 0])
    projection = Proj(32632)
    area = 1 / projection.get_factors(*projection(corner.real, corner.imag, inverse=True)).areal_scale
    assert measured("EPSG:32632", f"Polygon ({text(ring)})").ellipsoid == pytest.approx(area, rel=1e-7)
    assert ground(f"Polygon ({text(ring)})", "EPSG:32632") == pytest.approx(area, rel=1e-7)


@pytest.mark.parametrize(
    "ring",
    [
        *(10 + 36j + size * SHAPE for size in (1e-3, 0.012, 0.1, 5, 50)),
        -60 - 85j + 0.2 * SHAPE,
        [179.999 - 17j, -179.999 - 17j, -179.999 - 16.999j, 179.999 - 17j],
        [179 - 17j, -179 - 17j, -179 - 16j, 179 - 16j, 179 - 17j],
        [80j, 120 + 80j, -120 + 80j, 80j],
        [0, 90, 90j, 0],
    ],
)
def test_the_edges_of_a_geographic_crs_are_geodesics(ring):
    area, perimeter = by_geographiclib("EPSG:4326", np.array(ring))
    areas = measured("EPSG:4326", f"Polygon ({text(ring)})")
    assert (areas.ellipsoid[0], areas.perimeter[0]) == pytest.approx((area, perimeter), rel=1e-7)
    assert np.isnan(areas.grid)
    assert ground(f"Polygon ({text(ring)})", "EPSG:4326") == pytest.approx(area, rel=2e-7)


@pytest.mark.parametrize("size", [0.005, 1])
def test_grads_from_paris(size):
    ring = 1 + 50j + size * SHAPE
    area, _ = Geod(a=6378249.2, b=6356515).polygon_area_perimeter(0.9 * ring.real, 0.9 * ring.imag)
    assert ground(f"Polygon ({text(ring)})", "EPSG:4807") == pytest.approx(area, rel=2e-7)


@pytest.mark.parametrize(("code", "size"), [("EPSG:32632", 300), ("EPSG:32632", 90e3), ("EPSG:4326", 0.004)])
def test_holes_and_parts_in_one_batch(code, size):
    outer, hole, island = (
        GRIDS.get(code, 10 + 36j) + size * each for each in (SHAPE, 0.3 + 0.05j + SHAPE / 9, 2 + SHAPE / 2)
    )
    steps = 1 if code == "EPSG:4326" else 100
    parts = np.array([by_geographiclib(code, ring, steps) for ring in (outer, hole, island)])
    wkt = f"MultiPolygon (({text(outer)}, {text(hole)}), ({text(island)}))"
    areas = measured(code, "", wkt, "Point (1 1)", f"Polygon ({text(island)})")
    assert areas.ellipsoid == pytest.approx([0, parts[:, 0] @ [1, -1, 1], 0, parts[2, 0]], rel=2e-7)
    assert areas.perimeter[1] == pytest.approx(parts[:, 1].sum(), rel=1e-7)
    assert ground(wkt, code) == pytest.approx(areas.ellipsoid[1], rel=1e-7)
    assert measured(code, "").ellipsoid == [0]


@pytest.mark.parametrize("radius", [200, 50e3])
@pytest.mark.parametrize("degrees", [20, 180, 300, 360])
def test_arcs(radius, degrees):
    centre, sweep = GRIDS["EPSG:32632"], np.radians(degrees)
    arc = centre + radius * np.exp(1j * np.linspace(0, sweep, 20001))
    if degrees == 360:
        wkt, ring = f"CurvePolygon (CircularString {text(arc[[0, 10000, 0]])})", arc
    else:
        sides = text([arc[-1], centre, arc[0]])
        wkt = f"CurvePolygon (CompoundCurve (CircularString {text(arc[[0, 3000, -1]])}, {sides}))"
        ring = np.concatenate([arc, np.linspace(arc[-1], centre, 200), np.linspace(centre, arc[0], 200)])
    area, perimeter = by_geographiclib("EPSG:32632", ring)
    areas = measured("EPSG:32632", wkt)
    assert areas.grid == pytest.approx(radius**2 * sweep / 2, rel=1e-7)
    assert (areas.ellipsoid[0], areas.perimeter[0]) == pytest.approx((area, perimeter), rel=3e-7)
    assert ground(wkt, "EPSG:32632") == pytest.approx(area, rel=3e-7)


def test_a_province_at_a_height():
    """The level surface has the element of area (ρ + h)·(N + h)·cos φ·dφ·dλ."""
    meridian = np.linspace(30, 38, 801)
    parallel = np.linspace(7, 12, 501)
    ring = np.concatenate([parallel + 30j, 12 + 1j * meridian, parallel[::-1] + 38j, 7 + 1j * meridian[::-1]])
    phi, geod = np.radians(meridian[1:] + meridian[:-1]) / 2, Geod(ellps="WGS84")
    n = geod.a / np.sqrt(1 - geod.es * np.sin(phi) ** 2)
    rho = n**3 * (1 - geod.es) / geod.a**2
    area = ((rho + 4000) * (n + 4000) * np.cos(phi)).sum() * np.radians(0.01) * np.radians(5)
    assert ground(f"Polygon ({text(ring)})", "EPSG:4326", ", 4000") == pytest.approx(area, rel=1e-7)


def test_z_is_averaged_along_the_boundary():
    square = (
        "Polygon Z ((5e5 4e6 400, 500001 4e6 400, 500100 4e6 400, 500100 4000100 600, 5e5 4000100 600, {}))"
    )
    wkt = square.format("5e5 4e6 400")
    assert ground(wkt, "EPSG:32632") == pytest.approx(ground(wkt, "EPSG:32632", ", 500"), rel=1e-12)
