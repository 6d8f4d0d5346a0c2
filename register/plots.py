"""From the trees of sample plots to the figures of units."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean, stdev
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.fields.roles import Role
from ..domain.fields.species_names import recognised, species_key
from ..domain.findings import Finding, Severity
from ..domain.records.sampling import (
    PLOTS,
    SAMPLING_ERROR,
    Estimate,
    Figures,
    Plot,
    Tree,
    UnitRecord,
)
from ..domain.statistics import student_t
from ..domain.text import number, plain, tr

_DOMINANT_STEMS = 100  # a hectare
_PURE = 0.75  # of the basal area, under which a stand is mixed
_SAME_AGE = 5  # years, within which a regrown stand is like its stratum
_ROUGH = 0.5  # a sampling error


class Surveyed(NamedTuple):
    """A unit's `estimate`, and the survey behind it: its `date` if known, and its own `cells`."""

    estimate: Estimate
    date: str | None
    cells: Figures
    has_dead_trees: bool


def stand_figures(plots: Sequence[Plot]) -> Figures:
    """The mean of some plots. The sampling error is half the 95% interval of their basal area."""
    areas = [math.fsum(map(_basal_area, plot.trees)) for plot in plots]
    heights = [height for plot in plots if (height := dominant_height(plot.trees))]
    aged = [(tree.age, _basal_area(tree)) for plot in plots for tree in plot.trees if tree.age]
    years = [plot.year for plot in plots if plot.year]
    error = None
    if len(plots) > 1 and any(areas):
        error = round(
            student_t(len(plots) - 1) * stdev(areas) / len(plots) ** 0.5 / fmean(areas), 3
        )
    stems = fmean(math.fsum(tree.expansion for tree in plot.trees) for plot in plots)
    return {
        Role.SPECIES.value: next((name for name, _ in _species(plots)), None) or None,
        Role.AGE.value: round(_weighted_mean(aged), 1) if aged else None,
        Role.DOM_HEIGHT.value: round(fmean(heights), 2) if heights else None,
        Role.STEMS_HA.value: round(stems, 2),
        Role.BASAL_AREA.value: round(fmean(areas), 4),
        Role.SURVEY_YEAR.value: round(fmean(years)) if years else None,
        PLOTS: len(plots),
        SAMPLING_ERROR: error,
    }


def dominant_height(trees: Sequence[Tree]) -> float | None:
    """The mean height of the 100 thickest stems a hectare, or of all if there are fewer."""
    left, counted = float(_DOMINANT_STEMS), []
    for tree in sorted(trees, key=lambda tree: -tree.dbh):
        if tree.height and left > 0:
            counted.append((tree.height, min(tree.expansion, left)))
            left -= tree.expansion
    return _weighted_mean(counted) if counted else None


def plots_as_units(plots: Sequence[Plot]) -> tuple[list[Estimate], list[Finding]]:
    units = [Estimate(plot.code, None, stand_figures([plot])) for plot in plots]
    notes = (Finding(Severity.NOTE, text, plot.code) for plot in plots for text in _mixture([plot]))
    return units, list(notes)


def fill_units(
    plots: Sequence[Plot], units: Sequence[UnitRecord]
) -> tuple[dict[int, Estimate], list[Finding]]:
    """Return, by index, the units that have plots inside them or else in their stratum."""
    found, findings = surveyed_units(plots, units)
    return {index: each.estimate for index, each in found.items()}, findings


def surveyed_units(
    plots: Sequence[Plot], units: Sequence[UnitRecord]
) -> tuple[dict[int, Surveyed], list[Finding]]:
    """The same, with what the plots themselves say of each unit."""
    inside, by_stratum = defaultdict(list), defaultdict(list)
    for plot in _latest(plots):
        if not (plot.dead and any(units[index].is_burnt for index in plot.units)):
            by_stratum[plain(plot.stratum or "")].append(plot)
        for index in plot.units:
            inside[index].append(plot)
    by_stratum.pop("", None)
    found, findings = {}, []
    for index, unit in enumerate(units):
        own = inside.get(index) or by_stratum.get(plain(unit.stratum or "")) or []
        notes = list(_why_unused(unit, own, is_inside=index in inside))[:1]
        if not notes:
            found[index] = _surveyed(unit, own, is_inside=index in inside)
            figures = found[index].estimate.figures
            notes = [*_mixture(own), *_notes(unit, figures, is_inside=index in inside)]
        findings += [Finding(Severity.NOTE, text, unit.code, fid=unit.fid) for text in notes]
    if not found and (inside or any(plain(unit.stratum or "") in by_stratum for unit in units)):
        raise InputError(tr("No unit can take these plots. The notes say why."), findings)
    if not found:
        message = tr(
            "No plot lies in a unit. Give the plots' points in the right CRS, or a column with "
            "each plot's unit, or a column “stratum” in both the plots and the units."
        )
        raise InputError(message)
    return found, findings


def _why_unused(unit: UnitRecord, plots: Sequence[Plot], is_inside: bool) -> Iterator[str]:
    if not plots:
        if not any(v for key, v in unit.figures.items() if key != Role.AREA_HA.value):
            yield tr("It got no plot and has no figures, so a plan takes it for bare land.")
        yield tr("It got no plot, so its figures stay as they were.")
    elif any(0 < (plot.year or 0) < unit.last_recorded for plot in plots):
        yield tr(
            "Its plots are older than its record of {year}, and were not used.",
            year=unit.last_recorded,
        )
    elif not is_inside and _is_unlike(unit, plots):
        yield tr(
            "It was cut, burnt or damaged, so the mean of its stratum does not hold for it. Its "
            "figures stay until it has plots of its own."
        )
    elif unit.is_burnt and not any(plot.trees for plot in plots):
        yield tr(
            "It is burnt and its plots list no trees, so its figures stay. List the dead trees to "
            "measure its salvage."
        )


def _is_unlike(unit: UnitRecord, stratum: Sequence[Plot]) -> bool:
    """Whether an event has set the unit apart from the stratum that it is still listed in."""
    if unit.is_burnt or unit.is_damaged or not unit.last_cut:
        return unit.is_burnt or unit.is_damaged
    since, age = (unit.year or unit.last_cut) - unit.last_cut, unit.figures.get(Role.AGE.value)
    if age is None or age > since + 1:  # the cut was a thinning
        return since <= 0
    mean = stand_figures(stratum)
    theirs, year = mean[Role.AGE.value], mean[Role.SURVEY_YEAR.value]
    if not (isinstance(theirs, float) and isinstance(year, int)):
        return True
    return abs(theirs - (year - unit.last_cut)) > _SAME_AGE


def _surveyed(unit: UnitRecord, plots: Sequence[Plot], is_inside: bool) -> Surveyed:
    measured = stand_figures(plots)
    figures, year = _in_place_of(unit, measured, is_inside), measured[Role.SURVEY_YEAR.value]
    cells = {
        key: value
        for key, value in figures.items()
        if key != Role.SURVEY_YEAR.value and (value is not None or key == SAMPLING_ERROR)
    }
    if unit.figures.get(Role.AGE.value) is not None and not (
        is_inside and measured[Role.AGE.value]
    ):
        cells.pop(Role.AGE.value, None)  # it is the unit's own, which the record brings up to date
    days = [plot.day for plot in plots if plot.day and plot.year == year]
    date = max(days) if len(days) == len(plots) else str(year) if year else None
    has_dead_trees = any(plot.dead for plot in plots)
    return Surveyed(Estimate(unit.code, unit.fid, figures), date, cells, has_dead_trees)


def _latest(plots: Sequence[Plot]) -> list[Plot]:
    by_year = sorted(plots, key=lambda plot: plot.year or 0)
    return list({(plot.code, plot.units): plot for plot in by_year}.values())


def _in_place_of(unit: UnitRecord, measured: Figures, is_inside: bool) -> Figures:
    """What the plots do not give is kept, brought up to their year, or emptied if it is stale.

    A stratum's age and species are no better than those that a unit has on record.
    """
    year, old = measured[Role.SURVEY_YEAR.value], unit.figures
    if unit.year and not isinstance(year, int):
        message = tr(
            "The units' figures have a year, and the plots have none. Give the year in which the "
            "plots were measured (--survey-year)."
        )
        raise InputError(message)
    figures: Figures = {key: value for key, value in measured.items() if value is not None}
    figures[SAMPLING_ERROR] = measured[SAMPLING_ERROR]
    waited = year - unit.year if unit.year and isinstance(year, int) else 0
    if (age := old.get(Role.AGE.value)) and not (is_inside and Role.AGE.value in figures):
        figures[Role.AGE.value] = max(age + waited, 0)
    if unit.has_species and not is_inside:
        figures.pop(Role.SPECIES.value, None)
    stale = [Role.DG, Role.VOLUME_M3_HA, *[Role.DOM_HEIGHT] * bool(waited)]
    return {**{role.value: None for role in stale if old.get(role.value)}, **figures}


def _notes(unit: UnitRecord, figures: Figures, is_inside: bool) -> Iterator[str]:
    if not is_inside:
        yield tr("It has no plot of its own, and takes the mean of its stratum.")
    error = figures[SAMPLING_ERROR]
    if isinstance(error, float) and error > _ROUGH:
        yield tr(
            "Its sampling error is {error}%. More plots would narrow it.", error=number(100 * error)
        )
    if unit.figures.get(Role.SITE_INDEX.value) and figures.get(Role.DOM_HEIGHT.value):
        yield tr(
            "Its site index stays, and outranks the new height. Empty it to grow from that height."
        )
    if any(
        figures.get(role.value, 0) is None for role in (Role.DG, Role.VOLUME_M3_HA, Role.DOM_HEIGHT)
    ):
        yield tr("Its older diameter, volume or height was emptied, since the plots are newer.")


def _mixture(plots: Sequence[Plot]) -> Iterator[str]:
    for name, share in _species(plots)[:1]:
        if share < _PURE:
            yield tr(
                "It is mixed: “{species}” has {share}% of the basal area, and stands for all of "
                "it.",
                species=name,
                share=number(100 * share),
            )


def _species(plots: Sequence[Plot]) -> list[tuple[str, float]]:
    """Each one's first name and its share of the basal area, the largest first."""
    names: dict[str, str] = {}
    areas: dict[str, float] = defaultdict(float)
    for tree in (tree for plot in plots for tree in plot.trees if tree.species):
        name = names.setdefault(recognised(tree.species) or species_key(tree.species), tree.species)
        areas[name] += _basal_area(tree)
    total = sum(areas.values())
    return sorted(((name, area / total) for name, area in areas.items()), key=lambda each: -each[1])


def _basal_area(tree: Tree) -> float:
    return tree.expansion * math.pi * (tree.dbh / 200) ** 2


def _weighted_mean(pairs: Sequence[tuple[float, float]]) -> float:
    return math.fsum(value * weight for value, weight in pairs) / math.fsum(w for _, w in pairs)
