"""What the log and the report both say of a design: its warnings, and the polynomial's gain and limits."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...core.angles import wrap_longitude
from ...core.distortion.assessment import DecisivePart
from ...core.distortion.design import Area, Design
from ...core.distortion.families import Family
from ...core.messages import length, tr
from ...core.projections.polynomial import PolynomialProjection
from .candidates import is_worth_it
from .design_area import DesignArea

_NOTICEABLE = 5  # ppm, by which the alteration must grow beside a line to deserve a warning


def decisive_part_warning(area: Area, decisive: DecisivePart) -> str:
    """The warning that a tiny share of the area decides the design."""
    return tr(
        "Less than {share:.1f} % of the area decides this result. Without that part, whose worst point is at "
        "{place}, the distortion could be kept within {worst:.1f} ppm. If you do not need it, remove it from "
        "the layer and run again.",
        share=math.floor(1000 * decisive.share + 1) / 10,
        place=place_text(area, decisive.worst_point),
        worst=decisive.without.alteration.worst,
    )


def beside_line_warnings(design_area: DesignArea, design: Design) -> list[str]:
    """A warning if lines were given no width, and the alteration doubles within 1 km of them.

    Any family can do this: it offsets a climb along the line with a scale that also changes across it.
    """
    beside, worst = design_area.worst_beside(design.projection), design.alteration.worst
    if design_area.width or beside is None or beside <= max(2 * worst, worst + _NOTICEABLE):
        return []
    return [
        tr(
            "The {worst:.1f} ppm hold on the lines alone: 1 km beside them, the distortion reaches "
            "{beside:.1f} ppm. Give `WIDTH`, to cover all the ground that you will survey.",
            worst=worst,
            beside=beside,
        )
    ]


def polynomial_notes(design_area: DesignArea, designs: Sequence[Design]) -> list[str]:
    """The paragraphs on what the conformal polynomial gains over the preferred design of another family.

    The first of the `designs` is the one chosen.
    """
    polynomial = next((each for each in designs if each.family is Family.POLYNOMIAL), None)
    classical = next((each for each in designs if each.family is not Family.POLYNOMIAL), None)
    if polynomial is None or not isinstance(polynomial.projection, PolynomialProjection):
        return [tr("The area is too large for a conformal polynomial.")]
    notes = _comparison(design_area, polynomial, polynomial.projection.degree, classical) if classical else []
    if polynomial is designs[0]:
        notes.append(_polynomial_limits(polynomial.projection))
    elif classical and is_worth_it(polynomial, classical):
        notes.append(
            tr(
                "To get it, choose it as the projection family. Its CRS is valid only near the area, and a "
                "Shapefile, GeoJSON or a field controller cannot hold it."
            )
        )
    return notes


def _comparison(design_area: DesignArea, polynomial: Design, degree: int, classical: Design) -> list[str]:
    """The polynomial's gain within the area and, for a corridor, both designs' alterations beside it."""
    within = tr(
        "A polynomial of degree {degree} keeps the distortion within {worst:.1f} ppm, against "
        "{other:.1f} ppm ({family}).",
        degree=degree,
        worst=polynomial.alteration.worst,
        other=classical.alteration.worst,
        family=classical.family.title,
    )
    if is_worth_it(polynomial, classical):
        gain = 100 * (1 - polynomial.alteration.worst / classical.alteration.worst)
        advice = tr("That is a gain of {gain:.0f} %.", gain=gain)
    else:
        advice = tr("That is no real gain, so the simpler family is the better choice.")
    notes = [f"{within} {advice}"]
    beside, other = (design_area.worst_beside(each.projection) for each in (polynomial, classical))
    if beside is not None and other is not None:
        notes.append(
            tr(
                "At 1 km outside the area, the polynomial reaches {beside:.1f} ppm, against {other:.1f} ppm.",
                beside=beside,
                other=other,
            )
        )
    return notes


def _polynomial_limits(projection: PolynomialProjection) -> str:
    """The text that says where a polynomial's CRS is valid, and which formats can hold it."""
    return tr(
        "This CRS is meant for the area alone: its distortion grows quickly outside. It gives no coordinates "
        "more than about {distance} east, west, north or south of its origin. A GeoPackage, FlatGeobuf, a "
        "QGIS project and a user CRS can hold it, with PROJ 9.1 or later. A GeoTIFF needs its .aux.xml file. "
        "A Shapefile, GeoJSON, GML and MapInfo cannot hold it. It has no PROJ "
        "string and no EPSG method, so field controllers and software without PROJ will not read it.",
        distance=length(projection.half_side),
    )


def place_text(area: Area, index: int) -> str:
    """The longitude and the latitude of one of the area's points."""
    longitude = float(wrap_longitude(area.longitude[index]))
    return tr(
        "longitude {longitude:.3f}°, latitude {latitude:.3f}°",
        longitude=longitude,
        latitude=area.latitude[index],
    )
