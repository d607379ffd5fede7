"""The manual's examples run, and what it says of the dialogs and the repository is true."""

import doctest
import re
import shlex

import pytest
from demo import CommandLine
from qgis.core import QgsApplication, QgsProcessingParameterEnum

import canevas.core
from canevas.ui.processing.provider import ALGORITHMS
from support import ROOT, SAMPLES

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def read(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", read(page), re.DOTALL)


def section(heading):
    """The text under this third-level heading, on whichever page has it."""
    pattern = rf"^### {re.escape(heading)}\n(.*?)(?=^#|\Z)"
    found = [text for page in PAGES for text in re.findall(pattern, read(page), re.DOTALL | re.MULTILINE)]
    assert len(found) == 1, f"The manual needs one section “{heading}”"
    return found[0]


def reference_row(parameter):
    """How the parameter's row begins: its label, its id (bracketed if optional) and its choices."""
    name = f"`{parameter.name()}`"
    if parameter.flags() & parameter.Flag.FlagOptional:
        name = f"[{name}]"
    choices = parameter.options() if isinstance(parameter, QgsProcessingParameterEnum) else []
    numbered = "; ".join(f"{position} = {label}" for position, label in enumerate(choices))
    return f"| {parameter.description()} | {name} | {numbered}"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", read(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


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
    (script,) = blocks(DOCS / "algorithms.md", "sh")
    printed = [command_line.call(*shlex.split(line)[1:]) for line in script.replace("\\\n", "").splitlines()]
    assert re.search(r"POINTS:\s+24", printed[-1])


@pytest.mark.parametrize("key", [algorithm.key for algorithm in ALGORITHMS])
def test_the_reference_has_the_labels_and_ids_of_the_dialog(key):
    algorithm = QgsApplication.processingRegistry().algorithmById(f"canevas:{key}")
    text = section(f"{algorithm.displayName()}: `{algorithm.id()}`")
    if algorithm.parameterDefinition("SOURCE_ID"):
        text += section("Common to the fits")
    rows = [reference_row(parameter) for parameter in algorithm.parameterDefinitions()]
    outputs = [f"`{output.name()}`" for output in algorithm.outputDefinitions()]
    assert not [expected for expected in rows + outputs if expected not in text]


def test_every_public_name_is_described():
    assert not [name for name in canevas.core.__all__ if f"`{name}" not in read(DOCS / "python.md")]


@each_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", read(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


@each_page
def test_the_paths_that_a_page_names_exist(page):
    paths = re.findall(r"(?<![\w/])(?:core|ui|tests|scripts|resources|docs)/[\w./-]*[\w/]", read(page))
    assert not [path for path in paths if not (ROOT / path).exists()]


def test_each_formula_is_in_the_file_that_the_methods_page_gives():
    rows = re.findall(r"\| `(core/\S+\.py)` \| (`.*`) \|$", read(DOCS / "methods.md"), re.MULTILINE)
    assert rows
    assert not [
        (path, name)
        for path, names in rows
        for name in re.findall(r"\w+", names)
        if not re.search(rf"(?m)^\s*(def |class )?{name}(\(|:| =)", read(ROOT / path))
    ]
