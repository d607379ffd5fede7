"""Writes the simulated Tunisian network of resources/samples. It needs numpy and pyproj."""

from __future__ import annotations

import json
from pathlib import Path

import numpy as np
from pyproj import Transformer

SAMPLES = Path(__file__).resolve().parent.parent / "resources" / "samples"
# An invented shift, some metres from EPSG:1130.
TO_GNSS = Transformer.from_pipeline(
    "+proj=pipeline +step +inv +proj=lcc +lat_1=36 +lat_0=36 +lon_0=9.9 +k_0=0.999625544 +x_0=500000 "
    "+y_0=300000 +ellps=clrk80ign +step +proj=cart +ellps=clrk80ign +step +proj=helmert +x=-268 +y=9 +z=418 "
    "+rx=0.4 +ry=-0.3 +rz=0.6 +s=2.5 +convention=coordinate_frame +step +inv +proj=cart +ellps=WGS84"
)
NOISE, BLUNDER, BLUNDERED = 0.025, 0.9, 13  # metres, metres, and a row


def main() -> None:
    random = np.random.default_rng(1953)
    lattice = np.meshgrid(np.linspace(405e3, 525e3, 5), np.linspace(265e3, 385e3, 5))
    east, north = (axis.ravel() + random.uniform(-9e3, 9e3, 25) for axis in lattice)
    longitude, latitude, height = TO_GNSS.transform(east, north, random.uniform(20, 300, 25))
    east, north = east + random.normal(0, NOISE, 25), north + random.normal(0, NOISE, 25)
    east[BLUNDERED] += BLUNDER
    old = [
        f"T{row + 1:02d};{east[row]:,.2f};{north[row]:,.2f}".replace(",", " ").replace(".", ",")
        for row in range(25)
    ]
    gnss = [f"T{row + 1:02d},{latitude[row]:.9f},{longitude[row]:.9f},{height[row]:.3f}" for row in range(25)]
    _write(
        "old_lambert_nord.csv", "# Simulated. Carthage / Nord Tunisie, EPSG:22391", "Point;X (m);Y (m)", *old
    )
    _write("gnss_wgs84.csv", "# Simulated. WGS 84, EPSG:4326", "Point,Latitude,Longitude,Height (m)", *gnss)

    corners = np.array([[0, 0], [42, 3], [39, 61], [-3, 58], [0, 0]])
    parcels = [
        {
            "type": "Feature",
            "properties": {"parcel": f"P{3 * row + column + 1}"},
            "geometry": {
                "type": "Polygon",
                "coordinates": [
                    np.round(
                        corners + [east[12], north[12]] + column * corners[1] + row * corners[3], 2
                    ).tolist()
                ],
            },
        }
        for row in range(2)
        for column in range(3)
    ]
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::22391"}}
    _write(
        "parcels.geojson",
        json.dumps(
            {"type": "FeatureCollection", "description": "Simulated", "crs": crs, "features": parcels}
        ),
    )


def _write(name: str, *lines: str) -> None:
    (SAMPLES / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
