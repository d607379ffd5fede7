"""How a projection describes itself: an EPSG method and the values of its parameters.

Both the PROJ string of a projection and the WKT of a CRS that uses it are written from this description.
"""

from __future__ import annotations

from typing import Literal, NamedTuple


class Parameter(NamedTuple):
    """A parameter of a projection method, with its EPSG name and code."""

    name: str
    code: int
    quantity: Literal["angle", "longitude", "scale", "length"]


class Method(NamedTuple):
    """A projection method, with its EPSG name and code, and its `parameters` under their PROJ keys."""

    name: str
    code: int
    proj_name: str
    parameters: dict[str, Parameter]


class Conversion(NamedTuple):
    """A method and its parameter values: what ISO 19111 calls the conversion of a projected CRS.

    The `values` are under their PROJ keys, in degrees from Greenwich and in metres. They may include a key
    that PROJ needs and that the EPSG method lacks. Their order is that of the PROJ string, which users'
    projects store, so it must not change.
    """

    method: Method
    values: dict[str, float]


def natural_origin_parameters(scale_key: str) -> dict[str, Parameter]:
    """The five parameters of a method that has a natural origin. `scale_key` is PROJ's key for the scale."""
    return {
        "lat_0": Parameter("Latitude of natural origin", 8801, "angle"),
        "lon_0": Parameter("Longitude of natural origin", 8802, "longitude"),
        scale_key: Parameter("Scale factor at natural origin", 8805, "scale"),
        "x_0": Parameter("False easting", 8806, "length"),
        "y_0": Parameter("False northing", 8807, "length"),
    }
