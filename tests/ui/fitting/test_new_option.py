"""The recipe of docs/architecture.md: one entry in a kind's options reaches Processing and the workbench."""

import pytest

from canevas.ui.desktop.workbench.state.setup import Setup, form_options
from canevas.ui.fitting import options as o
from canevas.ui.fitting.plane.kind import PlaneFit
from canevas.ui.processing.parameters import parameter_of

NEW = [
    (o.Flag("NEW", "New", "Help"), True, True),
    (o.Choice("NEW", "New", "Help", {"first": "First", "second": "Second"}, optional=True), 1, "second"),
    (o.Length("NEW", "New", "Help"), 0.5, 0.5),
]


@pytest.mark.parametrize(("option", "entered", "value"), NEW, ids=["flag", "choice", "length"])
def test_a_new_option_is_optional_and_is_saved_and_read(option, entered, value, monkeypatch):
    declared = PlaneFit.declare_options()
    monkeypatch.setattr(PlaneFit, "declare_options", lambda: [*declared, option])
    parameter = parameter_of(option)
    assert parameter.flags() & parameter.Flag.FlagOptional
    assert "NEW" in form_options(PlaneFit)
    saved = Setup(algorithm=PlaneFit.algorithm, options={"MODEL": 0, "NEW": entered}).dumps()
    assert PlaneFit(Setup.loads(saved)).options["NEW"] == value
