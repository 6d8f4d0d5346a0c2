"""Fit each growth model's factor to plots that were measured twice or more.

The factor is the one at which the predicted basal areas add up to the observed ones. Its interval
comes from how far the plots scatter about that, with all the surveys of one plot counted together.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np

from ...domain.errors import InputError
from ...domain.findings import Finding, Severity
from ...domain.records.calibration import AS_GOOD, Calibration, Fit, Point
from ...domain.scenarios.own_rules import MODEL
from ...domain.scenarios.scenario import Scenario
from ...domain.scenarios.settings import settings
from ...domain.species.growth_models import growth_models, measured_models
from ...domain.stands.unit import Unit
from ...domain.statistics import student_t
from ...domain.text import number, tr
from ..models import model_of
from ..models.common.measured_stands import MeasuredStands
from ..models.common.stands import Floats

_CUT = 0.85  # of the stems that the model expects: with fewer, trees were taken
_INGROWTH = 1.25  # times the earlier stems: with more, new trees have added basal area
_LEAST_PLOTS = 3
_UNFITTED = 0.01  # a bias that is left only when the factor is at one of its limits
_HALVINGS = 22  # which settle the factor to six places
_STEP = 0.02  # in the factor, over which its effect is measured


class _Span(NamedTuple):
    first: Unit
    last: Unit

    @property
    def years(self) -> int:
        return (self.last.survey_year or 0) - (self.first.survey_year or 0)


def calibrate(
    surveys: Sequence[Unit], scenario: Scenario, notes: Sequence[Finding] = ()
) -> Calibration:
    """`surveys` has a unit for each plot and year. Maritime pine is tried on each of its models."""
    findings, by_species = list(notes), defaultdict(list)
    for span in _spans(surveys, findings):
        model = growth_models()[span.first.model]
        by_species[model.species or model.name].append(span)
    fits = []
    for spans in by_species.values():
        own = growth_models()[spans[0].first.model]
        usable = list(_undisturbed(spans, own.name, scenario, findings))
        rivals = [
            n for n, m in measured_models().items() if own.species and m.species == own.species
        ]
        if len({span.first.code for span in usable}) >= _LEAST_PLOTS:
            fits += [_fit(name, usable, scenario) for name in dict.fromkeys([own.name, *rivals])]
        else:
            message = tr("Too few plots of “{model}” can be used.", model=own.label)
            findings += [_note(span.first, message) for span in usable]
    findings += [Finding(Severity.NOTE, text) for fit in fits for text in _doubts(fit)]
    if fits and all(abs(fit.bias_after) > _UNFITTED for fit in fits):
        raise InputError(tr("These plots give no growth factor."), findings)
    fits = [fit for fit in fits if abs(fit.bias_after) <= _UNFITTED]
    if not fits:
        message = tr(
            "Calibration needs at least {count} plots of one species that were measured twice, "
            "with no cut between. Give a row for each plot and year, with its code, survey year, "
            "age, stems and basal area.",
            count=_LEAST_PLOTS,
        )
        raise InputError(message, findings)
    pines = [fit for fit in fits if growth_models()[fit.model].is_maritime_pine]
    least = min((fit.error_after for fit in pines), default=0)
    best = next((fit.model for fit in pines if fit.error_after <= AS_GOOD * least), None)
    used = {point.plot for fit in fits for point in fit.points}
    named = dict.fromkeys([*(unit.code for unit in surveys), *(each.unit for each in notes)])
    left_out = tuple(code for code in named if code and code not in used)
    return Calibration(tuple(fits), best, left_out, tuple(findings))


def _spans(surveys: Sequence[Unit], findings: list[Finding]) -> Iterator[_Span]:
    by_plot = defaultdict(list)
    for unit in sorted(surveys, key=lambda unit: unit.survey_year or 0):
        by_plot[unit.code].append(unit)
    for rows in by_plot.values():
        years = [unit.survey_year for unit in rows]
        if len(rows) < 2 or None in years or len(set(years)) < len(years):
            findings.append(_note(rows[0], tr("It needs two or more rows, each of another year.")))
            continue
        for span in map(_Span, rows, rows[1:]):
            first, last = span
            if not first.has_age and last.has_age:
                first = replace(first, age=last.age - span.years, has_age=True)
            if reason := _unusable(_Span(first, last)):
                findings.append(_note(first, reason))
            else:
                yield _Span(first, last)


def _unusable(span: _Span) -> str | None:
    first, last = span
    if first.model not in measured_models() or first.model != last.model:
        return tr("It has no growth model, or its species has changed.")
    if first.burnt or last.burnt or not (first.basal_area and first.stems_ha):
        return tr("It was burnt or had no trees.")
    if not first.has_age or first.age <= 0:
        return tr("It has no age.")
    if last.has_age and last.age < first.age:
        return tr("It is younger than at the survey before, so it was felled.")
    return None


def _undisturbed(
    spans: Sequence[_Span], model: str, scenario: Scenario, findings: list[Finding]
) -> Iterator[_Span]:
    expected = _grown(model, spans, scenario, 1).stems.tolist()
    for span, stems in zip(spans, expected):
        before, after = span.first.stems_ha or 0, span.last.stems_ha or 0
        facts = {"before": number(before), "after": number(after), "year": span.last.survey_year}
        if after < _CUT * stems:
            message = tr(
                "Its stems fell from {before} to {after} by {year}, so it was cut.", **facts
            )
            findings.append(_note(span.first, message))
        elif after > _INGROWTH * before:
            message = tr(
                "Its stems rose from {before} to {after} by {year}: too much ingrowth.", **facts
            )
            findings.append(_note(span.first, message))
        else:
            yield span


def _grown(model: str, spans: Sequence[_Span], scenario: Scenario, factor: float) -> MeasuredStands:
    rules = scenario.with_own(MODEL, model, growth_factor=factor).of(model=model)
    stands = cast("type[MeasuredStands]", model_of(model)).surveyed([s.first for s in spans], rules)
    return stands.after([span.years for span in spans])


def _fit(model: str, spans: Sequence[_Span], scenario: Scenario) -> Fit:
    def predicted(factor: float) -> Floats:
        return _grown(model, spans, scenario, factor).basal_area

    observed = np.array([span.last.basal_area for span in spans], dtype=np.float64)
    limits = settings()["growth_factor"]
    factor = _root(lambda f: float((predicted(f) - observed).sum()), limits.low, limits.high)
    before, after = predicted(1), predicted(factor)
    codes, plot = np.unique([span.first.code for span in spans], return_inverse=True)
    scatter = np.bincount(plot, after - observed).std(ddof=1) * np.sqrt(len(codes))
    below, above = max(factor - _STEP, limits.low), min(factor + _STEP, limits.high)
    effect = (predicted(above) - predicted(below)).sum() / (above - below)
    margin = float(student_t(len(codes) - 1) * scatter / max(effect, 1e-9))
    rows = zip(spans, observed.tolist(), before.tolist(), after.tolist())
    return Fit(
        model,
        len(codes),
        factor,
        max(factor - margin, limits.low),
        min(factor + margin, limits.high),
        float(before.sum() / observed.sum() - 1),
        float(after.sum() / observed.sum() - 1),
        float(np.sqrt(np.mean((before - observed) ** 2))),
        float(np.sqrt(np.mean((after - observed) ** 2))),
        tuple(Point(span.first.code, span.years, *figures) for span, *figures in rows),
    )


def _root(excess: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if excess(middle) > 0 else (middle, high)
    return round((low + high) / 2, 6)


def _doubts(fit: Fit) -> Iterator[str]:
    if abs(fit.bias_after) > _UNFITTED:
        yield tr(
            "No growth factor makes “{model}” fit these plots. Check their figures and years.",
            model=growth_models()[fit.model].label,
        )


def _note(unit: Unit, reason: str) -> Finding:
    return Finding(Severity.NOTE, tr("Not used. {why}", why=reason), unit.code, fid=unit.fid)
