"""Brings resources/i18n up to date with the source, through Qt's lupdate and lrelease."""

from __future__ import annotations

import ast
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def source_texts() -> list[str]:
    """The first argument of every call of `tr`, which must be a literal."""
    texts: dict[str, None] = {}
    for path in sorted(path for folder in ("core", "ui") for path in (ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "tr":
                texts[ast.literal_eval(node.args[0])] = None
    return list(texts)


def tool(name: str) -> str:
    """The path of one of Qt's Linguist tools. Exits if it is missing."""
    found = shutil.which(name, path="/usr/lib/qt5/bin") or shutil.which(name)
    return found or sys.exit(
        f"{name} is missing. It comes with Qt's Linguist tools (qttools5-dev-tools in Debian)."
    )


def main() -> None:
    """Update each .ts catalogue from the source, and compile it to a .qm file."""
    with tempfile.TemporaryDirectory() as folder:
        # Qt's tools take `tr` for a method of a class, and ours is a function: so they read a stand-in.
        stand_in = Path(folder) / "texts.cpp"
        calls = (
            f'QT_TRANSLATE_NOOP("Canevas", {json.dumps(text, ensure_ascii=False)});'
            for text in source_texts()
        )
        stand_in.write_text("\n".join(calls), encoding="utf-8")
        for catalogue in sorted((ROOT / "resources" / "i18n").glob("*.ts")):
            subprocess.run(
                [tool("lupdate"), "-no-obsolete", "-locations", "none", stand_in, "-ts", catalogue],
                check=True,
            )
            subprocess.run([tool("lrelease"), catalogue], check=True)


if __name__ == "__main__":
    main()
