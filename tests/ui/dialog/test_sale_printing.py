"""Sale sheets from the Print tab and from Processing, read back from their PDFs."""

import re

import pytest
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

from harvest_planner.domain.text import number
from harvest_planner.ui.algorithms.sale_sheets import SaleSheets


@pytest.fixture
def process(project, tmp_path):
    def run(path, **parameters):
        context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
        context.setProject(project)
        given = {"PLAN": str(path), "OUTPUT": str(tmp_path / "forest_prints"), **parameters}
        return SaleSheets().create().run(given, context, feedback)[0], feedback.textLog()

    return run


def test_a_sheet_has_the_cut_trees_and_names_stay_text(forest, solve, part, export, pages):
    assert not part("export_sales").isEnabled()
    plan = solve()
    years = sorted({cut.year for cut in plan.cuts})
    assert (part("sale_owner").count(), part("sale_year").currentData()) == (2, years[0])
    part("sale_year").setCurrentIndex(0)
    part("print_title").setText("[% 1 + 1 %]")
    assert export(button="export_sales") == [f"sale_Mine_b_{year}.pdf" for year in years]
    for cut in plan.cuts:
        (page,) = pages(f"sale_Mine_b_{cut.year}.pdf")
        figures = [number(cut.stems), number(cut.diameter_cm, 1), number(cut.volume_m3)]
        figures.append(number(cut.cautious_m3))
        assert re.search(rf"{re.escape(cut.unit)} .*{cut.label} .*{' +'.join(figures)}", page)
        assert f"Timber sale {cut.year}: <b>" in page
        assert "[% 1 + 1 %]" in page
        assert not re.search("OUT OF DATE|CLOSEST", page)


def test_a_closest_and_out_of_date_plan_is_marked_by_both_doors(
    dialog, forest, solve, edit, out_of_date, part, export, pages, process
):
    dialog.state.change_settings(min_flow=100_000)
    assert solve().broken
    edit("a/b", burnt=1)
    assert out_of_date()
    (name,) = export(button="export_sales")
    assert re.search("OUT OF DATE.*CLOSEST", pages(name)[0], re.DOTALL)
    year = part("sale_year").currentData()
    results, _ = process(dialog.state.kept_plan.path, OWNER="<b>", YEAR=year, TITLE="Again")
    assert results["SHEETS"] == 1
    assert re.search("Again.*OUT OF DATE.*CLOSEST", pages(name)[0], re.DOTALL)
    assert "sells no timber" in process(dialog.state.kept_plan.path, OWNER="a/b")[1]
    assert "owns no unit" in process(dialog.state.kept_plan.path, OWNER="x")[1]


def test_a_long_sale_goes_on_over_the_page(dialog, forest, solve, export, pages):
    codes = [f"T{index:03d}" for index in range(90)]
    for index, code in enumerate(codes):
        unit, x, y = QgsFeature(), 50 * (index % 15), 200 + 50 * (index // 15)
        unit.setAttributes([None, code, "<b>", 60, 18, 400, 30, 0])
        ring = f"{x} {y}, {x + 50} {y}, {x + 50} {y + 50}, {x} {y + 50}, {x} {y}"
        unit.setGeometry(QgsGeometry.fromWkt(f"POLYGON(({ring}))"))
        forest.dataProvider().addFeatures([unit])
    dialog.state.change_settings(years=1)
    plan = solve()
    first, *later = pages(*export(button="export_sales"))
    assert re.findall(r"(T\d{3}) +Maritime pine", "".join([first, *later])) == codes
    assert all("(continued)" in page for page in later)
    assert re.search(rf"Total .* {number(plan.total_m3)} ", later[-1])


def test_units_without_shapes_get_the_table_alone(dialog, project, tmp_path, solve, export, pages):
    path = tmp_path / "units.csv"
    path.write_text("unit,owner,area_ha,age,site_index,stems_ha,basal_area\n1,A,10,45,18,400,25")
    project.addMapLayer(QgsVectorLayer(str(path), "units"))
    dialog.state.change_settings(years=1)
    solve()
    (page,) = pages(*export(button="export_sales"))
    assert re.search(r"Total +10.00 +4,000 +28.2", page)


def test_a_released_plan_prints_with_dashes(repository, tmp_path, process, pages):
    stored = next((repository / "tests/data/released/0.1.0/Pena_plans").glob("*.gpkg"))
    (tmp_path / "old.gpkg").write_bytes(stored.read_bytes())
    results, _ = process(tmp_path / "old.gpkg", PAPER="A3")
    files = sorted((tmp_path / "forest_prints").glob("*.pdf"))
    assert len(files) == results["SHEETS"] > 0
    assert "A dash stands for" in " ".join(pages(files[0].name)[0].split())
