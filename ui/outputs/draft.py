"""The interface of a draft, and the errors of writing or committing one."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import ExitStack
from typing import NamedTuple, Protocol

from ...core.errors import CanevasError
from ...core.messages import tr
from ...core.progress import Progress


class Location(Protocol):
    """Where an input or an output is stored: a file, a table in a file, or a table on a server."""

    def overwrites(self, other: object) -> bool:
        """True if writing here would destroy data that the location `other` reads."""


class Annotation(NamedTuple):
    """What a GeoPackage or a GeoTIFF stores about an output, beside its data."""

    lineage: str  # how it was made
    style: str = ""  # as QML; empty if it has none


class CommitError(Exception):
    """The destination refused the result, and is unchanged. The message is the cause."""


class LockedError(CommitError):
    """Another program has locked the destination, and may soon release it."""


class Draft(ABC):
    """A temporary file or table that holds an output until it is committed to its destination."""

    destination: str  # the path or URI by which a script or QGIS will open the result
    can_roll_back = False  # whether its commit can be undone if that of a later draft fails

    @abstractmethod
    def locations(self) -> Sequence[Location]:
        """The files or tables that the commit would replace."""

    @abstractmethod
    def complete(self, progress: Progress) -> list[str]:
        """Finishes and checks the draft, and returns warnings, such as on what its format has lost."""

    def annotate(self, annotation: Annotation) -> None:  # noqa: B027
        """Has the complete draft carry the annotation to its destination, if the format has room for one."""

    @abstractmethod
    def commit(self, rollback: ExitStack) -> None:
        """Replaces the destination with the draft, or raises CommitError. It cannot be cancelled.

        A draft that `can_roll_back` pushes onto `rollback` the callbacks that undo the commit. After a
        LockedError it is called again.
        """

    @abstractmethod
    def keep(self) -> str:
        """After a failed commit, leaves the complete draft for the user, and returns where it is."""

    @abstractmethod
    def discard(self) -> None:
        """Deletes what is left of the draft, committed or not. It never raises."""


def write_error(location: object, cause: str) -> CanevasError:
    """The error for a destination that cannot be written."""
    return CanevasError(
        tr(
            "Cannot write “{path}”: {cause}. Choose a folder that exists, that you may write to and that "
            "has room.",
            path=location,
            cause=cause.strip().rstrip("."),
        )
    )
