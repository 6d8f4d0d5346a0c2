"""What a cut, damage or some years of growth do to the figures of a state."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..domain.fields.own_columns import CURVE_SCALE, FIRE_YEAR
from ..domain.fields.roles import Role
from ..domain.records.revision import Values
from ..domain.scenarios.own_rules import MODEL
from ..domain.scenarios.scenario import Scenario
from ..domain.species.yield_curve import YieldCurve
from ..domain.stands.unit import Unit
from ..domain.treatments.prescription import Action
from ..growth.models import model_of
from .steps import AGE, BASAL_AREA, BURNT, LAST_CUT, PLANTED, STEMS, VOLUME, YEAR, Change, Outcome

# The settings by which a stand is grown and thinned. An entry keeps those that were not the usual.
_OF_A_MODEL = ("growth_factor", "wilson_factor", "model_min_age")
_OF_A_YOUNG_STAND = ("young_stems", "young_basal_area", "young_site_index")
_OF_ALL = ("mortality", "max_sdi")


class Job(NamedTuple):
    """`unit` gives the growth model, and `growth` the settings that differ from its usual ones."""

    unit: Unit
    state: Values
    change: Change
    growth: Mapping[str, float]


def growth_settings(scenario: Scenario, model: str) -> dict[str, float]:
    own, usual = scenario.of(model=model), Scenario().of(model=model)
    names = (*_OF_A_MODEL, *_OF_A_YOUNG_STAND, *_OF_ALL)
    return {
        name: getattr(own, name) for name in names if getattr(own, name) != getattr(usual, name)
    }


def outcomes(jobs: Sequence[Job], curves: Mapping[str, YieldCurve]) -> list[Outcome]:
    """Those that are alike but for their figures are worked out together."""
    groups = defaultdict(list)
    found: dict[int, Outcome] = {}
    for index, job in enumerate(jobs):
        groups[job.unit.model, job.change[:2], tuple(sorted(job.growth.items()))].append(index)
    for (model, (year, _), growth), indexes in groups.items():
        general: dict[str, Any] = {name: value for name, value in growth if name in _OF_ALL}
        own = {name: value for name, value in growth if name not in _OF_ALL}
        scenario = Scenario(start_year=year, **general).with_own(MODEL, model, **own)
        found.update(zip(indexes, _changed([jobs[i] for i in indexes], scenario, curves)))
    return [found[index] for index in range(len(jobs))]


def as_unit(unit: Unit, state: Values, curves: Mapping[str, YieldCurve]) -> Unit:
    """The unit with the figures of a state. A mean diameter stands in for stems or basal area."""
    stems, basal_area = state.get(STEMS), state.get(BASAL_AREA)
    if section := math.pi * ((state.get(Role.DG.value) or 0) / 200) ** 2:
        stems = basal_area / section if stems is None and basal_area else stems
        basal_area = stems * section if not basal_area and stems else basal_area
    is_blank = state.get(AGE) is None and stems is None and not basal_area
    return replace(
        unit,
        age=state.get(AGE) or 0.0,
        site_index=state.get(Role.SITE_INDEX.value) or None,
        dom_height=state.get(Role.DOM_HEIGHT.value) or None,
        stems_ha=0.0 if is_blank else stems,
        basal_area=0.0 if is_blank or stems == 0 else basal_area or None,
        volume_m3_ha=state.get(VOLUME) or None,
        survey_year=state.get(YEAR),
        last_cut=state.get(LAST_CUT),
        burnt=bool(state.get(BURNT)),
        fire_year=int(state.get(FIRE_YEAR) or 0) or None,
        curve=unit.curve and curves.get(state.get("_curve") or "", unit.curve),
        curve_scale=state.get(CURVE_SCALE),
    )


def _changed(
    jobs: Sequence[Job], scenario: Scenario, curves: Mapping[str, YieldCurve]
) -> list[Outcome]:
    units, (year, cut, _) = [as_unit(j.unit, j.state, curves) for j in jobs], jobs[0].change
    stands = model_of(units[0].model).at_start(units, scenario.of(model=units[0].model))
    now, share = stands.measure(), np.array([job.change.share for job in jobs])
    if cut is None:
        after, taken = stands.damaged(share), share * now.volume
    elif cut is Action.THINNING:
        after, taken = stands.thinned(), np.nan_to_num(now.thinning_volume)
    else:
        after, taken = stands.felled(), now.volume
    found = []
    for job, unit, figures, m3_ha in zip(jobs, units, after.as_recorded(units), taken.tolist()):
        more: dict[str, Any] = {YEAR: year}
        if cut is Action.CLEARCUT:
            more.update({PLANTED: year} if job.state.get("_has_planted") else {})
            more["_curve"] = unit.curve and (unit.curve.next_curve or unit.curve.name)
        found.append(Outcome({**figures, **more}, m3_ha))
    return found
