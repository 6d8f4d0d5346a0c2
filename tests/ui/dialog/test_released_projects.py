"""What users stored with a release opens whole."""

import json
import shutil

import pytest

from harvest_planner.ui.planning.project_store import ENTRY


@pytest.fixture
def pena(project, repository, tmp_path):
    """The sample with one lock, its SMIE10 plan and print layouts, as 0.1.0 saved them."""
    folder = shutil.copytree(repository / "tests/data/released/0.1.0", tmp_path / "old")
    assert project.read(str(folder / "Pena.qgs"))
    return folder


def test_a_project_of_0_1_0_opens_up_to_date(dialog, project, pena, out_of_date):
    state = dialog.state
    assert (state.store_error, state.scenario.name, out_of_date()) == (None, "SMIE10", False)
    assert round(state.plan.total_m3) == 324_431
    assert all(layer.isValid() for layer in project.mapLayers().values())
    assert project.layoutManager().printLayouts()


def test_it_is_solved_again_from_the_same_units_and_printed(dialog, part, pena, solve, wait_until):
    old = dialog.state.plan
    new = solve()
    assert (new.units_digest, new.total_m3) == (old.units_digest, pytest.approx(old.total_m3))
    part("export_plan").click()
    wait_until(lambda: part("print_panel").export is None)
    assert len(list((pena / "Pena_prints").glob("*.pdf"))) == 2


@pytest.fixture
def tamega(repository, tmp_path):
    """A forest after a fire and a closed year, with two scenarios, as 0.2.0 saved them."""
    return shutil.copytree(repository / "tests/data/released/0.2.0", tmp_path / "old")


def test_a_project_of_0_2_0_opens_with_both_its_plans(dialog, project, tamega, out_of_date):
    assert project.read(str(tamega / "Tamega.qgs"))
    state = dialog.state
    assert (state.store_error, round(state.plan.total_m3), out_of_date()) == (None, 289_863, False)
    assert state.plans["SM, 3 rules changed"].units_changed
    assert (len(state.answers.history), state.archive.earlier()) == (28, [])


def test_the_plan_of_0_2_0_is_solved_again_from_the_same_units(dialog, project, tamega, solve):
    assert project.read(str(tamega / "Tamega.qgs"))
    old = dialog.state.plan
    new = solve()
    assert (new.units_digest, new.scenario) == (old.units_digest, old.scenario)
    assert new.objective == pytest.approx(old.objective, rel=old.scenario.gap)


@pytest.mark.parametrize("file", ["0.1.0/Pena.qgs", "0.2.0/Tamega.qgs"])
def test_a_released_plan_is_replaced_and_gone_back_to(
    file, dialog, project, repository, tmp_path, solve, out_of_date
):
    shutil.copytree(repository / "tests/data/released", tmp_path / "old")
    assert project.read(str(tmp_path / "old" / file))
    state, old = dialog.state, dialog.state.plan
    state.change_settings(years=2, gap=0.05)
    assert solve().total_m3 != old.total_m3
    assert project.write()
    assert json.loads(project.readEntry(*ENTRY)[0])["format_version"] == 3
    assert project.read(project.fileName())
    (record,) = state.archive.earlier(state.scenario.name)
    assert record.solved.startswith("2026-12-21")
    state.go_back_to(record.path)
    assert (state.plan.cuts, state.scenario.years, out_of_date()) == (old.cuts, 6, False)
    assert all(layer.isValid() for layer in project.mapLayers().values())


def test_a_file_that_a_release_left_is_listed_but_not_called_up_to_date(
    dialog, project, tamega, out_of_date
):
    folder = tamega / "Tamega_plans"
    left = folder / "plan_SM_3_rules_changed_001.gpkg"
    shutil.copy(folder / "plan_SM_3_rules_changed_002.gpkg", left)
    assert project.read(str(tamega / "Tamega.qgs"))
    (record,) = dialog.state.archive.earlier("SM, 3 rules changed")
    assert (record.path, record.is_origin_known) == (left, False)
    dialog.state.go_back_to(left)
    assert dialog.state.kept_plan.units_changed
    assert out_of_date()
