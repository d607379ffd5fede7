"""How long the calculator takes to answer, with its drawing: prints the table of docs/calculator.md.

Each case has a process of its own, and the times are processor times.
"""

import subprocess
import sys
import time
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).parent.parent))
import conftest  # noqa: F401
from application import leave, start_qgis

CASES = {
    "DMS in Tunis": ("", "36°48'{}\"N 10°10'53.4\"E"),
    "Lambert Nord": ("EPSG:22391", "525063.2 3893{}"),
    "Degrees in Paris": ("", "48.85{}, 2.2945"),
    "New York's state plane": ("EPSG:2263", "988000 1900{}"),
}


def measure(name):
    start_qgis(with_plugin=False)
    from qgis.core import QgsProject
    from qgis.PyQt.QtWidgets import QApplication

    from support.calculator import Calculator, enter

    def milliseconds(text):
        start = time.process_time()
        calculator.type(text)
        QApplication.processEvents()
        return 1000 * (time.process_time() - start)

    crs, text = CASES[name]
    calculator = Calculator(QgsProject.instance())
    calculator.model.change(source=crs)
    calculator.dock.show()
    first, *later = (milliseconds(text.format(digits)) for digits in range(10, 40))
    for fold in calculator.sections.folds:
        fold.heading.setChecked(True)
    enter(calculator.sections.second.text, text.format(59))
    unfolded = [milliseconds(text.format(digits)) for digits in range(10, 40)]
    print(f"| {name} | {first:.0f} | {median(later):.0f} | {median(unfolded):.0f} |", flush=True)
    leave()


if __name__ == "__main__":
    if sys.argv[1:]:
        measure(sys.argv[1])
    print(
        "| Case | First point | Later points | With a second point, all unfolded |\n|---|--:|--:|--:|",
        flush=True,
    )
    for case in CASES:
        subprocess.run([sys.executable, __file__, case], check=True)
