"""Simulated surveys in CRSs drawn at random from the whole registry. pyproj gives their coordinates."""

from functools import cache
from typing import NamedTuple

import numpy as np
import pyproj
from pyproj.database import query_crs_info

GEOD = pyproj.Geod(ellps="WGS84")
UNITS = {"metres": 1, "feet": 0.3048, "us_feet": 1200 / 3937, "degrees": np.pi / 180, "grads": np.pi / 200}


class Survey(NamedTuple):
    code: str
    reading: str
    x: np.ndarray
    y: np.ndarray
    longitude: np.ndarray
    latitude: np.ndarray
    place: tuple  # within 20 km of its centre


def _factor(crs, reading):
    unit = crs.axis_info[0].unit_conversion_factor
    return unit / UNITS.get(reading.split(", ")[-1], unit)


def written(code, longitude, latitude, reading="as written"):
    """The x and y of points on WGS 84, as a user with this habit would write them in a CRS."""
    crs = pyproj.CRS(code)
    x, y = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(longitude, latitude)
    factor = _factor(crs, reading)
    x, y = np.multiply(x, factor), np.multiply(y, factor)
    return (y, x) if reading.startswith("swapped") else (x, y)


def scattered(longitude, latitude, radius, count, random):
    """Points drawn uniformly within `radius` metres of a centre."""
    distances = radius * np.sqrt(random.uniform(size=count))
    azimuths = random.uniform(0, 360, count)
    return GEOD.fwd(np.full(count, longitude), np.full(count, latitude), azimuths, distances)[:2]


@cache
def _registry():
    listed = query_crs_info(pj_types=["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS"])
    return [each for each in listed if each.area_of_use and each.auth_name in ("EPSG", "ESRI", "IGNF")]


def random_survey(seed):
    """Twelve points within 2 km, anywhere in the area of use. Half the surveys are read as written."""
    random = np.random.default_rng(seed)
    while True:
        info = _registry()[random.integers(len(_registry()))]
        code = f"{info.auth_name}:{info.code}"
        crs = pyproj.CRS(code)
        if abs(crs.ellipsoid.semi_major_metre - 6378e3) > 30e3:
            continue
        west, south, east, north = info.area_of_use.bounds
        sines = np.sin(np.radians([south, north]))
        centre = (
            random.uniform(west, east + 360 * (east < west)),
            np.degrees(np.arcsin(random.uniform(*sines))),
        )
        longitude, latitude = scattered(*centre, 2000, 12, random)
        unit = crs.axis_info[0].unit_name
        if crs.is_geographic:
            other = "grads" if unit.lower() == "degree" else "degrees"
        else:
            other = random.choice(["feet", "us_feet"]) if unit == "metre" else "metres"
        readings = ["as written", "swapped", other, f"swapped, {other}"]
        reading = str(random.choice(readings, p=[0.5, 0.2, 0.2, 0.1]))
        try:
            x, y = written(code, longitude, latitude, reading)
        except pyproj.exceptions.ProjError:  # PROJ has no formulas for it
            continue
        if np.isfinite(x + y).all():
            place = np.ravel(scattered(*centre, 20e3, 1, random))
            return Survey(code, reading, x, y, longitude, latitude, tuple(place))


def group_of(ranking, survey):
    """The number, from 1, of the group that holds the survey's CRS and reading, or None."""
    for number, group in enumerate(ranking.groups, 1):
        if any((each.code, each.reading.key) == (survey.code, survey.reading) for each in group.candidates):
            return number
    return None


def error_of(code, reading, survey):
    """How far, in metres, pyproj puts the survey from its true place, in this CRS and with this reading."""
    x, y = (survey.y, survey.x) if reading.startswith("swapped") else (survey.x, survey.y)
    factor = _factor(pyproj.CRS(code), reading)
    found = pyproj.Transformer.from_crs(code, 4326, always_xy=True).transform(x / factor, y / factor)
    return float(np.median(GEOD.inv(*found, survey.longitude, survey.latitude)[2]))
