"""Reads a PDF with Poppler's tools, which share no code with Qt."""

import subprocess


def poppler(tool, *arguments):
    done = subprocess.run([tool, *map(str, arguments)], capture_output=True, check=True)
    assert not done.stderr
    return done.stdout


def pages_of(path):
    """The text of each page, row by row, with single spaces."""
    pages = poppler("pdftotext", "-layout", path, "-").decode().split("\f")[:-1]
    return [" ".join(page.split()) for page in pages]
