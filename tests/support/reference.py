"""Published test data, which is not ours to ship."""

import csv
import os
from pathlib import Path

import numpy as np
import pytest

from . import SAMPLES


def path(name):
    folder = os.environ.get("CANEVAS_REFERENCE_DATA")
    if not folder:
        pytest.skip("CANEVAS_REFERENCE_DATA does not name the folder of published test data")
    return Path(folder) / name


def rows(name):
    with path(f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def numbers(table, names):
    """Shaped (rows, names). An empty cell is 0."""
    return np.array([[float(row[name] or 0) for name in names.split()] for row in table])


def proj_values(text):
    """The key=value words of a PROJ string."""
    return dict(word[1:].split("=") for word in text.split() if "=" in word)


def problem_7_1(table):
    lines = (SAMPLES / f"problem_7_1_{table}.txt").read_text().splitlines()[2:]
    return np.array([[float(cell.replace(" ", "")) for cell in line[6:].split("  ")] for line in lines])
