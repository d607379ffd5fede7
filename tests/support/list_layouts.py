"""Known points, written as lists in random layouts. The truth is what was written."""

from typing import NamedTuple

import numpy as np

US_FOOT = 1200 / 3937
# A CRS, a place in it, and how far the points may be spread.
PROJECTED_AREAS = [
    ("EPSG:32632", (657_000, 4_076_000), 20_000),
    ("EPSG:22391", (520_000, 350_000), 30_000),
    ("EPSG:2154", (650_000, 6_860_000), 50_000),
    ("EPSG:2180", (637_000, 486_000), 20_000),
    ("EPSG:31468", (4_468_000, 5_333_000), 20_000),
    ("EPSG:32719", (345_000, 6_298_000), 500),
    ("EPSG:32154", (661_000, 121_000), 5000),
    ("", (1000, 5000), 400),
]
GEOGRAPHIC_AREAS = [
    ("EPSG:4223", (10, 36), 0.9),
    ("EPSG:4326", (-70.5, -33.4), 0.4),
    ("EPSG:4326", (-110, 43), 2),
    ("EPSG:4258", (0, 48), 3),
]
# For the id, the easting, the northing, the longitude, the latitude, the height and a code.
HEADINGS = [
    ("Point", "Easting", "Northing", "Longitude", "Latitude", "Elevation", "Code"),
    ("id", "X", "Y", "lon", "lat", "Z", "desc"),
    ("Nom", "Est", "Nord", "Longitude", "Latitude", "Altitude", "Nature"),
    ("Punto", "Este", "Norte", "Longitud", "Latitud", "Cota", "Código"),
    ("Ponto", "Leste", "Norte", "Longitude", "Latitude", "Altura", "Descrição"),
    ("Punktnummer", "Rechtswert", "Hochwert", "Länge", "Breite", "Höhe", "Punktart"),
    ("Vertice", "Est", "Nord", "Longitudine", "Latitudine", "Quota", "Codice"),
]
TITLES = [["Survey of Mill Road"], ["Job 2021-045", "Printed 03/02/2026 14:32", ""], ["# levé du 12/03/2021"]]
FOOTERS = [["", "End of list"], ["Nombre de points : 12"], ["Page 1 of 1"]]


class WrittenList(NamedTuple):
    """A list's bytes, with the CRS, ids and coordinates that a reader should find."""

    content: bytes
    crs: str
    ids: list
    points: np.ndarray


class RandomList:
    """Writes one list whose language, separator, columns and notation are drawn from `seed`."""

    def __init__(self, seed):
        self.random = np.random.default_rng(seed)
        self.words = self.pick(HEADINGS)
        self.has_header = self.chance(0.7)
        self.separator = self.pick([",", ";", "\t", "|", " ", "aligned"])
        self.mark = "." if self.separator == "," else self.pick(".,")
        self.count = self.pick([4, 5, 8, 30])

    def pick(self, choices):
        return choices[self.random.integers(len(choices))]

    def chance(self, probability):
        return self.random.random() < probability

    def numbers(self, values, decimals):
        return [f"{value:.{decimals}f}".replace(".", self.mark) for value in values]

    def write(self):
        is_geographic = self.chance(0.45)
        crs, centre, spread = self.pick(GEOGRAPHIC_AREAS if is_geographic else PROJECTED_AREAS)
        places = np.array(centre) + self.random.uniform(-spread, spread, (self.count, 2))
        plan, points = self.angles(places) if is_geographic else self.lengths(places)
        pattern = self.pick(["{}", "P{}", "10{}", "00{}", "BM-{}", "#{}"])
        ids = [pattern.format(row + 1) for row in range(self.count)]
        columns = [(self.words[0], ids), *plan]
        if self.chance(0.7):
            heights = self.random.uniform(5, 900, self.count).round(2)
            points = np.column_stack([points, heights])
            is_in_feet = self.has_header and any("feet" in heading for heading, _ in plan)
            columns.append((self.words[5] + (" (m)" if is_in_feet else ""), self.numbers(heights, 2)))
        columns += self.extra_columns()
        if self.has_header and self.chance(0.3):
            self.shuffle_after_id(columns)
        return WrittenList(self.content(columns), crs, ids, points)

    def shuffle_after_id(self, columns):
        columns[1:] = [columns[1 + index] for index in self.random.permutation(len(columns) - 1)]

    def extra_columns(self):
        columns = []
        if self.chance(0.5):
            codes = self.pick([["IP", "FENCE", "TREE"], ["101", "205", "990"]])
            columns.append((self.words[6], [self.pick(codes) for _ in range(self.count)]))
        if self.has_header and self.chance(0.3):
            heading = self.pick(["Antenna_height", "Sigma_X", "Duration (min)", "Précision (m)", "HI"])
            columns.append((heading, self.numbers(self.random.uniform(1, 3, self.count), 2)))
        return columns

    def lengths(self, places):
        headings = list(self.words[1:3])
        unit = 1
        if self.has_header and self.chance(0.2):
            unit, name = self.pick([(US_FOOT, "US survey feet"), (0.3048, "intl feet")])
            headings = [f"{heading} ({name})" for heading in headings]
        values = (places / unit).round(3)
        columns = [(heading, self.numbers(axis, 3)) for heading, axis in zip(headings, values.T)]
        if self.chance(0.4):
            columns.reverse()
            if self.words[1] == "X" and self.has_header and self.chance(0.5) and places.max() > 3e6:
                columns = [(heading, cells) for heading, (_, cells) in zip(headings, columns)]  # X is north
        return columns, values * unit

    def angles(self, places):
        hundredths = (places * 360_000).round().astype(int)
        style = self.pick(
            [self.decimal, self.symbols, self.dd_mmss, self.ddmmss, self.ddmm, self.separate_columns]
        )
        axes = [
            style(name, axis, sides) for name, axis, sides in zip(self.words[3:5], hundredths.T, ("EW", "NS"))
        ]
        if self.chance(0.6):
            axes.reverse()
        return axes[0] + axes[1], hundredths / 360_000

    @staticmethod
    def parts(hundredths, sides):
        """Of each angle: its sign, its hemisphere, and its degrees, minutes and seconds."""
        return [
            (
                "-" if value < 0 else "",
                sides[int(value < 0)],
                size // 360_000,
                size // 6000 % 60,
                size % 6000 / 100,
            )
            for value, size in zip(hundredths, np.abs(hundredths))
        ]

    def with_decimal_mark(self, name, cells):
        return [(name, [cell.replace(".", self.mark) for cell in cells])]

    def decimal(self, name, hundredths, sides):
        return [(name, self.numbers(hundredths / 360_000, 9))]

    def symbols(self, name, hundredths, sides):
        cells = [f"{d}°{m:02d}'{s:05.2f}''{side}" for _, side, d, m, s in self.parts(hundredths, sides)]
        return self.with_decimal_mark(name, cells)

    def dd_mmss(self, name, hundredths, sides):
        cells = [
            f"{sign}{d}.{m:02d}{round(s * 100):04d}" for sign, _, d, m, s in self.parts(hundredths, sides)
        ]
        return self.with_decimal_mark(name + (" (DD.MMSS)" if self.count == 5 else ""), cells)

    def ddmmss(self, name, hundredths, sides):
        digits = 3 if sides == "EW" else 2
        cells = [
            f"{d:0{digits}d}{m:02d}{s:05.2f}{side}" for _, side, d, m, s in self.parts(hundredths, sides)
        ]
        return self.with_decimal_mark(name, cells)

    def ddmm(self, name, hundredths, sides):
        digits = 3 if sides == "EW" else 2
        parts = self.parts(hundredths, sides)
        cells = [f"{d:0{digits}d}{m + s / 60:010.7f}" for _, _, d, m, s in parts]
        return [*self.with_decimal_mark(name, cells), ("/".join(sides), [part[1] for part in parts])]

    def separate_columns(self, name, hundredths, sides):
        _, letters, degrees, minutes, seconds = zip(*self.parts(hundredths, sides))
        return [
            (f"{name}_deg", list(map(str, degrees))),
            (f"{name}_min", list(map(str, minutes))),
            (f"{name}_sec", self.numbers(seconds, 2)),
            (f"{name}_hem", list(letters)),
        ]

    def content(self, columns):
        table = [[heading] * self.has_header + cells for heading, cells in columns]
        separator = self.separator
        if separator == "aligned":
            table = [[cell.rjust(max(map(len, cells))) for cell in cells] for cells in table]
            separator = "   "
        lines = [separator.join(row) for row in zip(*table)]
        if self.has_header and self.chance(0.2):
            lines[3:3] = ["", "Page 2", lines[0], "-" * 30]
        if self.chance(0.3):
            lines = self.pick(TITLES) + lines
        if self.chance(0.3):
            lines = lines + self.pick(FOOTERS)
        text = self.pick(["\n", "\r\n"]).join([*lines, ""])
        return text.encode(self.pick(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
