"""The options that several kinds of fit share. Their ids and their order are released: add at the end."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ....core.messages import tr
from ..options import (
    Choice,
    Field,
    Layer,
    Length,
    Option,
    SourceExpression,
    Text,
    TextById,
    advanced,
    not_in_form,
)

# The order in which a dialog shows the advanced options that the kinds share, after each kind's own.
BY_SUBJECT = (
    *("SIGMA", "SIGMA_FIELD", "TARGET_SIGMA_FIELD"),  # weights in plan
    *("SIGMA_UP", "SIGMA_UP_FIELD", "TARGET_SIGMA_UP_FIELD", "VARIANCES"),  # weights in height
    *("CHECK_POINTS", "EXCLUDE", "EXCLUDE_HEIGHT", "REASONS"),  # the roles of points
    *("TITLE", "AUTHOR"),  # the report
)


def paired_layers() -> list[Option]:
    """The two point layers, each with its id field."""
    return [
        Layer("SOURCE", tr("Source points"), tr("The points in the system to transform from.")),
        id_field("SOURCE"),
        Layer("TARGET", tr("Target points"), tr("The same points in the system to transform to.")),
        id_field("TARGET"),
    ]


def id_field(layer: str) -> Option:
    """The field of the layer "SOURCE" or "TARGET" by which points are paired."""
    label = tr("Source id field") if layer == "SOURCE" else tr("Target id field")
    help = tr("Points are paired by id. The type of the field, letter case and extra spaces are ignored.")
    return not_in_form(Field(f"{layer}_ID", label, help, layer, optional=False))


def model_option(titles: Mapping[Any, str], help: str) -> Option:
    """The choice of a model. The workbench has its own list for it: see `FitKind.models`."""
    return not_in_form(Choice("MODEL", tr("Model"), help, titles))


def angle_unit() -> Option:
    """The unit of the reported rotation. Its value is the name of an `AngleUnit`."""
    units = {"DEGREES": tr("Degrees"), "GRADS": tr("Grads")}
    return Choice(
        "ANGLE_UNIT",
        tr("Angle unit"),
        tr("Small angles are given in arc-seconds with degrees, and in dmgr (0.0001 grad) with grads."),
        units,
    )


def outlier_rejection(help: str) -> Choice:
    """The choice between flagging outliers (False) and rejecting them (True)."""
    titles = {
        False: tr("Flag outliers, and keep them in the fit"),
        True: tr("Reject outliers one at a time, and refit"),
    }
    return Choice("OUTLIERS", tr("Outliers"), help, titles)


def shared_options(*for_heights: Option) -> list[Option]:
    """The options of every kind: outliers, weights, roles of points, tolerance and the report's heading.

    A kind that fits heights passes its `height_options`, which go to their released place in the list.
    """
    outlier_help = tr(
        "Each point is tested against the fit of the others, with a 5 % probability of a false alarm in the "
        "whole fit."
    )
    excluded_heights = SourceExpression(
        "EXCLUDE_HEIGHT",
        tr("Points used in plan only"),
        tr(
            "An expression on the source layer. Where it is true, the point's height is neither fitted nor "
            "tested."
        ),
    )
    fits_plan_and_height = any(option.id == "VARIANCES" for option in for_heights)
    return [
        not_in_form(outlier_rejection(outlier_help)),
        *advanced(
            Length(
                "SIGMA",
                tr("A priori standard deviation (m)"),
                tr(
                    "The standard deviation of the difference between source and target, in one coordinate. "
                    "It enables the global test."
                ),
            ),
            Field(
                "SIGMA_FIELD",
                tr("Standard deviation field (m)"),
                tr("Weights each point by 1/σ², where σ is the value of this field."),
                "SOURCE",
            ),
            SourceExpression(
                "CHECK_POINTS",
                tr("Check points"),
                tr(
                    "An expression on the source layer. The points where it is true are not fitted, and are "
                    "used to test the fit."
                ),
            ),
        ),
        Length(
            "TOLERANCE",
            tr("Tolerance (m)"),
            tr("The fit is accepted if no control or check point has a residual larger than this."),
        ),
        *advanced(
            SourceExpression(
                "EXCLUDE",
                tr("Excluded points"),
                tr(
                    "An expression on the source layer. The points where it is true are neither fitted nor "
                    "tested."
                ),
            ),
            Field(
                "TARGET_SIGMA_FIELD",
                tr("Target standard deviation field (m)"),
                tr(
                    "The target point's own standard deviation. The variances of the source and the target "
                    "are added."
                ),
                "TARGET",
            ),
        ),
        *for_heights,
        *advanced(
            Text("TITLE", tr("Title of the report"), tr("By default, the title of the project.")),
            Text("AUTHOR", tr("Author of the report"), tr("By default, the author of the project.")),
            *([excluded_heights] if fits_plan_and_height else []),
            TextById(
                "REASONS",
                tr("Reasons for leaving points out"),
                tr(
                    "The report prints each reason beside its point. For example: {example}",
                    example=TextById.example(),
                ),
            ),
        ),
    ]


def height_options(with_plan: bool) -> list[Option]:
    """The tolerance and sigmas in height. A fit `with_plan` may also have a variance factor for each."""
    variances = Choice(
        "VARIANCES",
        tr("Variances"),
        tr(
            "With separate variances, plan and height are tested separately, so a point with a wrong height "
            "is still used in plan."
        ),
        {
            False: tr("One variance for plan and height"),
            True: tr("Separate variances, if the points show a difference"),
        },
        optional=True,
        dialog_default=1,
    )
    help = tr("Applies to heights. If it is empty, the standard deviations in plan are used.")
    fields = (
        Field("SIGMA_UP_FIELD", tr("Standard deviation field for heights (m)"), help, "SOURCE"),
        Field("TARGET_SIGMA_UP_FIELD", tr("Target standard deviation field for heights (m)"), help, "TARGET"),
    )
    return [
        Length(
            "TOLERANCE_UP",
            tr("Tolerance in height (m)"),
            tr(
                "The fit is accepted only if no control or check point has a residual in height larger than "
                "this."
            ),
        ),
        *advanced(
            *([variances] if with_plan else []),
            Length("SIGMA_UP", tr("A priori standard deviation in height (m)"), help),
            *map(not_in_form, fields),
        ),
    ]
