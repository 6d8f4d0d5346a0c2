"""The Processing algorithms, in the toolbox's thread and in a model."""

import json
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProject,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon
from releases import released_lines
from setting_cases import TOGETHER, write_forest

from harvest_planner.domain.fields.own_columns import RECORD
from harvest_planner.domain.records.story_file import stored
from harvest_planner.domain.scenarios.price_classes import classes_text
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.scenarios.scenario_file import save_scenario
from harvest_planner.domain.scenarios.settings import settings, switchable, switched_off
from harvest_planner.ui.algorithms.provider import Provider


@pytest.fixture(scope="module")
def registry(qgis_app):
    provider = Provider(QIcon())
    QgsApplication.processingRegistry().addProvider(provider)
    yield QgsApplication.processingRegistry()
    QgsApplication.processingRegistry().removeProvider(provider)


@pytest.fixture
def units(repository, tmp_path):
    copy = tmp_path / "units.gpkg"
    copy.write_bytes((repository / "sample" / "forest.gpkg").read_bytes())
    yield QgsProject.instance().addMapLayer(QgsVectorLayer(str(copy), "units"))
    QgsProject.instance().clear()


@pytest.fixture
def run(registry, engine_client, wait_until):
    """Runs an algorithm in the background, as the toolbox does."""

    def run(algorithm, **parameters):
        if isinstance(algorithm, str):
            algorithm = registry.algorithmById(f"harvestplanner:{algorithm}")
        context, feedback, ended = QgsProcessingContext(), QgsProcessingFeedback(), []
        context.setProject(QgsProject.instance())
        task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
        task.executed.connect(lambda _ok, results: ended.append(results))
        QgsApplication.taskManager().addTask(task)
        wait_until(lambda: ended, 300)
        return ended[0], feedback.textLog(), list(context.layersToLoadOnCompletion())

    return run


def test_a_shapefiles_record_reaches_a_tools_new_layer(run, units, tmp_path):
    code = next(each["unit"] for each in units.getFeatures() if not each["burnt"])
    storm = {"CODES": code, "DATE": "2027", "SHARE": 30, "OUTPUT": str(tmp_path / "a.gpkg")}
    entered, *_ = run("damage", INPUT=units, START_YEAR=2027, **storm)
    path = tmp_path / "stands.shp"
    gdal.VectorTranslate(str(path), storm["OUTPUT"], SQLStatement="SELECT * FROM units")
    rows = QgsVectorLayer(f"{storm['OUTPUT']}|layername=units").getFeatures()
    stories = {each["unit"]: each[RECORD] for each in rows if each[RECORD]}
    stands = QgsProject.instance().addMapLayer(QgsVectorLayer(str(path), "stands"))
    pointers, index = (
        dict(zip(stories, stored(path, [*stories.values()]))),
        stands.fields().indexOf(RECORD),
    )
    cells = {each.id(): {index: pointers.get(each["unit"])} for each in stands.getFeatures()}
    assert stands.dataProvider().changeAttributeValues(cells)
    stands.selectAll()
    chosen = QgsProcessingFeatureSourceDefinition(stands.id(), True)
    blocks, log, _ = run(
        "split", INPUT=chosen, MAX_AREA=30, START_YEAR=2027, OUTPUT=str(tmp_path / "b.gpkg")
    )
    assert blocks, log
    listed, *_ = run("events", INPUT=blocks["UNITS"], START_YEAR=2027)
    assert entered["EVENT_ID"] in [each["id"] for each in json.loads(listed["EVENTS"])["events"]]


def test_a_plan_of_the_selected_units_comes_back_styled(run, units, tmp_path):
    units.selectByExpression("owner = 'Melhe'")
    selection = QgsProcessingFeatureSourceDefinition(units.id(), True)
    out = str(tmp_path / "plan.gpkg")
    results, _, loaded = run("planharvest", INPUT=selection, YEARS=3, GAP=0, OUTPUT=out)
    cuts = QgsVectorLayer(results["CUTS"])
    assert isinstance(cuts.renderer(), QgsRuleBasedRenderer)
    assert {cut["owner"] for cut in cuts.getFeatures()} == {"Melhe"}
    assert sum(c["volume_m3"] for c in cuts.getFeatures()) == pytest.approx(results["TOTAL_M3"])
    assert sorted(loaded) == [results[key] for key in ("CUTS", "OWNERS", "UNITS")]


def test_growth_is_projected_in_a_model(run, units, tmp_path):
    step = QgsProcessingModelChildAlgorithm("harvestplanner:projectgrowth")
    step.setChildId("grow")
    given = {"INPUT": units.id(), "YEARS": 2, "OUTPUT": str(tmp_path / "growth.gpkg")}
    for name, value in given.items():
        source = QgsProcessingModelChildParameterSource.fromStaticValue(value)
        step.addParameterSources(name, [source])
    model = QgsProcessingModelAlgorithm()
    model.addChildAlgorithm(step)
    run(model)
    growth = QgsVectorLayer(given["OUTPUT"] + "|layername=growth")
    assert growth.featureCount() == 2 * 137
    assert growth.renderer().classAttribute() == "volume_m3_ha"


def test_scenarios_are_compared(run, units, tmp_path):
    results, _, loaded = run("comparescenarios", INPUT=units, GAP=2, OUTPUT=str(tmp_path / "all"))
    assert len(results["CUTS"]) == len(loaded) >= 7
    assert (tmp_path / "all" / "comparison.xlsx").is_file()


def test_bad_input_is_told_without_a_traceback(run, units, tmp_path):
    _, log, _ = run("planharvest", INPUT=units, AGE_FIELD="owner", OUTPUT=str(tmp_path / "p.gpkg"))
    assert "is not a number" in log
    assert "Traceback" not in log


def test_the_units_are_never_overwritten(run, units):
    _, log, _ = run("planharvest", INPUT=units, OUTPUT=units.source())
    assert "would overwrite" in log
    assert QgsVectorLayer(units.source()).featureCount() == 137


def test_no_input_and_no_layer_of_the_project_is_overwritten(run, units, misread, tmp_path):
    def copy(name):
        (tmp_path / name).write_bytes((misread / "clean.gpkg").read_bytes())
        return str(tmp_path / name)

    loose, shown, queried = copy("plan_SM.gpkg"), copy("point2.gpkg"), copy("queried.gpkg")
    (tmp_path / "s.json").write_text("{}")
    scenario, roundabout = str(tmp_path / "s.json"), str(tmp_path / "new/../plan_SM.gpkg")
    QgsProject.instance().addMapLayer(QgsVectorLayer(shown, "roads"))
    QgsProject.instance().addMapLayer(QgsVectorLayer(f"?layer=ogr:{queried}:t", "query", "virtual"))
    some = QgsProcessingFeatureSourceDefinition(loose, False, 2)
    cases = [
        ("planharvest", {"INPUT": some, "OUTPUT": roundabout}, "the units"),
        ("planharvest", {"YIELDS": loose, "OUTPUT": loose}, "is an input"),
        ("projectgrowth", {"OUTPUT": shown}, "“roads”"),
        ("yieldtable", {"OUTPUT": queried}, "“query”"),
        ("comparescenarios", {"INPUT": loose, "OUTPUT": str(tmp_path)}, "the units"),
        ("tradeoff", {"OUTPUT": str(tmp_path)}, "“roads”"),
        ("calibrate", {"SCENARIO_FILE": scenario, "OUTPUT": scenario}, "is an input"),
        ("advance", {"PLAN": shown, "DONE": loose, "OUTPUT": loose}, "is an input"),
        ("burn", {"ZONES": loose, "OUTPUT": roundabout}, "is an input"),
        ("plots", {"TREES": loose, "OUTPUT": roundabout}, "is an input"),
    ]
    files = [tmp_path / each for each in (loose, shown, queried, scenario)]
    before = [file.read_bytes() for file in files]
    for name, given, words in cases:
        results, log, _ = run(name, **{"INPUT": units, **given})
        assert (results, "would overwrite" in log, words in log) == ({}, True, True), log
    assert [file.read_bytes() for file in files] == before


def test_species_and_the_figures_year_are_parameters(run, misread, tmp_path):
    given = {"INPUT": str(misread / "01-species.csv"), "START_YEAR": 2027, "LOAD": False}
    results, log, _ = run("planharvest", OUTPUT=str(tmp_path / "a.gpkg"), **given)
    assert (results, "Sobreiro (10 ha)" in log) == ({}, True)
    kept = "Sobreiro=keep; Eucalipto=keep;Carvalho=keep"
    results, log, _ = run("planharvest", OUTPUT=str(tmp_path / "b.gpkg"), SPECIES=kept, **given)
    assert (round(results["TOTAL_M3"]), "Never cut: 30 ha" in log) == (4046, True)
    as_pine = {"NO_FIELD": ["species"], "SURVEY_YEAR": 2019}
    results, _, _ = run("planharvest", OUTPUT=str(tmp_path / "c.gpkg"), **as_pine, **given)
    assert round(results["TOTAL_M3"]) == 12_589


def test_a_yield_table_to_fill_in(run, misread, tmp_path):
    out = tmp_path / "yields.csv"
    run("yieldtable", INPUT=str(misread / "01-species.csv"), OUTPUT=str(out))
    assert "Sobreiro,40,,," in out.read_text(encoding="utf-8-sig")


def table_layer(path, text):
    path.write_text(text)
    return QgsProject.instance().addMapLayer(QgsVectorLayer(str(path), path.stem))


def test_a_calibrations_scenario_file_slows_the_plan(run, units, tmp_path):
    rows = (f"p{n},2010,25,900,{20 + n}\np{n},2020,35,900,{30 + n + n % 2}\n" for n in range(6))
    plots = table_layer(
        tmp_path / "p.csv", "unit,survey_year,age,stems_ha,basal_area\n" + "".join(rows)
    )
    fitted, *_ = run("calibrate", INPUT=plots, OUTPUT=str(tmp_path / "s.json"))
    assert 0.3 < fitted["FACTOR"] < 0.9
    usual, *_ = run("planharvest", INPUT=units, OUTPUT=str(tmp_path / "a.gpkg"))
    own = f"tamega:growth_factor={fitted['FACTOR']}"
    slow, *_ = run("planharvest", INPUT=units, MODEL_SETTINGS=own, OUTPUT=str(tmp_path / "b.gpkg"))
    saved, *_ = run(
        "planharvest", INPUT=units, SCENARIO_FILE=fitted["OUTPUT"], OUTPUT=str(tmp_path / "c.gpkg")
    )
    assert usual["TOTAL_M3"] > max(usual["CAUTIOUS_M3"], slow["TOTAL_M3"], saved["TOTAL_M3"])


def test_sample_plots_give_a_new_layer(run, units, tmp_path):
    code = next(units.getFeatures())["unit"]
    trees = table_layer(
        tmp_path / "t.csv", "plot,dbh,height,expansion\n" + f"{code},20,15,50\n" * 9
    )
    made, *_ = run(
        "plots", INPUT=units, TREES=trees, PLOT_YEAR=2026, OUTPUT=str(tmp_path / "new.gpkg")
    )
    layer = QgsVectorLayer(made["UNITS"])
    assert layer.featureCount() == units.featureCount()
    assert [each["stems_ha"] for each in layer.getFeatures() if each["unit"] == code] == [450]


def test_the_registers_tools_follow_one_another(run, units, tmp_path):
    def path(name):
        return str(tmp_path / f"{name}.gpkg")

    zone = QgsVectorLayer(units.source())
    zone.setSubsetString("fid = 5")
    QgsProject.instance().addMapLayer(zone)
    blocks, *_ = run("split", INPUT=units, MAX_AREA=30, OUTPUT=path("a"))
    kept, *_ = run("protect", INPUT=blocks["UNITS"], ZONES=zone, BUFFER=40, OUTPUT=path("b"))
    burnt, log, _ = run("burn", INPUT=kept["UNITS"], ZONES=zone, OUTPUT=path("c"))
    assert "Plan loses (m³)" in log
    run("planharvest", INPUT=burnt["UNITS"], START_YEAR=2027, OUTPUT=path("plan"))
    moved, *_ = run("advance", INPUT=burnt["UNITS"], PLAN=path("plan"), OUTPUT=path("d"))
    layer = QgsVectorLayer(moved["UNITS"])
    hectares = [sum(each["area_ha"] for each in own.getFeatures()) for own in (units, layer)]
    assert layer.featureCount() > units.featureCount()
    assert hectares[0] == pytest.approx(hectares[1])
    assert (
        "advanced to 2028"
        in run("planharvest", INPUT=moved["UNITS"], START_YEAR=2027, OUTPUT=path("e"))[1]
    )


def test_the_sustained_yield_gives_its_allowable_cut(run, units, tmp_path):
    given = {"INPUT": units, "SCENARIO": "SY", "YEARS": 12, "GAP": 10, "LOAD": False}
    results, log, _ = run("planharvest", OUTPUT=str(tmp_path / "plan.gpkg"), **given)
    cuts = QgsVectorLayer(results["CUTS"])
    later = sum(c["volume_m3"] for c in cuts.getFeatures() if c["action"] != "salvage")
    assert results["ALLOWABLE_CUT_M3"] == pytest.approx(later / 12)
    assert "Owner: Melhe; Mean cut" in log
    assert results["EXPECTED_M3"] is None


def test_fire_risk_and_a_table_of_neighbours_are_parameters(run, tmp_path):
    stands, pairs = tmp_path / "stands.csv", tmp_path / "pairs.csv"
    rows = "".join(f"{code},10,60,18,400,30\n" for code in ("007", "008", "009"))
    stands.write_text(f"unit,area_ha,age,site_index,stems_ha,basal_area\n{rows}")
    pairs.write_text("007,008\n007,009\n")
    given = {"INPUT": str(stands), "NEIGHBOURS": str(pairs), "MIN_SALE": 0, "LOAD": False}
    rules = {"NO_ADJACENT": True, "GREEN_UP": 10, "FIRE_RISK": 1, "SALVAGE_RECOVERY": 0}
    money = {"VALUE_ENDING_STOCK": True}
    out = str(tmp_path / "plan.gpkg")
    results, log, _ = run("planharvest", OUTPUT=out, **given, **rules, **money)
    cuts = QgsVectorLayer(f"{out}|layername=cuts")
    felled = {c["unit"] for c in cuts.getFeatures() if c["action"] == "clearcut"}
    assert felled == {"008", "009"}, log
    assert 0 < results["EXPECTED_M3"] < results["TOTAL_M3"]
    assert 0 < results["EXPECTED_NPV"] < results["NPV"]
    assert results["ENDING_VALUE"] > 0
    assert "Real fires do not" in log


def test_each_released_algorithm_keeps_its_id_its_parameters_and_its_outputs(registry):
    lines = released_lines("algorithms.txt")
    assert len(lines) >= 12
    for name, *released in map(str.split, lines):
        algorithm = registry.algorithmById(name)
        keys = {each.name() for each in algorithm.parameterDefinitions()}
        keys |= {f"->{each.name()}" for each in algorithm.outputDefinitions()}
        assert set(released) - keys == set(), name


@pytest.fixture
def scenario_used(run, tmp_path):
    """Plans a tiny forest, and returns the scenario that its plan holds."""

    def plan(**parameters):
        units, out = write_forest(tmp_path / "tiny.geojson"), tmp_path / "plan.gpkg"
        results, log, _ = run("planharvest", INPUT=str(units), OUTPUT=str(out), **parameters)
        assert results, log
        with closing(sqlite3.connect(out)) as file:
            (text,) = file.execute("SELECT json FROM plan").fetchone()
        return replace(Scenario.from_json(json.loads(text)["scenario"]), name="SM")

    return plan


def test_every_setting_is_a_parameter_that_reaches_the_plan(scenario_used):
    given = {name.upper(): value for name, value in TOGETHER.items()}
    given |= {name.upper(): TOGETHER[name] * each.scale for name, each in settings().items()}
    given["PRICE_CLASSES"] = classes_text(given["PRICE_CLASSES"])
    given["MODEL_SETTINGS"] = "{1}:{2}={3}".format(*given.pop("OWN_RULES")[0])
    given["ENDING_AGE_SKIPS_SALVAGE"] = not given.pop("ENDING_AGE_COUNTS_SALVAGE")
    assert scenario_used(**given) == Scenario(**TOGETHER)


@pytest.mark.parametrize("without", [[], switchable()])
def test_every_setting_of_a_file_reaches_the_plan_unless_it_is_switched_off(
    without, scenario_used, tmp_path
):
    save_scenario(Scenario(**TOGETHER), tmp_path / "all.json")
    used = scenario_used(SCENARIO_FILE=str(tmp_path / "all.json"), WITHOUT=without)
    assert used == Scenario(**TOGETHER | switched_off(without))


def test_events_are_recorded_listed_corrected_and_taken_back(run, units, tmp_path):
    steps = []

    def step(name, **parameters):
        source = steps[-1]["UNITS"] if steps else units
        out = str(tmp_path / f"{len(steps)}.gpkg")
        results, log, _ = run(name, INPUT=source, START_YEAR=2027, OUTPUT=out, **parameters)
        assert results, log
        steps.append(results)
        return results["EVENT_ID"]

    def listed(**parameters):
        results, log, _ = run("events", INPUT=steps[-1]["UNITS"], START_YEAR=2027, **parameters)
        events = {each["id"]: each for each in json.loads(results["EVENTS"])["events"]}
        assert all(name in log for name in events)
        return events

    a, b, c, *_ = (each["unit"] for each in units.getFeatures() if not each["burnt"])
    storm = step("damage", CODES=f"{a}; {b}", DATE="2027-02-10", SHARE=30)
    sale = step("sold", CODES=a, YEAR=2028, BUYER="Silva", PRICE=30)
    cut = step("cut", CODES=b, DATE="2027-05-04", ACTUAL_M3=500)
    survey = step("survey", CODES=c, DATE="2027-03-01", BASAL_AREA=21.5)
    work = step("work", CODES=c, DATE="2027", NOTE="Scrub")
    fire = step("burnt", CODES=c, DATE="2027-08-10")
    step("correct", EVENT=cut, ACTUAL_M3=450)
    step("retract", EVENT=fire)
    events = listed()
    assert (events[storm]["share"], set(events[storm]["units"])) == (0.3, {a, b})
    assert [events[sale][key] for key in ("year", "buyer", "price")] == [2028, "Silva", 30]
    assert events[cut]["volume_m3"] == pytest.approx(450)
    assert (events[survey]["figures"], events[work]["note"]) == ({"basal_area": 21.5}, "Scrub")
    assert fire not in events
    own = listed(CODES=a)
    assert (own[storm]["units"], cut in own) == ([a], False)
