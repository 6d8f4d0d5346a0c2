"""A table of neighbours, in place of the polygons' contacts."""

import pytest
from qgis.PyQt.QtWidgets import QFileDialog

from harvest_planner.ui.planning.state import PlanningState


@pytest.fixture
def choose(dialog, part, forest, edit, tmp_path, monkeypatch):
    """Three old stands in a row. No two neighbours may be felled within the plan."""
    for code in ("=1+1", "a/b"):
        edit(code, age=60, site_index=18, stems_ha=400, basal_area=30)
    dialog.state.change_settings(no_adjacent=True, green_up=10)

    def open_table(text, encoding="utf-8"):
        path = tmp_path / "pairs.csv"
        path.write_text(text, encoding)
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
        part("neighbours_file").click()
        return part("neighbours").currentLayer()

    return open_table


def felled(plan):
    assert not isinstance(plan, Exception), str(plan)
    return {cut.unit for cut in plan.cuts if cut.action.value == "clearcut"}


@pytest.mark.parametrize("heading", ["a,b\n", ""])
def test_it_outranks_the_polygons(choose, solve, out_of_date, heading):
    assert felled(solve()) == {"O'Neil", "a/b"}
    choose(f"{heading}O'Neil,a/b\nO'Neil,=1+1\n")
    assert out_of_date()
    assert felled(solve()) == {"=1+1", "a/b"}
    assert not out_of_date()


def test_it_is_kept_in_the_project_and_its_edit_outdates_the_plan(
    project, choose, solve, out_of_date, tmp_path, wait_until
):
    table = choose("a,b\nO'Neil,a/b\nO'Neil,=1+1\n")
    solve()
    reopened = PlanningState(project)
    assert reopened.tables == {"neighbours": table}
    reopened.shutdown()
    (tmp_path / "pairs.csv").write_text("a,b\nO'Neil,a/b\n")
    wait_until(out_of_date, 20)


def test_pairs_with_units_that_are_not_selected_do_not_count(dialog, forest, choose, solve):
    choose("a,b\nO'Neil,a/b\nO'Neil,=1+1\n")
    forest.selectByExpression("unit <> '=1+1'")
    dialog.state.set_selected_only(True)
    assert len(felled(solve())) == 1


@pytest.mark.parametrize("text", ["1,3\n1,2\n", "1 3\n1 2\n", "3;1\n2;1\n1;2\n", "1\t3\n1\t2\n"])
def test_no_pair_is_lost_as_a_heading(choose, solve, edit, text):
    for number, code in enumerate(("O'Neil", "=1+1", "a/b"), start=1):
        edit(code, unit=str(number))
    choose(text)
    assert felled(solve()) == {"2", "3"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_accents_survive_however_excel_saved_them(choose, solve, edit, encoding):
    edit("O'Neil", unit="Seirós")
    choose("Seirós;a/b\nSeirós;=1+1\n", encoding)
    assert felled(solve()) == {"=1+1", "a/b"}


def test_a_file_that_is_no_table_is_refused(dialog, forest, tmp_path):
    errors = []
    dialog.opener.failed.connect(errors.append)
    (tmp_path / "pairs.xlsx").write_text("no workbook")
    dialog.opener.open_neighbours(tmp_path / "pairs.xlsx")
    assert "Save it as a CSV" in errors[0].message
    assert not dialog.state.tables


def test_a_code_that_no_unit_has_is_named(choose, solve):
    choose("a,b\nO'Neil,a/b\nO'Neil,Nobody\n")
    assert "Nobody" in str(solve())
