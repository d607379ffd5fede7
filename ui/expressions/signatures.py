"""The names, arguments and help of the expression functions."""

from __future__ import annotations

from html import escape
from typing import NamedTuple

from ...core.messages import tr

# The defaults are words, since QGIS would not tell a default of NULL from a NULL value.
WORST_DIRECTION, FROM_Z = "worst", "z"


class Argument(NamedTuple):
    """An argument of a function. It is optional if it has a `default`."""

    name: str
    description: str
    default: str | bool | None = None


class Signature(NamedTuple):
    """A function as the expression dialog shows it. `example` is a call, and `result` its value."""

    name: str
    description: str
    arguments: tuple[Argument, ...]
    example: str
    result: str

    def help(self) -> str:
        """The help as HTML, with the classes of QGIS's own style sheet."""
        syntax, rows = "", ""
        for argument in self.arguments:
            text = f'{", " if syntax else ""}<span class="argument">{argument.name}</span>'
            syntax += text if argument.default is None else f"[{text}]"
            rows += f'<tr><td class="argument">{argument.name}&nbsp;&nbsp;</td>'
            rows += f"<td>{escape(argument.description)}</td></tr>"
        return (
            f"<h3>{tr('function {name}', name=self.name)}</h3>"
            f'<div class="description"><p>{escape(self.description)}</p></div>'
            f'<h4>{tr("Syntax")}</h4><div class="syntax"><code>'
            f'<span class="functionname">{self.name}</span>({syntax})</code></div>'
            f'<h4>{tr("Arguments")}</h4><div class="arguments"><table>{rows}</table></div>'
            f'<h4>{tr("Example")}</h4><div class="examples"><ul><li>'
            f"<code>{escape(self.example)}</code> &rarr; <code>{escape(self.result)}</code></li></ul></div>"
        )


def signatures() -> list[Signature]:
    """The five functions, in the user's language."""
    point = Argument("point", tr("A single point, such as $geometry or centroid($geometry)."))
    projected = Argument("crs", tr("The projected CRS that the point is in, such as @layer_crs."))
    place = "make_point(600000, 4000000), 'EPSG:32632'"
    return [
        Signature(
            "canevas_scale",
            tr("Returns the scale factor at a point: a distance on the grid over that on the ellipsoid."),
            (
                point,
                projected,
                Argument(
                    "azimuth",
                    tr(
                        "The direction, in degrees clockwise from true north. It matters only if the "
                        "projection is not conformal. By default, the direction whose scale is farthest "
                        "from 1."
                    ),
                    WORST_DIRECTION,
                ),
            ),
            f"round(canevas_scale({place}), 7)",
            "0.9997232",
        ),
        Signature(
            "canevas_convergence",
            tr(
                "Returns the grid convergence at a point, in degrees. Subtract it from an azimuth to get a "
                "grid bearing."
            ),
            (point, projected),
            f"round(canevas_convergence({place}), 4)",
            "0.6556",
        ),
        Signature(
            "canevas_combined_factor",
            tr(
                "Returns the combined factor at a point. Multiply a horizontal distance on the ground by it "
                "to get the distance on the grid."
            ),
            (
                point,
                projected,
                Argument(
                    "height",
                    tr(
                        "The ellipsoidal height in metres. By default, it comes from the point's Z. "
                        "Without Z it is 0, which gives the scale factor."
                    ),
                    FROM_Z,
                ),
            ),
            f"round(canevas_combined_factor({place}, 500), 7)",
            "0.9996448",
        ),
        Signature(
            "canevas_ground_area",
            tr(
                "Returns the horizontal area of a polygon at the height of the ground, in square metres, "
                "free of the distortion of the projection."
            ),
            (
                Argument("polygon", tr("A polygon or a multipolygon. It may have holes and arcs.")),
                Argument("crs", tr("The projected or geographic CRS that the polygon is in.")),
                Argument(
                    "height",
                    tr(
                        "The ellipsoidal height in metres. By default, it comes from the mean Z of the "
                        "boundary. Without Z it is 0, which gives the area on the ellipsoid."
                    ),
                    FROM_Z,
                ),
            ),
            "round(canevas_ground_area(make_square(make_point(500000, 4000000), "
            "make_point(500100, 4000100)), 'EPSG:32632', 500), 2)",
            "10009.58",
        ),
        Signature(
            "canevas_transform",
            tr(
                "Transforms a geometry with a fit, as “Apply a transformation” does. The result is in the "
                "fit's target CRS, or in its source CRS for the inverse."
            ),
            (
                Argument("geometry", tr("Any geometry.")),
                Argument("crs", tr("The CRS that the geometry is in, or '' if it has none.")),
                Argument(
                    "fit",
                    tr(
                        "The name of a fit in the project, or the path of a transformation file. A relative "
                        "path starts from the project's folder."
                    ),
                ),
                Argument("inverse", tr("True to go from the fit's target to its source."), False),
            ),
            "x(canevas_transform($geometry, @layer_crs, 'fit.json'))",
            tr("the transformed x"),
        ),
    ]
