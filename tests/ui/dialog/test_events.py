"""Events on their day, the story, and the window “Work done”, through the buttons."""

import pytest
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import Qt

OLD, DENSE, YOUNG = "O'Neil", "=1+1", "a/b"
ACTUAL, BUYER = 4, 7  # columns of the year's cuts


class Keeper:
    """Someone who keeps the record."""

    def __init__(self, hands, wait_until):
        self.hands, self.part, self._wait_until = hands, hands.part, wait_until

    def select(self, *codes):
        layer = self.hands.state.layer
        layer.selectByIds([each.id() for each in layer.getFeatures() if each["unit"] in codes])

    def fill(self, kind, *codes, **boxes):
        self.select(*codes)
        self.part("open_event").click()
        for name, value in {"kind": kind, **boxes}.items():
            box = self.part(f"event_{name}")
            assert box.isVisible(), name
            if hasattr(box, "findData"):
                box.setCurrentIndex(box.findData(value))
            else:
                box.setText(value)

    def record(self, kind, *codes, **boxes):
        self.fill(kind, *codes, **boxes)
        self.apply(self.hands.work_out("event"))

    def apply(self, name):
        assert "It is in the layer" in self.hands.apply(name)

    def story(self, *codes):
        """The rows, by what happened."""
        self.select(*codes)
        self.part("open_story").click()
        return self.told()

    def told(self):
        self._wait_until(lambda: self.part("story_status").text() != "Working…")
        return {row[1]: row for row in cells(self.part("story_events"))}

    def choose(self, what):
        table = self.part("story_events")
        table.selectRow(next(n for n, row in enumerate(cells(table)) if row[1].startswith(what)))

    def take_back(self, what):
        self.choose(what)
        self.part("story_retract").click()
        return self.hands.work_out("retract", is_begun=True)

    def unit(self, code):
        return next(each for each in self.hands.state.layer.getFeatures() if each["unit"] == code)

    def cuts(self, code):
        return [(cut.year, cut.label) for cut in self.hands.state.plan.cuts if cut.unit == code]


def cells(table):
    columns = range(table.columnCount())
    return [[table.item(row, n).text() for n in columns] for row in range(table.rowCount())]


@pytest.fixture
def keeper(forest, hands, wait_until):
    return Keeper(hands, wait_until)


@pytest.mark.parametrize("forest", ["gpkg", "shp"], indirect=True)
def test_a_storm_is_salvaged_corrected_and_taken_back(keeper, hands, part, forest):
    before = hands.solve().total_m3
    keeper.record("damage", OLD, date="10/02/2027", killed="25", note="wind")
    assert keeper.unit(OLD)["stems_ha"] == pytest.approx(300)
    assert (2027, "Salvage of damaged timber") in keeper.cuts(OLD)
    assert forest.commitChanges()
    assert keeper.story(OLD)["Damage: 25%, wind"][0] == "2027-02-10"

    keeper.choose("Damage")
    part("story_correct").click()
    assert part("correct_killed").text() == "25"
    part("correct_killed").setText("50")
    keeper.apply(hands.work_out("correct"))
    part("correct_close").click()
    assert keeper.unit(OLD)["stems_ha"] == pytest.approx(200)
    assert "Damage: 50%, wind" in keeper.told()

    keeper.apply(keeper.take_back("Damage"))
    assert not [what for what in keeper.told() if what.startswith("Damage")]
    assert keeper.unit(OLD)["stems_ha"] == 400
    assert hands.state.plan.total_m3 == pytest.approx(before)


def test_an_early_sale_is_planned_and_undo_takes_it_from_the_story(keeper, forest):
    keeper.record("sale", DENSE, year="2028", buyer="Serração", price="31,5")
    assert (2028, "Clear-cut") in keeper.cuts(DENSE)
    sale = "Sale: Clear-cut, Serração, 31.5 €/m³. To be cut in 2028"
    assert {sale, "Planned: Clear-cut"} <= set(keeper.story(DENSE))
    forest.undoStack().undo()
    assert sale not in keeper.told()


def test_a_survey_has_its_date_and_the_first_one_cannot_be_taken_back(keeper, part):
    keeper.record("survey", YOUNG, date="2027-03-01", basal_area="9,5")
    assert keeper.unit(YOUNG)["basal_area"] == 9.5
    first, second = (row for what, row in keeper.story(YOUNG).items() if "Survey" in what)
    assert "Basal area (m²/ha) 8" in first[1]
    assert second[:2] == ["2027-03-01", "Survey\nBasal area (m²/ha) 9.5"]
    keeper.choose(first[1])
    assert not part("story_retract").isEnabled()
    assert not part("story_correct").isEnabled()


def test_a_units_story_has_its_own_share_and_a_correction_the_whole(keeper, part):
    keeper.record("cut", OLD, DENSE, actual="2000")
    assert keeper.story()["Cut made: Clear-cut"][3:] == ["8.0", "", "2,000"]
    own = keeper.story(OLD)["Cut made: Clear-cut"]
    assert own[2:4] == [OLD, "4.0"]
    assert 0 < float(own[5].replace(",", "")) < 2000
    keeper.choose("Cut made")
    part("story_correct").click()
    assert part("correct_actual").text() == "2000"


def test_a_part_is_cut_by_share_or_by_area_and_is_joined_again(keeper, hands, part, forest):
    keeper.record("cut", OLD, extent="share", share="25")
    assert sorted(round(f.geometry().area(), -2) for f in forest.getFeatures())[:2] == [1e4, 3e4]
    keeper.story()
    keeper.apply(keeper.take_back("Cut made"))
    assert [round(f.geometry().area()) for f in forest.getFeatures()] == [40_000] * 3

    zones, zone = QgsVectorLayer("Polygon?crs=EPSG:3763", "zones", "memory"), QgsFeature()
    zone.setGeometry(QgsGeometry.fromWkt("POLYGON((-9 -9, 50 -9, 50 209, -9 209, -9 -9))"))
    zones.dataProvider().addFeatures([zone])
    keeper.fill("cut", extent="zones")
    part("event_zones").layers.setLayer(hands.state.project.addMapLayer(zones))
    keeper.apply(hands.work_out("event"))
    assert keeper.unit(f"{OLD}-2")["last_cut"] == 2027
    assert keeper.unit(OLD)["age"] == 60


def test_other_work_and_a_fire_of_whole_units(keeper):
    keeper.record("work", YOUNG, note="Scrub cleared")
    keeper.record("fire", DENSE, date="2027-08-10")
    assert (2027, "Salvage") in keeper.cuts(DENSE)
    story = keeper.story()
    assert (story["Other work: Scrub cleared"][2], story["Fire"][2]) == (YOUNG, DENSE)


@pytest.mark.parametrize(
    ("kind", "codes", "boxes", "said"),
    [
        ("cut", (), {}, "Select the units"),
        ("cut", (OLD,), {"actual": "1,500"}, "no thousands separator"),
        ("cut", (OLD,), {"date": "31/02/2027"}, "is no date"),
        ("cut", (OLD,), {"extent": "zones"}, "draw the area"),
        ("cut", (), {"units": "nowhere"}, "cannot be recorded"),
        ("damage", (OLD,), {"killed": "130"}, "up to 100"),
        ("sale", (OLD,), {"year": "soon"}, "Enter the year"),
        ("survey", (OLD,), {}, "Enter the figures"),
    ],
)
def test_what_cannot_be_recorded_is_explained(keeper, hands, part, kind, codes, boxes, said):
    keeper.fill(kind, *codes, **boxes)
    hands.work_out("event")
    assert said in part("event_status").text()
    assert not part("event_use").isEnabled()


def test_a_preview_is_dropped_when_the_selection_changes(keeper, hands, part):
    keeper.fill("cut", OLD)
    hands.work_out("event")
    assert part("event_use").isEnabled()
    keeper.select(DENSE)
    assert (part("event_units").text(), part("event_use").isEnabled()) == (DENSE, False)


def test_of_two_units_with_one_code_the_selected_one_is_cut(keeper, hands, part, forest, edit):
    second = keeper.unit(DENSE).id()
    edit(DENSE, unit=OLD)
    forest.selectByIds([second])
    part("open_event").click()
    keeper.apply(hands.work_out("event"))
    assert [each.id() for each in forest.getFeatures() if each["last_cut"] == 2027] == [second]


def test_work_done_outlasts_a_new_plan_and_the_project(keeper, hands, part, project):
    keeper.record("sale", OLD, DENSE, year="2027")
    part("open_year").click()
    table = part("year_cuts")
    table.item(0, 0).setCheckState(Qt.CheckState.Unchecked)
    table.item(1, ACTUAL).setText("777")
    table.item(1, BUYER).setText("Silva")
    part("year_unit").setText(YOUNG)
    part("year_add").click()
    entered = cells(table)
    part("year_close").click()
    hands.solve()
    assert hands.state.layer.commitChanges()
    assert project.write()
    project.clear()
    part("open_year").click()
    assert not table.rowCount()
    assert project.read(str(hands._folder / "forest.qgz"))
    part("open_year").click()
    assert cells(table) == entered
    assert table.item(0, 0).checkState() == Qt.CheckState.Unchecked
    assert table.height() > part("year_window").height() / 2


def test_a_unit_with_two_cuts_has_one_done_and_a_year_is_taken_back(keeper, hands, part):
    keeper.record("damage", OLD, killed="25")
    keeper.record("sale", OLD, year="2027")
    part("open_year").click()
    table = part("year_cuts")
    rows = {row[2]: n for n, row in enumerate(cells(table)) if row[0] == OLD}
    table.item(rows["Clear-cut"], 0).setCheckState(Qt.CheckState.Unchecked)
    table.item(rows["Salvage of damaged timber"], ACTUAL).setText("200")
    keeper.apply(hands.work_out("year"))
    story = keeper.story(OLD)
    assert story["Cut made: Salvage"][5] == "200"
    assert story["Not done: Clear-cut"][0] == "2027"
    assert [row[3:] for row in cells(part("story_sales"))] == [["200", "1"]]

    keeper.apply(keeper.take_back("Year closed"))
    assert (hands.state.plan.scenario.name, hands.state.plan.history) == ("Mine", ())
    assert "Cut made: Salvage" not in keeper.told()


def test_work_done_shows_a_cut_that_was_recorded_on_its_day(keeper, hands, part, wait_until):
    keeper.record("cut", OLD, date="2027-05-04", actual="900")
    part("open_year").click()
    table = part("year_cuts")
    (row,) = wait_until(lambda: [row for row in cells(table) if row[6] == "2027-05-04"])
    assert (row[0], row[ACTUAL]) == (OLD, "900")
    assert [each[0] for each in cells(table)].count(OLD) == 1
    keeper.apply(hands.work_out("year"))
    planned, actual = keeper.story(OLD)["Cut made: Clear-cut"][4:]
    assert (planned not in ("", "900"), actual) == (True, "900")


def test_the_story_warns_when_cuts_keep_giving_less(keeper, hands, part):
    keeper.record("sale", OLD, DENSE, YOUNG, year="2027")
    keeper.story()
    assert not part("story_shortfall").isVisible()
    part("open_year").click()
    table = part("year_cuts")
    for row, cut in enumerate(hands.state.plan.cuts):
        table.item(row, ACTUAL).setText(f"{0.7 * cut.volume_m3:.1f}")
    keeper.apply(hands.work_out("year"))
    keeper.story()
    assert part("story_shortfall").isVisible()
    assert "3 measured cuts gave 70%" in part("story_shortfall").text()
