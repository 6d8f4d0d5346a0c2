"""Tiny forests with short rotations, whose sequences of cuts can all be listed."""

from dataclasses import replace

from forests import rules
from sequences import Futures, coppice, curve_volume, on_curve

from harvest_planner.domain.species.growth_models import measured_models
from harvest_planner.domain.species.yield_curve import YieldCurve
from harvest_planner.domain.stands.forest import Forest
from harvest_planner.domain.stands.unit import Unit
from harvest_planner.domain.treatments.lock import Lock
from harvest_planner.domain.treatments.prescription import Action
from harvest_planner.growth.prescribing.locks import within_lock
from harvest_planner.growth.prescribing.network import Network

THINNED = YieldCurve("thinned", ((2, 15), (5, 90), (9, 200), (14, 260)), ((4, 20), (7, 35)), 6)
CURVES = {"thinned": THINNED, "coppice": coppice(felling_age=5, thinnings=((5, 9), (6, 12)))}
WAYS = (*measured_models(), *CURVES)


def short_rotations(**changes):
    scenario = rules(**{"min_sale": 0, **changes})
    ages = {"min_cut_age": 15, "min_thin_age": 12, "max_thin_age": 17, "model_min_age": 9}
    young = {"young_stems": 4500, "young_basal_area": 27, "young_site_index": 20}
    for model in measured_models():
        scenario = scenario.with_own("model", model, **ages, **young)
    return scenario.with_own("model", "curve", min_thin_age=4)


def random_unit(rng, way, number):
    facts = {"code": f"u{number}", "owner": rng.choice("AB"), "area_ha": rng.uniform(1, 9)}
    if way in CURVES:
        age = rng.randint(2, 11)
        measured = rng.choice([None, curve_volume(CURVES[way], age) * rng.uniform(0.7, 1.3)])
        return on_curve(CURVES[way], age, volume_m3_ha=measured, **facts)
    return Unit(
        age=rng.choice([9, 10, 11, 13, 14, 16, 19]),
        site_index=rng.uniform(16, 22),
        stems_ha=rng.choice([900, 3000, 4500]),
        basal_area=rng.uniform(20, 36),
        grows_as=way,
        **facts,
    )


def with_a_past(rng, unit, scenario):
    """The unit with a lock, a fire, an earlier cut or another such thing, by chance."""
    year = rng.choice(scenario.calendar)
    locks = [Lock(a, y) for a in (Action.THINNING, Action.CLEARCUT) for y in (None, year)]
    is_burnt = rng.random() < 0.15
    return replace(
        unit,
        lock=rng.choice([None] * 5 + [*locks, Lock(), Lock(forbids_clearcut=True)]),
        burnt=is_burnt,
        operable=rng.random() < 0.92 or is_burnt,
        last_cut=rng.choice([None, None, 2026, 2024]),
        dense_since=rng.choice([None, None, 2026, 2023]) if unit.model == "tamega" else None,
        fire_risk=rng.choice([None, None, None, 0, 0.1]) if scenario.fire_risk else None,
        is_never_salvaged=rng.random() < 0.2,
    )


def through_network(units, scenario, room=1, given=None, **facts):
    """A forest that is searched as a network, however small. `given` are ready-made options."""
    network = Network(units, scenario, room)
    first = zip(units, network.first_prescriptions())
    options = [within_lock(unit, own or given, scenario) for unit, own in first]
    forest = Forest(units, options, futures=network, **facts)
    return forest.starting_with([starting_m3(unit, scenario) for unit in units])


def starting_m3(unit, scenario):
    is_green = not (unit.burnt or unit.is_simulated)
    return Futures(unit, scenario).stand.volume * unit.area_ha if is_green else 0


def eucalyptus(rng, count, owners="A"):
    curves = [coppice(name, scale) for name, scale in (("poor", 0.7), ("fair", 1), ("good", 1.4))]
    return [
        on_curve(
            rng.choice(curves),
            rng.randint(1, 14),
            code=f"u{n}",
            owner=rng.choice(owners),
            area_ha=rng.uniform(1, 9),
        )
        for n in range(count)
    ]
