"""All the outputs of one piece of work."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import ExitStack

from ...core.errors import CanevasError
from ...core.messages import listing, tr
from ...core.progress import Progress
from .draft import CommitError, Draft, Place


class OutputTransaction:
    """No destination changes before `deliver`, and no input ever does. Always end with `discard`."""

    def __init__(self, inputs: Iterable[Place] = ()) -> None:
        self.inputs = list(inputs)
        self.settled: list[Draft] = []  # delivered, and beyond taking back
        self._drafts: list[Draft] = []

    def add(self, draft: Draft) -> None:
        self._drafts.append(draft)

    def refuse_overwriting(self) -> None:
        taken = list(self.inputs)
        for draft in self._drafts:
            places = draft.places()
            for place in places:
                if any(place.overwrites(other) for other in taken):
                    raise CanevasError(
                        tr(
                            "The output “{path}” would overwrite an input or another output. Choose another "
                            "name.",
                            path=place,
                        )
                    )
            taken += places

    def complete(self, progress: Progress) -> list[str]:
        """The last step that can be cancelled. Gives cautions on what the formats have lost."""
        warnings = [warning for draft in self._drafts for warning in draft.complete(progress)]
        self.refuse_overwriting()
        progress(1)
        return warnings

    def deliver(self) -> None:
        """Files go first, since they can be taken back if a table is refused."""
        try:
            with ExitStack() as on_failure:
                for draft in sorted(self._drafts, key=lambda draft: not draft.reversible):
                    draft.deliver(on_failure)
                    if not draft.reversible:
                        self.settled.append(draft)
                on_failure.pop_all()
        except CommitError as error:
            message = self._give_up(draft, str(error))
        else:
            return
        raise CanevasError(message)

    def discard(self) -> None:
        for draft in self._drafts:
            draft.discard()
        self._drafts = []

    def _give_up(self, refused: Draft, cause: str) -> str:
        kept = [draft for draft in self._drafts if draft.places() and draft not in self.settled]
        place = refused.places()[0]
        self._drafts = [draft for draft in self._drafts if draft not in kept]
        message = tr(
            "Cannot write “{path}”: {cause}. What was there is unchanged, and the finished result is in "
            "{kept}. Take it from there, or close what uses the destination (in QGIS, remove its layer), "
            "check that it has room, and run again.",
            path=place,
            cause=cause.strip().rstrip("."),
            kept=listing([f"“{draft.keep()}”" for draft in kept]),
        )
        if self.settled:
            written = listing([draft.places()[0] for draft in self.settled])
            message += " " + tr("These were written: {places}.", places=written)
        return message
