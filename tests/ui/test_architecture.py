"""The architecture, as docs/architecture.md draws it."""

import ast
import re
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from itertools import takewhile

import pytest

from support import ROOT

# From the bottom up. A part may import only itself and the floors below its own.
FLOORS = [
    ["core"],
    ["bindings", "listener", "resources"],
    ["crs", "manual", "translation"],
    ["layers"],
    ["rasters"],
    ["outputs", "styles"],
    ["reports"],
    ["applying", "distortion", "lists", "pairing", "survey"],
    ["expressions", "fitting"],
    ["processing"],
    ["desktop"],
]
HEIGHT = {part: height for height, floor in enumerate(FLOORS) for part in floor}
MODULES = [
    path
    for folder in ("core", "ui")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if path.parent.name != "ui" or path.stem != "__init__"
]


def part_of(module):
    _, folder, *rest = module.split(".")
    return rest[0] if folder == "ui" else folder


def name_of(path):
    return ".".join(("canevas", *path.relative_to(ROOT).with_suffix("").parts))


def imports_of(path):
    package = name_of(path).rpartition(".")[0]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_imports_point_down():
    upwards = [
        (name_of(path), imported)
        for path in MODULES
        for imported in imports_of(path)
        if imported.startswith("canevas.")
        and part_of(imported) != part_of(name_of(path))
        and HEIGHT[part_of(imported)] >= HEIGHT[part_of(name_of(path))]
    ]
    assert not upwards


def modules_run_by(importer, imported, modules):
    """The modules that an import runs: its target, and the `__init__` of each package that it enters."""
    parts = imported.split(".")
    prefixes = [".".join(parts[:end]) for end in range(1, len(parts) + 1)]
    entered = {f"{prefix}.__init__" for prefix in prefixes if not importer.startswith(f"{prefix}.")}
    if imported not in modules and f"{imported}.__init__" not in modules:  # a name within a module
        entered.add(imported.rpartition(".")[0] + ".__init__")
    return (entered | set(prefixes)) & set(modules)


def test_no_modules_import_each_other():
    modules = {name_of(path): path for path in MODULES}
    graph = {
        name: {module for imported in imports_of(path) for module in modules_run_by(name, imported, modules)}
        for name, path in modules.items()
    }
    assert "canevas.core.lists.formats.__init__" in graph["canevas.core.lists.single"]
    TopologicalSorter(graph).prepare()  # it raises CycleError, and names the cycle
    assert any(graph.values())


def test_no_two_folders_side_by_side_import_each_other():
    graph = defaultdict(set)
    for path in MODULES:
        importer = name_of(path).split(".")[:-1]
        for imported in (name.split(".") for name in imports_of(path) if name.startswith("canevas.")):
            shared = len(list(takewhile(lambda pair: pair[0] == pair[1], zip(importer, imported))))
            if shared < len(importer) and ROOT.joinpath(*imported[1 : shared + 1]).is_dir():
                graph["/".join(importer[1 : shared + 1])].add("/".join(imported[1 : shared + 1]))
    TopologicalSorter(graph).prepare()
    assert "core/projections" in graph["core/distortion"]


def test_pip_installs_every_folder_of_core():
    listed = re.findall(r'^  "(canevas\.core[\w.]*)",$', (ROOT / "pyproject.toml").read_text(), re.MULTILINE)
    assert set(listed) == {
        name_of(path.parent / "x").removesuffix(".x") for path in MODULES if part_of(name_of(path)) == "core"
    }


@pytest.mark.parametrize(
    ("pattern", "allowed"),
    [
        (r"parameterAs|QgsProcessingParameter|QgsProcessingFeedback", {"processing", "desktop"}),
        (r"QtWidgets", {"desktop"}),
        (r"^\s*(from|import) (qgis|osgeo)", set(HEIGHT) - {"core"}),
    ],
)
def test_what_only_some_floors_know(pattern, allowed):
    knowing = [path for path in MODULES if re.search(pattern, path.read_text(encoding="utf-8"), re.MULTILINE)]
    assert {part_of(name_of(path)) for path in knowing} <= allowed


def test_loading_the_plugin_leaves_the_heavy_floors_alone(tmp_path):
    (tmp_path / "canevas").symlink_to(ROOT)
    script = "import sys, canevas.plugin; print(*(name for name in sys.modules if 'canevas.ui.' in name))"
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True).split()
    # The provider needs the options of the fits, and nothing else of their folders.
    loaded = [name for name in loaded if not re.fullmatch(r"canevas\.ui\.fitting(\.\w+)?\.options", name)]
    loaded = [name for name in loaded if not ROOT.joinpath(*name.split(".")[1:]).is_dir()]
    light = {"manual", "processing", "resources", "translation", "crs", "applying", "expressions"}
    assert {part_of(name) for name in loaded} <= light
