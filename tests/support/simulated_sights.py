"""Simulated field books. The geometry is geocentric, by pyproj, and shares no formula with the reductions."""

import numpy as np
import pyproj

from canevas.core.survey.network.inputs import Points, Sights

REFRACTION = 0.13


def geocentric_sights(crs, x, y, h, pairs, seed=0):
    """The noiseless columns of the sights between `pairs` of points of a CRS, at ellipsoidal heights `h`."""
    random = np.random.default_rng(seed)
    crs = pyproj.CRS(crs)
    longitude, latitude = pyproj.Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True).transform(x, y)
    ellipsoid = crs.ellipsoid
    cart = pyproj.Transformer.from_pipeline(
        f"+proj=cart +a={ellipsoid.semi_major_metre} +b={ellipsoid.semi_minor_metre}"
    )
    station, target = np.transpose(pairs)
    station_height = random.uniform(1.3, 1.8, len(x))[station]
    target_height = random.uniform(0.1, 2.5, len(pairs))
    instrument, prism = (
        np.array(cart.transform(longitude[end], latitude[end], h[end] + above))
        for end, above in ((station, station_height), (target, target_height))
    )
    dx, dy, dz = prism - instrument
    lon, lat = np.radians(longitude[station]), np.radians(latitude[station])
    outward = np.cos(lon) * dx + np.sin(lon) * dy
    east = np.cos(lon) * dy - np.sin(lon) * dx
    north = np.cos(lat) * dz - np.sin(lat) * outward
    up = np.sin(lat) * dz + np.cos(lat) * outward
    level = np.hypot(east, north)
    return {
        "direction": (np.arctan2(east, north) + random.uniform(0, 7, len(x))[station]) % (2 * np.pi),
        "slope": np.hypot(level, up),
        "zenith": np.arctan2(level, up) - REFRACTION * level / (2 * 6.38e6),  # the ray arches above its chord
        "station_height": station_height,
        "target_height": target_height,
    }


def flat_sights(positions, pairs):
    """The noiseless directions and distances between `pairs` of positions, easting + i·northing."""
    station, target = np.transpose(pairs)
    chord = positions[target] - positions[station]
    return {"direction": (np.arctan2(chord.real, chord.imag) + station) % (2 * np.pi), "distance": abs(chord)}


def table(pairs, **columns):
    return Sights.of([f"P{a}" for a, _ in pairs], [f"P{b}" for _, b in pairs], **columns)


def control_points(numbers, x, y, z=None):
    numbers = list(numbers)
    z = np.full(len(x), np.nan) if z is None else z
    flags = np.ones(len(numbers), dtype=bool)
    return Points(tuple(f"P{number}" for number in numbers), x[numbers], y[numbers], z[numbers], flags, flags)


def lattice(side, spacing, seed=0):
    """The positions of a rough square lattice, and the pairs of neighbours, both ways and diagonals too."""
    random = np.random.default_rng(seed)
    row, column = np.divmod(np.arange(side**2), side)
    positions = spacing * (column + 1j * row + random.uniform(-0.2, 0.2, (side**2, 2)) @ [1, 1j])
    pairs = [
        (r * side + c, (r + dr) * side + c + dc)
        for r, c in zip(row.tolist(), column.tolist())
        for dr, dc in ((0, 1), (1, 0), (1, 1), (0, -1), (-1, 0), (-1, -1))
        if 0 <= r + dr < side and 0 <= c + dc < side
    ]
    return positions, pairs


def in_order(result):
    """The numbers in a result of the points P0, P1 and so on."""
    return np.argsort([int(name[1:]) for name in result.points.ids])
