"""What is set in the dialog is what the engine plans with."""

import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QDoubleSpinBox
from setting_cases import TOGETHER, write_forest

from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.scenarios.settings import options, settings


@pytest.fixture
def tiny(project, tmp_path):
    project.addMapLayer(QgsVectorLayer(str(write_forest(tmp_path / "tiny.geojson")), "tiny"))


def pick(box, index):
    box.setCurrentIndex(index)
    box.activated.emit(index)


def test_every_setting_has_a_widget_that_reaches_the_plan(part, tiny, solve):
    for name, setting in settings().items():
        if setting.when_on is not None:
            part(f"{name}_on").setChecked(True)
        part(name).setValue(TOGETHER[name] * setting.scale)
    for option in options():
        if option.choices:
            pick(part(option.name), list(option.choices).index(TOGETHER[option.name]))
        else:
            is_opposite = option.name == "ending_age_counts_salvage"
            part("without_salvage" if is_opposite else option.name).click()
    part("add_price_class").click()
    boxes = part("price_classes").findChildren(QDoubleSpinBox)
    for box, value in zip(boxes, TOGETHER["price_classes"][0]):
        box.setValue(value)
    ((_, model, name, value),) = TOGETHER["own_rules"]
    pick(part("settings_model"), part("settings_model").findData(model))
    part(f"model_{name}").setValue(value)
    assert solve().scenario.differences(Scenario(**TOGETHER)) == {"name"}


def test_radiatas_felling_age_is_the_one_in_the_box(dialog, part, project, tiny, solve):
    def used(scenario):
        return scenario.of(model="radiata").min_cut_age

    pick(part("growth_model"), part("growth_model").findText("Radiata pine"))
    assert part("min_cut_age").value() == used(solve().scenario) == 30
    for age in (39, 41, 40):
        part("min_cut_age").setValue(age)
        assert used(solve().scenario) == age
    assert project.write()
    assert project.read(project.fileName())
    assert part("min_cut_age").value() == used(dialog.state.scenario) == 40
    part("restore_defaults").click()
    assert not dialog.state.scenario.is_set("min_cut_age")
