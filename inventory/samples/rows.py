"""The rows of a list of trees or of plots, each as the facts that it states."""

from __future__ import annotations

import math
from typing import Any

import shapely

from ...domain.fields.dates import date_of
from ...domain.fields.flags import flag_of
from ...domain.fields.headers import TREES
from ...domain.findings import Finding, Severity
from ...domain.protocol.map_link import MapLink
from ...domain.text import listing, plain, tr, word_set
from ..geometry.moving import moved, steps_into
from ..geometry.shapes import Shapes, from_wkb
from ..meaning.numbers import Quantity
from ..side.table import SideTable, read_side_table

Facts = dict[str, Any]  # by the keys of TREES, with `row`, `line` and `point`

# Wide, so that a slip of the finger is named as one and does not stop the work.
_QUANTITIES = {
    "dbh": Quantity(0, 1e5, {"cm"}),
    "girth": Quantity(0, 1e5, {"cm"}),
    "height": Quantity(0, 1e4, {"m"}),
    "age": Quantity(0, 1000, {"anos", "years"}),
    "expansion": Quantity(0, 100_000),
    "plot_area_m2": Quantity(0, 1e5, {"m2"}),
    "radius": Quantity(0, 200, {"m"}),
    **dict.fromkeys(("x", "y"), Quantity(-1e8, 1e8)),
    **dict.fromkeys(("longitude", "latitude"), Quantity(-180, 180)),
}
_TEXTS = ("plot", "species", "stratum", "unit", "survey_year", "status", "dead")
_GONE = word_set("stump cepo toica tocon cut felled cortada cortado")
_DEAD = _GONE | word_set(
    "dead snag morta morto muerto muerta seca seco m fallen caida caido tombada"
)
_ALIVE = word_set("live alive living v l viva vivo ok normal sa sana healthy")


class SampleTable:
    """A list of trees or of plots.

    `rows` have only what their cells give. `crs` is that of their points, if it is known.
    """

    def __init__(self, path: str, title: str) -> None:
        self._link = MapLink.at(path)
        self.cells = cells = read_side_table(self._link.path, title, TREES)
        self.table = table = SideTable(cells, title, TREES, ("plot",))
        columns = dict(zip(_QUANTITIES, table.numbers(_QUANTITIES)))
        columns.update({key: table.texts(key) for key in _TEXTS})
        self.crs = cells.crs
        if cells.wkb is not None:
            columns["point"] = list(shapely.point_on_surface(from_wkb(cells.wkb)))
        elif {"longitude", "latitude"} <= table.fields.keys():
            columns["point"], self.crs = (
                _points(columns["longitude"], columns["latitude"]),
                "EPSG:4326",
            )
        else:
            columns["point"] = _points(columns["x"], columns["y"])
        self.rows: list[Facts] = []
        for row in range(table.count):
            facts = {key: each[row] for key, each in columns.items() if each[row] is not None}
            if facts:
                self.rows.append(self._understood({**facts, "row": row, "line": table.lines[row]}))
        self._fill_down()
        table.stop_at_errors()

    @property
    def notes(self) -> list[Finding]:
        said = {facts["status"] for facts in self.rows if "status" in facts}
        unknown = sorted(each for each in said if plain(each) not in _DEAD | _ALIVE)
        message = tr(
            "Trees whose status is {values} were counted as alive.", values=listing(unknown)
        )
        return [*self.table.notes, *([Finding(Severity.NOTE, message)] if unknown else [])]

    def points_in(self, crs: Any) -> None:
        """Bring the points into the units' CRS. Those with no CRS are taken to be in it."""
        placed = [facts for facts in self.rows if "point" in facts]
        if placed and self.crs and crs:
            layer = None if self.cells.wkb is None else self.cells.name
            units, own = (Shapes((), each).crs for each in (crs, self.crs))
            steps = steps_into(units, own, self._link, layer)
            for facts, point in zip(placed, moved([facts["point"] for facts in placed], steps)):
                facts["point"] = point

    def _understood(self, facts: Facts) -> Facts:
        if "girth" in facts:
            facts.setdefault("dbh", facts["girth"] / math.pi)
        if facts.get("radius"):
            facts.setdefault("plot_area_m2", math.pi * facts["radius"] ** 2)
        facts["dead"] = plain(facts.get("status", "")) in _DEAD or bool(
            flag_of(facts.get("dead", ""))
        )
        facts["is_gone"] = plain(facts.get("status", "")) in _GONE
        if text := facts.pop("survey_year", None):
            if date := date_of(text):
                facts["survey_year"] = date[0]
                facts.update({"day": "{}-{:02}-{:02}".format(*date)} if all(date) else {})
            else:
                message = tr(
                    "“{value}” is no year or date. Write the year in full, as 2019.", value=text
                )
                self.table.error(facts["row"], "survey_year", message)
        return facts

    def _fill_down(self) -> None:
        """A field sheet names each plot once, above its trees."""
        above: Facts = {}
        for facts in self.rows:
            if "plot" in facts:
                above = facts
            elif above:
                facts.update(
                    {k: above[k] for k in ("plot", "survey_year") if k in above and k not in facts}
                )
            else:
                self.table.has(facts["row"], plot=None)


def _points(xs: list[Any], ys: list[Any]) -> list[Any]:
    return [None if None in pair else shapely.Point(pair) for pair in zip(xs, ys)]
