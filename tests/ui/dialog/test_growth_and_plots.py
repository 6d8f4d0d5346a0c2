"""Sample plots, calibration, the cautious figure and a species' own settings, in the dialog."""

import pytest
from qgis.core import QgsVectorLayer

from harvest_planner.domain.fields.roles import Role

PLOTS = "unit,survey_year,age,dom_height,stems_ha,basal_area\n" + "".join(
    f"p{n},2010,25,13,900,{20 + n}\np{n},2020,35,17,900,{30 + n + n % 2}\n" for n in range(6)
)
TREES = "plot,unit,dbh,height,species,plot_area_m2\n" + "1,a/b,20,11,P. radiata,400\n" * 20


@pytest.fixture
def work(part, project, wait_until, tmp_path):
    def start(window, choice, text, as_layer=False):
        path = tmp_path / "table.csv"
        path.write_text(text)
        part(f"open_{window}").click()
        if as_layer:
            layer = project.addMapLayer(QgsVectorLayer(str(path), "t"))
            part(choice).layers.setLayer(layer)
        else:
            part(choice).set_file(path)
        part(f"{window}_start").click()
        wait_until(lambda: part(f"{window}_status").text() != "Working…")
        return part(f"{window}_status").text()

    return start


def rows(layer):
    return [each.attributes() for each in layer.getFeatures()]


@pytest.mark.parametrize("as_layer", [False, True])
@pytest.mark.parametrize("forest", ["gpkg", "shp"], indirect=True)
def test_plots_are_one_undoable_edit(dialog, part, forest, work, as_layer):
    before = rows(forest)
    assert "Units with no plot: 2" in work("plots", "plots_trees", TREES, as_layer)
    assert rows(forest) == before
    part("plots_use").click()
    assert "are in the layer" in part("plots_status").text()
    unit = next(each for each in forest.getFeatures() if each["unit"] == "a/b")
    assert (unit["stems_ha"], unit["species"], unit["plots"], unit["age"]) == (
        500,
        "P. radiata",
        1,
        14,
    )
    assert forest.undoStack().count() == 1
    forest.undoStack().undo()
    assert rows(forest) == before
    forest.undoStack().redo()
    assert forest.commitChanges()
    assert dialog.state.fields[Role.SURVEY_YEAR] in forest.fields().names()


def test_a_result_is_dropped_when_the_layer_is_edited(part, forest, work, edit):
    work("plots", "plots_trees", TREES)
    edit("a/b", age=15)
    assert not part("plots_use").isEnabled()


def test_a_bad_list_says_what_it_needs(part, forest, work):
    assert "expansion or plot_area_m2" in work("plots", "plots_trees", "plot,dbh\n1,20\n")
    assert not part("plots_use").isEnabled()


def test_one_click_uses_a_calibration_and_the_plan_records_it(dialog, part, forest, work, solve):
    usual = solve()
    assert "as on the Spanish plots" in part("caution").text()
    assert "fits best" in work("calibration", "calibration_plots", PLOTS, as_layer=True)
    assert len(part("calibration_chart").series[1].values) == 6
    part("calibration_table").selectRow(0)
    part("calibration_use").click()
    plan = solve()
    assert plan.cautious.growth_factor < plan.growth_factors["tamega"] < 0.7
    assert plan.total_m3 < usual.total_m3
    assert "Growth factors used" in part("caution").text()


@pytest.mark.parametrize(
    ("answer", "factor"), [("growth_as_modelled", 1), ("growth_as_in_spain", 0.55)]
)
def test_a_long_plan_asks_once_which_growth(dialog, part, forest, answer, factor):
    dialog.state.change_settings(years=10)
    assert not part("growth_question").isVisible()
    dialog.state.change_settings(years=11)
    assert part("growth_question").isVisible()
    part(answer).click()
    assert dialog.state.scenario.of(model="tamega").growth_factor == factor
    dialog.state.change_settings(years=30, own_rules=())
    assert not part("growth_question").isVisible()


def test_a_species_has_its_own_settings(dialog, part, forest):
    choice = part("settings_model")
    choice.setCurrentIndex(choice.findData("robur"))
    assert part("model_min_cut_age").value() == 120
    part("model_min_cut_age").setValue(90)
    part("model_min_thin_age").setValue(200)
    rules = dialog.state.scenario
    assert [rules.of(model=m).min_cut_age for m in ("robur", "tamega")] == [90, 40]
    assert part("model_min_thin_age").value() == 30
    part("restore_model").click()
    assert dialog.state.scenario.own_rules == ()
