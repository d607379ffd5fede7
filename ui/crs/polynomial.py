"""A conformal polynomial as the deriving conversion of a CRS, written and read as PROJJSON.

EPSG has no method for a complex polynomial of any degree, so the name of the method holds a PROJ pipeline.
"""

from __future__ import annotations

import re

from ...core.projections.polynomial import PolynomialProjection
from ...core.projections.transverse_mercator import TransverseMercator
from .projjson import Json

_METHOD = "PROJ-based operation method: +proj=pipeline"


def polynomial_conversion(projection: PolynomialProjection) -> Json:
    """The PROJJSON conversion from the base of the `projection` to its grid."""
    method = " ".join([_METHOD, *map(str, projection.polynomial_steps())])
    return {
        "name": f"Conformal polynomial of degree {projection.degree}",
        "method": {"name": method},
    }


def is_polynomial(definition: Json) -> bool:
    """Whether the PROJJSON of a projected CRS is that of a complex polynomial."""
    return "+proj=horner" in definition["conversion"]["method"]["name"]


def read_polynomial(conversion: Json, base: TransverseMercator) -> PolynomialProjection | None:
    """The projection for which `polynomial_conversion` writes this conversion. None if there is none."""
    method = conversion["method"]["name"]
    values = dict(re.findall(r"\+(\w+)=(\S+)", method))
    try:
        parts = [float(part) for part in values["fwd_c"].split(",")]
        coefficients = tuple(map(complex, parts[2::2], parts[3::2]))
        false_origin = (float(values.get(key, 0)) for key in ("xoff", "yoff"))
        projection = PolynomialProjection(base, coefficients, float(values["range"]), *false_origin)
    except (KeyError, ValueError):
        return None
    return projection if polynomial_conversion(projection)["method"]["name"] == method else None
