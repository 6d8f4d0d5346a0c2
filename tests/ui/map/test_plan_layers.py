"""Plans from the real engine, as layers and as pixels."""

import gc
import shutil
from dataclasses import replace

import pytest
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProject,
    QgsReadWriteContext,
    QgsRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, qGray
from qgis.PyQt.QtXml import QDomDocument

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.plans.plan import Plan
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.treatments.prescription import Action
from harvest_planner.ui.map.plan_files import read_plan
from harvest_planner.ui.map.plan_layers import is_plan_layer, plan_layer, show_plan
from harvest_planner.ui.map.plan_styles import FOR_PRINT, MAPPED, Table
from harvest_planner.ui.map.symbols import uncut_symbol
from harvest_planner.ui.widgets.palette import ALARM, UNCUT, year_colours

# unit, owner, age, site index, stems, basal area, burnt
OLD = ("old", "O'Neil", 60, 18, 400, 30, 0)
DENSE = ("it's dense", "<b>", 25, 18, 2000, 45, 0)
BURNT = ("burnt", "<b>", 30, 18, 800, 25, 1)
YOUNG = ("young", "O'Neil", 14, 16, 900, 8, 0)
FOREST = (OLD, DENSE, BURNT, YOUNG)
SIDE = 200  # of a unit, in metres and in pixels


@pytest.fixture
def project(qgis_app):
    project = QgsProject()
    yield project
    project.clear()


@pytest.fixture
def solve(engine_client, wait_until, tmp_path_factory):
    """Plan a row of square units, and return the GeoPackage and the plan."""

    def solve(units=FOREST, shapeless=(), skip_invalid=False, **settings):
        folder = tmp_path_factory.mktemp("plan")
        write_units(folder / "units.gpkg", units, shapeless)
        scenario = Scenario(**{"start_year": 2027, "min_sale": 0, "gap": 0, **settings})
        out = folder / "plan.gpkg"
        source = Source(str(folder / "units.gpkg"), skip_invalid=skip_invalid)
        job = engine_client.request(
            "solve", {"source": source.to_json(), "scenario": scenario.to_json(), "out": str(out)}
        )
        answers = []
        job.finished.connect(answers.append)
        job.failed.connect(answers.append)
        (answer,) = wait_until(lambda: answers)
        assert isinstance(answer, dict), str(answer)
        return out, Plan.from_json(answer["plan"])

    return solve


def write_units(path, units, shapeless):
    numbers = ("age", "site_index", "stems_ha", "basal_area", "burnt", "area_ha")
    fields = "&".join(f"field={name}:double" for name in numbers)
    uri = f"Polygon?crs=EPSG:3763&field=unit:string&field=owner:string&{fields}"
    layer = QgsVectorLayer(uri, "units", "memory")
    for place, unit in enumerate(units):
        feature = QgsFeature(layer.fields())
        feature.setAttributes([*unit, 4])
        if unit not in shapeless:
            square = QgsRectangle(place * SIDE, 0, (place + 1) * SIDE, SIDE)
            feature.setGeometry(QgsGeometry.fromRect(square))
        layer.dataProvider().addFeature(feature)
    options = QgsVectorFileWriter.SaveVectorOptions()
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), layer.transformContext(), options)


def layers_of(group):
    return [node.layer() for node in group.findLayers()]


def draw(layers, metres_in_a_pixel=1):
    """Return the image of four units in a row, and the texts of its labels."""
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[0].crs())
    settings.setOutputSize(QSize(4 * SIDE, SIDE))
    settings.setOutputDpi(96)
    settings.setExtent(QgsRectangle(0, 0, 4 * SIDE * metres_in_a_pixel, SIDE * metres_in_a_pixel))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    results = job.takeLabelingResults()
    labels = {label.labelText for label in results.labelsWithinRect(settings.extent())}
    return job.renderedImage(), labels


def patch(image, place, left=15):
    """The pixels near the top of a unit, clear of its outline and labels."""
    columns = range(place * SIDE + left, place * SIDE + left + 24)
    return [image.pixelColor(x, y) for x in columns for y in range(10, 34)]


def colours(image, place, left=15):
    return {pixel.name() for pixel in patch(image, place, left)}


def grey(colour):
    return qGray(colour.rgb())


def legend(layer):
    return [item.label() for item in layer.renderer().legendSymbolItems()]


def shown(layer, feature, name):
    index = layer.fields().indexOf(name)
    setup = layer.editorWidgetSetup(index)
    formatter = QgsApplication.fieldFormatterRegistry().fieldFormatter(setup.type())
    return formatter.representValue(layer, index, setup.config(), None, feature[name])


@pytest.mark.parametrize("count", [1, 2, 6, 30])
def test_later_years_are_lighter_in_grey_and_none_is_as_pale_as_uncut(count):
    greys = [grey(colour) for colour in year_colours(range(2027, 2027 + count)).values()]
    assert len(set(greys)) == min(count, 6)
    assert greys == sorted(greys)
    assert greys[-1] < grey(QColor(UNCUT)) - 30


def test_the_legend_lists_what_occurs_with_its_volume(project, solve):
    path, plan = solve()
    _, cuts, _ = layers_of(show_plan(project, path, plan))
    assert {cut.action for cut in plan.cuts} == set(Action)
    expected = []
    for cut in sorted(plan.cuts, key=lambda cut: cut.year):  # each in a year of its own
        volume = f"{cut.volume_m3:,.0f} m³"
        expected += [f"{cut.year}: {volume}", f"{cut.action.label}: {volume}"]
    assert legend(cuts) == expected


def test_colour_is_the_year_and_fill_is_the_kind_of_cut(project, solve):
    path, plan = solve()
    group = show_plan(project, path, plan)
    gc.collect()
    image, labels = draw(layers_of(group))
    assert colours(image, 0) == {year_colours(plan.scenario.calendar)[2032].name()}
    assert colours(image, 3) == {UNCUT}
    assert labels >= {"O'Neil", "<b>", "young"}


def test_one_years_three_kinds_differ_in_grey(project, solve):
    image, _ = draw(layers_of(show_plan(project, *solve(years=1))))
    felled, thinned, salvaged = ([grey(p) for p in patch(image, place)] for place in range(3))
    assert len(set(felled)) == 1
    assert max(thinned) - min(thinned) > 60
    assert max(salvaged) - min(salvaged) > 40
    assert len({round(sum(each) / len(each) / 15) for each in (felled, thinned, salvaged)}) == 3


def test_a_year_switched_off_looks_pale(project, solve):
    layers = layers_of(show_plan(project, *solve()))
    before, _ = draw(layers)
    layers[1].renderer().checkLegendSymbolItem("2032", False)
    after, _ = draw(layers)
    assert colours(after, 0) == {UNCUT} != colours(before, 0)
    assert colours(after, 2) == colours(before, 2)


def test_both_cuts_of_one_unit_show(project, solve):
    path, plan = solve([("it's", "a", 38, 18, 1500, 55, 0)], min_interval=2)
    first, last = sorted(plan.cuts, key=lambda cut: cut.year)
    assert (first.action, last.action) == (Action.THINNING, Action.CLEARCUT)
    image, _ = draw(layers_of(show_plan(project, path, plan)))
    assert colours(image, 0, left=150) == {year_colours(plan.scenario.calendar)[last.year].name()}
    assert len(colours(image, 0)) > 1


@pytest.mark.parametrize("settings", [{}, {"min_interval": 1, "min_cut_age": 28}])
def test_the_file_alone_gives_the_same_map(project, solve, tmp_path, settings):
    path, plan = solve(**settings)
    layers = layers_of(show_plan(project, path, plan))
    image, names = draw(layers), legend(layers[1])
    project.clear()
    moved = shutil.copy(path, tmp_path / "moved.gpkg")
    again = [QgsVectorLayer(f"{moved}|layername={table.value}") for table in MAPPED]
    assert draw(again) == image
    assert legend(again[1]) == names
    assert all(layer.readOnly() and is_plan_layer(layer) for layer in again)
    assert "Volume (m³)" in again[1].attributeAliases().values()
    assert read_plan(moved) == plan


def test_no_symbol_has_the_kind_of_expression_that_can_crash_qgis(project, solve):
    faulty = ("faulty", "<b>", 30, 165, 800, 25, 0)
    path, plan = solve((*FOREST, faulty), min_sale=1200, max_opening=5, skip_invalid=True)
    layers = layers_of(show_plan(project, path, plan))
    assert len(layers) == len(set(Table) - {*FOR_PRINT, Table.SPECIES})
    for layer in layers:
        document = QDomDocument()
        document.appendChild(layer.renderer().save(document, QgsReadWriteContext()))
        assert "data_defined_properties" in document.toString()
        assert 'name="expression"' not in document.toString(), layer.name()


@pytest.mark.parametrize(
    ("scale", "millimetres"), [(5_000, 0.2), (80_000, 0.2), (160_000, 0.1), (2_000_000, 0.05)]
)
def test_outlines_grow_thinner_far_out(qgis_app, scale, millimetres):
    pixel_mm = 25.4 / 96
    metres = scale * pixel_mm / 1000
    layer, unit = QgsVectorLayer("Polygon?crs=EPSG:3763", "units", "memory"), QgsFeature()
    unit.setGeometry(QgsGeometry.fromRect(QgsRectangle(0, 0, 100.5 * metres, SIDE * metres)))
    layer.dataProvider().addFeature(unit)
    symbol = uncut_symbol()
    symbol.deleteSymbolLayer(0)
    symbol.setColor(QColor("black"))
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    image, _ = draw([layer], metres)
    ink = sum(1 - grey(image.pixelColor(x, 100)) / 255 for x in range(95, 106))
    assert ink * pixel_mm == pytest.approx(millimetres, abs=0.02)


@pytest.mark.parametrize(
    ("settings", "outlined"), [({"min_sale": 300_000}, True), ({"min_ending_age": 200}, False)]
)
def test_a_broken_rule_is_outlined_unless_it_concerns_the_whole_forest(
    project, solve, settings, outlined
):
    layer = plan_layer(project, show_plan(project, *solve(**settings)), Table.BROKEN)
    assert layer.featureCount() > 0
    image, _ = draw([layer])
    assert (ALARM in {image.pixelColor(x, 100).name() for x in range(4 * SIDE)}) == outlined


def test_attributes_read_as_words_and_rounded_figures(project, solve):
    path, plan = solve([OLD])
    _, cuts, _ = layers_of(show_plan(project, path, plan))
    (row,), (cut,) = cuts.getFeatures(), plan.cuts
    texts = [shown(cuts, row, name) for name in ("year", "action", "area_ha", "age", "sdi")]
    assert texts == ["2032", "Clear-cut", "4.00", "65", f"{cut.sdi:.1f}"]
    assert row["volume_m3"] == cut.volume_m3
    assert not cuts.startEditing()


def test_a_plan_with_no_cuts_is_all_pale(project, solve):
    layers = layers_of(show_plan(project, *solve([YOUNG])))
    assert (layers[1].name(), legend(layers[1])) == ("No cuts", [])
    assert colours(draw(layers)[0], 0) == {UNCUT}


@pytest.mark.parametrize("shapeless", [(OLD,), FOREST])
def test_units_without_shapes_stay_in_the_tables(project, solve, shapeless):
    layers = layers_of(show_plan(project, *solve(shapeless=shapeless)))
    assert [layer.featureCount() for layer in layers] == [2, 3, 4]
    assert colours(draw(layers)[0], 0) == {"#ffffff"}


def test_a_scenario_keeps_one_group_through_renaming_and_reopening(project, solve, tmp_path):
    path, plan = solve(name="a/b <b>")
    group = show_plan(project, path, plan)
    group.setName("Mine")
    own = project.addMapLayer(QgsVectorLayer("Point", "roads", "memory"), False)
    group.addLayer(own)
    other = show_plan(project, *solve([OLD], name="Other"))
    assert project.layerTreeRoot().children() == [other, group]
    assert (other.isVisible(), group.isVisible()) == (True, False)
    assert (other.isExpanded(), group.isExpanded()) == (True, False)
    assert project.write(str(tmp_path / "forest.qgz"))
    assert project.read(str(tmp_path / "forest.qgz"))

    newer, plan = solve([OLD], name="a/b <b>")
    group = show_plan(project, newer, plan)
    groups = project.layerTreeRoot().children()
    assert [(each.name(), each.isVisible()) for each in groups] == [
        ("Harvest plan: Other", False),
        ("Mine", True),
    ]
    assert [is_plan_layer(layer) for layer in layers_of(group)] == [True, True, True, False]
    assert len(project.mapLayers()) == 7
    assert str(newer) in plan_layer(project, group, Table.CUTS).source()


def test_a_damaged_file_leaves_the_last_plan(project, solve, tmp_path):
    path, plan = solve([OLD])
    layers = layers_of(group := show_plan(project, path, plan))
    damaged = tmp_path / "damaged.gpkg"
    damaged.write_text("not a GeoPackage")
    with pytest.raises(InputError, match=r"damaged\.gpkg"):
        show_plan(project, damaged, replace(plan, cuts=()))
    with pytest.raises(InputError, match="not a harvest plan"):
        read_plan(path.with_name("units.gpkg"))
    assert layers_of(group) == layers


def test_a_pasted_style_does_not_make_a_plan_layer(project, solve):
    own = QgsVectorLayer("Polygon?field=unit:string", "mine", "memory")
    for layer in layers_of(show_plan(project, *solve([OLD]))):
        style = QDomDocument()
        layer.exportNamedStyle(style)
        assert own.importNamedStyle(style)[0]
        assert not is_plan_layer(own)
