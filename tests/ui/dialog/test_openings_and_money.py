"""Openings, yield tables, money and long plans, in the dialog."""

import pytest
from qgis.core import QgsGeometry, QgsVectorLayer

from harvest_planner.domain.fields.roles import Role
from harvest_planner.ui.map.plan_layers import solved_plans
from harvest_planner.ui.map.plan_styles import Table
from harvest_planner.ui.printing.layouts import plan_layout
from harvest_planner.ui.printing.pages import Pages


def layer_of(project, table):
    return solved_plans(project)[0].layers.get(table)


def test_real_stands_are_planned_from_their_curves_with_small_openings(
    dialog, part, project, solve, optional_data, wait_until
):
    folder, state = optional_data / "public/tsa24", dialog.state
    project.addMapLayer(QgsVectorLayer(str(folder / "stands.shp"), "stands"))
    state.set_field(Role.CURVE, "curve1")
    state.set_field(Role.OPERABLE, "theme1")
    dialog.opener.copy(folder / "yields.csv", kind="yields")
    wait_until(lambda: state.tables)
    part("max_opening_on").click()
    part("max_opening").setValue(40)
    plan = solve()
    cuts = list(layer_of(project, Table.CUTS).getFeatures())
    assert len(cuts) > 50
    for year in plan.scenario.calendar:
        shapes = [cut.geometry() for cut in cuts if 0 <= year - cut["year"] < 3]
        patches = QgsGeometry.unaryUnion(shapes).asGeometryCollection()
        assert max((patch.area() for patch in patches), default=0) <= 40e4
    assert 30 < max(f["opening_ha"] for f in layer_of(project, Table.OPENINGS).getFeatures()) <= 40


def test_a_yield_table_is_kept_with_the_project_and_watched(
    dialog, project, forest, solve, out_of_date, tmp_path, wait_until
):
    (tmp_path / "y.csv").write_text("curve,age,volume_m3_ha\na/b,10,100\n<b>,10,200\n")
    dialog.state.set_field(Role.CURVE, "owner")
    dialog.opener.copy(tmp_path / "y.csv", kind="yields")
    table = wait_until(lambda: dialog.state.tables)["yields"]
    assert solve().total_m3 == pytest.approx(800, rel=1e-3)
    assert not out_of_date()
    table.startEditing()
    table.changeAttributeValue(2, table.fields().indexOf("volume_m3_ha"), "300")
    assert out_of_date()
    table.commitChanges()
    assert project.write()
    project.read(project.fileName())
    assert solve().total_m3 == pytest.approx(1200, rel=1e-3)


def test_money_reaches_the_results_and_the_prints(dialog, part, project, forest, solve):
    solve()
    plan_layout(project, dialog.state.kept_plan, Pages.OWNER)
    part("objective").activated.emit(1)
    part("add_price_class").click()
    plan = solve()
    assert plan.scenario.price_classes == ((20, 20, 40, 15),)
    assert plan.objective == pytest.approx(plan.npv)
    part("open_outlook").click()
    table = part("table_incomes")
    total = sum(cut.income for cut in plan.cuts)
    assert table.item(table.rowCount() - 1, 1).text() == f"{total:,.0f}"
    schedule = plan_layout(project, dialog.state.kept_plan, Pages.OWNER).itemById("schedule")
    assert schedule.multiFrame().columns()[-1].heading() == "Income (€)"


def test_a_long_plan_groups_its_years_and_charts_its_carbon(dialog, part, project, forest, solve):
    part("years").setValue(30)
    plan = solve()
    rules = layer_of(project, Table.CUTS).renderer().rootRule().children()
    assert rules[-1].label().startswith("2052–2056: ")
    assert len(rules) <= 6
    part("open_outlook").click()
    dialog.state.change_settings(wood_density=0.5, biomass_factor=2, carbon_share=0.5)
    assert part("chart_carbon").series[1].values == [m3 / 2 for m3 in plan.outlook.uncut_m3]
    assert sum(each.values[-1] for each in part("chart_ages").series) == pytest.approx(12, rel=1e-3)
