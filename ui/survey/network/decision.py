"""Whether a network is accepted, with the reasons and a summary."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....core.messages import length, listing, tr
from .job import Job
from .wording import part_name


class Decision(NamedTuple):
    """A network is accepted if it has redundancy, determines every point, and passes every test."""

    accepted: bool
    reasons: list[str]  # its faults or, if it has none, the checks that it has passed

    @classmethod
    def of(cls, job: Job) -> Decision:
        """The decision on an adjusted survey."""
        faults = _faults(job)
        return cls(not faults, [*(faults or _passed(job)), *_reservations(job)])

    @property
    def word(self) -> str:
        """The decision in a word or two."""
        return tr("Accepted") if self.accepted else tr("Not accepted")


def summary(job: Job) -> list[str]:
    """A sentence for the adjustment in plan and one for that in height, each with its weakest point."""
    result = job.result
    sentences = []
    for in_plan, figures in job.statistics.items():
        sizes = np.nan_to_num(result.ellipses.semi_major if in_plan else result.sd_z)
        values = {"id": result.points.ids[int(sizes.argmax())], "size": length(sizes.max())}
        parts = [
            tr(
                "{part}: {count} observations, with a redundancy of {redundancy}.",
                part=part_name(in_plan),
                count=figures.observations,
                redundancy=figures.degrees_of_freedom,
            )
        ]
        if figures.degrees_of_freedom:
            parts.append(tr("σ0 is {sigma0:.2f}.", sigma0=figures.sigma0))
        if sizes.any() and in_plan:
            parts.append(tr("The weakest point is {id}, known to {size} at 95 %.", **values))
        elif sizes.any():
            parts.append(
                tr("The weakest height is that of {id}, with a standard deviation of {size}.", **values)
            )
        sentences.append(" ".join(parts))
    return sentences


def _faults(job: Job) -> list[str]:
    result, residuals, ids = job.result, job.result.residuals, job.result.points.ids
    faults = []
    if undetermined := list(dict.fromkeys(ids[each.point] for each in result.undetermined)):
        faults.append(tr("Points that are not determined: {ids}.", ids=listing(undetermined, 8)))
    if mistyped := [each.name for each in job.misspellings if each.gap is not None]:
        faults.append(tr("Ids that seem to be mistyped: {ids}.", ids=listing(mistyped, 8)))
    if moved := _moved_ids(job, released=False):
        faults.append(tr("Control points that may have moved: {ids}.", ids=listing(moved, 8)))
    is_rejected = ~residuals.used & job.options.reject_outliers
    if count := int(((residuals.outlier | residuals.suspect) & ~is_rejected).sum()):
        faults.append(tr("Outliers and suspects to check: {count}.", count=count))
    if job.open_stations:
        faults.append(tr("Stations on an open traverse: {ids}.", ids=listing(job.open_stations, 8)))
    if job.failed_traverses:
        count = sum(each.out_of_tolerance for each in job.traverses)
        faults.append(
            tr("Traverses out of tolerance: {count} of {total}.", count=count, total=len(job.traverses))
        )
    for in_plan, figures in job.statistics.items():
        if figures.global_test is None:
            faults.append(tr("{part}, nothing checks the observations.", part=part_name(in_plan)))
        elif figures.global_test.sigma0 > figures.global_test.upper:
            faults.append(tr("{part}, the global test fails.", part=part_name(in_plan)))
    return faults


def _passed(job: Job) -> list[str]:
    passed = [tr("Every point is determined, σ0 is within its upper limit, and no outlier remains.")]
    if job.traverses:
        count, total = sum(not each.out_of_tolerance for each in job.traverses), len(job.traverses)
        passed.append(tr("Traverses within tolerance: {count} of {total}.", count=count, total=total))
        if count < total:
            passed.append(tr("The others exceed it by no more than chance explains among so many."))
    return passed


def _reservations(job: Job) -> list[str]:
    """What whoever signs should know, though it does not decide."""
    residuals = job.result.residuals
    reservations = []
    if count := int((residuals.outlier & ~residuals.used).sum()):
        reservations.append(tr("Observations rejected as outliers: {count}.", count=count))
    if moved := _moved_ids(job, released=True):
        reservations.append(
            tr("Control points rejected, and adjusted as new points: {ids}.", ids=listing(moved, 8))
        )
    if count := int(job.is_unchecked.sum()):
        reservations.append(tr("Observations that nothing checks: {count}.", count=count))
    for in_plan, figures in job.statistics.items():
        test = figures.global_test
        if job.options.a_posteriori and test and test.sigma0 < test.lower:
            reservations.append(
                tr(
                    "{part}, σ0 is unusually low, so the precision that it scales may be too good.",
                    part=part_name(in_plan),
                )
            )
    return reservations


def _moved_ids(job: Job, released: bool) -> list[str]:
    moved = (each.point for each in job.result.moved_control if job.is_released(each) == released)
    return [job.result.points.ids[point] for point in dict.fromkeys(moved)]
