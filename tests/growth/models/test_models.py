"""The six Galician models, self-thinning, the growth factor and coppice."""

import csv
import math
import random
from itertools import groupby

import numpy as np
import pytest
from forests import pine, plan_for, rules

from harvest_planner.domain.species.growth_models import growth_models, measured_models
from harvest_planner.domain.stands.unit import Unit
from harvest_planner.domain.treatments.prescription import Action
from harvest_planner.growth.forecast.projection import project
from harvest_planner.growth.forecast.regrowth import regrown
from harvest_planner.growth.models import model_of
from harvest_planner.growth.models.common import pine as equations
from harvest_planner.growth.prescribing.prescriptions import prescribe
from harvest_planner.report.layers.geopackage import read_table

OTHERS = ("radiata", "sylvestris", "robur", "birch")
FIGURES = ("dom_height", "stems_ha", "basal_area", "volume_m3_ha")


def stand(model, age=30, height=16, stems=900, basal_area=30, **changes):
    facts = {"stems_ha": stems, "basal_area": basal_area, "dom_height": height, **changes}
    return Unit(facts.pop("code", "1"), "A", 1, age, grows_as=model, **facts)


def test_the_reference_stands_are_met_through_the_command(run, data, tmp_path):
    with (data / "reference/species.csv").open() as file:
        stands = [
            [*g] for _, g in groupby(csv.DictReader(file), lambda r: (r["model"], r["stand"]))
        ]
    lines = ["unit,area_ha,species,age,dom_height,stems_ha,basal_area"]
    for n, (first, *_) in enumerate(stands):
        lines.append(",".join([f"u{n}", "1", *(first[k] for k in ("model", "age", *FIGURES[:3]))]))
    (tmp_path / "u.csv").write_text("\n".join(lines))
    answers = [f"{name}={name}" for name in measured_models() if name != "tamega"]
    flags = ("--years", 11, "--species", *answers, "--out", tmp_path / "g.gpkg")
    assert run("project", tmp_path / "u.csv", *flags)[0] == 0
    grown = read_table(tmp_path / "g.gpkg", "growth").set_index(["unit", "age"])
    assert len(stands) == 12
    for n, rows in enumerate(stands):
        for row in rows:
            found = grown.loc[(f"u{n}", float(row["age"])), list(FIGURES)].tolist()
            assert found == pytest.approx([float(row[k]) for k in FIGURES], abs=1e-3)


@pytest.mark.parametrize("model", ["galicia_coast", "galicia_inland"])
def test_maritime_pines_site_index_is_at_35_in_every_model(model):
    found = project([stand(model, 22, None, site_index=18)], rules())["dom_height"][0, 0]
    assert found == pytest.approx(equations.dominant_height(22, 18))


@pytest.mark.parametrize("model", OTHERS)
def test_the_others_site_index_is_at_their_own_age_unless_the_heading_says(model):
    own = growth_models()[model].site_age
    units = [
        stand(model, own, None, site_index=17),
        stand(model, 35, None, site_index=17, site_base_age=35),
    ]
    assert project(units, rules())["dom_height"][:, 0] == pytest.approx([17, 17])


def test_a_thinning_goes_to_the_spacing_and_takes_what_the_stand_then_lacks():
    # Wilson 0.22 at 17 m leaves 715 of 1,500 stems. They are 0.8 dg thick: 0.64 of their share.
    start = model_of("sylvestris").at_start(
        [stand("sylvestris", 40, 17, 1500, 42)], rules().of(model="sylvestris")
    )
    after, left = start.thinned(), 1e4 / (0.22 * 17) ** 2
    assert after.stems[0] == pytest.approx(left)
    assert after.basal_area[0] == pytest.approx(42 * (1 - 0.64 * (1500 - left) / 1500))
    assert start.measure().thinning_volume[0] == pytest.approx(
        start.volume()[0] - after.volume()[0]
    )


@pytest.mark.parametrize(("stems", "is_thinned"), [(835, False), (850, True)])
def test_the_others_are_thinned_from_15_percent_and_are_never_due(stems, is_thinned):
    (options,) = prescribe([stand("sylvestris", 40, 17, stems, 60)], rules(years=1))
    assert any(each.treatments for each in options) == is_thinned
    assert not any(each.missed_deadlines for each in options)


def test_each_species_has_its_own_felling_age_and_price():
    units = [stand("radiata", 32, 28, 250, code="r"), stand("robur", 90, 22, 300, code="q")]
    scenario = rules(min_sale=0, show_income=True, price_clearcut=1, price_classes=[(1, 2, 2, 2)])
    (cut,) = plan_for(units, scenario).cuts
    assert (cut.unit, cut.action, cut.income) == (
        "r",
        Action.CLEARCUT,
        pytest.approx(40 * cut.volume_m3),
    )


def test_a_changed_setting_holds_for_the_usual_model_alone():
    scenario = rules(growth_model="radiata", min_cut_age=22)
    assert [scenario.of(model=m).min_cut_age for m in ("radiata", "robur")] == [22, 120]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("model", measured_models())
def test_any_stand_grows_and_comes_back_with_sound_figures(model):
    rng = random.Random(1)
    units = [
        stand(model, 0, None, None, None),
        stand(model, 30, None, 0, 0),
        stand(model, 3, 1, 1200, 0),
    ]
    units += [
        stand(
            model,
            rng.uniform(1, 150),
            rng.uniform(2, 45),
            rng.uniform(50, 5000),
            rng.uniform(1, 60),
        )
        for _ in range(60)
    ]
    scenario = rules().of(model=model)
    surveyed = model_of(model).at_start(units, scenario)
    for start in (surveyed, surveyed.felled()):
        later = start.after([45] * len(units))
        volume = later.measure().volume
        assert ((volume >= 0) & (volume < 8000)).all()
        assert (volume[[0, *range(3, len(units))]] > 0).all()
        assert (later.height >= start.height - 1e-9).all()
    assert surveyed.after([45] * len(units)).measure().volume[1] == 0


@pytest.mark.parametrize("model", ["tamega", "galicia_coast", "galicia_inland"])
def test_no_pine_passes_the_self_thinning_line_or_where_it_stood(model):
    units = [stand(model, 20, 14, 4000, 50), stand(model, 20, 14, 9000, 75)]
    grown = project(units, rules(years=60, max_sdi=80))
    sdi, stems = grown["sdi"], grown["stems_ha"]
    assert sdi[0].max() == pytest.approx(80)
    assert sdi[1].max() == pytest.approx(sdi[1, 0])
    assert (np.diff(stems) <= 0).all()
    assert (stems[:, -1] < stems[:, 0]).all()


def test_deaths_take_basal_area_by_the_papers_factor():
    grown = project([pine(20, 18, 9000, 75)], rules(years=2, max_sdi=80))
    (before, after), basal_area = grown["stems_ha"][0], grown["basal_area"][0, 1]
    assert after < before
    assert basal_area == pytest.approx(equations.grow_basal_area(75, 20, 21, before, after))


@pytest.mark.parametrize("model", measured_models())
def test_the_factor_scales_each_years_growth(model):
    full, slow = (
        project([stand(model)], rules(growth_factor=f))["basal_area"][0] for f in (1, 0.4)
    )
    assert slow[1] - 30 == pytest.approx(0.4 * (full[1] - 30))


@pytest.mark.parametrize("model", measured_models())
def test_regrowing_with_the_same_growth_gives_the_same_cuts(model):
    units = [
        stand(model, 28, 17, 1800, 42),
        stand(model, 125, 25, 300, 30, code="2"),
        stand(model, burnt=True, code="3"),
    ]
    scenario = rules(years=20, cost_replanting=900, salvage_recovery=0.7)
    chosen = [max(options, key=lambda each: each.value) for options in prescribe(units, scenario)]
    for old, new in zip(chosen, regrown(units, chosen, scenario)[0]):
        assert old.treatments
        assert [cut[:2] for cut in old.treatments] == [cut[:2] for cut in new.treatments]
        assert (new.value, new.npv, new.ending_m3) == pytest.approx(
            (old.value, old.npv, old.ending_m3)
        )


EUCALYPTUS = """curve,age,volume_m3_ha,min_cut_age,next_curve,replant
first,12,240,12,second,0
first,13,0.0001,,,
second,10,150,10,first,
second,11,0.0001,,,
"""


def test_coppice_follows_the_next_curve_and_costs_no_planting(plan_of):
    # The curves have timber only at their felling ages. The measured 120 halves the first cut.
    units = "unit,area_ha,age,curve,volume_m3_ha\ne,1,12,first,120\n"
    flags = ("--years", 23, "--min-sale", 0, "--show-income", "--cost-replanting", 1000)
    cuts = plan_of(units, *flags, yields=EUCALYPTUS)["treatments"]
    assert [(cut["year"], round(cut["volume_m3"])) for cut in cuts] == [
        (2027, 120),
        (2037, 150),
        (2049, 240),
    ]
    assert [round(cut["income"]) for cut in cuts] == [4800, 5000, 9600]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("first,14,1,,third,", "no curve “third”"),
        ("first,14,1,,first,", "says otherwise"),
        ("first,14,1,,,maybe", "replant"),
    ],
)
def test_a_fault_in_the_rotations_is_named(plan_of, row, words):
    assert words in plan_of("unit,area_ha,age,curve\ne,1,12,first\n", yields=EUCALYPTUS + row)


def test_a_species_with_a_model_is_offered_it_and_reported_by_name(plan_of):
    units = "unit,area_ha,species,age,dom_height,stems_ha,basal_area\n"
    units += "a,9,Pb,50,20,400,30\nb,9,P. radiata,35,30,300,35\n"
    assert "P. radiata=radiata" in plan_of(units)
    plan = plan_of(units, "--species", "P. radiata=radiata", "--growth-model", "galicia_coast")
    assert {cut["species"] for cut in plan["treatments"]} == {"Pb", "P. radiata"}
    assert plan["growth_factors"] == {"galicia_coast": 1, "radiata": 1}
    assert math.isfinite(plan["total_m3"])
    later = plan_of(
        units, "--species", "P. radiata=radiata", "--model-setting", "radiata:min_cut_age=60"
    )
    assert {cut["species"] for cut in later["treatments"]} == {"Pb"}
