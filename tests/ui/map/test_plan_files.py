"""Where plans and the sample's copy are kept."""

import re
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsProject

from harvest_planner.ui.map.plan_files import new_plan_path
from harvest_planner.ui.map.plan_layers import is_plan_layer
from harvest_planner.ui.map.sample import open_sample


@pytest.fixture
def project(qgis_app, tmp_path):
    project = QgsProject()
    project.setFileName(str(tmp_path / "Pena.qgz"))
    yield project
    project.clear()


@pytest.mark.parametrize("name", ["a/b", "CON", "..", "a|b", "São João", "森" * 300, '<>:"\\?*'])
def test_any_scenario_name_gives_a_new_file_beside_the_project(project, tmp_path, name):
    first = new_plan_path(project, name)
    assert first.parent == tmp_path / "Pena_plans"
    assert re.fullmatch(r"plan_\w*001\.gpkg", first.name)
    first.touch()
    assert new_plan_path(project, name.swapcase()).name.endswith("_002.gpkg")


def test_plans_go_to_the_profile_when_they_cannot_go_beside_the_project(project, tmp_path):
    profile = Path(QgsApplication.qgisSettingsDirPath()).absolute()
    (tmp_path / "Pena_plans").write_text("in the way")
    assert profile in new_plan_path(project, "SM").parents
    assert profile in new_plan_path(QgsProject(), "SM").parents


def test_the_sample_is_one_editable_copy(project, repository):
    original = (repository / "sample" / "forest.gpkg").read_bytes()
    layer = open_sample(project)
    assert "generated" in layer.name()
    assert not is_plan_layer(layer)
    assert layer.startEditing()
    assert layer.deleteFeature(1)
    assert layer.commitChanges()
    layer.setName("Mine")
    assert open_sample(project) is layer
    assert (repository / "sample" / "forest.gpkg").read_bytes() == original
    project.removeMapLayer(layer.id())
    assert open_sample(project).featureCount() == 137
