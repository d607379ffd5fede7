"""Writes the simulated network, building site and old plan of resources/samples, with pyproj and ezdxf."""

from __future__ import annotations

import json
from pathlib import Path

import ezdxf
import numpy as np
from pyproj import Proj, Transformer

SAMPLES = Path(__file__).resolve().parent.parent / "resources" / "samples"
# An invented shift, some metres from EPSG:1130.
TO_GNSS = Transformer.from_pipeline(
    "+proj=pipeline +step +inv +proj=lcc +lat_1=36 +lat_0=36 +lon_0=9.9 +k_0=0.999625544 +x_0=500000 "
    "+y_0=300000 +ellps=clrk80ign +step +proj=cart +ellps=clrk80ign +step +proj=helmert +x=-268 +y=9 +z=418 "
    "+rx=0.4 +ry=-0.3 +rz=0.6 +s=2.5 +convention=coordinate_frame +step +inv +proj=cart +ellps=WGS84"
)
NOISE = 0.025  # metres
BLUNDER = 0.9  # metres, added to one easting
BLUNDERED_ROW = 13

# An invented site near Kairouan, taped 105 m above the ellipsoid. Its levels start from an arbitrary 100.
SITE_GROUND = Proj(proj="tmerc", lon_0=10.05, lat_0=35.75, k_0=1 + 105 / 6371e3, ellps="WGS84")
SITE_ORIGIN = 1000 + 5000j
SITE_ROTATION = 27.5  # degrees anticlockwise
SITE_HEIGHT_OFFSET = 5.2  # metres, from a level to an ellipsoidal height
SITE_SLOPE = 30e-6 - 18e-6j  # of that offset, in metres per metre: east + i·north
RTK_NOISE = (0.008, 0.008, 0.015)  # metres east, north and up

# An invented subdivision near Sousse, 62 m above the ellipsoid, on a grid of its own.
PLAN_GROUND = Proj(proj="tmerc", lon_0=10.55, lat_0=35.85, k_0=1 + 62 / 6371e3, ellps="WGS84")
PLAN_ORIGIN = 2000 + 3000j
PLAN_ROTATION = -14.2  # degrees anticlockwise
MOVED_MARK, MOVE = 6, 0.31 - 0.22j  # the row of a mark that has been disturbed, and by how many metres


def write_network() -> None:
    """Write 25 points in Lambert Nord (with noise and one blunder) and in WGS 84, and six parcels."""
    random = np.random.default_rng(1953)
    lattice = np.meshgrid(np.linspace(405e3, 525e3, 5), np.linspace(265e3, 385e3, 5))
    east, north = (axis.ravel() + random.uniform(-9e3, 9e3, 25) for axis in lattice)
    longitude, latitude, height = TO_GNSS.transform(east, north, random.uniform(20, 300, 25))
    east = east + random.normal(0, NOISE, 25)
    north = north + random.normal(0, NOISE, 25)
    east[BLUNDERED_ROW] += BLUNDER

    ids = [f"T{number:02d}" for number in range(1, 26)]
    old = [f"{name};{_format_french(x)};{_format_french(y)}" for name, x, y in zip(ids, east, north)]
    _write(
        "old_lambert_nord.csv", "# Simulated. Carthage / Nord Tunisie, EPSG:22391", "Point;X (m);Y (m)", *old
    )
    _write_gnss("gnss_wgs84.csv", ids, longitude, latitude, height)
    _write_parcels(east[12], north[12])


def write_site() -> None:
    """Write eight marks in the site's grid and as measured by RTK, and the site's plan."""
    random = np.random.default_rng(1987)
    marks = SITE_ORIGIN + np.array(
        [0, 610, 1240, 1190 + 430j, 1260 + 880j, 580 + 910j, -30 + 850j, 640 + 470j]
    )
    marks[1:] += random.uniform(-25, 25, 7) + 1j * random.uniform(-25, 25, 7)
    marks = marks.round(3)
    levels = np.append(100, random.uniform(94, 106, 7)).round(3)
    ids = [f"S{number}" for number in range(1, 9)]
    rows = [f"{name},{mark.real:.3f},{mark.imag:.3f},{z:.3f}" for name, mark, z in zip(ids, marks, levels)]
    _write("site_marks.csv", "# Simulated. A site's own grid, in metres", "Point,X,Y,Z", *rows)

    offsets = (marks - SITE_ORIGIN) * np.exp(1j * np.radians(SITE_ROTATION))
    height = levels + SITE_HEIGHT_OFFSET + (offsets * np.conj(SITE_SLOPE)).real
    east, north, up = random.normal(0, RTK_NOISE, (8, 3)).T
    longitude, latitude = SITE_GROUND(offsets.real + east, offsets.imag + north, inverse=True)
    _write_gnss("site_gnss.csv", ids, longitude, latitude, height + up)
    _write_site_plan()


def write_old_plan() -> None:
    """Write a plan of twelve numbered parcels, and ten of their corners as measured by RTK."""
    random = np.random.default_rng(1974)
    columns, rows = np.meshgrid([0.0, 41, 97, 133, 190], [0.0, 52, 88, 147])
    columns[[0, -1]] += [-15, 0, 0, 0, 15]  # the four outer corners enclose the plan
    rows[:, [0, -1]] += [[-15], [0], [0], [15]]
    jitter = random.uniform(-7, 7, (2, *columns.shape))
    corners = (PLAN_ORIGIN + columns + jitter[0] + 1j * (rows + jitter[1])).round(2)
    _write_plan_drawing(corners)

    marks = corners[[0, 0, 0, 1, 1, 2, 2, 3, 3, 3], [0, 2, 4, 1, 4, 0, 3, 0, 2, 4]]
    marks[MOVED_MARK] += MOVE
    offsets = (marks - PLAN_ORIGIN) * np.exp(1j * np.radians(PLAN_ROTATION))
    east, north, up = random.normal(0, RTK_NOISE, (len(marks), 3)).T
    longitude, latitude = PLAN_GROUND(offsets.real + east, offsets.imag + north, inverse=True)
    ids = [f"B{number}" for number in range(1, len(marks) + 1)]
    _write_gnss("old_plan_gnss.csv", ids, longitude, latitude, 61 + 0.01 * offsets.real + up)


def _write_plan_drawing(corners: np.ndarray) -> None:
    """The parcels between a grid of `corners` (x + i·y), their numbers, three houses, a well and a note."""
    ezdxf.options.write_fixed_meta_data_for_testing = True  # so that the file has no date
    drawing = ezdxf.new("R2000", units=ezdxf.units.M)
    for name, colour in (("PARCELS", 1), ("NUMBERS", 5), ("BUILDINGS", 8), ("NOTES", 7)):
        drawing.layers.add(name, color=colour)
    space = drawing.modelspace()

    def outline(points: np.ndarray, layer: str) -> None:
        space.add_lwpolyline(
            [(z.real, z.imag) for z in points.round(2)], close=True, dxfattribs={"layer": layer}
        )

    def text(words: str, place: complex, layer: str) -> None:
        insert = round(place.real, 2), round(place.imag, 2)
        space.add_text(words, height=4, dxfattribs={"layer": layer, "insert": insert})

    for index, (row, column) in enumerate(np.ndindex(3, 4)):
        ring = corners[[row, row, row + 1, row + 1], [column, column + 1, column + 1, column]]
        outline(ring, "PARCELS")
        text(str(101 + index), ring.mean() - 4 + 3j, "NUMBERS")
        if index in (1, 3, 9):
            outline(ring.mean() - 6 - 15j + np.array([0, 13, 13 + 9j, 9j]), "BUILDINGS")
    space.add_circle((2020, 3108), 1.5, dxfattribs={"layer": "BUILDINGS"})
    text("Simulated", corners[2, 3] + 12 + 10j, "NOTES")
    drawing.saveas(SAMPLES / "old_plan.dxf")


def _write_gnss(name: str, ids: list[str], *coordinates: np.ndarray) -> None:
    rows = [
        f"{point},{latitude:.9f},{longitude:.9f},{height:.3f}"
        for point, longitude, latitude, height in zip(ids, *coordinates)
    ]
    _write(name, "# Simulated. WGS 84, EPSG:4326", "Point,Latitude,Longitude,Height (m)", *rows)


def _write_parcels(east: float, north: float) -> None:
    corners = np.array([[0, 0], [42, 3], [39, 61], [-3, 58], [0, 0]])
    parcels = []
    for index in range(6):
        row, column = divmod(index, 3)
        ring = corners + [east, north] + column * corners[1] + row * corners[3]
        geometry = {"type": "Polygon", "coordinates": [ring.round(2).tolist()]}
        parcels.append({"type": "Feature", "properties": {"parcel": f"P{index + 1}"}, "geometry": geometry})
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::22391"}}
    collection = {"type": "FeatureCollection", "description": "Simulated", "crs": crs, "features": parcels}
    _write("parcels.geojson", json.dumps(collection))


def _write_site_plan() -> None:
    """A fence and three halls. A DXF file is pairs of lines: a code, then its value."""
    rectangles = [
        (1060, 5060, 2140, 5800),
        (1150, 5150, 1500, 5350),
        (1150, 5520, 1500, 5720),
        (1750, 5150, 2050, 5720),
    ]
    pairs = ["999\nSimulated", "0\nSECTION", "2\nENTITIES"]
    for left, bottom, right, top in rectangles:
        pairs += ["0\nPOLYLINE", "8\nplan", "66\n1", "70\n1"]
        for x, y in ((left, bottom), (right, bottom), (right, top), (left, top)):
            pairs += ["0\nVERTEX", "8\nplan", f"10\n{x}", f"20\n{y}"]
        pairs.append("0\nSEQEND")
    _write("site_plan.dxf", *pairs, "0\nENDSEC", "0\nEOF")


def _format_french(value: float) -> str:
    return f"{value:,.2f}".replace(",", " ").replace(".", ",")


def _write(name: str, *lines: str) -> None:
    (SAMPLES / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    write_network()
    write_site()
    write_old_plan()
