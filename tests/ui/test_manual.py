"""The manual's examples run, and the manual covers what there is."""

import doctest
import re
import shlex

import pytest
from demo import CommandLine
from qgis.core import QgsApplication

import canevas.core
from canevas.ui.processing.provider import ALGORITHMS
from support import ROOT, SAMPLES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name
)
def test_python_examples(page, monkeypatch):
    monkeypatch.chdir(SAMPLES)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


@pytest.mark.slow
def test_command_line_examples(tmp_path, monkeypatch):
    command_line = CommandLine(tmp_path)
    monkeypatch.chdir(command_line.plugins / "canevas" / "resources" / "samples")
    (script,) = blocks(ROOT / "docs" / "algorithms.md", "sh")
    printed = [command_line.call(*shlex.split(line)[1:]) for line in script.replace("\\\n", "").splitlines()]
    assert re.search(r"POINTS:\s+24", printed[-1])


def test_every_algorithm_parameter_and_public_name_is_described():
    algorithms = "".join(
        page.read_text(encoding="utf-8") for page in PAGES if "algorithms" in (page.stem, page.parent.name)
    )
    api = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for key in (algorithm.key for algorithm in ALGORITHMS):
        algorithm = QgsApplication.processingRegistry().algorithmById(f"canevas:{key}")
        assert not [
            name
            for name in [key, *(p.name() for p in algorithm.parameterDefinitions())]
            if f"`{name}`" not in algorithms
        ]
    assert not [name for name in canevas.core.__all__ if f"`{name}" not in api]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert not [link for link in links if not (page.parent / link).exists()]
