"""Every tool on every kind of source, with all else drawn by lot.

The source, as GDAL reads it, must then hold either the forest as it was or the whole change.
"""

import os
import random
from collections import Counter

import pytest
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayerUtils
from sources import FIGURES, KEYS, FileSource, ServerSource, box, height, row_of

from harvest_planner.domain.fields.own_columns import OWN_COLUMNS
from harvest_planner.ui.layers.fields import plain_value
from harvest_planner.ui.map.plan_files import layer_file

KINDS = ("gpkg", "shp", "sqlite", "geojson", "postgis")
TOOLS = ("split", "protect", "fire", "year", "plots", "figure", "tick", "lock")
ROUNDS = int(os.environ.get("HARVEST_PLANNER_ROUNDS", "1"))
# Unit n lies from x = 500 n on. The first is 8 ha, and the filter and the selection keep it.
WIDTHS = (400, 100, 300, 100, 100)
DRAWN = 7  # the place of a unit that the user has drawn
# What the tools may write, and what a source numbers by itself.
WRITTEN = {*FIGURES, "burnt", "lock", "protected", "next_plan", "survey_year", "survey_yea"}
WRITTEN |= {"last_cut", "dom_height", "plots", "sampling_error", "sampling_e", "area_ha"}
WRITTEN |= set(OWN_COLUMNS)
WRITTEN -= {"owner"}
NUMBERED = {"fid", "ogc_fid", "id", "n"}


class Lot:
    def __init__(self, seed, kind, tool):
        draw = self.draw = random.Random(f"{seed} {kind} {tool}")
        self.kind = kind
        self.tools = [tool, *draw.sample([t for t in TOOLS if t != tool], draw.randint(0, 2))]
        draw.shuffle(self.tools)
        self.has_numbers, self.has_heights, self.has_areas = (draw.random() < 0.5 for _ in range(3))
        self.has_filter, self.is_selected = (draw.random() < 0.4 for _ in range(2))
        self.join = draw.choice([None, None, "remarks", "figures"])
        self.unique = draw.choice([None, "UNIQUE", "UNIQUE NOT NULL"])
        self.unsaved = draw.sample(["change", "delete", "add"], draw.randint(0, 3))
        self.saves_between = draw.random() < 0.25
        self.key, self.is_in_transaction = draw.choice([*KEYS]), draw.random() < 0.4
        if kind == "gpkg" and self.saves_between:  # QGIS then locks itself out now and again
            self.is_in_transaction = False
        self.ending = draw.choice(["save", "save", "undo", "discard"])

    def code(self, place):
        """The hidden units have the very codes that the first one's parts would get."""
        if self.has_numbers:
            return place + 1
        return {3: "Ré-2", 4: "Ré-3"}.get(place, "Ré" if place == 0 else f"U{place}")

    def cells(self, place):
        width = WIDTHS[place] if place < len(WIDTHS) else 100
        cells = {"unit": self.code(place), "note": f"nº {place}; 'x'", "zone": int(place < 3)}
        cells.update({"area_ha": width / 50} if self.has_areas else {})
        cells.update({} if self.join == "figures" else FIGURES)
        return {**cells, "deed": f"d{place}"}, box(500 * place, width, 200, self.has_heights)


def make_source(lot, folder, request):
    units = [lot.cells(place) for place in range(len(WIDTHS))]
    if lot.kind != "postgis":
        source = FileSource(folder / f"units.{lot.kind}").create(units)
    else:
        source = ServerSource(request.getfixturevalue("postgis"), lot.key).create(units)
    if lot.unique and lot.kind in ("gpkg", "sqlite", "postgis"):
        source.sql(f"CREATE UNIQUE INDEX {source.table}_deed ON {source.table} (deed)")
        if lot.kind == "postgis" and "NOT NULL" in lot.unique:
            source.sql(f"ALTER TABLE {source.table} ALTER deed SET NOT NULL")
    return source


def open_layer(lot, source, hands):
    hands.state.project.setAutoTransaction(
        lot.is_in_transaction and lot.kind in ("postgis", "gpkg")
    )
    layer = source.layer()
    if lot.has_filter:
        assert layer.setSubsetString('"zone" = 1')
    if lot.join:
        cells = FIGURES if lot.join == "figures" else {"remark": "steep"}
        hands.join(layer, [{"unit": lot.code(n), **cells} for n in (*range(len(WIDTHS)), DRAWN)])
    return hands.plan(layer)


def edit_by_hand(lot, layer):
    ids = {each["unit"]: each.id() for each in layer.getFeatures()}
    for step in lot.unsaved:
        layer.startEditing()
        layer.beginEditCommand(step)
        if step == "change":
            layer.changeAttributeValue(ids[lot.code(2)], layer.fields().indexOf("note"), "changed")
        elif step == "delete":
            layer.deleteFeature(ids[lot.code(1)])
        else:
            cells, wkt = lot.cells(DRAWN)
            cells = {**cells, "zone": 1, "estate": "E"}
            cells = {i: cells[n] for i, n in enumerate(layer.fields().names()) if n in cells}
            shape = QgsGeometry.fromWkt(wkt)
            assert layer.addFeature(QgsVectorLayerUtils.createFeature(layer, shape, cells))
        layer.endEditCommand()


def select(lot, hands):
    """QGIS forgets the selection of a GeoJSON when it is saved."""
    if lot.is_selected and not hands.state.layer.selectedFeatureCount():
        hands.state.layer.selectByExpression('"zone" = 1')
        hands.state.set_selected_only(True)


def use(tool, lot, hands):
    """Return what the user is told, and the button that offers a working copy."""
    code = lot.code(0)
    if tool in ("figure", "tick", "lock"):
        typed = {"figure": {"site_index": "19,5"}, "tick": {"burnt": True}, "lock": {}}[tool]
        hands.part("lock_action").setCurrentIndex(3)
        button = "lock_units" if tool == "lock" else "apply_edit"
        return hands.form(code, button, **typed), hands.part("editable_copy")
    if tool == "year":
        hands.solve()
    name = {
        "split": lambda: hands.split(1.5),
        "protect": lambda: hands.protect("LINESTRING(1100 -50, 1100 100, 1310 210)"),
        "fire": lambda: hands.fire("POLYGON((250 -9, 260 90, 240 209, 450 209, 450 -9, 250 -9))"),
        "year": lambda: hands.year(felled=lot.code(2)),
        "plots": lambda: hands.plots(code),
    }[tool]()
    if (
        not hands.part(f"{name}_use").isEnabled()
        and "No unit changes" in hands.part(f"{name}_status").text()
    ):
        return "Done", None
    return hands.apply(name), hands.part(f"{name}_copy")


def shown(layer):
    """The rows as QGIS shows them, without the joined cells."""
    joined = [n for j in layer.vectorJoins() for n in j.joinLayer().fields().names() if n != "unit"]
    names = [name for name in layer.fields().names() if name not in joined]
    return [
        row_of({name: plain_value(each[name]) for name in names}, each.geometry().asWkb())
        for each in map(QgsFeature, layer.getFeatures())
    ]


def facts(rows, but=NUMBERED):
    def said(row):
        return frozenset((name, value) for name, value in row.cells.items() if name not in but)

    return Counter((said(row), row.corners) for row in rows)


def place_of(row):
    return int(min(corner[0] for corner in row.corners) // 500)


def check_whole(before, after, lot):
    """Each unit's land, corners and own cells are all in its parts."""
    assert {place_of(row) for row in after} == {place_of(row) for row in before}
    assert len({row.cells["unit"] for row in after}) == len(after)
    for whole in before:
        parts = [row for row in after if place_of(row) == place_of(whole)]
        corners = {corner for row in parts for corner in row.corners}
        assert sum(row.area for row in parts) == pytest.approx(whole.area, abs=0.01)
        assert corners >= whole.corners
        if lot.has_areas:
            assert sum(row.cells["area_ha"] for row in parts) == pytest.approx(
                whole.cells["area_ha"]
            )
        if lot.has_heights:
            lowest, *_, highest = sorted(z for _, _, z in whole.corners)
            assert all(lowest <= z <= highest for _, _, z in corners)
            assert all(z == pytest.approx(height(x, y)) for x, y, z in corners if y in (0, 200))
        (first,) = (row for row in parts if row.cells["unit"] == whole.cells["unit"])
        own = {n: v for n, v in whole.cells.items() if n not in WRITTEN | NUMBERED}
        assert own.items() <= first.cells.items()
        copied = {n: v for n, v in own.items() if n not in ("unit", "deed")}
        assert all(copied.items() <= row.cells.items() for row in parts)


@pytest.mark.parametrize("tool", TOOLS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(ROUNDS))
def test_the_source_has_the_forest_as_it_was_or_the_whole_change(
    hands, tmp_path, request, seed, kind, tool
):
    lot = Lot(seed, kind, tool)
    print(vars(lot))
    original = source = make_source(lot, tmp_path, request)
    as_made = saved = source.rows()
    layer = open_layer(lot, source, hands)
    hidden = [row for row in as_made if lot.has_filter and not row.cells["zone"]]
    edit_by_hand(lot, layer)
    select(lot, hands)
    before = undone = shown(layer)
    steps = layer.undoStack().index()
    for each in lot.tools:
        untouched = shown(layer)
        words, offer = use(each, lot, hands)
        if "nothing was changed" in words:
            assert lot.join == "figures", words
            assert source is original, words
            assert facts(shown(layer)) == facts(untouched)
            offer.click()
            layer.rollBack()
            assert facts(original.rows(), but=()) == facts(saved, but=())
            layer = hands.state.layer
            source = FileSource(layer_file(layer))
            saved, undone, steps = source.rows(), shown(layer), 0
            hidden = [row for row in saved if lot.has_filter and not row.cells["zone"]]
            words, _ = use(each, lot, hands)
        assert "Done" in words or "in the layer" in words, words
        if lot.saves_between and each != lot.tools[-1]:
            undone = shown(layer)
            assert layer.commitChanges(False), layer.commitErrors()
            assert facts(shown(layer)) == facts(undone)
            saved, steps = source.rows(), layer.undoStack().index()
            select(lot, hands)
    hands.rest()
    after = shown(layer)
    assert facts(after) != facts(before)
    check_whole(before, after, lot)

    if lot.ending == "discard":
        assert layer.rollBack()
        assert facts(source.rows(), but=()) == facts(saved, but=())
        return
    if lot.ending == "undo":
        layer.undoStack().setIndex(steps)
    wanted = undone if lot.ending == "undo" else after
    assert layer.commitChanges(), layer.commitErrors()
    assert facts(source.rows()) == facts([*wanted, *hidden])
    assert facts(shown(layer)) == facts(wanted)
    assert len({row.cells["unit"] for row in source.rows()}) == len(source.rows())
    if lot.ending == "save":
        select(lot, hands)
        assert sum(share.area_ha for share in hands.solve().forest.species) == pytest.approx(
            sum(row.area for row in wanted if row.cells["zone"] or not lot.is_selected) / 1e4,
            rel=1e-3,
        )
