"""Scenarios are named, copied, deleted, saved and found again."""

import json
import subprocess
from dataclasses import replace

import pytest
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication
from qgis.PyQt.QtXml import QDomDocument

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.roles import Role
from harvest_planner.domain.scenarios.presets import CODES, preset
from harvest_planner.domain.scenarios.scenario_file import load_scenario, save_scenario
from harvest_planner.ui.map.plan_files import read_plan
from harvest_planner.ui.map.plan_layers import solved_plans
from harvest_planner.ui.planning.project_store import ENTRY


def visible(project):
    return [solved.name for solved in solved_plans(project) if solved.group.isVisible()]


def name_it(dialog, entry, name):
    def answer():
        box = QApplication.activeModalWidget()
        box.setTextValue(name)
        box.accept()

    QTimer.singleShot(0, answer)
    dialog.findChild(QAction, entry).trigger()


@pytest.mark.parametrize("name", ["=1+1", "O'Neil", "a/b", "<b>", "[% 1 %] {x}", ".."])
def test_a_renamed_scenario_keeps_its_group(name, dialog, project, forest, solve, out_of_date):
    solve()
    (before,) = solved_plans(project)
    name_it(dialog, "rename_scenario", name)
    assert not out_of_date()
    assert read_plan(dialog.state.plan_path).scenario.name == name
    assert solve().scenario.name == name
    (after,) = solved_plans(project)
    assert (after.group, after.layers) == (before.group, before.layers)
    assert after.group.name() == f"Harvest plan: {name}"
    assert after.path.parent == before.path.parent


def test_a_copy_has_its_own_plan_until_it_is_deleted(dialog, part, project, forest, solve):
    first = solve()
    name_it(dialog, "copy_scenario", "Later")
    assert dialog.state.plan is None
    part("min_cut_age").setValue(70)
    assert solve().total_m3 < first.total_m3
    assert visible(project) == ["Later"]
    for taken in ("Mine", "SMIE2"):
        with pytest.raises(InputError, match="already"):
            dialog.state.rename_scenario(taken)
    part("preset").setCurrentText("Mine")
    assert (visible(project), part("min_cut_age").value()) == (["Mine"], 40)
    dialog.state.delete_scenario()
    assert [*dialog.state.scenarios] == [*dialog.state.plans] == visible(project) == ["Later"]
    assert len(project.mapLayers()) == 4


def test_each_preset_has_its_own_scenario(dialog, part):
    part("years").setValue(4)
    part("preset").setCurrentIndex(CODES.index("SMG"))
    assert [*dialog.state.scenarios] == ["SMG, 4-year plan"]
    assert part("preset").currentIndex() == CODES.index("SMG")


def test_many_are_solved_at_once_behind_the_one_in_front(
    dialog, project, forest, solve, wait_until
):
    solve()
    base, answers = dialog.state.scenario, []
    dialog.planner.compared.connect(answers.append)
    impossible = replace(base, name="Old", min_ending_age=200)
    dialog.planner.solve_many([preset("SM", base), replace(base, name="SM?"), impossible])
    (outcomes,) = wait_until(lambda: answers)
    assert [each.plan.status for each in outcomes] == ["optimal", "optimal", "closest"]
    assert {*dialog.state.plans} == {"Mine", "SM", "SM?", "Old"}
    assert len({kept.path for kept in dialog.state.plans.values()}) == 4
    assert visible(project) == ["Mine"]
    assert not dialog.planner.is_busy


def test_everything_comes_back_with_the_project(dialog, project, forest, solve, out_of_date):
    state = dialog.state
    state.set_field(Role.OWNER, None)
    forest.selectByIds([1, 2])
    state.set_selected_only(True)
    state.add_scenario(replace(state.scenario, name="<b>", years=4))
    plan, scenarios, layer_id, file = solve(), state.scenarios, forest.id(), project.fileName()
    assert project.write()
    project.clear()
    assert ([*state.scenarios], state.plans) == (["SM"], {})
    assert not project.readEntry(*ENTRY)[0]
    assert project.read(file)
    assert (state.scenarios, state.plan, state.layer.id()) == (scenarios, plan, layer_id)
    assert state.fields[Role.OWNER] is None
    assert not out_of_date()


@pytest.mark.parametrize("text", ['{"format_version": 2}', "{", "[]"])
def test_what_cannot_be_read_is_not_overwritten(text, part, project, forest, solve):
    project.write()
    project.writeEntry(*ENTRY, text)
    project.readProject.emit(QDomDocument())
    assert "cannot be read" in part("scenarios_unread").text()
    part("min_sale").setValue(0)
    assert solve().cuts
    assert project.write()
    assert project.readEntry(*ENTRY)[0] == text


def test_a_file_gives_the_same_scenario_back(dialog, forest, tmp_path):
    scenario = replace(dialog.state.scenario, name="São João")
    save_scenario(scenario, tmp_path / "s.json")
    assert load_scenario(tmp_path / "s.json") == scenario
    (tmp_path / "s.json").write_text(json.dumps({"format_version": 9}))
    with pytest.raises(InputError, match="Update the plugin"):
        load_scenario(tmp_path / "s.json")
    with pytest.raises(InputError, match="cannot be written"):
        save_scenario(scenario, tmp_path / "s.json" / "under a file.json")


def test_the_command_line_reads_a_saved_scenario(
    dialog, forest, solve, engine_python, repository, tmp_path
):
    (tmp_path / "harvest_planner").symlink_to(repository)
    dialog.state.change_settings(years=4)
    save_scenario(dialog.state.scenario, tmp_path / "s.json")
    command = [engine_python, "-E", "-m", "harvest_planner.engine", "solve", forest.source()]
    command += ["--scenario", tmp_path / "s.json", "--json"]
    answer = json.loads(
        subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout
    )
    assert answer["total_m3"] == pytest.approx(solve().total_m3)
